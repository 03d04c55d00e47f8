// SPDX-License-Identifier: GPL-2.0-only
/* text --for, blink and test, above whatever else writes to the display. */

#include <fcntl.h>
#include <sys/wait.h>

#include "appliance.h"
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

TEST(two_blinks_leave_the_level)
{
	struct panel panel = panel_showing("1234");

	CHECK_STR(run("tmledctl brightness 5; tmledctl blink --for 5 & sleep .3; %s",
		      "tmledctl blink --for 5; wait; tmledctl brightness"), "5\n");
	see_steady(&panel, "1234", 1000);
}

TEST(a_blink_that_runs_already_blinks_the_message)
{
	struct panel panel = panel_showing("1234");
	struct process blink = start("exec tmledctl blink"), holder;

	sleep_ms(START_MS);
	holder = hold(&panel, "HELP", 4);
	expect_phases(panel.display, draw(&panel.wiring, "HELP"), DARK);
	finish(holder, 0);
	end(blink, SIGTERM);
}

TEST(a_brief_blink_is_seen_at_any_moment)
{
	struct panel panel = panel_showing("1234");

	for (int phase = 0; phase < 1000; phase += 500) {
		struct process blink;

		sleep_until_phase(phase);
		blink = start("exec tmledctl blink --for 0.5");
		see(&panel, "", 200);
		see_steady(&panel, "", 300);
		finish(blink, 0);
		see(&panel, "1234", SOON_MS);
	}
}

TEST(a_blank_window_of_a_scroll_does_not_call_the_clock_back)
{
	struct panel panel = panel_showing("");
	struct process clock = start_clock("");
	long long started;

	see(&panel, "01.59", START_MS);
	started = now_us();
	run("exec tmledctl text --loops 3 'DOOR OPEN     '");
	CHECK_RANGE((now_us() - started) / 1000, 3 * 14 * 500, 3 * 14 * 500 + 200);
	see(&panel, "01.59", 1000);
	stop_clock(clock, panel.display);
}

TEST(the_clock_counts_its_hold_from_when_a_text_is_uncovered)
{
	struct panel panel = panel_showing("");
	struct process clock = start_clock("--no-blink"), holder;

	see(&panel, "01.59", START_MS);
	for (int before = 0; before < 2; before++) {
		if (before)
			show(&panel, "ACE");
		holder = hold(&panel, "HELP", 7);
		if (!before)
			put(panel.display, "message", "ACE");
		finish(holder, 0);
		see(&panel, "ACE", SOON_MS);
		see_steady(&panel, "ACE", 4500);
		see(&panel, "01.59", 1000);
	}
	stop_clock(clock, panel.display);
}

TEST(a_scroll_that_is_stopped_under_it_leaves_a_blank)
{
	struct panel panel = panel_showing("");
	struct process scroller = start("exec tmledctl text --loops 9 0123456789"), holder;

	see(&panel, "1234", START_MS);
	holder = hold(&panel, "HELP", 3);
	end(scroller, SIGTERM);
	see_steady(&panel, "HELP", 1000);
	finish(holder, 0);
	see(&panel, "", SOON_MS);
	see_steady(&panel, "", 2000);
}

TEST(a_test_that_outlasts_it_leaves_the_text_from_before)
{
	struct panel panel = panel_showing("1234");
	struct process holder = hold(&panel, "HELP", 2), walk = start("exec tmledctl test");

	see(&panel, "  8", 2000 + START_MS);
	finish(holder, 0);
	finish(walk, 0);
	see(&panel, "1234", SOON_MS);
}

TEST(clear_and_the_same_text_count_under_it)
{
	struct panel panel = panel_showing("1234");
	struct picture dot = with(DARK, OUTPUT(5, 0));
	struct process holder;

	put_frame(panel.display, &dot);
	holder = hold(&panel, "HELP", 2);
	run("exec tmledctl clear");
	see(&panel, "HELP", 0);
	finish(holder, 0);
	expect(panel.display, DARK);

	holder = hold(&panel, "HELP", 2);
	run("exec tmledctl text HELP");
	finish(holder, 0);
	see_steady(&panel, "HELP", 1000);
}

TEST(an_animation_that_a_text_ends_blanks_its_picture)
{
	struct appliance oven = add_appliance("");

	write_file("spin.pbm", "P1 1 4 1 1 1 1\nP1 1 4 1 1 1 1\n");
	for (int field = 0; field < 2; field++) {
		struct process film = start("exec tmledctl frame --fps 0.1 --loops 0 spin.pbm");

		expect_within(oven.display, both(draw_rows(&oven, field ? "77:77" : "", ""),
						 with(with(with(with(DARK, 0), 16), 32), 48)),
			      START_MS);
		run("exec tmledctl text %s", field ? "--field temp 1" : "11:11");
		expect(oven.display, draw_rows(&oven, "11:11", field ? "1" : ""));
		CHECK_STR(finish(film, 0), "");
	}
}

