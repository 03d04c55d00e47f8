/* SPDX-License-Identifier: GPL-2.0-only */
/* The latest writer wins, so a command that goes on writing has to notice the others. */
#ifndef TMLEDCTL_RIVALS_H
#define TMLEDCTL_RIVALS_H

#include <linux/types.h>

/* Writes as put_file() does. A rival is whoever writes that file, or the text, from then on. */
void put_watched(const char *display, const char *name, const void *data, size_t len);
/* Takes what was last given to put_watched(). A hold is no rival, since it puts all back. */
bool rival_wrote(const char *display, const char *name, const void *data, size_t len);
/* Until the display is not held, or until told to stop. Returns the nanoseconds that it waited. */
long long await_holds(const char *display);

#endif
