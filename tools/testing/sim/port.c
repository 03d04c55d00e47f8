// SPDX-License-Identifier: GPL-2.0-only
/*
 * A chip's serial port: edges in, bytes out, and the timing checks. Where a sheet
 * leaves room, the model takes the worst case: it pulls DIO low at once and lets
 * go as late as it may.
 */

#include "sim.h"

#define SIM_RELEASE_NS 300

static void sim_port_released(struct sim_event *event)
{
	struct sim_chip *chip = container_of(event, struct sim_chip, release);

	chip->pulls_dio = false;
	sim_wire_resolve(chip->dio);
}

static void sim_port_output(struct sim_chip *chip, bool level)
{
	sim_cancel(&chip->ack);
	if (level) {
		if (chip->pulls_dio)
			sim_schedule(&chip->release, SIM_RELEASE_NS);
		return;
	}

	sim_cancel(&chip->release);
	chip->pulls_dio = true;
	sim_wire_resolve(chip->dio);
}

static void sim_port_acked(struct sim_event *event)
{
	sim_port_output(container_of(event, struct sim_chip, ack), 0);
}

void sim_port_init(struct sim_chip *chip)
{
	sim_event_init(&chip->release, sim_port_released);
	sim_event_init(&chip->ack, sim_port_acked);
}

/* An edge that has not been seen yet has the time 0. */
static void sim_require(struct sim_chip *chip, u64 since, unsigned int ns, enum sim_breach breach)
{
	if (since && sim_now - since < ns)
		sim_breach(chip, breach);
}

/* Only an I2C chip shifts its most significant bit first. */
static u8 sim_bit_mask(struct sim_chip *chip, unsigned int bit)
{
	return chip->sheet->port == SIM_I2C ? 0x80 >> bit : 1 << bit;
}

static void sim_frame_begin(struct sim_chip *chip)
{
	struct sim_shifter *shifter = &chip->shifter;
	bool deaf = !chip->deaf_after && chip->deaf_frames;

	sim_require(chip, shifter->end, chip->sheet->timing.idle, SIM_IDLE);
	if (sim_now < chip->ready) {
		sim_breach(chip, SIM_TOO_EARLY);
		return;
	}

	if (deaf)
		chip->deaf_frames--;
	else if (chip->deaf_after)
		chip->deaf_after--;

	*shifter = (struct sim_shifter){ .active = !deaf, .start = sim_now };
}

/* A stop condition comes with a clock pulse that carries no bit. */
static void sim_frame_end(struct sim_chip *chip, unsigned int spare_bits)
{
	struct sim_shifter *shifter = &chip->shifter;

	if (shifter->active) {
		sim_require(chip, shifter->rise, chip->sheet->timing.condition, SIM_CONDITION);
		if (shifter->bits > spare_bits)
			sim_breach(chip, SIM_PARTIAL_BYTE);

		chip->frames++;
		chip->wire_ns += sim_now - shifter->start + chip->sheet->timing.idle;
	}

	shifter->active = false;
	shifter->end = sim_now;
	sim_port_output(chip, 1);
}

static u8 sim_next_key_byte(struct sim_chip *chip)
{
	unsigned int index = chip->shifter.bytes_read;

	if (index >= chip->sheet->key_bytes)
		return 0xff;
	if (chip->bad_reads && !index) {
		chip->bad_reads--;
		return chip->bad_byte;
	}

	return chip->commands->key_byte(chip, index);
}

static void sim_byte_done(struct sim_chip *chip)
{
	struct sim_shifter *shifter = &chip->shifter;
	enum sim_port port = chip->sheet->port;

	if (shifter->talking) {
		if (shifter->bytes_read++ >= chip->sheet->key_bytes)
			sim_breach(chip, SIM_OVER_READ);
	} else {
		shifter->reply = chip->commands->receive(chip, shifter->bytes, shifter->byte);
		chip->reads += shifter->reply == SIM_TALK;
		sim_chip_relight(chip);
	}

	shifter->bytes++;
	shifter->byte = 0;
	if (port == SIM_STROBE || port == SIM_NO_ACK) {
		shifter->bits = 0;
		shifter->talking = shifter->reply == SIM_TALK;
	}
}

