// SPDX-License-Identifier: GPL-2.0-only
/*
 * Bus cost, CPU load, key latency and memory, measured on the models in virtual time.
 * The minimums come from the datasheets' tables. Exits with 1 if an aim is missed.
 */

#include <linux/input.h>
#include <sys/param.h>
#include <unistd.h>

#include "appliance.h"

#define MOST_WIRE_TIME_PERCENT	125
#define MOST_CALLS_PERCENT	130
/* In thousandths of a percent */
#define MOST_CPU_LOAD		1250
#define MOST_LATENCY_MS		60
/* Of a display on shared lines, against one alone */
#define MOST_SHARED_PERCENT	110
#define LONGEST_ROW		8
/* Virtual time charges nothing for a sleep and its wake-up, so this is an estimate. */
#define CONTEXT_SWITCH_NS	5000
/* A poll waits 20 ms and a tick, which on a Pi is this much shorter than here. */
#define PI_TICK_SHORTER_MS	6
#define LOAD_SECONDS		10

struct cost {
	long long pulses, ns;
};

static bool missed;
/* Of the rate in use */
static long long period_ns;
static long long calls_before;

static void start_counting(void)
{
	sim("panel clear");
	calls_before = read_field(SIM "/host", "calls");
}

/* Adds the least that a frame of so many bytes can cost. */
static void add_frame(struct cost *cost, const struct sim_sheet *sheet, int bytes, bool read)
{
	const struct sim_timing *timing = &sheet->timing;
	long long period = MAX(period_ns, read ? timing->read_period : 0);
	int pulses = sheet->port == SIM_STROBE ? 8 * bytes :
		     sheet->port == SIM_NO_ACK ? 8 * bytes + 1 : 9 * bytes + 1;

	cost->pulses += pulses;
	cost->ns += (pulses - 1) * period + timing->low + timing->condition + timing->idle;
	if (read && sheet->port == SIM_STROBE)
		cost->ns += timing->read_wait - timing->high;
}

/* Where an output comes in a burst. */
static int ram_index(const struct display *display, int output)
{
	const struct sim_sheet *sheet = display->sheet;
	const unsigned char *bit = memchr(sheet->row, output % 16 + 1, sizeof(sheet->row));

	if (sheet->commands == SIM_TM2622)
		return output % 16 * (int)state(display, "grids") + output / 16;

	return output / 16 * sheet->row_bytes + (int)(bit - sheet->row) / 8;
}

/* A burst pays for the bytes between two changes, a new frame for its header. */
static struct cost least_for_change(const struct display *display, struct picture before,
				    struct picture after)
{
	enum sim_command_set set = display->sheet->commands;
	int header = set == SIM_TM2622 ? 2 : 1, first = -1, last = -1;
	bool bursts = set != SIM_TM1650 && set != SIM_FD655, changed[81] = { };
	struct cost cost = { };

	for (int output = 0; output < COUNT(before.pin); output++)
		if (!before.pin[output] != !after.pin[output])
			changed[ram_index(display, output)] = true;

	for (int i = 0; i < COUNT(changed); i++) {
		if (first >= 0 && (i == COUNT(changed) - 1 ||
				   (changed[i] && (!bursts || i - last - 1 > header)))) {
			add_frame(&cost, display->sheet, header + last - first + 1, false);
			first = -1;
		}
		if (changed[i]) {
			first = first < 0 ? i : first;
			last = i;
		}
	}

	return cost;
}

static double ratio(long long cost, long long least)
{
	return least ? (double)cost / (double)least : 1;
}

