// SPDX-License-Identifier: GPL-2.0-only
/* tmledctl on the driver and simulated chips. */

#include <signal.h>

#include "test.h"

static struct panel panel_with_icons(void)
{
	return probe_panel(add_chip("tm1668", NATIVE), leds_node("4 0 lan, 4 1 usb"));
}

TEST(text_brightness_and_icons)
{
	struct panel panel = panel_with_icons();
	struct display *display = panel.display;
	struct process lines = start("exec tmledctl text");
	struct picture dot = with(DARK, OUTPUT(4, 2));

	type(lines, "12.34\r\n");
	expect_within(display, draw(&panel.wiring, "12.34"), 2000);
	type(lines, "\n");
	expect(display, DARK);
	finish(lines, 0);

	run("tmledctl text -5.0 && tmledctl brightness 25%% && tmledctl led usb on");
	expect(display, with(draw(&panel.wiring, "-5.0"), OUTPUT(4, 1)));
	CHECK_STR(get(display, "brightness"), "2\n");

	put_frame(display, &dot);
	expect(display, with(with(draw(&panel.wiring, "-5.0"), OUTPUT(4, 1)), OUTPUT(4, 2)));
	CHECK_STR(run("tmledctl clear && tmledctl led"), "lan 0\nusb 1\n");
	expect(display, with(DARK, OUTPUT(4, 1)));
}

TEST(lists_and_chooses_among_displays)
{
	struct panel first = panel_with_icons();
	struct panel second = probe_panel(add_chip("tm1640", NATIVE), "");
	char *json = run("exec tmledctl list --json");

	CHECK_HAS(json,
		  "\"chip\": \"tm1668\",\n    \"status\": \"ok\",\n    \"keys\": \"/dev/input/event");
	CHECK_HAS(json, "\"digits\": 4,\n    \"grids\": 5,");
	CHECK_HAS(json, "\"icons\": [\"lan\", \"usb\"]");
	CHECK_HAS(json, "\"name\": \"panel2\"");
	CHECK_HAS(refusal("exec tmledctl text 1"), "choose one with -d: panel, panel2");

	run("exec tmledctl -d panel2 text 42");
	expect(second.display, draw(&second.wiring, "42"));
	expect(first.display, DARK);
}

TEST(bar_on_the_battery_gauge)
{
	struct display *display = add_chip_at("battery", "tm1651", 20, 21, 22);

	shipped_overlay("tm1651-battery");
	run("exec tmledctl bar 7");
	run("exec tmledctl bar 40%%");
	expect(display, with(with(with(DARK, 0), 1), 2));
	run("exec tmledctl bar 57.5%%");
	expect(display, with(with(with(with(DARK, 0), 1), 2), 3));
}

TEST(bar_in_either_colour)
{
	struct display *display = add_chip_at("tm1638", "tm1638", 23, 24, 25);

	shipped_overlay("tm1638-lkm");
	run("exec tmledctl bar 2");
	expect(display, with(with(DARK, OUTPUT(0, 9)), OUTPUT(1, 9)));
	run("exec tmledctl bar --colour red 1");
	expect(display, with(DARK, OUTPUT(0, 8)));
	CHECK_HAS(refusal("exec tmledctl bar --color blue 3"), "has no icon blue:bar-1");
	expect(display, with(DARK, OUTPUT(0, 8)));
	run("exec tmledctl bar 0");
	expect(display, DARK);
}

TEST(on_brings_back_the_level)
{
	struct panel panel = panel_with_icons();
	struct display *display = panel.display;

	show(&panel, "42");
	run("tmledctl brightness 2 && tmledctl off && tmledctl off");
	expect(display, DARK);
	CHECK_STR(run("tmledctl on && tmledctl on && tmledctl brightness"), "2\n");
	expect(display, draw(&panel.wiring, "42"));

	put(display, "trigger", "timer");
	sleep_ms(1700);
	put(display, "trigger", "none");
	expect(display, DARK);
	CHECK_STR(run("tmledctl on && tmledctl brightness"), "2\n");
	CHECK_STR(run("tmledctl brightness on && tmledctl brightness"), "8\n");
}

