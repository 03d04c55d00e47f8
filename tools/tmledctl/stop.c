// SPDX-License-Identifier: GPL-2.0-only
/* Waiting, and being told to stop, for commands that tidy the display before they end. */

#include <linux/minmax.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/signalfd.h>
#include <time.h>
#include <unistd.h>

#include "output.h"
#include "stop.h"

static int signal_fd = -1;
static sigset_t mask_before;

/* A shell ends a loop at Ctrl-C only if the command dies of the signal, which is still pending. */
static void die_if_interrupted(void)
{
	sigset_t interrupt;

	fflush(stdout);
	sigemptyset(&interrupt);
	sigaddset(&interrupt, SIGINT);
	sigprocmask(SIG_UNBLOCK, &interrupt, NULL);
}

void catch_stop(void)
{
	static const int signals[] = { SIGHUP, SIGINT, SIGPIPE, SIGTERM };
	struct sigaction action;
	static bool registered;
	sigset_t set;

	if (!registered)
		registered = !atexit(die_if_interrupted);

	/* A signal that is ignored, as under nohup, stays so. */
	sigemptyset(&set);
	for (size_t i = 0; i < ARRAY_SIZE(signals); i++)
		if (!sigaction(signals[i], NULL, &action) && action.sa_handler != SIG_IGN)
			sigaddset(&set, signals[i]);

	sigprocmask(SIG_BLOCK, &set, &mask_before);
	signal_fd = signalfd(-1, &set, SFD_CLOEXEC);
	if (signal_fd < 0)
		die("cannot wait for signals: %m");
}

void release_stop(void)
{
	close(signal_fd);
	signal_fd = -1;
	sigprocmask(SIG_SETMASK, &mask_before, NULL);
}

bool wait_or_stop(int fd, int ms)
{
	struct pollfd fds[] = { { signal_fd, POLLIN }, { fd, POLLIN } };

	poll(fds, ARRAY_SIZE(fds), ms);
	return !fds[0].revents;
}

bool told_to_stop(void)
{
	return !wait_or_stop(-1, 0);
}

long long now_ns(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * NS_PER_S + now.tv_nsec;
}

bool poll_or_stop(struct pollfd wanted[2], long long ns)
{
	struct pollfd fds[] = { wanted[0], wanted[1], { signal_fd, POLLIN } };
	long long now = now_ns(), left = max(ns - now, 0);
	struct timespec timeout = { left / NS_PER_S, left % NS_PER_S };

	ppoll(fds, ARRAY_SIZE(fds), &timeout, NULL);
	wanted[0] = fds[0];
	wanted[1] = fds[1];
	return !fds[2].revents;
}

bool wait_until(long long ns)
{
	return poll_or_stop((struct pollfd[]){ { -1 }, { -1 } }, ns);
}

bool readable_before(int fd, long long ns)
{
	struct pollfd fds[] = { { fd, POLLIN }, { -1 } };

	poll_or_stop(fds, ns);
	return fds[0].revents;
}