/* Without a @least, only the calls are judged. On I2C they are the adapter's, and are not. */
static void report(const struct display *display, const char *what, const struct cost *least)
{
	struct cost cost = { state(display, "pulses"), state(display, "wire_ns") };
	long long calls = read_field(SIM "/host", "calls") - calls_before;
	long long needed = state(display, "edges") + state(display, "answers");
	bool on_gpio = display->sheet->port != SIM_I2C;
	bool miss = on_gpio && calls * 100 > needed * MOST_CALLS_PERCENT;

	printf("%-8s %-13s %6lld ", display->sheet->name, what, cost.pulses);
	if (least) {
		printf("%6lld %8.1f %8.1f %5.2f", least->pulses, (double)cost.ns / 1000,
		       (double)least->ns / 1000, ratio(cost.ns, least->ns));
		miss |= cost.pulses > least->pulses;
		/* A real host adds the time of its calls, which have an aim of their own. */
		miss |= !display->host->set_ns &&
			cost.ns * 100 > least->ns * MOST_WIRE_TIME_PERCENT;
	} else {
		printf("%6s %8.1f %14s", "", (double)cost.ns / 1000, "");
	}
	if (on_gpio)
		printf(" %6lld %6lld %5.2f", calls, needed, ratio(calls, needed));

	puts(miss ? "  MISSED" : "");
	missed |= miss;
}

static void print_heading(const char *title)
{
	printf("\n%s\n%-8s %-13s %6s %6s %8s %8s %5s %6s %6s %5s\n", title, "chip", "change",
	       "pulses", "least", "wire us", "least us", "ratio", "calls", "needed", "ratio");
}

static void change(const struct display *display, const char *what, const char *name,
		   const char *value)
{
	struct picture before = pins(display);
	struct cost least = { };

	start_counting();
	put(display, name, "%s", value);
	sleep_ms(20);
	least = least_for_change(display, before, pins(display));
	report(display, what, &least);
}

static void key_poll(const struct display *display)
{
	struct cost least = { };

	/* Opening the device reads once; the read before it has left the chip in read mode. */
	close(open_keys(display));
	start_counting();
	close(open_keys(display));
	/* The command between two reads; see chips.rst. */
	if (!strcmp(display->sheet->name, "tm1637"))
		add_frame(&least, display->sheet, 1, false);
	add_frame(&least, display->sheet, 2, true);
	report(display, "key poll", &least);
}

/* The worst of presses at every moment of the poll interval, with the chip's own scan. */
static long long worst_key_latency(const struct display *display)
{
	int keys = open_keys(display);
	struct input_event event;
	long long worst = 0;

	for (int phase = 0; phase < 60; phase++) {
		long long pressed = now_us(), latency;

		sim("%s press 0 1", display->name);
		sleep_ms(100);
		CHECK_EQ(read(keys, &event, sizeof(event)), sizeof(event));
		latency = event.input_event_sec * 1000000LL + event.input_event_usec - pressed;
		worst = latency > worst ? latency : worst;
		sim("%s release 0 1", display->name);
		key_events(keys, 100);
		usleep(phase * 700);
	}

	close(keys);
	return worst;
}

/* Four digits, and icons on a fifth grid where the chip has one beside seven segments. */
static char *panel_body(const struct sim_sheet *sheet, bool *icons)
{
	struct wiring wiring = usual_wiring(sheet);
	int segment = wiring.output[0][0];

	wiring.segments = 7;
	*icons = fewest_grids(sheet, 5);
	return text("%s %s %s", sheet->k_lines ? "linux,keymap = <0x0001001c>;" : "",
		    digits_node(&wiring),
		    *icons ? leds_node(text("4 %d lan, 4 %d usb", segment, segment + 1)) : "");
}

static void clear_board(void)
{
	for (struct display *display = displays; display; display = display->next)
		check_no_breach(display);
	empty_board();
}

