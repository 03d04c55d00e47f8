/* SPDX-License-Identifier: GPL-2.0-only */
/* A text that stands above whatever else runs, for a time. */
#ifndef TMLEDCTL_NOTICE_H
#define TMLEDCTL_NOTICE_H

struct notice {
	const char *display;
	long long duration_ns;
	/* Writes the text as it is at that step. Returns the time to the next, or 0 for never. */
	long long (*draw)(const void *text, long long step);
	const void *text;
};

/* Returns once what was there is back. Exits if told to stop, or if the display fails. */
void show_notice(const struct notice *notice);

#endif
