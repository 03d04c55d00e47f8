// SPDX-License-Identifier: GPL-2.0-only
/* tmled-probe on simulated chips, with no node for them in the tree. */

#include <libgen.h>
#include <linux/input.h>
#include <signal.h>

#include "test.h"
#include "viewer.h"

/* Long enough for the probe's slow reads to agree. */
#define PROBE_KEY_MS 150

static bool native(const struct sim_sheet *sheet, enum bus bus)
{
	return bus == NATIVE;
}

static bool each_wire(const struct sim_sheet *sheet, enum bus bus)
{
	return bus == NATIVE && is_chip(sheet, "tm1639 tm1651");
}

static char *chip_of(const char *controller)
{
	return basename(find(text("/sys/devices/platform/%s/gpiochip*", controller)));
}

/* The chip's name and its connection. An I2C chip gets its bus here. */
static char *reach(const struct display *display)
{
	const char *name = display->sheet->name, *chip = chip_of("gpio");

	if (display->sheet->port == SIM_I2C) {
		overlay("bus { compatible = \"i2c-gpio\"; scl-gpios = <&gpio %d 6>; %s %s };",
			display->clk, text("sda-gpios = <&gpio %d 6>;", display->dio),
			"#address-cells = <1>; #size-cells = <0>;");
		return text("%s --i2c /dev/%s", name,
			    basename(find("/sys/devices/platform/bus/i2c-*")));
	}

	return text("%s --clk %s:%d --dio /dev/%s:%d %s", name, chip, display->clk, chip,
		    display->dio, display->sheet->port != SIM_STROBE ? "" :
				  text("--stb %s:%d", chip + strlen("gpiochip"), display->stb));
}

static void expect_everything(const struct display *display, int grids)
{
	struct picture all = DARK;

	for (int output = 0; output < COUNT(all.pin); output++)
		all.pin[output] = has_output(display->sheet, grids, output);
	expect(display, all);
}

static void light_and_read(const struct display *display, const char *connection)
{
	const struct sim_sheet *sheet = display->sheet;
	int grids = 16, row = sheet->k_lines - 1, column = sheet->last_ks - 1;
	struct process keys;

	while (!sim_sheet_scans(sheet, grids))
		grids--;
	run("exec tmled-probe light %s --grids %d", connection, grids);
	expect_everything(display, grids);
	if (!sheet->k_lines)
		return;

	sim("%s press %d %d", display->name, row, column);
	keys = start("exec tmled-probe keys %s --count 1", connection);
	CHECK_STR(read_until(keys, "\n"), text("row %d column %d down\n", row, column));
	sim("%s release %d %d", display->name, row, column);
	CHECK_STR(finish(keys, 0), "");
}

CHIP_TEST(lights_and_reads_every_chip, native)
{
	if (display->sheet->commands == SIM_FD6551)
		sim("%s never-ack 1", display->name);
	light_and_read(display, reach(display));
}

CHIP_TEST(works_on_slow_open_drain_lines, each_wire)
{
	for (int wire = display->clk; wire <= display->stb; wire++)
		sim("pull %d 1 150000", wire);
	sim("%s late-data %d", display->name, display->sheet->port == SIM_STROBE);

	light_and_read(display, text("%s --open-drain", reach(display)));
}

CHIP_TEST(a_loop_gets_one_line_a_press, each_wire)
{
	struct process keys = start("for i in 1 2; do tmled-probe keys %s --count 1; done",
				    reach(display));

	sim("%s press 0 2", display->name);
	CHECK_STR(read_until(keys, "\n"), "row 0 column 2 down\n");
	sleep_ms(10 * PROBE_KEY_MS);
	sim("%s release 0 2", display->name);
	sleep_ms(PROBE_KEY_MS);

	/* This one is stuck. */
	sim("%s press 0 1", display->name);
	CHECK_STR(finish(keys, 0), "row 0 column 1 down\n");
}

CHIP_TEST(keys_go_down_and_up_until_the_line_sticks, each_wire)
{
	struct process keys = start("exec tmled-probe keys %s", reach(display));
	long long reads;
	char *last;

	sim("%s press 0 2", display->name);
	CHECK_STR(read_until(keys, "\n"), "row 0 column 2 down\n");
	/* One bad sample is no release, and no other key. */
	sim("%s bad-reads 1 %d", display->name, display->sheet->port == SIM_STROBE ? 8 : 0xf7);
	reads = state(display, "reads");
	sleep_ms(PROBE_KEY_MS);
	CHECK_RANGE(state(display, "reads") - reads, 2, PROBE_KEY_MS / 10);
	sim("%s release 0 2", display->name);
	CHECK_STR(read_until(keys, "\n"), "row 0 column 2 up\n");

	check_no_breach(display);
	display->excused = "any";
	sim("stick %d 0", display->dio);
	last = finish(keys, 1);
	CHECK_HAS(last, "pull-up on the data line");
	CHECK(!strstr(last, "row"));
}

