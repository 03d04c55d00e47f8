// SPDX-License-Identifier: GPL-2.0-only
/*
 * Each protocol on each pair of host and module: the picture is right, or the status, the
 * log and doctor say that it is not. Documentation/wiring.rst has the table of outcomes.
 */

#include "test.h"

/* Long enough for a picture, or for two key reads, on the slowest pair. */
#define SLOW_MS			400
#define ADAPTER_TIMEOUT_MS	1000

static bool has_capacitors(const struct display *display)
{
	return display->module->pf > 1000;
}

static bool has_pull_up(const struct display *display)
{
	const struct sim_profile *host = display->host;

	/* An SPI or I2C controller's lines are not the driver's to bias. */
	return display->module->pull_up_ohm || host->pull == SIM_HIGH ||
	       (host->sets_bias && on_gpio(display->sheet, display->bus));
}

static bool can_read(const struct display *display)
{
	return display->bus == SPI ? display->host->spi_3wire : !display->host->output_only;
}

static void expect_text(const struct panel *panel, const char *message)
{
	put(panel->display, "message", "%s", message);
	expect_within(panel->display, draw(&panel->wiring, message), SLOW_MS);
}

/* Text, every output at once, and refreshes that change nothing. */
static void expect_right_picture(const struct panel *panel)
{
	struct display *display = panel->display;
	struct picture all = DARK;

	expect_text(panel, "1234");
	for (int output = 0; output < COUNT(all.pin); output++)
		all.pin[output] = has_output(display->sheet, (int)state(display, "grids"), output);
	put_frame(display, &all);
	expect_within(display, all, SLOW_MS);
	put_frame(display, &DARK);
	expect_text(panel, "5678");

	sleep_ms(SLOW_MS);
	check_no_breach(display);
	sim("panel clear");
	sleep_ms(REFRESH_MS + SLOW_MS);
	CHECK(state(display, "frames"));
	CHECK_EQ(state(display, "changes"), 0);
}

static void expect_said_to_be_lost(const struct display *display)
{
	CHECK_STR(get(display, "status"), "no-response\n");
	CHECK_EQ(log_count("does not respond"), 1);
	CHECK_HAS(refusal("exec tmledctl doctor"), "gives no response");
}

static void expect_unplugging_to_show(const struct panel *panel)
{
	struct display *display = panel->display;

	check_no_breach(display);
	display->excused = "any";
	sim("panel unplug");
	sleep_ms(REFRESH_MS + ADAPTER_TIMEOUT_MS + SLOW_MS);
	expect_said_to_be_lost(display);

	sim("panel plug %s", display->module->name);
	sleep_ms(ADAPTER_TIMEOUT_MS + 2 * SLOW_MS);
	CHECK(lights_same(pins(display), draw(&panel->wiring, "5678")));
	CHECK_STR(get(display, "status"), "ok\n");
}

static bool serial_protocols(const struct sim_sheet *sheet, enum bus bus,
			     const struct sim_profile *host)
{
	return bus == NATIVE ? is_chip(sheet, "tm1668 tm1637 tm1651 tm1640") :
			       bus == SPI && host->spi && is_chip(sheet, "tm1628");
}

BOARD_TEST(serial, serial_protocols)
{
	bool acks = display->sheet->port == SIM_ACK, keys = display->sheet->k_lines;
	bool reads = can_read(display), pulled_up = has_pull_up(display);
	bool sags = !pulled_up && display->host->pull == SIM_LOW;
	const char *rate = "";
	struct panel panel;

	/* Where nothing can be measured, the owner has to name a rate that the module takes. */
	if (!reads && has_capacitors(display) && display->module->shifted)
		rate = "clock-frequency = <5000>;";
	else if (display->bus == SPI)
		rate = "clock-frequency = <100000>;";
	/* A DIO that cannot be let go while it is high meets the ACK for one call. */
	if (acks && (!reads || sags))
		display->excused = "contention";
	if (is_chip(display->sheet, "tm1651"))
		sim("panel early-ack 1");

	panel = probe_panel(display, rate);
	expect_right_picture(&panel);

	if (!reads) {
		CHECK_STR(get(display, "readback"), "write-only\n");
		CHECK_EQ(log_count("is driven write-only"), acks);
		CHECK_EQ(log_count("its keys cannot be read"), keys);
		CHECK_HAS(run("exec tmledctl doctor"), "its bus is write-only");
	} else if (acks && sags) {
		expect_said_to_be_lost(display);
		CHECK_EQ(log_count("DIO does not rise, so the chip cannot be heard"), 1);
	} else if (keys && !pulled_up) {
		CHECK_STR(key_events(open_keys(display), SLOW_MS), "");
		CHECK_STR(get(display, "status"), "ok\n");
		CHECK_STR(get(display, "readback"), "no-pull-up\n");
		CHECK_EQ(log_count("DIO does not rise, so its keys cannot be read"), 1);
		CHECK_HAS(refusal("exec tmledctl doctor"), "the keys of panel cannot be read");
		if (acks)
			expect_unplugging_to_show(&panel);
	} else {
		CHECK_STR(get(display, "status"), "ok\n");
		CHECK_EQ(log_count("tmled-"), 0);
		expect_last_key(display, SLOW_MS);
		if (keys)
			expect_unplugging_to_show(&panel);
	}
}

/* An output-only controller has no open drain, and an expander no adapter of its own. */
static bool i2c_protocols(const struct sim_sheet *sheet, enum bus bus,
			  const struct sim_profile *host)
{
	return bus == NATIVE ? is_chip(sheet, "tm1650") && !host->output_only :
			       bus == I2C && host->spi && is_chip(sheet, "tm2622");
}

BOARD_TEST(i2c, i2c_protocols)
{
	struct panel panel;

	/* 100 kHz, as the ready overlays and most boards have it. */
	display->i2c_delay_us = 5;
	if (!has_pull_up(display) || has_capacitors(display)) {
		display->excused = "any";
		overlay("%s", node(display, ""));
		if (!present(display)) {
			CHECK_HAS(log_text(), "does not answer");
			CHECK_HAS(refusal("exec tmledctl doctor"), "does not answer");
			return;
		}
		/* An expander's calls are slow enough for any line. */
		CHECK(display->host->sleeps && has_pull_up(display));
		sim("remove-overlay");
	}

	panel = probe_panel(display, "");
	expect_right_picture(&panel);
	expect_last_key(display, SLOW_MS);
	expect_unplugging_to_show(&panel);
}