/* @latencies may be NULL. */
static void bench_chip(struct display *display, const char *properties, char **latencies)
{
	const struct sim_sheet *sheet = display->sheet;
	struct cost least = { };
	bool icons;

	probe(display, "%s %s", properties, panel_body(sheet, &icons));
	period_ns = 1000000000 / strtol(get(display, "bit_rate"), NULL, 10);
	put(display, "refresh_ms", "0");
	put(display, "message", "1234");
	sleep_ms(20);

	change(display, "one digit", "message", "1235");
	if (icons)
		change(display, "one icon", "::lan/brightness", "1");
	change(display, "four digits", "message", "6789");
	change(display, "nothing", "message", "6789");

	if (sheet->commands != SIM_TM2622) {
		start_counting();
		put(display, "brightness", "2");
		sleep_ms(20);
		add_frame(&least, sheet, sheet->port == SIM_I2C ? 2 : 1, false);
		report(display, "brightness", &least);
	} else {
		change(display, "clear", "message", "\n");
		put(display, "::lan/brightness", "0");
		sleep_ms(20);
		change(display, "full picture", "frame", memset(calloc(81, 1), 'x', 80));
	}

	if (sheet->k_lines)
		key_poll(display);
	if (sheet->k_lines && latencies) {
		long long latency = worst_key_latency(display);

		append(latencies, "%-8s %5.1f ms\n", sheet->name, (double)latency / 1000);
		missed |= latency > MOST_LATENCY_MS * 1000LL;
	}

	/* One is overdue by then. */
	sleep_ms(1000);
	start_counting();
	put(display, "refresh_ms", "1000");
	sleep_ms(500);
	report(display, "refresh", NULL);

	clear_board();
}

static void bench_other_boards(void)
{
	static const char * const chips[] = { "tm1668", "tm1651", "tm1640" };

	print_heading("The same at each chip's top rate");
	for (int i = 0; i < COUNT(chips); i++)
		bench_chip(add_chip(chips[i], NATIVE), "clock-frequency = <1000000>;", NULL);

	print_heading("On the host pi, with the datasheets' circuit");
	for (int i = 0; i < COUNT(chips); i++) {
		put_on_board(add_chip(chips[i], NATIVE), "pi", "datasheet");
		bench_chip(displays, "", NULL);
	}
}

/* Two digits and ten icons in one write to a layer. The aim is one update, at the least cost. */
static void bench_one_write(const char *chip)
{
	const char *counters = "/sys/kernel/debug/tmled/panel";
	struct display *display = add_chip(chip, NATIVE);
	struct wiring wiring = usual_wiring(display->sheet);
	char *icons = NULL, *lines = text("message=12\n");
	long long updates;
	struct cost least;
	int layer;

	for (int i = 0; i < 10; i++) {
		int output = wiring.output[2 + i / 5][i % 5];

		append(&icons, "%d %d n%d,", output / 16, output % 16, i);
		append(&lines, "led/n%d=255\n", i);
	}
	wiring.digits = 2;
	probe(display, "%s %s", digits_node(&wiring), leds_node(icons));
	period_ns = 1000000000 / strtol(get(display, "bit_rate"), NULL, 10);
	put(display, "refresh_ms", "0");
	layer = open_layer(display, "");
	sleep_ms(20);

	start_counting();
	updates = read_field(counters, "updates");
	set(layer, "%s", lines);
	sleep_ms(20);
	updates = read_field(counters, "updates") - updates;
	least = least_for_change(display, DARK, pins(display));
	report(display, text("%lld update", updates), &least);
	missed |= updates != 1;

	close(layer);
	clear_board();
}

static void bench_layers(void)
{
	static const char * const chips[] = { "tm1668", "tm1642", "tm1639", "tm1651", "tm2622" };

	print_heading("A text and ten icons in one write to a layer");
	for (int i = 0; i < COUNT(chips); i++)
		bench_one_write(chips[i]);
}

static long long busy_ns(void)
{
	long long idle = strtoll(strstr(read_file("/proc/timer_list", NULL), "idle_sleeptime :") +
				 strlen("idle_sleeptime :"), NULL, 10);

	return 1000 * now_us() - idle - read_field(SIM "/host", "hardware_ns") +
	       CONTEXT_SWITCH_NS * read_field("/proc/stat", "ctxt");
}

/* In thousandths of a percent */
static long long cpu_load(int seconds)
{
	long long start = now_us(), before = busy_ns();

	sleep(seconds);
	return 100 * (busy_ns() - before) / (now_us() - start);
}

