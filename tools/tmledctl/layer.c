// SPDX-License-Identifier: GPL-2.0-only
/* A layer of /dev/tmled/NAME, or plain writes to sysfs in its place. */

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <string.h>
#include <unistd.h>

#include "layer.h"
#include "stop.h"

struct layer open_layer(const char *display)
{
	const char *path = LAYER_DEVICE(display);
	struct layer layer = { display, open(path, O_WRONLY | O_CLOEXEC) };
	static bool warned;
	int cause = errno;

	if (!is_plain(&layer))
		return layer;
	if (cause == EBUSY)
		die("%s has as many layers as it can take; 'tmledctl doctor' says who has them",
		    basename(display));

	require_writable(display, "frame");
	if (!warned)
		caution("cannot open %s: %s; writing to sysfs instead, over what is there",
			path, strerror(cause));
	warned = true;

	return layer;
}

bool is_plain(const struct layer *layer)
{
	return layer->fd < 0;
}

static __noreturn void report_gone(const struct layer *layer)
{
	die("the display %s is gone", basename(layer->display));
}

void show_layer(struct layer *layer)
{
	if (!layer->len)
		return;

	if (write(layer->fd, layer->lines, layer->len) < 0) {
		if (errno == ENODEV)
			report_gone(layer);
		die("cannot write to %s: %m", LAYER_DEVICE(layer->display));
	}

	layer->len = 0;
	warn_if_lost(layer->display);
}

/* A line ending in @line would start another setting, so it becomes a blank, as it is in sysfs. */
static void add_line(struct layer *layer, const char *line)
{
	if (layer->len + strlen(line) + 1 > sizeof(layer->lines))
		show_layer(layer);

	for (; *line; line++)
		layer->lines[layer->len++] = (char)(strchr("\r\n", *line) ? ' ' : *line);
	layer->lines[layer->len++] = '\n';
}

void set_row_file(struct layer *layer, const char *row, const char *file, const char *value)
{
	const char *line = FORMAT("%s\n", value), *text = line;
	int len = (int)tmled_text_trim(&text, strlen(line));

	if (is_plain(layer))
		put_file(row, file, line, strlen(line));
	else if (!strcmp(row, layer->display))
		add_line(layer, FORMAT("%s=%.*s", file, len, text));
	else
		add_line(layer, FORMAT("%s/%s=%.*s", basename(row), file, len, text));
}

void set_brightness(struct layer *layer, int level)
{
	set_row_file(layer, layer->display, "brightness", FORMAT("%d", level));
}

void set_icon(struct layer *layer, const char *icon, int level)
{
	if (is_plain(layer))
		put_number(icon, "brightness", level);
	else
		add_line(layer, FORMAT("led/%s=%d", icon_name(layer->display, icon), level));
}

void set_picture(struct layer *layer, const u8 picture[TMLED_MAX_OUTPUTS])
{
	int size = display_grids(layer->display) * TMLED_MAX_SEGMENTS;
	char line[PATH_MAX], *end = stpcpy(line, "frame=");

	if (is_plain(layer)) {
		put_picture_alone(layer->display, picture);
		return;
	}

	for (int i = 0; i < size; i++)
		end += sprintf(end, "%02x", picture[i]);
	add_line(layer, line);
}

bool keep_layer(const struct layer *layer, long long ns, int fd)
{
	/* poll() reports a hang-up without being asked. */
	struct pollfd fds[] = { { layer->fd }, { fd, POLLIN } };
	bool going = poll_or_stop(fds, ns);

	if (fds[0].revents)
		report_gone(layer);

	return going;
}

void close_layer(struct layer *layer)
{
	if (!is_plain(layer))
		close(layer->fd);
}
