// SPDX-License-Identifier: GPL-2.0-only
/* Noticing that another program has written to a display. */

#include "display.h"
#include "holds.h"
#include "rivals.h"
#include "stop.h"
#include "watch.h"

static int events = -1, holds;
static bool was_held;	/* since rival_wrote() last looked */

static void watch_once(const char *display, const char *name)
{
	if (events >= 0)
		return;

	events = open_watch();
	watch_writes(events, display, name);
	watch_writes(events, display, "message");
	holds = watch_holds(events, display);
}

void put_watched(const char *display, const char *name, const void *data, size_t len)
{
	watch_once(display, name);
	put_file(display, name, data, len);
	take_events(events);
}

long long await_holds(const char *display)
{
	long long since = now_ns();

	if (!is_held(display))
		return 0;

	watch_once(display, "frame");
	while (is_held(display) && wait_or_stop(events, WATCH_MS))
		take_events(events);
	was_held = true;

	return now_ns() - since;
}

/* The content misses a rival that writes the same, and inotify one with a sysfs of its own. */
bool rival_wrote(const char *display, const char *name, const void *data, size_t len)
{
	bool differs = !file_holds(display, name, data, len);
	u64 seen = take_events(events);

	/* In this order, a hold that has written by now is either there still or has an event. */
	if (!await_holds(display) && !was_held && !has_event(seen | take_events(events), holds))
		return differs || seen;

	was_held = false;
	take_events(events);
	return !file_holds(display, name, data, len);
}
