// SPDX-License-Identifier: GPL-2.0-only
/* The display that a command is about: choosing it, and writing to it. */

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <unistd.h>

#include "commands.h"
#include "display.h"
#include "text-input.h"

static char chosen[PATH_MAX];

const char *choose_display(const struct arguments *args)
{
	const char *wanted = option(args, "display");
	glob_t displays = find_displays();
	size_t count = displays.gl_pathc;
	char names[PATH_MAX] = "";

	*chosen = '\0';
	for (size_t i = 0; i < count; i++) {
		const char *name = basename(displays.gl_pathv[i]);

		if (wanted ? !strcmp(wanted, name) : count == 1)
			format_into(chosen, sizeof(chosen), "%s", displays.gl_pathv[i]);
		format_into(names, sizeof(names), "%s",
			    FORMAT("%s%s%s", names, i ? ", " : "", name));
	}
	globfree(&displays);

	if (*chosen)
		return chosen;
	if (!count) {
		blame(NULL);
		diagnose(stderr);
		die("there is no display");
	}
	if (wanted)
		die("there is no display called '%s', only: %s", wanted, names);
	die("there are several displays; choose one with -d: %s", names);
}

static __noreturn void cannot_write(const char *path)
{
	die("cannot write to %s: %m%s", path, errno == EACCES ? "; " PERMISSION_ADVICE : "");
}

void require_writable(const char *led, const char *name)
{
	const char *path = FORMAT("%s/%s", led, name);

	if (access(path, W_OK))
		cannot_write(path);
}

/* Once for each loss, however many writes fall into it. */
static void warn_if_lost(void)
{
	const char *status = FIRST_LINE(chosen, "status");
	bool lost = *status && strcmp(status, "ok") != 0;
	static bool was_lost;

	if (lost && !was_lost)
		caution("the status of %s is %s, so this may not show; see 'tmledctl doctor'",
			basename(chosen), status);
	was_lost = lost;
}

static bool try_put(const char *path, const void *data, size_t len)
{
	int fd = open(path, O_WRONLY | O_TRUNC | O_CLOEXEC);
	bool done = fd >= 0 && write(fd, data, len) == (ssize_t)len;

	if (fd >= 0)
		close(fd);
	if (done)
		warn_if_lost();

	return done;
}

bool try_put_line(const char *led, const char *name, const char *line)
{
	return try_put(FORMAT("%s/%s", led, name), line, strlen(line));
}

void put_file(const char *led, const char *name, const void *data, size_t len)
{
	const char *path = FORMAT("%s/%s", led, name);

	if (!try_put(path, data, len))
		cannot_write(path);
}

void keep_or_put_line(const char *led, const char *name, const char *line)
{
	if (file_holds(led, name, line, strlen(line)))
		warn_if_lost();
	else
		put_file(led, name, line, strlen(line));
}

void put_number(const char *led, const char *name, int number)
{
	const char *line = FORMAT("%d\n", number);

	put_file(led, name, line, strlen(line));
}

void require_short(const char *text)
{
	if (strlen(text) > MAX_LINE)
		die("the text has %zu bytes, and a display takes %d", strlen(text), MAX_LINE);
}

void put_text(const char *display, const char *text)
{
	/* Without the newline, an empty text would never reach the driver. */
	const char *line = FORMAT("%s\n", text);

	require_short(text);
	put_file(display, "message", line, strlen(line));
}

void put_frame(const char *display, const u8 picture[TMLED_MAX_OUTPUTS])
{
	put_file(display, "frame", picture, (size_t)display_grids(display) * TMLED_MAX_SEGMENTS);
}
