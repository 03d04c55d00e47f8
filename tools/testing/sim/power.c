// SPDX-License-Identifier: GPL-2.0-only
/*
 * The board's supply. Its node comes first in the tree, so it acts after every
 * other driver in a suspend or a shutdown.
 */

#include <linux/delay.h>
#include <linux/mod_devicetable.h>

#include "sim.h"

/* Every chip loses power while the board sleeps. */
static int sim_power_suspend(struct device *dev)
{
	struct sim_chip *chip;
	unsigned long flags;

	/* The line of a regulator that has just gone off takes time to fall. */
	udelay(1);
	flags = sim_enter();
	sim_host.lit_in_suspend = 0;
	sim_host.fed_in_suspend = 0;
	list_for_each_entry(chip, &sim_chips, node) {
		sim_host.fed_in_suspend += sim_chip_is_fed(chip);
		if (!chip->powered)
			continue;

		sim_host.lit_in_suspend += chip->regs.on;
		sim_chip_power(chip, false);
		sim_chip_power(chip, true);
	}
	if (sim_host.sleep_resets_pins)
		sim_wires_let_go();
	sim_leave(flags);

	return 0;
}

/* No program is left to look at the pins, so they go to the log. */
static void sim_power_shutdown(struct platform_device *pdev)
{
	unsigned long flags = sim_enter();
	struct sim_chip *chip;
	unsigned int lit, i;

	list_for_each_entry(chip, &sim_chips, node) {
		for (lit = 0, i = 0; i < SIM_PINS; i++)
			lit += !!chip->pins[i];
		dev_info(&pdev->dev, "%s ends with %u LEDs lit\n", chip->name, lit);
	}
	sim_leave(flags);
}

static DEFINE_SIMPLE_DEV_PM_OPS(sim_power_ops, sim_power_suspend, NULL);

static const struct of_device_id sim_power_of_match[] = {
	{ .compatible = "tmled,sim-power" }, { }
};

struct platform_driver sim_power_driver = {
	.driver = {
		.name = "tmled-sim-power",
		.of_match_table = sim_power_of_match,
		.pm = &sim_power_ops,
	},
	.shutdown = sim_power_shutdown,
};
