// SPDX-License-Identifier: GPL-2.0-only
/* Wirings of digits and icons, and how text, icons and frame combine. */

#include "test.h"

static bool has_seven_grids(const struct sim_sheet *sheet, enum bus bus)
{
	return bus == NATIVE && fewest_grids(sheet, 7);
}

static bool first_five(const struct sim_sheet *sheet, enum bus bus)
{
	return bus == NATIVE && is_chip(sheet, "tm1668 tm1642 tm1639 tm1651 tm2622");
}

CHIP_TEST(common_anode, has_seven_grids)
{
	struct panel panel = { display, transposed_wiring(3, 0) };

	probe(display, "%s %s", digits_node(&panel.wiring), leds_node("0 3 lan, 6 3 usb"));
	CHECK_EQ(state(display, "grids"), fewest_grids(display->sheet, 7));
	show(&panel, "888");
	show(&panel, "123");
}

CHIP_TEST(digits_out_of_order_and_upside_down, first_five)
{
	static const int turned[] = { 3, 4, 5, 0, 1, 2, 6 };
	struct wiring usual = usual_wiring(display->sheet), wiring = { 3, 7 };

	/* Left to right: grid 3, grid 0 upside down, grid 2. Grid 1 is skipped. */
	for (int i = 0; i < 7; i++) {
		wiring.output[0][i] = usual.output[3][i];
		wiring.output[1][i] = usual.output[0][turned[i]];
		wiring.output[2][i] = usual.output[2][i];
	}
	probe(display, "%s", digits_node(&wiring));
	put(display, "message", "1734");
	expect(display, draw(&wiring, "173"));
	expect_within(display, draw(&wiring, "734"), 600);
}

TEST(digits_go_by_reg)
{
	struct panel panel = panel_on(add_chip("tm1668", NATIVE));

	probe(panel.display,
	      "digits { b { reg = <4000000000>; segments = <1 0 1 1 1 2 1 3 1 4 1 5 1 6>; };"
	      "c { reg = <2>; status = \"disabled\"; };"
	      "a { reg = <1>; segments = <0 0 0 1 0 2 0 3 0 4 0 5 0 6 0 7>; }; };");
	CHECK_STR(get(panel.display, "num_chars"), "2\n");
	CHECK_STR(get(panel.display, "marks"), ". -\n");
	show(&panel, "1.2");
}

CHIP_TEST(text_leaves_an_icon_in_its_byte, first_five)
{
	struct panel panel = panel_on(display);
	int colon = panel.wiring.output[3][0];

	/* Three digits, whose third takes one segment from the fourth grid. */
	panel.wiring.digits = 3;
	panel.wiring.output[2][0] = panel.wiring.output[3][1];
	probe(display, "%s %s", digits_node(&panel.wiring), leds_node("3 0 alarm"));

	put(display, "::alarm/brightness", "1");
	put(display, "message", "888");
	expect(display, with(draw(&panel.wiring, "888"), colon));
	put(display, "message", "111");
	expect(display, with(draw(&panel.wiring, "111"), colon));
	put(display, "::alarm/brightness", "0");
	expect(display, draw(&panel.wiring, "111"));
}

TEST(text_icon_and_frame_do_not_erase_each_other)
{
	struct panel panel = panel_on(add_chip("tm1668", NATIVE));
	struct display *display = panel.display;
	struct picture frame = DARK;

	panel.wiring.colon = OUTPUT(4, 2);
	probe(display, "%s %s", digits_node(&panel.wiring), leds_node("4 2 colon"));
	CHECK_EQ(state(display, "grids"), 5);

	show(&panel, "12:34");
	CHECK_STR(get(display, "::colon/brightness"), "0\n");
	put(display, "::colon/brightness", "1");
	put(display, "message", "1234");
	expect(display, draw(&panel.wiring, "12:34"));

	frame.pin[panel.wiring.colon] = 3;
	frame.pin[OUTPUT(0, 0)] = 200;
	frame.pin[OUTPUT(0, 15)] = 9;
	put_frame(display, &frame);
	put(display, "::colon/brightness", "0");
	expect(display, draw(&panel.wiring, "72:34"));
	CHECK(!memcmp(get(display, "frame"), frame.pin, OUTPUT(5, 0)));

	/* Part of the frame, and nothing past its end. */
	run("printf '\\0' | dd of=%s bs=1 seek=66 conv=notrunc", file(display, "frame"));
	expect(display, draw(&panel.wiring, "7234"));
	run("! printf x | dd of=%s bs=1 seek=80 conv=notrunc", file(display, "frame"));
}

TEST(icon_properties_and_triggers)
{
	struct display *display = add_chip("tm1668", NATIVE);

	probe(display,
	      "leds { a { reg = <0 0>; function = \"lan\"; color = <2>; default-state = \"on\"; };"
	      "b { reg = <0 1>; label = \"mail\"; linux,default-trigger = \"default-on\"; };"
	      "c { reg = <0 2>; function = \"usb\"; function-enumerator = <2>;"
	      "default-state = \"keep\"; }; d { reg = <0 3>; }; };");
	expect(display, with(with(DARK, 0), 1));
	CHECK_STR(get(display, ":green:lan/brightness"), "1\n");
	CHECK_STR(get(display, "::usb-2/max_brightness"), "1\n");
	CHECK(exists(file(display, ":led")));

	put(display, ":green:lan/brightness", "0");
	put(display, ":mail/trigger", "timer");
	for (int blinks = 0; blinks < 3; blinks++) {
		expect_within(display, DARK, 600);
		expect_within(display, with(DARK, 1), 600);
	}
}

TEST(display_properties)
{
	struct display *display = add_chip("tm1668", NATIVE);
	struct panel panel;

	panel = probe_panel(display, "max-brightness = <3>; default-brightness = <0>;");
	CHECK_EQ(state(display, "on"), 0);
	put(display, "message", "8");
	put(display, "brightness", "200");
	expect(display, draw(&panel.wiring, "8"));
	CHECK_STR(get(display, "brightness"), "3\n");
	CHECK_EQ(pins(display).pin[0], 4);
	sim("remove-overlay");

	overlay("%s", node(display, text("label = \"front %%s\"; %s", leds_node("0 0 lan"))));
	CHECK(exists("/sys/class/leds/front %s/status"));
	CHECK(exists("/sys/class/leds/front %s::lan"));
}

TEST(last_brightness_outlasts_the_dark)
{
	struct display *display = add_chip("tm1668", NATIVE);

	probe(display, "default-brightness = <3>;");
	CHECK_STR(get(display, "last_brightness"), "0\n");
	put(display, "brightness", "0");
	put(display, "brightness", "0");
	CHECK_STR(get(display, "last_brightness"), "3\n");
	put(display, "brightness", "99");
	CHECK_STR(get(display, "last_brightness"), "8\n");
}

TEST(several_displays_side_by_side)
{
	static const char * const chips[] = { "tm1668", "tm1668", "tm1642", "tm1639", "tm1651",
					      "tm2622" };
	struct panel panels[COUNT(chips)];

	for (int i = 0; i < COUNT(chips); i++)
		panels[i] = probe_panel(add_chip(chips[i], NATIVE), "");
	for (int i = 0; i < COUNT(chips); i++)
		put(panels[i].display, "message", "%d", 1111 * (i + 1));
	for (int i = 0; i < COUNT(chips); i++)
		expect(panels[i].display, draw(&panels[i].wiring, text("%d", 1111 * (i + 1))));
}
