// SPDX-License-Identifier: GPL-2.0-only
/* Further rows of digits, and icons of several outputs. */

#include "appliance.h"
#include "test.h"

TEST(each_row_has_its_own_text_and_files)
{
	struct appliance oven = add_appliance("");
	struct display *display = oven.display;

	put(display, "digits-temp/message", "18.0\n");
	put(display, "message", "5:30\n");
	expect(display, draw_rows(&oven, " 5:30", "18.0"));
	put(display, "message", "\n");
	expect(display, draw_rows(&oven, "", "18.0"));

	CHECK_STR(run("cd %s && echo *", file(display, "digits-temp")),
		  "blink covered map_seg7 marks message num_chars scroll_step_ms\n");
	CHECK_STR(get(display, "digits-temp/message"), "18.0\n");
	CHECK_STR(get(display, "digits-temp/num_chars"), "3\n");
	CHECK_STR(get(display, "digits-temp/marks"), ". . .\n");
	CHECK_STR(get(display, "marks"), "- : - -\n");

	put(display, "message", "1");
	run("head -c 128 /dev/zero >%s", file(display, "digits-temp/map_seg7"));
	expect(display, draw_rows(&oven, "1", "  ."));
}

TEST(each_row_scrolls_at_its_own_pace)
{
	struct appliance oven = add_appliance("");

	put(oven.display, "digits-temp/scroll_step_ms", "200");
	put(oven.display, "digits-temp/message", "0123456789");
	put(oven.display, "message", "0123456789");
	sleep_ms(1100);
	expect_within(oven.display, draw_rows(&oven, "2345", "567"), 0);
}

TEST(fields_alone_of_both_kinds_upside_down)
{
	struct display *display = add_chip("tm1629a", NATIVE);
	struct wiring seven = wiring_on_grids(0, 2, 7), fourteen = wiring_on_grids(2, 1, 14);

	unload_modules();
	run("exec modprobe tmled boot_message=6");
	load_modules();
	probe(display, "rotation = <180>; %s %s digits-spare { status = \"disabled\"; };",
	      field_node("a-1", &seven), field_node("b", &fourteen));

	CHECK_STR(get(display, "digits-b/message"), "6\n");
	CHECK_STR(run("cd %s && echo digits-* digits-*/map* $(ls | grep -E 'blink|cover|mes|map')",
		      file(display, "")),
		  "digits-a-1 digits-b digits-a-1/map_seg7 digits-b/map_seg14 blink covered\n");
	put(display, "digits-b/message", "\n");
	expect(display, draw(&seven, " 9"));
	empty_board();
	unload_modules();
}

TEST(an_icon_lights_all_of_its_outputs)
{
	struct appliance oven = add_appliance("");

	put(oven.display, "::heat/brightness", "1");
	expect(oven.display, with_heat(DARK));
	put(oven.display, "::heat/brightness", "0");
	expect(oven.display, DARK);
}

TEST(a_colon_icon_of_two_dots_leaves_a_fields_output_alone)
{
	struct panel panel = panel_on(add_chip("tm1668", NATIVE));
	struct wiring field = wiring_on_grids(4, 1, 7);

	probe(panel.display, "%s %s %s", digits_node(&panel.wiring), field_node("side", &field),
	      "leds { a { reg = <5 0>, <4 0>, <5 1>; function = \"colon\"; }; };");
	put(panel.display, "message", "12:34");
	expect(panel.display, with(with(draw(&panel.wiring, "1234"), OUTPUT(5, 0)), OUTPUT(5, 1)));
}

TEST(an_icon_starts_at_its_default_brightness)
{
	static const char * const icons[] = {
		"default-state = \"on\"; default-brightness = <10>;",
		"default-state = \"on\"; default-brightness = <90>; max-brightness = <40>;",
		"default-state = \"on\";",
		"default-brightness = <10>;",
	};
	static const int levels[] = { 10, 40, 255, 0 };
	struct display *display = add_chip("tm2622", NATIVE);
	char *nodes = NULL;

	for (int i = 0; i < COUNT(icons); i++)
		append(&nodes, "n%d { reg = <0 %d>, <1 %d>; function = \"n%d\"; %s };", i, i, i, i,
		       icons[i]);
	probe(display, "leds { %s };", nodes);

	sleep_ms(100);
	for (int i = 0; i < COUNT(icons); i++) {
		CHECK_EQ(pins(display).pin[OUTPUT(1, i)], levels[i]);
		CHECK_EQ(atoi(get(display, text("::n%d/brightness", i))), levels[i]);
	}
}
