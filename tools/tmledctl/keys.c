// SPDX-License-Identifier: GPL-2.0-only
/* tmledctl keys */

#include <errno.h>
#include <fcntl.h>
#include <linux/input.h>
#include <string.h>
#include <sys/ioctl.h>
#include <time.h>
#include <unistd.h>

#include "commands.h"
#include "display.h"
#include "key-names.h"
#include "stop.h"

#define DEFAULT_LONG_MS 800

enum { RELEASED, PRESSED, REPEATED };

struct reader {
	int fd;
	int lines_left;			/* that count, or negative for no end */
	long long long_ns;		/* 0 to print events and not presses */
	long long down_since[KEY_CNT];	/* 0 for a key whose press is unseen or dealt with */
};

static void print_key(struct reader *reader, int code, const char *action, bool counts)
{
	printf("%s %s\n", key_name(code) ?: FORMAT("%d", code), action);
	flush_output();
	reader->lines_left -= counts && reader->lines_left > 0;
}

static int longest_held(const struct reader *reader)
{
	int longest = -1;

	for (int code = 0; code < KEY_CNT; code++)
		if (reader->down_since[code] &&
		    (longest < 0 || reader->down_since[code] < reader->down_since[longest]))
			longest = code;

	return longest;
}

static void end_press(struct reader *reader, int code, long long ns)
{
	if (!reader->long_ns)
		print_key(reader, code, "up", false);
	else
		print_key(reader, code,
			  ns - reader->down_since[code] < reader->long_ns ? "short" : "long", true);
	reader->down_since[code] = 0;
}

/* It goes by the events' own times, so a script that is slow to read changes nothing. */
static void take_event(struct reader *reader, const struct input_event *event)
{
	long long ns = (long long)event->input_event_sec * NS_PER_S +
		       (long long)event->input_event_usec * 1000;

	/* A release may be among the lost, and its key would then pass for held. */
	if (event->type == EV_SYN && event->code == SYN_DROPPED && reader->long_ns)
		memset(reader->down_since, 0, sizeof(reader->down_since));
	if (event->type != EV_KEY || event->code >= KEY_CNT)
		return;

	if (event->value == PRESSED)
		reader->down_since[event->code] = ns ?: 1;
	if (!reader->down_since[event->code])
		return;

	if (event->value == RELEASED)
		end_press(reader, event->code, ns);
	else if (!reader->long_ns && (event->value == PRESSED || event->value == REPEATED))
		print_key(reader, event->code, event->value == PRESSED ? "down" : "repeat",
			  event->value == PRESSED);
}

/* Prints a press as soon as it is a long one. False if an event comes first. */
static bool await_long_press(struct reader *reader)
{
	int code = reader->long_ns ? longest_held(reader) : -1;
	long long due = code < 0 ? 0 : reader->down_since[code] + reader->long_ns;

	if (code < 0 || readable_before(reader->fd, due))
		return false;

	end_press(reader, code, due);
	return true;
}

static bool any_key_down(int fd)
{
	static const u8 none[KEY_CNT / 8];
	u8 down[KEY_CNT / 8] = { };

	return ioctl(fd, EVIOCGKEY(sizeof(down)), down) >= 0 &&
	       memcmp(down, none, sizeof(down)) != 0;
}

/*
 * When its last reader goes the driver forgets the keys, and tells the next of one that is
 * still held as of a new press. So a child stays a reader until they are all released.
 */
static void outlast_held_keys(int fd)
{
	struct input_event event;

	if (!any_key_down(fd) || fork())
		return;

	for (int other = 0; other < fd; other++)
		close(other);
	while (any_key_down(fd) && read(fd, &event, sizeof(event)) > 0)
		continue;
	_exit(0);
}

int run_keys(const struct arguments *args)
{
	int long_ms = number_option(args, "long", 1, MAX_DELAY_MS, DEFAULT_LONG_MS);
	bool by_press = option(args, "presses") || option(args, "long");
	struct reader reader = {
		.lines_left = number_option(args, "count", 1, INT_MAX, -1),
		.long_ns = by_press ? long_ms * NS_PER_MS : 0,
	};
	const char *display = choose_display(args);
	struct input_event event;
	char path[PATH_MAX];

	if (!*display_keys(display, path))
		die("%s has no keys; they need a linux,keymap and the module evdev",
		    basename(display));

	reader.fd = open(path, O_RDONLY | O_CLOEXEC);
	if (reader.fd < 0)
		die("cannot open %s: %m%s", path, errno == EACCES ? "; " PERMISSION_ADVICE : "");
	/* This drops what has come, which is a key that was held before the start. */
	if (reader.long_ns)
		ioctl(reader.fd, EVIOCSCLOCKID, &(int){ CLOCK_MONOTONIC });

	while (reader.lines_left) {
		if (await_long_press(&reader))
			continue;
		if (read(reader.fd, &event, sizeof(event)) != sizeof(event))
			die("the keys of %s are gone", basename(display));
		take_event(&reader, &event);
	}

	outlast_held_keys(reader.fd);
	return 0;
}
