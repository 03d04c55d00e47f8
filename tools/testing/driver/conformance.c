// SPDX-License-Identifier: GPL-2.0-only
/* What every chip has to do, on every bus that it can be on. */

#include "test.h"

CHIP_TEST(every_output_lights_alone, any_chip)
{
	for (int grids = 1; (grids = fewest_grids(display->sheet, grids)); grids++) {
		struct picture all = DARK, frame;
		size_t size;

		probe(display, "titanmec,num-grids = <%d>;", grids);
		read_file(file(display, "frame"), &size);
		CHECK_EQ(size, OUTPUT(grids, 0));
		CHECK_EQ(state(display, "grids"), grids);

		for (int output = 0; output < OUTPUT(grids, 0); output++) {
			if (!has_output(display->sheet, grids, output))
				continue;
			doing("%d grids, output %d/%d", grids, output / 16, output % 16);
			frame = with(DARK, output);
			put_frame(display, &frame);
			expect(display, frame);
			all = with(all, output);
		}

		/* Bytes for pins that the chip lacks light nothing. */
		for (int output = 0; output < COUNT(frame.pin); output++)
			frame.pin[output] = has_output(display->sheet, grids, output) ? 0 : 255;
		put_frame(display, &frame);
		expect(display, DARK);
		put_frame(display, &all);
		expect(display, all);

		sim("remove-overlay");
		CHECK_EQ(state(display, "on"), 0);
	}
}

static int duty_of(const struct sim_sheet *sheet, int level)
{
	static const int sixteenths[] = { 1, 2, 4, 10, 11, 12, 13, 14 };
	static const int fd6551[] = { 1, 2, 4, 6, 8, 10, 12, 14 };
	static const int fd655[] = { 1, 2, 4 };

	switch (sheet->commands) {
	case SIM_SERIAL:
		return sixteenths[level - 1];
	case SIM_FD6551:
		return fd6551[level - 1];
	case SIM_FD655:
		return fd655[level - 1];
	default:
		return level;
	}
}

CHIP_TEST(text_at_every_brightness, any_chip)
{
	enum sim_command_set set = display->sheet->commands;
	int levels = set == SIM_TM2622 ? 255 : set == SIM_FD655 ? 3 : 8;
	struct panel panel = probe_panel(display, "");

	CHECK_STR(get(display, "max_brightness"), text("%d\n", levels));
	CHECK_STR(get(display, "brightness"), text("%d\n", levels));
	CHECK_EQ(state(display, "on"), 1);
	expect(display, DARK);
	show(&panel, panel.wiring.segments == 8 ? "23.45" : "2345");

	for (int level = 1; level <= levels; level++) {
		doing("level %d", level);
		put(display, "brightness", "%d", level);
		sleep_ms(10);
		CHECK_EQ(pins(display).pin[panel.wiring.output[0][0]],
			 duty_of(display->sheet, level));
	}

	/* A clock keeps writing to a display that is off. */
	put(display, "brightness", "0");
	expect(display, DARK);
	CHECK_EQ(state(display, "on"), set == SIM_TM1650);
	sim("%s clear", display->name);
	put(display, "message", "6789");
	sleep_ms(REFRESH_MS);
	CHECK_EQ(state(display, "changes"), 0);
	put(display, "brightness", "1");
	expect(display, draw(&panel.wiring, "6789"));
}

CHIP_TEST(every_key_reports_alone, with_keys)
{
	const struct sim_sheet *sheet = display->sheet;
	struct panel panel = probe_panel(display, "");
	int keys = open_keys(display);

	for (int row = 0; row < sheet->k_lines; row++) {
		for (int column = sheet->first_ks - 1; column < sheet->last_ks; column++) {
			doing("row %d, column %d", row, column);
			sim("%s press %d %d", display->name, row, column);
			CHECK_STR(key_events(keys, KEY_MS), text("+%d", key_code(row, column)));
			sim("%s release %d %d", display->name, row, column);
			CHECK_STR(key_events(keys, KEY_MS), text("-%d", key_code(row, column)));
		}
	}

	/* A write after a read, and a key held at brightness 0. */
	show(&panel, "1234");
	put(display, "brightness", "0");
	sim("%s press 0 1", display->name);
	CHECK_STR(key_events(keys, 500), text("+%d", key_code(0, 1)));
	expect(display, DARK);
}

CHIP_TEST(recovers_within_one_refresh, any_chip)
{
	struct panel panel = probe_panel(display, "default-brightness = <2>;");
	struct picture right;

	show(&panel, "1234");
	right = pins(display);
	check_no_breach(display);

	doing("a healthy chip");
	sim("%s clear", display->name);
	sleep_ms(2 * REFRESH_MS);
	CHECK(state(display, "frames"));
	CHECK_EQ(state(display, "changes"), 0);

	doing("a loss of power");
	display->excused = "too-early";
	sim("%s power 0\n%s power 1", display->name, display->name);
	expect_within(display, right, REFRESH_MS);

	for (int seed = 1; seed <= 6; seed++) {
		doing("noise, seed %d", seed);
		sim("%s scramble %d", display->name, seed);
		sleep_ms(REFRESH_MS);
		CHECK(!memcmp(pins(display).pin, right.pin, sizeof(right.pin)));
	}
}

/* The host restarted, and the chip is on, with old RAM and any mode. */
CHIP_TEST(starts_clean_on_a_chip_in_use, any_chip)
{
	struct panel panel;

	for (int seed = 1; !state(display, "on"); seed++)
		sim("%s scramble %d", display->name, seed);
	sim("%s clear", display->name);

	panel = probe_panel(display, "");
	expect(display, DARK);
	/* One change, to dark. FD655 shows its old RAM while each digit is loaded. */
	CHECK_RANGE(state(display, "changes"), 1, display->sheet->commands == SIM_FD655 ? 7 : 1);
	show(&panel, "1234");
}

static void use_slow_lines(struct display *display)
{
	struct panel panel;

	for (int wire = display->clk; wire <= display->stb; wire++)
		sim("pull %d 1 150000", wire);

	panel = probe_panel(display, "");
	show(&panel, "1234");
	expect_last_key(display, 300);
	show(&panel, "5678");
	CHECK_STR(get(display, "status"), "ok\n");
}

CHIP_TEST(works_on_slow_lines, on_gpio)
{
	use_slow_lines(display);
	CHECK_RANGE(read_field(SIM "/host", "longest_spin_ns"), 1, 10000);
}

CHIP_TEST(works_on_slow_open_drain_lines, on_gpio)
{
	display->flags = GPIO_OPEN_DRAIN;
	use_slow_lines(display);
}
