// SPDX-License-Identifier: GPL-2.0-only
/* What tmledctl text adds to the driver's text, on simulated digits. */

#include <signal.h>

#include "test.h"

static struct panel with_points(void)
{
	return probe_panel(add_chip("tm1668", NATIVE), "");
}

static struct panel clock_module(void)
{
	struct panel panel = panel_on(add_chip("tm1637", NATIVE));

	panel.wiring.segments = 7;
	panel.wiring.colon_after = 2;
	panel.wiring.colon = OUTPUT(1, 7);
	probe(panel.display, "%s", digits_node(&panel.wiring));
	return panel;
}

static void shows(const struct panel *panel, const char *cells, int within_ms)
{
	doing("%s", cells);
	expect_within(panel->display, draw(&panel->wiring, cells), within_ms);
}

TEST(alignment)
{
	static const char * const cases[][2] = {
		{ "right 9", "   9" }, { "right 10", "  10" }, { "centre 10", " 10" },
		{ "right 9:05", " 9:05" }, { "left 9:05", " 9:05" }, { "right 9:5", " 9:5" },
		{ "right 12.34", "12:34" }, { "right −5°", " -5*" },
	};
	struct panel panel = clock_module();

	for (int i = 0; i < COUNT(cases); i++) {
		run("exec tmledctl text --align %s", cases[i][0]);
		shows(&panel, cases[i][1], 100);
	}
}

TEST(letters_outside_ascii_as_a_service_sends_them)
{
	struct panel panel = with_points();

	run("LC_ALL=C exec tmledctl text ÄÉ℃");
	shows(&panel, "AE*C", 100);
	run("printf '\\307-\\260' | LC_ALL=C tmledctl text");
	shows(&panel, "C-*", 100);
	run("LC_ALL=C exec tmledctl text 1日2");
	shows(&panel, "1 2", 100);
}

TEST(passes_are_counted_to_the_last_cell)
{
	static const char * const steps[] = {
		"1.23*", "23*4", "3*41.", "*41.2", "41.23", "1.23*", "23*4", "3*4", "*4", "4",
	};
	struct panel panel = with_points();
	struct process scroller = start("exec tmledctl text --loops 2 --scroll 700 1.23°4");
	long long started;

	shows(&panel, steps[0], 100);
	started = now_us();
	for (int i = 1; i < COUNT(steps); i++)
		shows(&panel, steps[i], 720);
	CHECK_STR(finish(scroller, 0), "");
	CHECK_RANGE((now_us() - started) / 1000, 6990, 7005);
	shows(&panel, "", 100);

	run("exec tmledctl text --loops 2 42");
	shows(&panel, "42", 100);
}

TEST(a_gap_parts_the_end_from_the_start)
{
	struct panel panel = with_points();
	long long started;

	run("exec tmledctl text --gap 2 12345");
	shows(&panel, "5  1", 2100);

	started = now_us();
	run("exec tmledctl text --gap 3 --loops 2 --scroll 100 12345");
	CHECK_RANGE((now_us() - started) / 1000, 1300, 1390);

	run("exec tmledctl text --decimals 1 --gap 3 21.4375");
	shows(&panel, "21.4", 100);
	CHECK_STR(get(panel.display, "message"), "21.4\n");
}

TEST(passes_of_lines_and_their_interruption)
{
	struct panel panel = clock_module();
	struct process lines = start("exec tmledctl text --loops 1 --scroll 100");

	/* While it scrolls, a colon is a cell even where it comes by the display's. */
	type(lines, "123:45\n67890\n");
	shows(&panel, "23=4", 300);
	shows(&panel, "5", 450);
	shows(&panel, "7890", 250);
	kill(lines.pid, SIGTERM);
	finish(lines, 0);
	shows(&panel, "", 100);

	lines = start("exec tmledctl text --loops 9 12345");
	shows(&panel, "2345", 300);
	put(panel.display, "message", "42");
	finish(lines, 0);
	shows(&panel, "42", 100);
}

TEST(a_repeated_text_goes_on_scrolling)
{
	struct panel panel = with_points();
	struct process lines = start("exec tmledctl text --scroll 500");

	for (int i = 0; i < 7; i++, sleep_ms(300))
		type(lines, "12345678\n");
	shows(&panel, "5678", 50);
	finish(lines, 0);

	for (int i = 0; i < 7; i++, sleep_ms(300))
		run("exec tmledctl text --scroll 500 87654321");
	shows(&panel, "4321", 50);

	run("exec tmledctl text --scroll 0 87654321");
	shows(&panel, "8765", 50);
	CHECK_HAS(run("exec tmledctl text --loops 1 87654321"), "is set not to scroll");
}

TEST(the_distinct_map_and_the_way_back)
{
	struct panel panel = with_points();
	struct picture good = DARK;
	static const unsigned char segments[] = { 0x3d, 0x5c, 0x5c, 0x5e };

	for (int i = 0; i < 4 * 7; i++)
		good.pin[OUTPUT(i / 7, i % 7)] = segments[i / 7] >> i % 7 & 1;

	run("exec tmledctl text --map distinct 80");
	shows(&panel, "80", 100);
	put(panel.display, "message", "GOOD");
	expect(panel.display, good);
	run("exec tmledctl text --map default GOOD");
	shows(&panel, "9000", 100);
}

TEST(fourteen_segments_keep_their_map)
{
	struct display *display = add_chip("tm1640", NATIVE);
	struct wiring wiring = { .digits = 1, .segments = 14 };
	struct picture before;

	for (int i = 0; i < 14; i++)
		wiring.output[0][i] = OUTPUT(i / 7, i % 7);
	probe(display, "%s", digits_node(&wiring));
	put(display, "message", "B");
	sleep_ms(100);
	before = pins(display);

	run("head -c 256 /dev/zero >%s", file(display, "map_seg14"));
	expect(display, DARK);
	run("exec tmledctl text --map distinct B");
	CHECK(!lights_same(before, DARK));
	expect(display, before);
}
