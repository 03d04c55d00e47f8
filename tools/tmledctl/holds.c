// SPDX-License-Identifier: GPL-2.0-only
/* Holds, as locks: the first byte is the turn, and each holder has the byte of its rank. */

#include <fcntl.h>
#include <sys/inotify.h>
#include <sys/stat.h>
#include <unistd.h>

#include "display.h"
#include "holds.h"
#include "stop.h"

/* Every display has it, the group may write it, and no command opens it for its content. */
#define LOCK_FILE	"refresh_ms"
#define TURN		0

int watch_holds(int events, const char *display)
{
	return inotify_add_watch(events, FORMAT("%s/" LOCK_FILE, display),
				 IN_ATTRIB | IN_CLOSE_WRITE);
}

/* Asking for a read lock finds only write locks, which a mere reader cannot take. */
static bool is_locked_above(int fd, long long rank)
{
	struct flock lock = { .l_type = F_RDLCK, .l_start = rank + 1 };

	return !fcntl(fd, F_GETLK, &lock) && lock.l_type != F_UNLCK;
}

bool is_held(const char *display)
{
	int fd = open(FORMAT("%s/" LOCK_FILE, display), O_RDONLY | O_CLOEXEC);
	bool held = fd >= 0 && is_locked_above(fd, TURN);

	if (fd >= 0)
		close(fd);
	return held;
}

/* A lock makes no event, so the file is touched. The end of a process closes it. */
static bool set_lock(const struct hold *hold, long long byte, short type)
{
	struct flock lock = { .l_type = type, .l_start = byte, .l_len = 1 };

	if (fcntl(hold->fd, F_SETLK, &lock))
		return false;

	futimens(hold->fd, NULL);
	return true;
}

struct hold take_hold(const char *display)
{
	struct hold hold = { .rank = now_ns() };

	require_writable(display, LOCK_FILE);
	hold.fd = open(FORMAT("%s/" LOCK_FILE, display), O_WRONLY | O_CLOEXEC);
	/* Two may have read the clock in the same tick. */
	for (int tries = 0; !set_lock(&hold, hold.rank, F_WRLCK); hold.rank++)
		if (++tries > 100)
			die("cannot lock %s/" LOCK_FILE ": %m", display);

	return hold;
}

bool has_later_hold(const struct hold *hold)
{
	return is_locked_above(hold->fd, hold->rank);
}

bool take_turn(const struct hold *hold)
{
	return set_lock(hold, TURN, F_WRLCK);
}

void give_up_turn(const struct hold *hold)
{
	set_lock(hold, TURN, F_UNLCK);
}
