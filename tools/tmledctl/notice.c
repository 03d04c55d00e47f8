// SPDX-License-Identifier: GPL-2.0-only
/*
 * A text that stands above whatever else runs, for a time. Of several, the latest shows.
 * Each puts back what it covered before it gives way, so none needs to know of the others.
 */

#include <linux/minmax.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "display.h"
#include "holds.h"
#include "notice.h"
#include "stop.h"
#include "text.h"
#include "watch.h"

enum { STEP, MESSAGE, FRAME, NUM_FILES };

static const char * const files[NUM_FILES] = { "scroll_step_ms", "message", "frame" };

struct content {
	ssize_t len;		/* -1 if the display lacks the file */
	char bytes[TMLED_MAX_TEXT + 1];
};

struct cover {
	const struct notice *notice;
	bool shows;
	long long step, step_due_ns;
	struct content below[NUM_FILES], own[NUM_FILES];
};

static void read_contents(const char *display, struct content contents[NUM_FILES])
{
	for (int i = 0; i < NUM_FILES; i++)
		contents[i].len = read_bytes(display, files[i], contents[i].bytes,
					     sizeof(contents[i].bytes));
}

static bool is_same(const struct content *a, const struct content *b)
{
	return a->len == b->len && (a->len < 0 || !memcmp(a->bytes, b->bytes, a->len));
}

/* What another program has written goes below, and is what will come back. */
static bool take_in_writes(struct cover *cover)
{
	struct content now[NUM_FILES];
	bool any = false;

	read_contents(cover->notice->display, now);
	for (int i = 0; i < NUM_FILES; i++) {
		if (cover->shows && is_same(&now[i], &cover->own[i]))
			continue;
		cover->below[i] = now[i];
		any = true;
	}

	return any;
}

static void draw(struct cover *cover)
{
	const struct notice *notice = cover->notice;
	bool is_due = !cover->shows || now_ns() >= cover->step_due_ns;
	long long step_ns;

	if (!take_in_writes(cover) && !is_due)
		return;

	cover->step = cover->shows ? cover->step + is_due : 0;
	step_ns = notice->draw(notice->text, cover->step);
	read_contents(notice->display, cover->own);
	cover->shows = true;
	if (is_due)
		cover->step_due_ns = step_ns ? now_ns() + step_ns : LLONG_MAX;
}

static void put_back(struct cover *cover)
{
	take_in_writes(cover);
	for (int i = 0; i < NUM_FILES; i++)
		if (cover->below[i].len > 0)
			put_file(cover->notice->display, files[i], cover->below[i].bytes,
				 cover->below[i].len);
	cover->shows = false;
}

static void keep_on_top(const struct notice *notice)
{
	long long end = now_ns() + notice->duration_ns, wake;
	struct cover cover = { notice };
	int events = open_watch();
	struct hold hold;

	watch_holds(events, notice->display);
	watch_writes(events, notice->display, files[MESSAGE]);
	watch_writes(events, notice->display, files[FRAME]);
	hold = take_hold(notice->display);

	do {
		take_events(events);
		if (!has_later_hold(&hold)) {
			if (cover.shows || take_turn(&hold))
				draw(&cover);
		} else if (cover.shows) {
			put_back(&cover);
			give_up_turn(&hold);
		}

		wake = now_ns() + WATCH_MS * NS_PER_MS;
		wake = min(wake, end);
		readable_before(events, cover.shows ? min(cover.step_due_ns, wake) : wake);
	} while (now_ns() < end && !told_to_stop());

	if (cover.shows)
		put_back(&cover);
}

/* In a session of its own, so that it is left to tidy up whatever kills the command. */
static __noreturn void be_the_keeper(const struct notice *notice, pid_t command)
{
	setsid();
	prctl(PR_SET_PDEATHSIG, SIGTERM);
	if (getppid() == command)
		keep_on_top(notice);
	_exit(EXIT_SUCCESS);
}

void show_notice(const struct notice *notice)
{
	pid_t command = getpid(), keeper;
	int life[2], status = 0;

	/* One that is ignored could not stop the keeper. */
	signal(SIGTERM, SIG_DFL);
	catch_stop();
	keeper = pipe(life) ? -1 : fork();
	if (keeper < 0)
		die("cannot start a process: %m");
	if (!keeper)
		be_the_keeper(notice, command);

	close(life[1]);
	if (!wait_or_stop(life[0], -1))
		kill(keeper, SIGTERM);
	waitpid(keeper, &status, 0);
	close(life[0]);

	if (status || told_to_stop())
		exit(status ? EXIT_FAILURE : EXIT_SUCCESS);
	release_stop();
}
