// SPDX-License-Identifier: GPL-2.0-only
/* The blink files and the timer trigger, which all keep one time. */

#include "appliance.h"
#include "test.h"

TEST(listed_digits_blink_and_the_rest_stay)
{
	struct appliance oven = add_appliance("");
	struct display *display = oven.display;

	put(display, "message", "12:30");
	put(display, "digits-temp/message", "180");
	put(display, "blink", "3,2\r\n");
	sleep_ms(300);
	put(display, "digits-temp/blink", "0");
	CHECK_STR(get(display, "blink"), "2-3\n");
	expect_phases(display, draw_rows(&oven, "12:30", "180"), draw_rows(&oven, "12:", " 80"));

	CHECK_EQ(try_write(file(display, "blink"), "4", 1), EINVAL);
	CHECK_EQ(try_write(file(display, "blink"), "0\n1", 3), EINVAL);
	CHECK_EQ(try_write(file(display, "digits-temp/blink"), "on", 2), EINVAL);
	CHECK_STR(get(display, "blink"), "2-3\n");

	put(display, "blink", "\n");
	put(display, "digits-temp/blink", "all");
	CHECK_STR(get(display, "blink"), "\n");
	expect_phases(display, draw_rows(&oven, "12:30", "180"), draw_rows(&oven, "12:30", ""));
}

CHIP_TEST(all_blinks_a_display_without_digits_and_keeps_its_level, each_bus)
{
	struct picture lit = with(with(DARK, OUTPUT(0, 0)), OUTPUT(1, 1));

	probe(display, "default-brightness = <3>; %s", leds_node("1 1 lan"));
	put(display, "frame", "x");
	put(display, "::lan/brightness", "1");
	CHECK_EQ(try_write(file(display, "blink"), "0", 1), EINVAL);
	put(display, "blink", "all\n");

	expect_phases(display, lit, DARK);
	CHECK_STR(get(display, "blink"), "all\n");
	CHECK_STR(get(display, "brightness"), "3\n");
	CHECK_STR(get(display, "last_brightness"), "0\n");
}

TEST(a_dark_phase_does_not_stop_the_keys_of_tm1650)
{
	struct panel panel = probe_panel(add_chip("tm1650", NATIVE), "");

	put(panel.display, "message", "1234");
	for (int by_trigger = 0; by_trigger < 2; by_trigger++) {
		put(panel.display, "blink", by_trigger ? "\n" : "all");
		put(panel.display, "trigger", by_trigger ? "timer" : "none");
		sleep_until_phase(550);
		expect_last_key(panel.display, 2 * KEY_MS);
		expect_within(panel.display, DARK, 0);
	}
}

TEST(timer_triggers_are_in_step_with_digits_and_other_displays)
{
	struct appliance oven = add_appliance("");
	struct panel other = probe_panel(add_chip("tm1651", NATIVE), "");
	struct picture lit = with(with_heat(draw_rows(&oven, "1", "")), FAN);

	put(oven.display, "message", "1");
	put(other.display, "message", "2");
	put(oven.display, "::heat/trigger", "timer");
	sleep_ms(300);
	put(oven.display, "::fan/trigger", "timer");
	sleep_ms(300);
	put(oven.display, "blink", "0");
	put(other.display, "trigger", "timer");
	CHECK_STR(get(oven.display, "::fan/delay_on"), "500\n");

	sleep_ms(1000);
	for (int ms = 20; ms < 1000; ms += 40) {
		doing("%d ms into the second", ms);
		sleep_until_phase(ms);
		expect_within(oven.display, ms < 500 ? lit : DARK, 0);
		expect_within(other.display, ms < 500 ? draw(&other.wiring, "2") : DARK, 0);
	}
}

/* An ordinary timer of three seconds may be late by more than the flash lasts. */
TEST(no_short_flash_after_a_long_pause_is_skipped)
{
	struct display *display = add_appliance("").display;

	put(display, "::fan/trigger", "timer");
	put(display, "::fan/delay_on", "20");
	put(display, "::fan/delay_off", "6980");
	sleep_ms(100);
	sim("panel clear");
	sleep_ms(10 * 7000);
	CHECK_EQ(state(display, "changes"), 20);
}

TEST(the_timer_trigger_keeps_the_led_cores_rules)
{
	struct display *display = add_chip("tm2622", NATIVE);
	struct picture lit = with(DARK, 0);

	probe(display, "%s", leds_node("0 0 lan"));
	put(display, "::lan/brightness", "10");
	put(display, "::lan/trigger", "timer");
	sleep_until_phase(250);
	CHECK_EQ(pins(display).pin[0], 10);

	put(display, "::lan/brightness", "70");
	expect_phases(display, lit, DARK);
	put(display, "::lan/delay_off", "0");
	expect_phases(display, lit, lit);
	put(display, "::lan/delay_off", "500");
	put(display, "::lan/delay_on", "0");
	expect_phases(display, DARK, DARK);
	put(display, "::lan/delay_on", "500");
	expect_phases(display, lit, DARK);
	sleep_until_phase(250);
	CHECK_EQ(pins(display).pin[0], 70);

	put(display, "::lan/brightness", "20");
	put(display, "::lan/trigger", "none");
	put(display, "::lan/trigger", "timer");
	CHECK_STR(get(display, "::lan/brightness"), "20\n");
	put(display, "::lan/delay_on", "1");
	CHECK_STR(get(display, "::lan/delay_on"), "10\n");

	put(display, "::lan/brightness", "0");
	put(display, "::lan/brightness", "5");
	expect_phases(display, lit, lit);
}

TEST(blinking_stops_for_a_suspend_and_is_retained_lit)
{
	struct appliance oven = add_appliance("retain-state-shutdown;");
	struct picture lit = with(draw_rows(&oven, "1234", ""), FAN);

	put(oven.display, "message", "1234");
	put(oven.display, "blink", "0-3");
	put(oven.display, "::fan/trigger", "timer");
	suspend();
	expect_phases(oven.display, lit, DARK);

	unbind(binding_of(oven.display));
	expect_phases(oven.display, lit, lit);
}
