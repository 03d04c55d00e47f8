/* SPDX-License-Identifier: GPL-2.0-only */
/* tmledctl text --for: one text after another, each on a layer of its own for a time. */
#ifndef TMLEDCTL_NOTICE_H
#define TMLEDCTL_NOTICE_H

#include "layer.h"
#include "text-input.h"

/* Its owner fills in the first group of members, and zeroes the rest. */
struct notice {
	const char *display;
	long long duration_ns;
	/* Sets the text as it is at that step. Returns the time to the next, or 0 for never. */
	long long (*draw)(void *text, struct layer *layer, long long step);
	/* Takes the text out of sysfs, where a plain layer leaves it. */
	void (*erase)(void *text);
	void *text;

	bool shows;
	struct layer layer;
	long long end_ns, step, step_due_ns;
};

/* Shows the text from now on, in place of the one before if that still shows. */
void start_notice(struct notice *notice);
/* Gives the text that shows its whole time again. */
void extend_notice(struct notice *notice);
/* Returns when the time is over, or earlier once @input, which may be NULL, has a line waiting. */
void keep_notice(struct notice *notice, struct text_input *input);
/* This and keep_notice() exit if they have been told to stop. */
void end_notice(struct notice *notice);

#endif