/* At the rate at which a Pi would poll */
static long long settled_load(const struct display *display)
{
	long long load;

	sleep_ms(3000);
	sim("panel clear");
	load = cpu_load(LOAD_SECONDS);

	return load * LOAD_SECONDS * 1000 /
	       (LOAD_SECONDS * 1000 - state(display, "reads") * PI_TICK_SHORTER_MS);
}

static void print_load(const struct display *display)
{
	long long load = settled_load(display);
	/* With 10 nF each edge is a sleep, and only slower keys would meet the aim. */
	bool miss = load > MOST_CPU_LOAD &&
		    (!state(display, "reads") || display->module->pf < 1000);

	printf(" %7.2f%%%s", (double)load / 1000, miss ? " MISSED" : "");
	missed |= miss;
}

static void bench_cpu(void)
{
	static const struct {
		const char *chip, *way;
		enum bus bus;
		const char *module;
	} cases[] = {
		{ "tm1668", "GPIO", NATIVE, "datasheet" }, { "tm1668", "GPIO", NATIVE, "bare" },
		{ "tm1668", "GPIO", NATIVE, "shifter" }, { "tm1638", "GPIO", NATIVE, "datasheet" },
		{ "tm1637", "GPIO", NATIVE, "datasheet" }, { "tm1637", "GPIO", NATIVE, "bare" },
		{ "tm1651", "GPIO", NATIVE, "datasheet" },
		{ "tm1637", "GPIO", NATIVE, "capacitors" },
		{ "tm1668", "GPIO", NATIVE, "capacitors" },
		{ "tm1628", "SPI", SPI, "datasheet" },
		{ "tm1628", "spi-gpio", SPI_GPIO, "datasheet" },
		{ "tm1650", "I2C", I2C, "datasheet" },
		{ "tm1650", "i2c-gpio", NATIVE, "datasheet" },
	};

	printf("\nLoad of one CPU on the host pi, with every key polled\n%-8s %-9s %-10s %8s %8s\n",
	       "chip", "bus", "module", "present", "gone");
	for (int i = 0; i < COUNT(cases); i++) {
		struct display *display = add_chip(cases[i].chip, cases[i].bus);
		int keys;

		put_on_board(display, "pi", cases[i].module);
		display->i2c_delay_us = 5;
		display->excused = "any";
		probe_panel(display, display->bus == SPI ? "clock-frequency = <250000>;" : "");
		keys = open_keys(display);

		printf("%-8s %-9s %-10s", cases[i].chip, cases[i].way, cases[i].module);
		print_load(display);
		CHECK_STR(get(display, "status"), "ok\n");
		sim("panel unplug");
		print_load(display);
		CHECK_STR(get(display, "status"), "no-response\n");
		putchar('\n');

		close(keys);
		clear_board();
	}
}

/* For each display of a row: four new digits, and the polling of its keys. */
struct share {
	long long pulses, wire_ns, calls, load;
};

static void put_all(const char *name, const char *value)
{
	for (struct display *display = displays; display; display = display->next)
		put(display, name, "%s", value);
	sleep_ms(20);
}

/* They share CLK, and DIO if they have an STB. The last is "panel". */
static struct share bench_row(const char *chip, int count)
{
	bool strobed = sim_sheet_find(chip)->port == SIM_STROBE;
	struct share share = { };
	int keys[LONGEST_ROW], i;
	struct display *display;
	long long latency = 0;

	for (i = count - 1; i >= 0; i--)
		put_on_board(add_chip_at(i ? text("panel%d", i) : "panel", chip, 32,
					 strobed ? 33 : 34 + i, 34 + i), "pi", "datasheet");
	for (display = displays; display; display = display->next)
		probe_panel(display, "");

