/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A hold puts a text above whatever else runs, and commands that go on writing wait for it.
 * Holds are POSIX locks on one of the display's own files. So they need no shared folder,
 * reach into the service's sandbox, and end with their process however that ends.
 */
#ifndef TMLEDCTL_HOLDS_H
#define TMLEDCTL_HOLDS_H

#include <stdbool.h>

struct hold {
	int fd;
	long long rank;		/* a later hold is above an earlier one */
};

/* Has the inotify instance @events tell when a hold comes or goes. Returns the watch. */
int watch_holds(int events, const char *display);
/* Not for a process that has a hold, which it would lose. */
bool is_held(const char *display);

/* It lasts until the process ends. */
struct hold take_hold(const char *display);
bool has_later_hold(const struct hold *hold);
/* One holder at a time has the turn to change the display. False while another has it. */
bool take_turn(const struct hold *hold);
void give_up_turn(const struct hold *hold);

#endif
