/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Scrolls and animations write one sysfs file step by step. They wait while a layer covers it,
 * and end when another program writes, since the latest writer wins.
 */
#ifndef TMLEDCTL_RIVALS_H
#define TMLEDCTL_RIVALS_H

#include <linux/types.h>

/* Its owner fills in the first two members, and zeroes the rest. */
struct steps {
	const char *folder, *file;	/* a row's "message", or a display's "frame" */
	const void *data;		/* the latest step, which has to stay in its place */
	size_t len;
	bool overwritten;		/* another program has written the same file */
	bool replaced;			/* it is overwritten, or a text has joined the picture */
};

/* Writes as put_file() does. */
void put_step(struct steps *steps, const void *data, size_t len);
/*
 * Waits until now_ns() is *@due_ns, which moves on by the time that the file is covered.
 * Returns false as soon as it is told to stop, or another program has written.
 */
bool await_next_step(struct steps *steps, long long *due_ns);
/* Writes @blank, unless the file holds another program's content. */
void erase_step(const struct steps *steps, const void *blank, size_t len);
/* Until the display's picture is not covered. Returns the nanoseconds that it waited. */
long long await_uncovered(const char *display);

#endif
