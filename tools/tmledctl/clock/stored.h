/* SPDX-License-Identifier: GPL-2.0-only */
/* The user's brightness, kept in $STATE_DIRECTORY. Documentation/clock.rst has the format. */
#ifndef CLOCK_STORED_H
#define CLOCK_STORED_H

#include <stdbool.h>

struct user_level {
	int lit;	/* 0 if none is known */
	bool off;
};

struct user_level load_level(const char *display);
void store_level(const char *display, struct user_level level);

#endif
