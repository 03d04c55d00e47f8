// SPDX-License-Identifier: GPL-2.0-only
/* Every block of Documentation/recipes.rst in its turn, and what the page says you will see. */

#include "appliance.h"
#include "page.h"
#include "reader.h"

#define HOUR		3600
/* 2025-01-15 13:25 UTC, which is 14:25 in Berlin */
#define AFTERNOON	1736947500

#define CLOCK		"A clock"
#define COUNTDOWN	"A countdown on the keys"

/* The sections that have a test, each in brackets */
static char *tested;

#define RECIPE(id, section) \
	static const char id##_section[] = section; \
	static void follow_##id(void); \
	static void __attribute__((__constructor__)) list_##id(void) \
	{ \
		append(&tested, "[%s]", id##_section); \
	} \
	TEST(id) \
	{ \
		make_machine(); \
		turn_to(id##_section); \
		follow_##id(); \
		end_recipe(); \
	} \
	static void follow_##id(void)

TEST(none_is_left_out)
{
	for (struct block *block = read_page(); block; block = block->next)
		if (!strstr(tested, text("[%s]", block->section)))
			fail("no test runs \"%s\", recipes.rst:%d", block->section, block->number);
}

static void see(const struct panel *panel, const char *cells)
{
	expect_within(panel->display, draw(&panel->wiring, cells), START_MS);
}

static void see_blinking(const struct display *display, struct picture lit, struct picture between)
{
	for (int i = 0; i < 4; i++)
		expect_within(display, i % 2 ? between : lit, START_MS);
}

static struct panel set_up_clock(void)
{
	struct panel panel = panel_on(wire_up("tm1637", "tm1637"));

	panel.wiring.colon = OUTPUT(1, 7);
	paste();
	paste();
	see(&panel, "12:34");
	return panel;
}

static void start_clock(const struct panel *panel)
{
	set_time(AFTERNOON);
	paste();
	see_blinking(panel->display, draw(&panel->wiring, "13:25"), draw(&panel->wiring, "1325"));
}

RECIPE(before_you_start, "Before you start")
{
	add_chip_at("tm1637", "tm1637", 23, 24, -1);
	finish(start_typed("sudo tmledctl setup tm1637-clock --clk 23 --dio 24; sudo reboot"), 0);

	CHECK(find("/boot/*.dtbo"));
	paste();
	CHECK(!find("/boot/*.dtbo"));

	sim("tm1637 unplug");
	sleep_ms(REFRESH_MS);
	CHECK_HAS(finish(start_pasted(), 1), "to do: ");
	displays->excused = "any";
}

RECIPE(a_clock, CLOCK)
{
	struct panel panel = set_up_clock();

	start_clock(&panel);
	paste();
	see(&panel, "14:25");

	paste();
	see(&panel, " 2:25");
	CHECK_STR(get(panel.display, "brightness"), "8\n");
	set_time(AFTERNOON + 8 * HOUR);
	see(&panel, "10:25");
	CHECK_STR(get(panel.display, "brightness"), "1\n");
}

RECIPE(a_thermometer, "A thermometer")
{
	struct panel panel = panel_on(wire_up("tm1650", "tm1650"));

	provide("/sys/class/thermal/thermal_zone0/type", "cpu-thermal\n");
	provide("/sys/class/thermal/thermal_zone0/temp", "48199\n");
	provide("/sys/class/hwmon/hwmon1/name", "w1_slave_temp\n");
	provide("/sys/class/hwmon/hwmon1/temp1_input", "21062\n");
	paste();
	paste();
	see(&panel, "48*C");

	CHECK_STR(paste(), "w1_slave_temp\n");
	set_time(AFTERNOON);
	paste();
	for (int round = 0; round < 2; round++) {
		expect_within(panel.display, draw(&panel.wiring, "13.25"), 5000 + START_MS);
		expect_within(panel.display, draw(&panel.wiring, "21*C"), 10000 + START_MS);
	}
}

static struct panel set_up_led_and_key(void)
{
	struct panel panel = { wire_up("tm1638", "tm1638"), wiring_on_grids(0, 8, 8) };

	paste();
	return panel;
}

enum { S1 = 0, S2 = 2, S8 = 7 };
enum { TAP_MS = 150, HOLD_MS = 1000 };

static void push_key(const char *chip, int row, int column, int ms)
{
	sim("%s press %d %d", chip, row, column);
	sleep_ms(ms);
	sim("%s release %d %d", chip, row, column);
	sleep_ms(KEY_MS);
}

static void push(int column, int ms)
{
	push_key("tm1638", 2, column, ms);
}

/* Keys of an appliance, each by the number of its column. */
static void tap_keys(const struct display *display, const char *columns)
{
	for (; *columns; columns++)
		push_key(display->name, 0, *columns - '0', TAP_MS);
}

RECIPE(an_oven, "An oven's panel")
{
	struct display *display = wire_up("oven", "tm1668");
	struct appliance oven = { display, wiring_on_grids(3, 4, 7), wiring_on_grids(0, 3, 7) };
	struct picture done;
	struct process program;

	oven.own.colon = OUTPUT(4, 7);
	paste();
	paste();
	expect(display, draw_rows(&oven, "12:30", "180"));
	paste();
	expect(display, draw_rows(&oven, "", "Err"));

	go_to_clone();
	CHECK_STR(paste(), "");
	program = start_pasted();
	expect_within(display, draw_rows(&oven, "00:00", "180"), START_MS);

	tap_keys(display, "011");
	expect_phases(display, draw_rows(&oven, "00:00", "190"), draw_rows(&oven, "00:00", ""));
	tap_keys(display, "02");
	expect_phases(display, draw_rows(&oven, "99:00", "190"), draw_rows(&oven, "  :00", "190"));
	tap_keys(display, "10111");
	expect_phases(display, draw_rows(&oven, "00:03", "190"), draw_rows(&oven, "00:", "190"));

	tap_keys(display, "0");
	for (int left = 3; left; left--)
		expect_within(display,
			      with(with_heat(draw_rows(&oven, text("00:0%d", left), "190")), FAN),
			      1100);
	sleep_ms(1100);
	done = with(draw_rows(&oven, "00:00", "190"), OUTPUT(3, 8));
	expect_phases(display, done, DARK);
	tap_keys(display, "3");
	expect_phases(display, draw_rows(&oven, "00:00", "190"), draw_rows(&oven, "00:00", "190"));

	paste();
	expect(display, draw_rows(&oven, "", "Err"));
	read_stream(program.output, NULL);
}

RECIPE(a_player, "A player's panel")
{
	struct display *display = wire_up("player", "tm1642");
	struct appliance player = { display, wiring_on_grids(2, 4, 7), wiring_on_grids(0, 2, 7) };
	const int play = OUTPUT(6, 0), pause = OUTPUT(6, 1);
	struct process program;

	player.own.colon = OUTPUT(3, 7);
	paste();
	set_time(AFTERNOON);
	paste();
	go_to_clone();
	program = start_pasted();
	expect_within(display, draw_rows(&player, "13:25", " 1"), START_MS);

	tap_keys(display, "30");
	expect_within(display, with(draw_rows(&player, " 0:02", " 2"), play), 2100);
	tap_keys(display, "0");
	expect_phases(display, with(draw_rows(&player, " 0:02", " 2"), pause),
		      with(draw_rows(&player, "", " 2"), pause));
	tap_keys(display, "221");
	expect_within(display, draw_rows(&player, "13:25", " 3"), START_MS);

	press_ctrl_c(program);
	expect_within(display, draw_rows(&player, "13:25", ""), START_MS);
}

RECIPE(a_countdown, COUNTDOWN)
{
	struct panel panel = set_up_led_and_key();
	struct process process = start_pasted();
	struct picture paused;

	sleep_ms(START_MS);
	push(S1, TAP_MS);
	push(S8, HOLD_MS);
	CHECK_STR(finish(process, 0), "KEY_F1 short\nKEY_F8 long\n");

	paste();
	process = start_pasted();
	see(&panel, "     0.00");
	push(S1, TAP_MS);
	push(S2, TAP_MS);
	see(&panel, "     1.10");
	push(S8, TAP_MS);
	see(&panel, "     1.09");
	push(S8, TAP_MS);
	paused = pins(panel.display);
	sleep_ms(3000);
	expect(panel.display, paused);
	push(S8, HOLD_MS);
	see(&panel, "     0.00");

	push(S2, TAP_MS);
	push(S8, TAP_MS);
	for (int left = 9; left > 0; left--)
		expect_within(panel.display, draw(&panel.wiring, text("     0.%02d", left)), 1200);
	see_blinking(panel.display, DARK, draw(&panel.wiring, "     0.00"));
	sleep_ms(5000);
	push(S1, TAP_MS);
	see(&panel, "     1.00");
	press_ctrl_c(process);
}

static struct picture gauge(int steps, bool outline)
{
	struct picture picture = DARK;

	while (steps--)
		picture = with(picture, OUTPUT(0, steps));
	for (int grid = 1; outline && grid <= 3; grid++)
		picture = with(picture, OUTPUT(grid, 6));

	return picture;
}

RECIPE(a_battery_gauge, "A battery gauge")
{
	static const char capacity[] = "/sys/class/power_supply/battery/capacity";
	struct display *display = wire_up("battery", "tm1651");
	struct process cron;

	paste();
	paste();
	expect(display, gauge(4, false));

	provide(capacity, "87\n");
	CHECK_STR(paste(), "");
	expect(display, gauge(6, true));

	paste();
	provide(capacity, "9\n");
	cron = start_typed("cron");
	see_blinking(display, DARK, gauge(1, true));
	CHECK_STR(finish(cron, 0), "");
	expect(display, gauge(1, true));
}

/* The rightmost column, with the top row in bit 0. Documentation/modules.rst has both wirings. */
static int last_column(const struct display *display, bool square)
{
	struct picture picture = pins(display);
	int column = 0;

	for (int y = 0; y < 8; y++)
		column |= !!picture.pin[square ? OUTPUT(7 - y, 7) : OUTPUT(15, y)] << y;

	return column;
}

/* Each column of the system's font that is not blank has to come in at the right, in its turn. */
static void see_passing(const struct display *display, const char *words, bool square)
{
	const unsigned char *glyphs = (unsigned char *)read_file("font", NULL) + 4;

	for (int x = 0; words[x / 8]; x++) {
		long long deadline = now_us() + START_MS * 1000LL;
		int column = 0;

		for (int y = 0; y < 8; y++)
			column |= (glyphs[8 * words[x / 8] + y] >> (7 - x % 8) & 1) << y;
		for (; column && last_column(display, square) != column; sleep_ms(20))
			if (now_us() > deadline)
				fail("\"%s\" did not come in", words + x / 8);
	}
}

static void see_one_pass(const struct display *display, bool square)
{
	struct process scroller = start_pasted();

	see_passing(display, "Hello, world", square);
	CHECK_STR(finish(scroller, 0), "");
	expect(display, DARK);
}

RECIPE(a_scrolling_matrix, "A scrolling matrix")
{
	static const unsigned char heart[] = { 0x0e, 0x1f, 0x3f, 0x7e, 0x7e, 0x3f, 0x1f, 0x0e };
	struct display *display = wire_up("tm1640", "tm1640");
	struct picture picture = DARK;
	struct process scroller;

	run("zcat /usr/share/consolefonts/Uni2-VGA8.psf.gz >font");
	paste();
	see_one_pass(display, false);

	scroller = start_pasted();
	see_passing(display, "Back in ten minutes", false);
	see_passing(display, "Back", false);
	press_ctrl_c(scroller);
	expect(display, DARK);

	paste();
	for (int i = 0; i < 8 * 8; i++)
		picture.pin[OUTPUT(4 + i / 8, i % 8)] = heart[i / 8] >> i % 8 & 1;
	expect(display, picture);

	see_one_pass(display, true);
}

RECIPE(a_tv_box, "A TV box's panel")
{
	struct panel panel = { add_chip_at("display", "fd628", 40, 41, 42), { 4, 7 } };
	struct process test;

	/* As openvfd drives a display of type 1: the icons are on the first grid. */
	for (int i = 0; i < 4 * 7; i++)
		panel.wiring.output[i / 7][i % 7] = OUTPUT(1 + i / 7, (i % 7 + 3) % 6);
	for (int digit = 0; digit < 4; digit++)
		panel.wiring.output[digit][6] = OUTPUT(1 + digit, 6);
	panel.wiring.colon = OUTPUT(0, 4);
	write_file("vfd.conf", text("%s\n%s\n%s\n%s\n%s\n%s\n", "vfd_gpio_clk='0,40,0'",
				    "vfd_gpio_dat='0,41,0'", "vfd_gpio_stb='0,42,0'",
				    "vfd_chars='0,1,2,3,4'", "vfd_dot_bits='0,1,2,3,4,5,6'",
				    "vfd_display_type='0x01,0x00,0x00,0x00'"));
	paste();

	test = start_pasted();
	see(&panel, "8");
	see(&panel, " 8");
	CHECK_HAS(finish(test, 0), "wlan");

	start_clock(&panel);
	CHECK_HAS(paste(), "play 0\n");
	expect_within(panel.display, with(draw(&panel.wiring, "13:25"), OUTPUT(0, 2)), START_MS);
	CHECK_STR(get(panel.display, "brightness"), "2\n");
}

RECIPE(a_python_script, "A Python script")
{
	const char *here = turn_to(COUNTDOWN);
	struct panel panel = set_up_led_and_key();
	struct process script;

	turn_to(here);
	script = start_pasted();
	see(&panel, "       0");
	sleep_ms(START_MS);
	push(S1, TAP_MS);
	push(S8, TAP_MS);
	expect(panel.display, with(draw(&panel.wiring, "       2"), OUTPUT(0, 8)));
	push(S2, HOLD_MS);
	see(&panel, "       0");
	press_ctrl_c(script);
}

static void see_message(const struct panel *panel, struct process sender, const char *cells)
{
	see(panel, cells);
	sleep_ms(9000);
	expect(panel->display, draw(&panel->wiring, cells));
	CHECK_STR(finish(sender, 0), "");
	see(panel, "13:25");
}

RECIPE(home_assistant, "Messages from Home Assistant")
{
	const char *here = turn_to(CLOCK);
	struct panel panel = set_up_clock();
	char *command;

	start_clock(&panel);
	turn_to(here);
	see_message(&panel, start_pasted(), "21*C");

	/* It gives the command to a shell, with the message and no newline, and waits 15 s. */
	command = strstr(next_block("yaml"), " command: '");
	CHECK(command);
	setenv("COMMAND", strtok(strchr(command, '\'') + 1, "'"), 1);
	see_message(&panel, start("printf HELP | timeout 15 sh -c \"$COMMAND\""), "HELP");
}
