/* SPDX-License-Identifier: GPL-2.0-only */
/* Being woken when files change. */
#ifndef TMLEDCTL_WATCH_H
#define TMLEDCTL_WATCH_H

#include <linux/types.h>

/* Whoever waits looks again after this, for the system may have no watch to give. */
#define WATCH_MS 1000

/* An inotify instance, or -1. */
int open_watch(void);
/* Returns the watch, or -1. */
int watch_writes(int events, const char *folder, const char *name);
/* All that has come, for has_event(); 0 if nothing has. */
u64 take_events(int events);
/* Tells apart up to 64 watches that were added one after the other. */
bool has_event(u64 taken, int watch);
u64 without_event(u64 taken, int watch);

#endif