TEST(light_shows_each_way_to_share_the_pins)
{
	struct display *display = add_chip("tm1620", NATIVE);
	struct process light = start("exec tmled-probe light %s", reach(display));

	for (int grids = 4; grids <= 6; grids++) {
		CHECK_HAS(read_until(light, "\n"), text("%d grids", grids));
		expect_everything(display, grids);
	}
	finish(light, 0);
	run("exec tmled-probe off %s", reach(display));
	expect(display, DARK);
}

TEST(chip_may_miss_the_first_frame)
{
	struct display *display = add_chip("tm1650", NATIVE);

	/* i2c-gpio itself tries an address four times. */
	sim("panel deaf 0 4");
	light_and_read(display, reach(display));
}

TEST(says_when_no_chip_answers)
{
	const char *chip = chip_of("gpio");

	CHECK_HAS(refusal("tmled-probe light tm2622 --i2c 0"), "tm2622 does not answer");
	/* A data line that is slow to rise must not pass for an ACK. */
	sim("pull 41 1 150000");
	CHECK_HAS(refusal("tmled-probe off tm1637 --clk %s:40 --dio %s:41", chip, chip),
		  "tm1637 does not answer");
}

TEST(bare_chip_on_pins_with_a_pull_down)
{
	struct display *display = add_chip("tm1651", NATIVE);

	put_on_board(display, "pi", "bare");
	sim("latency 3000\npull %d 0 2000", display->dio);
	light_and_read(display, reach(display));
	check_no_breach(display);
	sim("panel unplug");
	CHECK_HAS(refusal("tmled-probe light %s", reach(display)), "does not answer");

	/* This host has no pull-up to offer. */
	put_on_board(display, "rockchip", "bare");
	display->excused = "contention";
	CHECK_HAS(run("exec tmled-probe light %s", reach(display)), "warning: DIO does not rise");
	expect_everything(display, 4);
}

TEST(open_drain_is_never_driven_high)
{
	struct display *display = add_chip("tm1668", NATIVE);

	put_on_board(display, "rockchip", "bare");
	display->excused = "any";
	run("exec tmled-probe light %s --grids 4 --open-drain", reach(display));
	CHECK_EQ(state(display, "pulses"), 0);
}

TEST(refuses_what_is_in_use)
{
	struct panel serial = probe_panel(add_chip("tm1651", NATIVE), "");
	struct panel i2c = probe_panel(add_chip("tm1650", NATIVE), "");
	char *bus = basename(find("/sys/devices/platform/panel2-bus/i2c-*"));

	show(&serial, "1234");
	CHECK_HAS(refusal("tmled-probe light %s", reach(serial.display)), "is in use by 'clk'");
	CHECK_HAS(refusal("tmled-probe light tm1650 --i2c %s", bus), "address 0x24");
	CHECK_HAS(refusal("tmled-probe off tm1637 --clk GPIO4 --dio GPIO99"),
		  "no line has this name");
	CHECK_HAS(refusal("tmled-probe off tm1637 --clk GPIO4 --dio %s:64", chip_of("gpio")),
		  "has no line 64");
	expect(serial.display, draw(&serial.wiring, "1234"));
	expect(i2c.display, DARK);
}

static const int key_codes[] = { KEY_POWER, KEY_VOLUMEUP };

struct session {
	struct display *display;
	struct mystery mystery;
	int num_keys, rows[COUNT(key_codes)], columns[COUNT(key_codes)];
	int answers;
};

static void set_key(const struct session *session, const char *action, int key)
{
	sim("%s %s %d %d", session->display->name, action, session->rows[key],
	    session->columns[key]);
}

/* Answers from what the model shows, until @last has been asked. */
static void answer_until(struct session *session, struct process guide, const char *last)
{
	for (;;) {
		char *said = read_until(guide, "> "),
		     *question = (strrchr(said, '\n') ?: said - 1) + 1;

		if (strstr(said, "Not taken"))
			fail("%s", said);
		if (!strcmp(question, last))
			return;

		if (!strncmp(question, "key ", 4)) {
			set_key(session, "press", question[4] - '1');
			read_until(guide, "\n");
			set_key(session, "release", question[4] - '1');
			continue;
		}

		session->answers++;
		type(guide, strcmp(question, "keys> ") ?
			describe_view(&session->mystery, pins(session->display)) :
			" Power KEY_VOLUMEUP\r\n");
	}
}