static void sim_clock_rises(struct sim_chip *chip)
{
	const struct sim_timing *timing = &chip->sheet->timing;
	struct sim_shifter *shifter = &chip->shifter;
	u8 mask;

	chip->pulses++;
	sim_require(chip, shifter->fall, timing->low, SIM_CLOCK_LOW);
	sim_require(chip, shifter->rise, timing->period, SIM_CLOCK_RATE);
	if (shifter->talking)
		sim_require(chip, shifter->rise, timing->read_period, SIM_READ_RATE);
	shifter->rise = sim_now;

	chip->answers += shifter->talking || shifter->bits == 8;
	if (shifter->bits == 8) {
		shifter->bits = 0;
		sim_cancel(&chip->ack);
		if (chip->ack_ends_early)
			sim_schedule(&chip->release, 0);
		return;
	}

	mask = sim_bit_mask(chip, shifter->bits);
	if (!shifter->talking) {
		sim_require(chip, shifter->data, timing->setup, SIM_SETUP);
		shifter->byte |= sim_wires[chip->dio].level ? mask : 0;
	} else if (chip->late_data) {
		sim_port_output(chip, shifter->byte & mask);
	}

	if (++shifter->bits == 8)
		sim_byte_done(chip);
}

/* On I2C the host acknowledges what it reads; the two-wire chips do that themselves. */
static void sim_acknowledge(struct sim_chip *chip)
{
	struct sim_shifter *shifter = &chip->shifter;
	bool hosts_turn = shifter->talking && chip->sheet->port == SIM_I2C;

	shifter->acking = true;
	shifter->active = shifter->reply != SIM_IGNORE;
	if (hosts_turn || !shifter->active || chip->never_acks)
		sim_port_output(chip, 1);
	else if (chip->ack_delay_ns)
		sim_schedule(&chip->ack, chip->ack_delay_ns);
	else
		sim_port_output(chip, 0);
}

static void sim_clock_falls(struct sim_chip *chip)
{
	const struct sim_timing *timing = &chip->sheet->timing;
	struct sim_shifter *shifter = &chip->shifter;

	sim_require(chip, shifter->rise, timing->high, SIM_CLOCK_HIGH);
	if (!shifter->fall && chip->sheet->port != SIM_STROBE)
		sim_require(chip, shifter->start, timing->condition, SIM_CONDITION);
	shifter->fall = sim_now;

	if (shifter->bits == 8) {
		sim_acknowledge(chip);
		return;
	}
	if (shifter->acking) {
		shifter->acking = false;
		shifter->talking = shifter->reply == SIM_TALK;
		sim_port_output(chip, 1);
	}
	if (!shifter->talking)
		return;

	if (!shifter->bits) {
		if (!shifter->bytes_read)
			sim_require(chip, shifter->rise, timing->read_wait, SIM_READ_WAIT);
		shifter->byte = sim_next_key_byte(chip);
	}
	if (!chip->late_data)
		sim_port_output(chip, shifter->byte & sim_bit_mask(chip, shifter->bits));
}

static void sim_data_changes(struct sim_chip *chip, bool level)
{
	const struct sim_timing *timing = &chip->sheet->timing;
	struct sim_shifter *shifter = &chip->shifter;
	bool has_talked = shifter->talking && (shifter->bits || shifter->bytes_read);
	bool presents_late = chip->late_data && shifter->talking &&
			     (!shifter->bytes_read || shifter->bits == 8);

	/* A chip does not take its own output for a start or a stop. */
	if (chip->pulls_dio || (shifter->active && ((shifter->acking && level) || presents_late)))
		return;

	if (chip->sheet->port == SIM_STROBE || !sim_wires[chip->clk].level) {
		/* It does not sample its own key bits. */
		if (shifter->active && !has_talked)
			sim_require(chip, shifter->rise, timing->hold, SIM_HOLD);
		shifter->data = sim_now;
	} else if (level) {
		sim_frame_end(chip, 1);
	} else {
		if (shifter->active && shifter->bits > 1)
			sim_breach(chip, SIM_PARTIAL_BYTE);
		sim_frame_begin(chip);
	}
}

void sim_port_edge(struct sim_chip *chip, int wire, bool level)
{
	if (wire == chip->vdd)
		sim_chip_power(chip, level);
	if (!chip->powered)
		return;

	chip->edges += wire == chip->clk || wire == chip->dio || wire == chip->stb;
	if (wire == chip->dio)
		sim_data_changes(chip, level);
	else if (wire == chip->stb && level)
		sim_frame_end(chip, 0);
	else if (wire == chip->stb)
		sim_frame_begin(chip);
	else if (wire == chip->clk && chip->shifter.active && level)
		sim_clock_rises(chip);
	else if (wire == chip->clk && chip->shifter.active)
		sim_clock_falls(chip);
}
