// SPDX-License-Identifier: GPL-2.0-only
/* tmledctl clock, while the system's time is set at will. */

#include <signal.h>
#include <time.h>

#include "test.h"

#define CENTRAL_EUROPE "CET-1CEST,M3.5.0,M10.5.0/3"
/* 2025-03-30 01:00 UTC, when 02:00 there became 03:00 */
#define SUMMER_TIME	1743296400
#define HOUR		3600
/* A start takes less than this. */
#define START_MS	2000

static void set_time(time_t seconds)
{
	CHECK_EQ(clock_settime(CLOCK_REALTIME, &(struct timespec){ seconds }), 0);
}

static struct process start_clock(const char *options)
{
	set_time(SUMMER_TIME - 30);
	return start("TZ=" CENTRAL_EUROPE " exec tmledctl clock %s", options);
}

static void stop_clock(struct process clock, const struct display *display)
{
	kill(clock.pid, SIGTERM);
	CHECK_STR(finish(clock, 0), "");
	expect(display, DARK);
}

/* @nodes describe the panel to the driver, if digits_node() does not. */
static void check_blinking(struct wiring wiring, const char *nodes, const char *on, const char *off)
{
	struct display *display = add_chip("tm1640", NATIVE);
	struct process clock;

	probe(display, "%s", nodes ?: digits_node(&wiring));
	clock = start_clock("");
	expect_within(display, draw(&wiring, on), START_MS);

	set_time(SUMMER_TIME - 20);
	for (int half = 0; half < 4; half++) {
		sleep_ms(half ? 500 : 250);
		CHECK(lights_same(pins(display), draw(&wiring, half % 2 ? off : on)));
	}
	stop_clock(clock, display);
}

static struct wiring row_of(int digits, int segments, int colon_after)
{
	struct wiring wiring = { digits, segments, .colon_after = colon_after,
				 .colon = OUTPUT(9, 0) };

	for (int digit = 0; digit < digits; digit++)
		for (int i = 0; i < segments; i++)
			wiring.output[digit][i] = OUTPUT(digit, i);

	return wiring;
}

TEST(blinks_a_colon)
{
	check_blinking(row_of(5, 8, 3), NULL, " 01:59", " 0159");
}

TEST(blinks_an_icon_called_colon)
{
	struct wiring digits = row_of(4, 7, 0);

	check_blinking(row_of(4, 7, 2), text("%s %s", digits_node(&digits), leds_node("9 0 colon")),
		       "01:59", "0159");
}

TEST(blinks_a_point)
{
	check_blinking(row_of(6, 8, 0), NULL, " 01.59", " 0159");
}

TEST(blinks_a_dash)
{
	check_blinking(row_of(5, 7, 0), NULL, "01-59", "01 59");
}

TEST(stands_still_on_four_bare_digits)
{
	check_blinking(row_of(4, 7, 0), NULL, "0159", "0159");
}

static long long sleeps(struct process process)
{
	static const char field[] = "\nvoluntary_ctxt_switches:";

	return atoll(strstr(read_file(text("/proc/%d/status", process.pid), NULL), field) +
		     strlen(field));
}

TEST(follows_time_changes_and_sleeps_between)
{
	struct panel panel = probe_panel(add_chip("tm1637", NATIVE), "");
	struct process clock = start_clock("--hours 12 --no-blink");
	struct display *display = panel.display;
	long long before;

	put(display, "refresh_ms", "0");
	expect_within(display, draw(&panel.wiring, " 1.59"), START_MS);
	sleep_ms(30000);
	expect(display, draw(&panel.wiring, " 3.00"));

	set_time(SUMMER_TIME - 2 * HOUR);
	expect(display, draw(&panel.wiring, "12.00"));
	set_time(SUMMER_TIME + 11 * HOUR);
	expect(display, draw(&panel.wiring, " 2.00"));

	before = sleeps(clock);
	sleep_ms(3 * 60000 + 500);
	expect(display, draw(&panel.wiring, " 2.03"));
	CHECK_RANGE(sleeps(clock) - before, 3, 6);
	stop_clock(clock, display);
}
