// SPDX-License-Identifier: GPL-2.0-only
/* Being woken when files change. */

#include <string.h>
#include <sys/inotify.h>
#include <unistd.h>

#include "output.h"
#include "watch.h"

static u64 bit_of(int watch)
{
	return watch < 0 ? 0 : 1ULL << watch % 64;
}

int open_watch(void)
{
	return inotify_init1(IN_NONBLOCK | IN_CLOEXEC);
}

int watch_writes(int events, const char *folder, const char *name)
{
	return inotify_add_watch(events, FORMAT("%s/%s", folder, name), IN_MODIFY);
}

u64 take_events(int events)
{
	struct inotify_event event;
	char buffer[PATH_MAX];
	u64 taken = 0;
	ssize_t len;

	while ((len = read(events, buffer, sizeof(buffer))) > 0) {
		for (char *at = buffer; at < buffer + len; at += sizeof(event) + event.len) {
			memcpy(&event, at, sizeof(event));
			taken |= bit_of(event.wd);
		}
	}

	return taken;
}

bool has_event(u64 taken, int watch)
{
	return taken & bit_of(watch);
}

u64 without_event(u64 taken, int watch)
{
	return taken & ~bit_of(watch);
}
