// SPDX-License-Identifier: GPL-2.0-only
/* tmledctl on a panel with a field: text, blink, test, list, doctor and the clock. */

#include <fcntl.h>

#include "appliance.h"
#include "clock.h"

static void see_rows(const struct appliance *oven, const char *own, const char *temp)
{
	expect_within(oven->display, draw_rows(oven, own, temp), START_MS);
}

TEST(text_goes_to_the_field_named_and_clear_empties_all)
{
	struct appliance oven = add_appliance("");
	int layer;

	run("tmledctl text --field temp --align right 90 && tmledctl text 5:30");
	see_rows(&oven, " 5:30", " 90");
	run("exec tmledctl bar --field temp 2");
	see_rows(&oven, " 5:30", "==");
	CHECK_HAS(refusal("exec tmledctl text --field tmp 1"), "no field called 'tmp', only: temp");
	CHECK_STR(run("exec tmledctl __complete text --field ''"), "temp\n");

	layer = open_layer(oven.display, "digits-temp/message=1");
	run("exec tmledctl clear");
	see_rows(&oven, "", "1");
	close(layer);
	see_rows(&oven, "", "");
}

TEST(without_digits_of_its_own_the_only_field_is_meant)
{
	struct panel one = { add_chip("tm1642", NATIVE), wiring_on_grids(0, 4, 8) };
	struct wiring second = wiring_on_grids(4, 1, 7);

	probe(one.display, "%s", field_node("a", &one.wiring));
	run("exec tmledctl text 1.2");
	see(&one, "1.2", START_MS);

	probe(add_chip("tm1668", NATIVE), "%s %s", field_node("a", &one.wiring),
	      field_node("b", &second));
	CHECK_HAS(refusal("exec tmledctl -d panel2 text 1"), "choose one with --field: a, b");
	CHECK_HAS(refusal("exec tmledctl -d panel2 clock"), "choose one with --field: a, b");
	CHECK_HAS(refusal("exec tmledctl -d panel2 clock --field b"), "a clock needs 4 digits");
	CHECK_HAS(run("exec tmledctl list"), "panel2           tm1668        5 ");
}

TEST(a_timed_text_hides_the_other_rows_unless_it_names_a_field)
{
	struct appliance oven = add_appliance("");
	struct process command;

	run("tmledctl text 12:30 && tmledctl text --field temp 180 && tmledctl led fan on");
	command = start("exec tmledctl text --for 3 --field temp HE");
	expect_within(oven.display, with(draw_rows(&oven, "12:30", "HE"), FAN), START_MS);
	CHECK_STR(finish(command, 0), "");

	command = start("exec tmledctl text --for 3 HELP");
	expect_within(oven.display, with(draw_rows(&oven, "HELP", ""), FAN), START_MS);
	CHECK_STR(finish(command, 0), "");
	expect(oven.display, with(draw_rows(&oven, "12:30", "180"), FAN));
}

TEST(blink_takes_digits_and_fields)
{
	static const char * const cases[][3] = {
		{ "--digits 2-3", "12:", "180" }, { "--field temp", "12:30", "" },
		{ "--field temp --digits 0,2", "12:30", " 8" }, { "", "", "" },
	};
	struct appliance oven = add_appliance("");

	run("tmledctl text 12:30 && tmledctl text --field temp 180");
	for (int i = 0; i < COUNT(cases); i++) {
		struct process blink = start("exec tmledctl blink --for 4 %s", cases[i][0]);

		doing("%s", cases[i][0]);
		sleep_ms(1000);
		expect_phases(oven.display, draw_rows(&oven, "12:30", "180"),
			      draw_rows(&oven, cases[i][1], cases[i][2]));
		CHECK_STR(finish(blink, 0), "");
	}
	CHECK_HAS(refusal("exec tmledctl blink --field temp --digits 1-3"), "digits from 0 to 2");
}