	put_all("refresh_ms", "0");
	put_all("message", "1234");
	for (display = displays; display; display = display->next)
		sim("%s clear", display->name);
	start_counting();
	put_all("message", "6789");
	share.calls = (read_field(SIM "/host", "calls") - calls_before) / count;
	for (display = displays, i = 0; display; display = display->next) {
		share.pulses = MAX(share.pulses, state(display, "pulses"));
		share.wire_ns = MAX(share.wire_ns, state(display, "wire_ns"));
		keys[i++] = open_keys(display);
	}

	put_all("refresh_ms", "2000");
	share.load = settled_load(displays) / count;
	put_all("scroll_step_ms", "100");
	put_all("message", "0123456789");
	for (display = displays; display; display = display->next) {
		long long worst = worst_key_latency(display);

		latency = MAX(latency, worst);
	}
	printf("%-8s %8d %6lld %8.1f %6lld %7.2f%% %6.1f ms\n", chip, count, share.pulses,
	       (double)share.wire_ns / 1000, share.calls, (double)share.load / 1000,
	       (double)latency / 1000);
	missed |= latency > MOST_LATENCY_MS * 1000LL;

	while (i--)
		close(keys[i]);
	clear_board();
	return share;
}

static void bench_shared_lines(const char *chip)
{
	struct share one = bench_row(chip, 1), each = bench_row(chip, LONGEST_ROW);

	if (each.pulses > one.pulses || each.wire_ns * 100 > one.wire_ns * MOST_SHARED_PERCENT ||
	    each.calls * 100 > one.calls * MOST_SHARED_PERCENT ||
	    each.load * 100 > one.load * MOST_SHARED_PERCENT) {
		puts("MISSED");
		missed = true;
	}
}

/* The kernel was booted with slab_debug, so /proc/slabinfo counts exactly. */
static long long slab_bytes(void)
{
	long long total = 0, objects, size;
	char *table, *line;

	write_file("/proc/sys/vm/drop_caches", "2");
	sleep_ms(1000);
	table = read_file("/proc/slabinfo", NULL);
	while ((line = strsep(&table, "\n")))
		if (sscanf(line, "%*s %lld %*d %lld", &objects, &size) == 2)
			total += objects * size;

	return total;
}

/* Some memory is freed only seconds after its last use. */
static long long settled_slab_bytes(void)
{
	long long last, now = 0;

	do {
		last = now;
		sleep_ms(30000);
		now = slab_bytes();
	} while (now != last);

	return now;
}

static void bench_memory(void)
{
	struct binding bindings[10];
	long long before;
	bool icons;

	for (int i = 0; i < COUNT(bindings); i++) {
		struct display *display = add_chip("tm1668", NATIVE);

		probe(display, "%s", panel_body(display->sheet, &icons));
		bindings[i] = binding_of(display);
		unbind(bindings[i]);
	}

	before = settled_slab_bytes();
	printf("Kernel heap, with LEDs, sysfs files and input device (x86-64)\n");
	for (int i = 0; i < COUNT(bindings); i++) {
		CHECK_EQ(try_bind(bindings[i]), 0);
		if (i == 0 || i == COUNT(bindings) - 1)
			printf("%2d x TM1668 %7.1f KiB\n", i + 1,
			       (double)(settled_slab_bytes() - before) / 1024);
	}
	clear_board();
}

int main(void)
{
	char *latencies = NULL;

	log_mark();
	load_modules();
	bench_memory();
	print_heading("On the ideal host, at the default rate");
	for (const struct sim_sheet *sheet = sim_sheets; sheet->name; sheet++)
		bench_chip(add_chip(sheet->name, NATIVE), "", &latencies);
	bench_other_boards();
	bench_layers();
	bench_cpu();

	printf("\nEach display on shared lines, on the host pi\n%-8s %8s %6s %8s %6s %8s %9s\n",
	       "chip", "displays", "pulses", "wire us", "calls", "load", "worst key");
	bench_shared_lines("tm1638");
	bench_shared_lines("tm1637");

	printf("\nWorst time from a key press to evdev\n%s", latencies);

	return missed;
}
