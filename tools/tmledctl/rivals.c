// SPDX-License-Identifier: GPL-2.0-only
/* Writing a file step by step, while noticing other programs' writes and layers. */

#include <string.h>

#include "display.h"
#include "rivals.h"
#include "stop.h"
#include "watch.h"

/* A command only ever steps through one file, so it keeps its watches until it ends. */
static int events = -1, file_watch, covered_watch;

static void watch_once(const char *folder, const char *file)
{
	glob_t rows;

	if (events >= 0)
		return;

	events = open_watch();
	file_watch = watch_writes(events, folder, file);
	covered_watch = watch_writes(events, folder, "covered");

	/* A picture gives way to a text on any row. A text on one row leaves the others alone. */
	if (strcmp(file, "frame") != 0)
		return;

	rows = find_rows(folder);
	for (size_t i = 0; i < rows.gl_pathc; i++)
		watch_writes(events, rows.gl_pathv[i], "message");
	globfree(&rows);
}

static void note_writes(struct steps *steps, u64 taken)
{
	steps->overwritten |= has_event(taken, file_watch);
	steps->replaced |= without_event(taken, covered_watch) != 0;
}

void put_step(struct steps *steps, const void *data, size_t len)
{
	u64 taken;

	watch_once(steps->folder, steps->file);
	put_file(steps->folder, steps->file, data, len);

	/* Neither this write counts, nor any from before the first step. */
	taken = without_event(take_events(events), file_watch);
	if (steps->data)
		note_writes(steps, taken);
	steps->data = data;
	steps->len = len;
}

/* The content misses a program that writes the same, and inotify one with a sysfs of its own. */
static bool is_replaced(struct steps *steps)
{
	note_writes(steps, take_events(events));
	steps->overwritten |= !file_holds(steps->folder, steps->file, steps->data, steps->len);
	steps->replaced |= steps->overwritten;

	return steps->replaced;
}

bool await_next_step(struct steps *steps, long long *due_ns)
{
	while (!is_replaced(steps) && !told_to_stop()) {
		long long since = now_ns();

		if (is_covered(steps->folder)) {
			wait_or_stop(events, WATCH_MS);
			*due_ns += now_ns() - since;
		} else if (since < *due_ns) {
			readable_before(events, *due_ns);
		} else {
			return true;
		}
	}

	return false;
}

void erase_step(const struct steps *steps, const void *blank, size_t len)
{
	if (!steps->overwritten)
		put_file(steps->folder, steps->file, blank, len);
}

long long await_uncovered(const char *display)
{
	long long since = now_ns();

	if (!is_covered(display))
		return 0;

	watch_once(display, "frame");
	while (is_covered(display) && wait_or_stop(events, WATCH_MS))
		take_events(events);

	return now_ns() - since;
}
