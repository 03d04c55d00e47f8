// SPDX-License-Identifier: GPL-2.0-only
/* The steps of a text that the tool scrolls itself. */

#include <stdlib.h>

#include "scroll.h"
#include "stop.h"

struct scroll start_scroll(const char *folder, const char *file, int step_ms)
{
	catch_stop();
	return (struct scroll){ { folder, file }, step_ms * NS_PER_MS, now_ns() };
}

bool scroll_step(struct scroll *scroll, const void *data, size_t len)
{
	put_step(&scroll->steps, data, len);
	scroll->due_ns += scroll->step_ns;

	return await_next_step(&scroll->steps, &scroll->due_ns);
}

bool end_scroll(const struct scroll *scroll, const void *blank, size_t len)
{
	erase_step(&scroll->steps, blank, len);
	if (told_to_stop())
		exit(EXIT_SUCCESS);

	release_stop();
	return !scroll->steps.replaced;
}
