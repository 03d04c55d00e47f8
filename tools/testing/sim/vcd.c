// SPDX-License-Identifier: GPL-2.0-only
/* The edges on one chip's wires as a value change dump, for waveform viewers and sigrok. */

#include <linux/seq_file.h>

#include "sim.h"

#define SIM_VCD_EDGES 16384

static const char * const sim_vcd_names[] = { "clk", "dio", "stb" };

static struct {
	int wires[ARRAY_SIZE(sim_vcd_names)];
	u64 start;
	unsigned int count;
	struct {
		u64 time;
		u8 signal, level;
	} edges[SIM_VCD_EDGES];
} sim_vcd;

/* Records until the buffer is full. */
void sim_vcd_record(int wire, bool level)
{
	unsigned int signal;

	if (!sim_vcd.start || sim_vcd.count == SIM_VCD_EDGES)
		return;

	for (signal = 0; signal < ARRAY_SIZE(sim_vcd.wires); signal++) {
		if (sim_vcd.wires[signal] != wire)
			continue;

		sim_vcd.edges[sim_vcd.count].time = sim_now - sim_vcd.start;
		sim_vcd.edges[sim_vcd.count].signal = signal;
		sim_vcd.edges[sim_vcd.count++].level = level;
		return;
	}
}

void sim_vcd_start(const struct sim_chip *chip)
{
	unsigned int signal;

	sim_vcd.wires[0] = chip->clk;
	sim_vcd.wires[1] = chip->dio;
	sim_vcd.wires[2] = chip->stb;
	sim_vcd.start = sim_now;
	sim_vcd.count = 0;

	for (signal = 0; signal < ARRAY_SIZE(sim_vcd.wires); signal++)
		if (sim_vcd.wires[signal] != SIM_NO_WIRE)
			sim_vcd_record(sim_vcd.wires[signal],
				       sim_wires[sim_vcd.wires[signal]].level);
}

static int sim_vcd_show(struct seq_file *file, void *unused)
{
	unsigned long flags = sim_enter();
	u64 time = 0;
	unsigned int i;

	seq_puts(file, "$timescale 1 ns $end\n$scope module chip $end\n");
	for (i = 0; i < ARRAY_SIZE(sim_vcd_names); i++)
		seq_printf(file, "$var wire 1 %c %s $end\n", 'a' + i, sim_vcd_names[i]);
	seq_puts(file, "$upscope $end\n$enddefinitions $end\n#0\n");

	for (i = 0; i < sim_vcd.count; i++) {
		if (sim_vcd.edges[i].time != time)
			seq_printf(file, "#%llu\n", sim_vcd.edges[i].time);
		time = sim_vcd.edges[i].time;
		seq_printf(file, "%u%c\n", sim_vcd.edges[i].level, 'a' + sim_vcd.edges[i].signal);
	}
	/* Readers drop the changes at the last time stamp. */
	seq_printf(file, "#%llu\n", time + 10 * NSEC_PER_USEC);
	sim_leave(flags);

	return 0;
}

static int sim_vcd_open(struct inode *inode, struct file *file)
{
	return single_open(file, sim_vcd_show, NULL);
}

const struct file_operations sim_vcd_fops = {
	.owner = THIS_MODULE,
	.open = sim_vcd_open,
	.read = seq_read,
	.release = single_release,
};
