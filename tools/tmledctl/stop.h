/* SPDX-License-Identifier: GPL-2.0-only */
/* Waiting, and being told to stop, for commands that tidy the display before they end. */
#ifndef TMLEDCTL_STOP_H
#define TMLEDCTL_STOP_H

#include <poll.h>
#include <stdbool.h>

#define NS_PER_MS	1000000LL
#define NS_PER_S	1000000000LL

/*
 * From here on, the signals that ask a program to end only make the waits below fail. If one of
 * them was SIGINT, the program dies of it when it exits.
 */
void catch_stop(void);
/* They end it again, and at once if one has come. */
void release_stop(void);
/* Sleeps until @fd can be read or @ms are over; either may be -1. False once told to stop. */
bool wait_or_stop(int fd, int ms);
bool told_to_stop(void);
/* On the monotonic clock */
long long now_ns(void);
/*
 * As poll() on two files, either of which may be -1, until now_ns() is @ns. False once told
 * to stop.
 */
bool poll_or_stop(struct pollfd wanted[2], long long ns);
/* Sleeps until now_ns() is @ns, so that steps do not drift. False once told to stop. */
bool wait_until(long long ns);
/* Sleeps until @fd can be read, and says so, or until now_ns() is @ns or it is told to stop. */
bool readable_before(int fd, long long ns);

#endif
