// SPDX-License-Identifier: GPL-2.0-only
/* tmledctl text --for, above whatever else writes to the display. */

#include <sys/wait.h>

#include "clock.h"

/* For a display to change hands */
#define SOON_MS 400

static struct panel panel_showing(const char *message)
{
	struct panel panel = probe_panel(add_chip("tm1637", NATIVE), "");

	show(&panel, message);
	return panel;
}

static struct process hold(const struct panel *panel, const char *message, int seconds)
{
	struct process holder = start("exec setsid tmledctl text --for %d %s", seconds, message);

	see(panel, message, START_MS);
	return holder;
}

static void end(struct process process, int signal)
{
	CHECK(!kill(process.pid, signal));
	CHECK_STR(read_stream(process.output, NULL), "");
	waitpid(process.pid, NULL, 0);
}

TEST(stays_above_the_clock_for_its_time)
{
	struct panel panel = panel_showing("");
	struct process clock = start_clock(""), holder;

	see(&panel, "01.59", START_MS);
	holder = hold(&panel, "HELP", 40);
	see_steady(&panel, "HELP", 39500);
	CHECK_STR(finish(holder, 0), "");
	see(&panel, "03.00", 1000);

	/* Shorter than the clock would leave a text */
	finish(hold(&panel, "HELP", 1), 0);
	see(&panel, "03.00", 1000);
	stop_clock(clock, panel.display);
}

TEST(a_clock_that_starts_or_stops_under_it_leaves_it)
{
	struct panel panel = panel_showing("1234");
	struct process holder = hold(&panel, "HELP", 5), clock = start_clock("--no-blink");

	see_steady(&panel, "HELP", 4500);
	see(&panel, "01.59", 1000);
	finish(holder, 0);

	holder = hold(&panel, "HELP", 3);
	end(clock, SIGTERM);
	see(&panel, "HELP", SOON_MS);
	finish(holder, 0);
	expect(panel.display, DARK);
}

TEST(the_later_of_two_shows)
{
	struct panel panel = panel_showing("1234");
	struct process first = hold(&panel, "ACE", 8), second = hold(&panel, "HELP", 2);

	see_steady(&panel, "HELP", 1500);
	finish(second, 0);
	see(&panel, "ACE", SOON_MS);
	finish(first, 0);
	see(&panel, "1234", SOON_MS);

	first = hold(&panel, "ACE", 3);
	second = hold(&panel, "HELP", 6);
	see_steady(&panel, "HELP", 5500);
	finish(first, 0);
	finish(second, 0);
	see(&panel, "1234", SOON_MS);
}

TEST(many_at_once_leave_what_was_there)
{
	struct panel panel = panel_showing("1234");

	CHECK_STR(run("for i in 3 1 4 1 5 2 2 6; do tmledctl text --for 0.$i $i & done; wait"), "");
	see(&panel, "1234", SOON_MS);
}

TEST(ends_with_its_caller_however_that_ends)
{
	static const int signals[] = { SIGINT, SIGTERM, SIGHUP, SIGKILL };
	struct panel panel = panel_showing("1234");

	for (int i = 0; i < COUNT(signals); i++) {
		struct process first = hold(&panel, "ACE", 600), second = hold(&panel, "HELP", 600);

		doing("signal %d", signals[i]);
		end(second, signals[i]);
		see(&panel, "ACE", SOON_MS);
		/* As timeout(1) does it, to the whole group */
		first.pid = -first.pid;
		end(first, signals[i]);
		see(&panel, "1234", SOON_MS);
	}
}

/* As when a container or a service is killed, and nobody is left to tidy up. */
TEST(the_clock_outlives_a_hold_that_is_killed_whole)
{
	struct panel panel = panel_showing("");
	struct process clock = start_clock("--no-blink"), holder;
	char *keeper;

	see(&panel, "01.59", START_MS);
	holder = hold(&panel, "HELP", 600);
	keeper = run("grep -l 'PPid:.%d$' /proc/[0-9]*/status 2>&-; true", holder.pid);
	CHECK_HAS(keeper, "/proc/");
	CHECK(!kill(atoi(keeper + strlen("/proc/")), SIGKILL));
	finish(holder, 1);
	see(&panel, "01.59", 5000 + SOON_MS);
	stop_clock(clock, panel.display);
}

TEST(what_is_written_meanwhile_shows_afterwards)
{
	struct panel panel = panel_showing("1234");
	struct process holder = start("exec tmledctl text --for 3 --scroll 90 HELP");

	see(&panel, "HELP", START_MS);
	put(panel.display, "message", "5678");
	sleep_ms(SOON_MS);
	see_steady(&panel, "HELP", 2000);
	finish(holder, 0);
	see(&panel, "5678", SOON_MS);
	CHECK_STR(get(panel.display, "scroll_step_ms"), "500\n");
}

TEST(a_text_that_passes_once_waits_for_it)
{
	struct panel panel = panel_showing("");
	struct process scroller = start("exec tmledctl text --loops 1 0123456789"), holder;

	see(&panel, "1234", START_MS);
	holder = hold(&panel, "HELP", 10);
	see_steady(&panel, "HELP", 9500);
	finish(holder, 0);
	see(&panel, "5678", 3000);
	CHECK_STR(finish(scroller, 0), "");
	expect(panel.display, DARK);
}

TEST(an_animation_waits_for_it)
{
	struct display *display = add_matrix("tm1640", 16);
	struct picture held, dot = with(DARK, OUTPUT(0, 0));
	struct process film, holder;

	run("tmledctl text --font builtin LT");
	sleep_ms(SOON_MS);
	held = pins(display);
	write_file("film.pbm", "P1 1 1 1\nP1 1 1 0\n");
	film = start("exec tmledctl frame --fps 5 --loops 0 film.pbm");
	expect_within(display, dot, START_MS);

	holder = start("exec tmledctl text --font builtin --for 3 LT");
	expect_within(display, held, START_MS);
	for (int look = 0; look < 50; look++, sleep_ms(50))
		expect_within(display, held, 0);
	finish(holder, 0);
	for (int i = 0; i < 4; i++)
		expect_within(display, i % 2 ? DARK : dot, SOON_MS);
	end(film, SIGTERM);
}