static struct session begin(struct display *display, enum shape shape)
{
	const struct sim_sheet *sheet = display->sheet;
	struct session session = { display, .num_keys = sheet->k_lines ? COUNT(key_codes) : 0 };
	int columns = sheet->last_ks - sheet->first_ks + 1;

	unlink("panel.answers");
	CHECK(make_mystery(&session.mystery, sheet, shape));
	for (int key = 0, first = pick(16); key < session.num_keys; key++) {
		session.rows[key] = pick(sheet->k_lines);
		session.columns[key] = sheet->first_ks - 1 + (first + key) % columns;
	}

	return session;
}

static struct process start_guide(const char *connection)
{
	return start("exec tmled-probe guide %s --name panel >panel.dtso", connection);
}

/* Confirms, boots the overlay, and tries every part of the panel. */
static void conclude(struct session *session, struct process guide)
{
	const struct mystery *mystery = &session->mystery;
	const struct wiring *wiring = &mystery->wiring;
	struct panel panel = { session->display, *wiring };
	struct picture all;
	int keys;

	all = draw(wiring, wiring->segments == 8 ? "1.2.3.4." : "1234");
	all = wiring->colon_after ? with(all, wiring->colon) : all;
	for (int i = 0; i < mystery->num_icons; i++)
		all = with(all, mystery->icons[i]);
	expect(panel.display, all);
	type(guide, "Yes\n");
	finish(guide, 0);
	CHECK_RANGE(++session->answers, 1, ANSWER_BUDGET);

	CHECK_STR(run("exec dtc -@ -o panel.dtbo panel.dtso"), "");
	overlay_file("panel.dtbo");
	for (const char * const *cells = (const char *[]){ "2345", "3457", "4572", "5723", NULL };
	     *cells; cells++)
		show(&panel, *cells);
	show(&panel,
	     text("1%s8%s88", wiring->segments == 8 ? "." : "", wiring->colon_after ? ":" : ""));
	show(&panel, "");

	for (int i = 0; i < mystery->num_icons; i++) {
		put(panel.display, text("::%s/brightness", icon_names[i]), "1");
		expect(panel.display, with(DARK, mystery->icons[i]));
		put(panel.display, text("::%s/brightness", icon_names[i]), "0");
	}

	keys = session->num_keys ? open_keys(panel.display) : -1;
	for (int key = 0; key < session->num_keys; key++) {
		set_key(session, "press", key);
		CHECK_STR(key_events(keys, PROBE_KEY_MS), text("+%d", key_codes[key]));
		set_key(session, "release", key);
		CHECK_STR(key_events(keys, PROBE_KEY_MS), text("-%d", key_codes[key]));
	}
}

static void guide_through(const char *chip, enum shape shape, unsigned int seed)
{
	struct session session;
	struct process guide;

	srandom(seed);
	session = begin(add_chip(chip, NATIVE), shape);
	guide = start_guide(reach(session.display));
	answer_until(&session, guide, "correct> ");
	conclude(&session, guide);
}

TEST(guide_finds_a_plain_panel)
{
	guide_through("tm1668", PLAIN, 1);
}

TEST(guide_finds_a_transposed_panel)
{
	guide_through("fd628", TRANSPOSED, 2);
}

TEST(guide_finds_an_irregular_panel)
{
	guide_through("tm1637", IRREGULAR, 3);
}

TEST(guide_finds_keys_on_three_long_rows)
{
	guide_through("tm1623", PLAIN, 6);
}

TEST(guide_finds_a_panel_on_i2c)
{
	guide_through("aip650", PLAIN, 4);
}

TEST(guide_survives_a_wrong_answer_and_a_kill)
{
	struct display *display = add_chip_at("panel", "tm1618", 10, 11, 70);
	char *connection =
		text("tm1618 --clk GPIO10 --dio GPIO11 --stb %s:6", chip_of("expander"));
	struct process guide;
	struct session session;

	srandom(5);
	session = begin(display, TRANSPOSED);
	guide = start_guide(connection);
	answer_until(&session, guide, "grid 2> ");
	type(guide, "6 mistake\n");
	read_until(guide, "grid 3> ");
	type(guide, "UNDO\n");
	answer_until(&session, guide, "segment 1> ");

	kill(guide.pid, SIGKILL);
	finish(guide, 128 + SIGKILL);
	guide = start_guide(connection);
	CHECK_HAS(read_until(guide, "\n"), "panel.answers");
	CHECK_HAS(read_until(guide, "\n"), "after the 11 there");
	answer_until(&session, guide, "correct> ");
	conclude(&session, guide);
}
