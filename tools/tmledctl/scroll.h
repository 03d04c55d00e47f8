/* SPDX-License-Identifier: GPL-2.0-only */
/* The steps of a text that the tool scrolls itself. */
#ifndef TMLEDCTL_SCROLL_H
#define TMLEDCTL_SCROLL_H

#include "rivals.h"

struct scroll {
	struct steps steps;
	long long step_ns, due_ns;
};

struct scroll start_scroll(const char *folder, const char *file, int step_ms);
/* Shows @data for a step. False if told to stop, or if another program wrote. */
bool scroll_step(struct scroll *scroll, const void *data, size_t len);
/* Puts @blank in place of its last step, and exits if told to stop. False if it was replaced. */
bool end_scroll(const struct scroll *scroll, const void *blank, size_t len);

#endif