TEST(the_clock_on_a_field_leaves_the_rest)
{
	struct panel timer = { add_chip("tm1668", NATIVE), wiring_on_grids(3, 4, 8) };
	struct wiring own = wiring_on_grids(0, 3, 7);
	struct process clock;
	int layer;

	probe(timer.display, "%s %s", digits_node(&own), field_node("timer", &timer.wiring));
	clock = start_clock("--field timer --no-blink");
	layer = open_layer(timer.display, "message=180");
	expect_within(timer.display, both(draw(&own, "180"), draw(&timer.wiring, "01.59")),
		      START_MS);
	expect_within(timer.display, both(draw(&own, "180"), draw(&timer.wiring, "03.00")), 31000);
	close(layer);
	stop_clock(clock, timer.display);
}

TEST(test_walks_every_row_above_whatever_blinks)
{
	struct appliance oven = add_appliance("");
	struct process walk;

	run("tmledctl text 12:30 && tmledctl text --field temp 180 && tmledctl led heat on");
	put(oven.display, "blink", "all");
	walk = start("exec tmledctl test --delay 3000");
	read_until(walk, "digit 4\n");
	CHECK_STR(read_until(walk, "\n"), "digit 1 of temp\n");
	expect_phases(oven.display, draw_rows(&oven, "", "8"), draw_rows(&oven, "", "8"));
	read_until(walk, "icon heat\n");
	expect(oven.display, with_heat(DARK));

	kill(walk.pid, SIGKILL);
	finish(walk, 128 + SIGKILL);
	expect_phases(oven.display, with_heat(draw_rows(&oven, "12:30", "180")), DARK);
}

TEST(list_and_doctor_tell_of_fields_blinking_and_layers)
{
	struct display *display = add_appliance("").display;
	char *said = run("exec tmledctl doctor");

	CHECK_HAS(said, "  field: temp, of 3 digits\n  ok: ");
	CHECK_HAS(said, "nothing to show");

	put(display, "blink", "all");
	put(display, "digits-temp/blink", "1-2");
	open_layer(display, "digits-temp/message=180");
	CHECK_STR(run("tmledctl list --json | python3 -c '%s; %s'",
		      "import json, sys; d = json.load(sys.stdin)[0]",
		      "print(*[d[k] for k in \"blink covered layers fields icons\".split()])"),
		  "all False /dev/tmled/panel [{'name': 'temp', 'digits': 3, 'blink': '1-2', 'covered': True}] ['fan', 'heat']\n");

	said = run("exec tmledctl doctor");
	CHECK_HAS(said, "note: panel blinks (all)");
	CHECK_HAS(said, "note: the field temp is covered by a program's layer");
	CHECK_HAS(said, text("layer: held by tmled-e2e, process %d\n", getpid()));
	CHECK_HAS(said, "a layer may also set the brightness");
	CHECK(!strstr(said, "nothing to show") && !strstr(said, "panel is covered"));
}

TEST(doctor_notes_a_default_brightness_that_does_nothing)
{
	probe(add_chip("tm2622", NATIVE), "leds { a { reg = <0 0>; %s }; b { reg = <0 1>; %s }; };",
	      "default-brightness = <9>; default-state = \"on\";", "default-brightness = <9>;");
	CHECK_STR(run("tmledctl doctor | grep -o 'default-brightness of .*nothing'"),
		  "default-brightness of b does nothing\n");
}

TEST(a_described_panel_has_its_fields_icons_and_properties)
{
	struct display *display = add_chip_at("tm1668", "tm1668", 40, 41, 42);
	struct wiring left = wiring_on_grids(0, 2, 7), middle = wiring_on_grids(2, 1, 7);
	struct wiring own = wiring_on_grids(3, 3, 7);

	CHECK_STR(run("tmledctl overlay tm1668 --clk 40 --dio 41 --stb 42 --digits 6 %s | %s",
		      "--field z=2 --field a=1 --icon heat=1,8+0,8 --set max-brightness=3",
		      "dtc -@ -o made.dtbo -"), "");
	overlay_file("made.dtbo");
	open_layer(display, "message=456\ndigits-z/message=12\ndigits-a/message=3\nled/heat=1");
	expect(display, with_heat(both(both(draw(&left, "12"), draw(&middle, "3")),
				       draw(&own, "456"))));
	CHECK_STR(get(display, "max_brightness"), "3\n");
}
