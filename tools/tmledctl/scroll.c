// SPDX-License-Identifier: GPL-2.0-only
/* The steps of a text that the tool scrolls itself. */

#include <stdlib.h>

#include "display.h"
#include "rivals.h"
#include "scroll.h"
#include "stop.h"

struct scroll start_scroll(const char *display, const char *file, int step_ms)
{
	catch_stop();
	return (struct scroll){ display, file, step_ms * NS_PER_MS, now_ns() };
}

bool scroll_step(struct scroll *scroll, const void *data, size_t len)
{
	put_watched(scroll->display, scroll->file, data, len);
	scroll->due_ns += scroll->step_ns;
	wait_until(scroll->due_ns);
	scroll->due_ns += await_holds(scroll->display);
	scroll->replaced = rival_wrote(scroll->display, scroll->file, data, len);
	scroll->stopped = told_to_stop();
	scroll->shows = !scroll->replaced || file_holds(scroll->display, scroll->file, data, len);

	return !scroll->stopped && !scroll->replaced;
}

bool end_scroll(const struct scroll *scroll, const void *blank, size_t len)
{
	if (scroll->shows)
		put_file(scroll->display, scroll->file, blank, len);
	if (scroll->stopped)
		exit(EXIT_SUCCESS);

	release_stop();
	return !scroll->replaced;
}