TEST(ctrl_c_ends_a_loop_of_commands)
{
	static const char * const commands[] = {
		"text --for 2 HI", "blink --for 2", "blink --for 0.9", "text --loops 1 0123456789",
		"test >/dev/null", "clock",
	};
	struct panel panel = panel_showing("");

	for (int i = 0; i < COUNT(commands); i++) {
		struct process loop = start("exec setsid bash -c '%s tmledctl %s; echo next; done'",
					    "for i in 1 2 3; do", commands[i]);

		doing("%s", commands[i]);
		sleep_ms(700);
		CHECK(!kill(-loop.pid, SIGINT));
		CHECK_STR(finish(loop, 128 + SIGINT), "");
		see(&panel, "", SOON_MS);
	}
}

TEST(a_lock_on_one_of_the_files_does_not_hold_it_up)
{
	struct panel panel = panel_showing("1234");
	struct flock whole_file = { .l_type = F_RDLCK };

	CHECK(!fcntl(open(file(panel.display, "refresh_ms"), O_RDONLY), F_SETLK, &whole_file));
	CHECK_STR(finish(hold(&panel, "HELP", 1), 0), "");
}

TEST(lines_follow_one_another_with_nothing_between)
{
	struct panel panel = panel_showing("8888");
	struct process lines;

	put(panel.display, "refresh_ms", "0");
	sleep_ms(100);
	sim("panel clear");
	lines = start("printf '1\\n2\\n3\\n' | tmledctl text --for 1");
	for (int line = 1; line <= 3; line++)
		see(&panel, text("%d", line), 1100);
	finish(lines, 0);
	see(&panel, "8888", SOON_MS);
	/* One for each line, and one for the end */
	CHECK_EQ(state(panel.display, "frames"), 4);
}

TEST(the_latest_line_shows_at_once_and_goes_stale)
{
	struct panel panel = panel_showing("----");
	struct process lines = start("(echo 1; sleep 1; echo 2) | tmledctl text --for 10 --latest");

	see(&panel, "1", START_MS);
	see(&panel, "2", 1100);
	see_steady(&panel, "2", 9800);
	see(&panel, "----", SOON_MS);
	CHECK_STR(finish(lines, 0), "");

	/* Half of a line does not keep the one before it on the display. */
	lines = start("exec tmledctl text --for 2 --latest");
	type(lines, "3\r\n4");
	see(&panel, "3", START_MS);
	see(&panel, "----", 2100);
	type(lines, "5\n");
	see(&panel, "45", SOON_MS);
	end(lines, SIGTERM);
}

TEST(a_repeat_of_the_latest_line_only_extends_its_time)
{
	struct panel panel = panel_showing("----");
	struct process lines = start("exec tmledctl text --for 1 --latest");

	for (int i = 0; i < 5; i++, sleep_ms(650))
		type(lines, "0123456789\n");
	see(&panel, "6789", 0);
	see(&panel, "----", SOON_MS);

	type(lines, "0123456789\n");
	see(&panel, "0123", SOON_MS);
	finish(lines, 0);
}

TEST(a_line_ending_in_the_text_sets_nothing_else)
{
	struct appliance oven = add_appliance("");
	struct process holder = start("exec tmledctl text --for 1 --scroll 0 '1\nled/heat=1'");

	sleep_ms(700);
	CHECK(!pins(oven.display).pin[HEAT_TOP] && pins(oven.display).pin[OUTPUT(0, 1)]);
	finish(holder, 0);
}

TEST(it_fails_when_its_display_goes)
{
	struct panel panel = panel_showing("1234");
	struct process holder = hold(&panel, "HELP", 600);

	unbind(binding_of(panel.display));
	CHECK_STR(finish(holder, 1), "tmledctl: the display panel is gone\n");
}

TEST(without_the_device_they_write_to_sysfs_and_say_so)
{
	static const char warning[] = "warning: cannot open /dev/tmled/panel: No such file";
	struct panel panel = panel_showing("");
	struct process command;

	CHECK(!unlink(layer_device(panel.display)));
	CHECK_HAS(run("exec tmledctl doctor"), "/dev/tmled/panel cannot be opened");
	CHECK_HAS(finish(hold(&panel, "HELP", 1), 0), warning);
	see(&panel, "", SOON_MS);
	command = hold(&panel, "HELP", 1);
	show(&panel, "1234");
	finish(command, 0);

	run("tmledctl blink --for .8 & sleep .3; tmledctl blink --for .8; wait");
	CHECK_STR(get(panel.display, "brightness"), "8\n");

	put(panel.display, "brightness", "0");
	command = start("exec tmledctl blink");
	sleep_ms(1000);
	expect_phases(panel.display, draw(&panel.wiring, "1234"), DARK);
	kill(command.pid, SIGTERM);
	CHECK_HAS(finish(command, 0), warning);
	CHECK_STR(get(panel.display, "blink"), "\n");
	CHECK_STR(get(panel.display, "brightness"), "0\n");

	command = start("exec tmledctl test");
	see(&panel, " 8", 1000 + START_MS);
	CHECK_HAS(finish(command, 0), warning);
	CHECK_STR(get(panel.display, "brightness"), "0\n");
}
