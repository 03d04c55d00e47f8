/* SPDX-License-Identifier: GPL-2.0-only */
/* Starting and stopping tmledctl clock at a known time. */
#ifndef TMLEDCTL_CLOCK_H
#define TMLEDCTL_CLOCK_H

#include <signal.h>

#include "test.h"

#define CENTRAL_EUROPE "CET-1CEST,M3.5.0,M10.5.0/3"
/* 2025-03-30 01:00 UTC, when 02:00 there became 03:00 */
#define SUMMER_TIME	1743296400
#define HOUR		3600
/* A start takes less than this. */
#define START_MS	2000

/* At 01:59:30. */
static inline struct process start_clock(const char *options)
{
	set_time(SUMMER_TIME - 30);
	return start("TZ=" CENTRAL_EUROPE " exec tmledctl clock %s", options);
}

static inline void stop_clock(struct process clock, const struct display *display)
{
	kill(clock.pid, SIGTERM);
	CHECK_STR(finish(clock, 0), "");
	expect(display, DARK);
}

static inline void see(const struct panel *panel, const char *cells, int ms)
{
	expect_within(panel->display, draw(&panel->wiring, cells), ms);
}

/* The pins show this at every look, for so long. */
static inline void see_steady(const struct panel *panel, const char *cells, int ms)
{
	for (long long end = now_us() + 1000LL * ms; now_us() < end; sleep_ms(20))
		see(panel, cells, 0);
}

#endif
