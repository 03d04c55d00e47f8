// SPDX-License-Identifier: GPL-2.0-only
/* The command set of the two- and three-wire chips. */

#include <linux/bitrev.h>
#include <linux/ctype.h>

#include "sim.h"

static void sim_mode_command(struct sim_chip *chip, u8 byte)
{
	unsigned int grids = byte < 4 ? chip->sheet->mode_grids[byte] : 0;

	if (!grids) {
		sim_breach(chip, SIM_BAD_COMMAND);
	} else if (grids != chip->regs.grids) {
		chip->regs.grids = grids;
		chip->regs.on = false;
	}
}

static enum sim_reply sim_data_command(struct sim_chip *chip, u8 byte)
{
	struct sim_registers *regs = &chip->regs;

	regs->read_mode = byte & 0x02;
	regs->fixed_address = byte & 0x04;
	if (byte & 0x08)
		sim_breach(chip, SIM_TEST_MODE);
	if (byte & 0x31 || (regs->fixed_address && chip->sheet->no_fixed_address) ||
	    (regs->read_mode && !chip->sheet->key_bytes))
		sim_breach(chip, SIM_BAD_COMMAND);

	return regs->read_mode && chip->sheet->key_bytes ? SIM_TALK : SIM_ACCEPT;
}

static void sim_display_command(struct sim_chip *chip, u8 byte)
{
	static const u8 sixteenths[] = { 1, 2, 4, 10, 11, 12, 13, 14 };

	if (byte & 0x30)
		sim_breach(chip, SIM_BAD_COMMAND);
	chip->regs.on = byte & 0x08;
	chip->regs.duty = sixteenths[byte & 0x07];
}

static void sim_display_data(struct sim_chip *chip, unsigned int index, u8 byte)
{
	struct sim_registers *regs = &chip->regs;

	if (regs->command >> 6 != 3 || (regs->fixed_address && index > 1))
		sim_breach(chip, SIM_EXTRA_DATA);
	else if (regs->read_mode)
		sim_breach(chip, SIM_WRITE_IN_READ_MODE);
	else
		sim_chip_store(chip, regs->address++, byte);
}

static enum sim_reply sim_serial_receive(struct sim_chip *chip, unsigned int index, u8 byte)
{
	if (index) {
		sim_display_data(chip, index, byte);
		return SIM_ACCEPT;
	}

	chip->regs.just_read = (chip->regs.command & 0xc3) == 0x42;
	chip->regs.command = byte;
	switch (byte >> 6) {
	case 0:
		sim_mode_command(chip, byte);
		break;
	case 1:
		return sim_data_command(chip, byte);
	case 2:
		sim_display_command(chip, byte);
		break;
	case 3:
		chip->regs.address = byte & 0x3f;
		break;
	}

	return SIM_ACCEPT;
}

/* The two-wire sheets print their codes with the first bit on the left. */
static u8 sim_key_code(struct sim_chip *chip)
{
	static const u8 printed[2][8] = {
		{ 0xef, 0x6f, 0xaf, 0x2f, 0xcf, 0x4f, 0x8f, 0x0f },
		{ 0xf7, 0x77, 0xb7, 0x37, 0xd7, 0x57, 0x97, 0x17 },
	};
	unsigned int k;

	if (chip->reads_once && chip->regs.just_read)
		return 0xff;

	for (k = 0; k < chip->sheet->k_lines; k++)
		if (chip->scanned[k])
			return bitrev8(printed[k][__ffs(chip->scanned[k])]);

	return 0xff;
}

static u8 sim_serial_key_byte(struct sim_chip *chip, unsigned int index)
{
	u8 noise = prandom_u32_state(&chip->random), byte = 0;
	unsigned int bit, ks;

	if (!chip->sheet->key_bits)
		return sim_key_code(chip);

	for (bit = 0; bit < 8; bit++) {
		char kind = chip->sheet->key_bits[bit];

		ks = 2 * index + (isupper(kind) ? 2 : 1);
		if (kind == 'x' || kind == '?')
			byte |= kind == 'x' || chip->noisy_keys ? noise & BIT(bit) : 0;
		else if (kind != '0' && chip->scanned[tolower(kind) - 'a'] & BIT(ks - 1))
			byte |= BIT(bit);
	}

	return byte;
}

const struct sim_commands sim_serial_commands = {
	.receive = sim_serial_receive,
	.key_byte = sim_serial_key_byte,
	.duty = sim_chip_bit_duty,
};