TEST(blink_ends_at_the_earlier_level)
{
	struct panel panel = panel_with_icons();
	struct display *display = panel.display;
	struct process blink;

	show(&panel, "42");
	put(display, "brightness", "2");
	blink = start("exec tmledctl blink");
	expect_within(display, DARK, 2000);
	expect_within(display, draw(&panel.wiring, "42"), 600);
	expect_within(display, DARK, 600);
	kill(blink.pid, SIGINT);
	finish(blink, 128 + SIGINT);
	CHECK_STR(get(display, "brightness"), "2\n");

	CHECK_STR(run("tmledctl blink --for 1.2 && tmledctl brightness"), "2\n");
	CHECK_STR(run("tmledctl off && tmledctl blink --for 0.2 && tmledctl brightness"), "0\n");
}

TEST(frame_in_grey)
{
	struct display *display = add_chip("tm2622", NATIVE);
	struct picture shown = with(with(DARK, OUTPUT(0, 1)), OUTPUT(1, 2));

	probe(display, "titanmec,num-grids = <2>;");
	run("echo P2 3 2 10  0 10 0  0 0 2 | tmledctl frame -");
	expect(display, shown);
	CHECK_EQ(pins(display).pin[OUTPUT(1, 2)], 51);

	CHECK_HAS(refusal("echo P1 1 3 1 1 1 | tmledctl frame -"), "at most 10 by 2");
	expect(display, shown);
}

TEST(test_names_what_it_lights_and_restores)
{
	struct panel panel = panel_with_icons();
	struct display *display = panel.display;
	struct process walk;

	show(&panel, "42");
	put(display, "::lan/brightness", "1");
	put(display, "brightness", "3");
	put(display, "brightness", "0");
	walk = start("exec tmledctl test");
	for (int digit = 0; digit < 4; digit++) {
		CHECK_STR(read_until(walk, "\n"), text("digit %d\n", digit + 1));
		expect(display, draw_segments(&panel.wiring, digit, 0x7f));
	}
	CHECK_STR(read_until(walk, "\n"), "icon lan\n");
	expect(display, with(DARK, OUTPUT(4, 0)));
	CHECK_STR(read_until(walk, "\n"), "icon usb\n");
	expect(display, with(DARK, OUTPUT(4, 1)));

	kill(walk.pid, SIGINT);
	finish(walk, 128 + SIGINT);
	CHECK_STR(get(display, "brightness"), "0\n");
	CHECK_STR(get(display, "last_brightness"), "3\n");
	put(display, "brightness", "1");
	expect(display, with(draw(&panel.wiring, "42"), OUTPUT(4, 0)));

	put(display, "::usb/trigger", "heartbeat");
	CHECK_HAS(run("exec tmledctl test --delay 1"),
		  "icon usb is left to its trigger\neverything\n");
	CHECK_HAS(get(display, "::usb/trigger"), "[heartbeat]");
}

TEST(test_lights_a_matrix_grid_by_grid_and_restores)
{
	struct display *display = add_chip("tm1651", NATIVE);
	struct wiring grids = usual_wiring(display->sheet);
	struct picture dot = with(DARK, OUTPUT(2, 3));
	struct process walk;

	probe(display, "%s", "");
	put_frame(display, &dot);
	walk = start("exec tmledctl test");
	for (int grid = 0; grid < 4; grid++) {
		CHECK_STR(read_until(walk, "\n"), text("grid %d\n", grid));
		expect(display, draw_segments(&grids, grid, 0x7f));
	}
	CHECK_STR(read_until(walk, "\n"), "everything\n");
	expect(display, draw(&grids, "8888"));
	finish(walk, 0);
	expect(display, dot);
}
