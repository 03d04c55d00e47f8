// SPDX-License-Identifier: GPL-2.0-only
/* TM2622's registers. */

#include "sim.h"

static void sim_tm2622_register(struct sim_chip *chip, u8 byte)
{
	struct sim_registers *regs = &chip->regs;
	u8 defined = 0x3f;

	switch (regs->address++) {
	case 0xf0:
		regs->current_reg = byte;
		break;
	case 0xf1:
		regs->grids = (byte >> 3 & 7) + 1;
		defined = 0x38;
		break;
	case 0xf2:
		regs->control_reg = byte;
		regs->on = byte & 0x08;
		break;
	default:
		sim_breach(chip, SIM_BAD_ADDRESS);
	}

	if (byte & ~defined)
		sim_breach(chip, SIM_BAD_COMMAND);
}

static enum sim_reply sim_tm2622_receive(struct sim_chip *chip, unsigned int index, u8 byte)
{
	struct sim_registers *regs = &chip->regs;

	if (!index)
		return byte == 0x80 ? SIM_ACCEPT : SIM_IGNORE;

	if (index == 1) {
		regs->address = byte;
	} else if (regs->address >= 0xf0) {
		sim_tm2622_register(chip, byte);
	} else {
		sim_chip_store(chip, regs->address, byte);
		/* The auto-increment passes over the grids that are not scanned. */
		do {
			regs->address++;
		} while (regs->address % 8 >= regs->grids);
	}

	return SIM_ACCEPT;
}

static int sim_tm2622_duty(struct sim_chip *chip, unsigned int grid, unsigned int seg)
{
	unsigned int address = 8 * (seg - 1) + grid - 1;

	return chip->regs.undefined[address] ? -1 : chip->regs.ram[address];
}

const struct sim_commands sim_tm2622_commands = {
	.receive = sim_tm2622_receive,
	.duty = sim_tm2622_duty,
};
