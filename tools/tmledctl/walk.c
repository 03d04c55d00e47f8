// SPDX-License-Identifier: GPL-2.0-only
/* tmledctl test: light each digit and icon in turn, then put everything back. */

#include <string.h>

#include "commands.h"
#include "display.h"
#include "holds.h"
#include "stop.h"

#define DEFAULT_DELAY_MS 1000

struct walk {
	const char *display;
	glob_t icons;
	int digits, delay_ms;

	/* What the display showed before */
	int brightness, icon_levels[TMLED_MAX_OUTPUTS];
	char message[PATH_MAX];
	ssize_t message_len;
	u8 frame[TMLED_MAX_OUTPUTS];
};

static void save_and_clear(struct walk *walk)
{
	static const u8 dark[TMLED_MAX_OUTPUTS];
	const char *display = walk->display;

	if (walk->icons.gl_pathc > ARRAY_SIZE(walk->icon_levels))
		die("%s has more icons than any chip has outputs", basename(display));

	require_writable(display, "brightness");
	walk->brightness = get_number(display, "brightness");
	walk->message_len = read_bytes(display, "message", walk->message, sizeof(walk->message));
	read_bytes(display, "frame", walk->frame, sizeof(walk->frame));
	for (size_t i = 0; i < walk->icons.gl_pathc; i++) {
		const char *icon = walk->icons.gl_pathv[i];

		require_writable(icon, "brightness");
		walk->icon_levels[i] = has_trigger(icon) ? -1 : get_number(icon, "brightness");
	}

	put_frame(display, dark);
	if (walk->digits)
		put_text(display, "");
	for (size_t i = 0; i < walk->icons.gl_pathc; i++)
		if (walk->icon_levels[i] > 0)
			put_number(walk->icons.gl_pathv[i], "brightness", 0);
	if (!walk->brightness && !has_trigger(display))
		put_number(display, "brightness",
			   lit_level(display) ?: get_number(display, "max_brightness"));
}

static void restore(const struct walk *walk)
{
	if (!walk->brightness && !has_trigger(walk->display))
		put_number(walk->display, "brightness", 0);
	put_frame(walk->display, walk->frame);
	if (walk->message_len > 0)
		put_file(walk->display, "message", walk->message, walk->message_len);
	for (size_t i = 0; i < walk->icons.gl_pathc; i++)
		if (walk->icon_levels[i] >= 0)
			put_number(walk->icons.gl_pathv[i], "brightness", walk->icon_levels[i]);
}

/* Names what is lit and lets it be seen. False if the walk has to end. */
static bool announce(const struct walk *walk, const char *what)
{
	say(stdout, "%s", what);
	fflush(stdout);

	return wait_or_stop(-1, walk->delay_ms);
}

static bool walk_digits(const struct walk *walk)
{
	for (int digit = 1; digit <= walk->digits; digit++) {
		put_text(walk->display, FORMAT("%*d", digit, 8));
		if (!announce(walk, FORMAT("digit %d", digit)))
			return false;
		put_text(walk->display, "");
	}

	return true;
}

static bool walk_icons(const struct walk *walk)
{
	for (size_t i = 0; i < walk->icons.gl_pathc; i++) {
		const char *icon = walk->icons.gl_pathv[i], *name = icon_name(walk->display, icon);

		if (walk->icon_levels[i] < 0) {
			say(stdout, "icon %s is left to its trigger", name);
			continue;
		}

		put_number(icon, "brightness", get_number(icon, "max_brightness"));
		if (!announce(walk, FORMAT("icon %s", name)))
			return false;
		put_number(icon, "brightness", 0);
	}

	return true;
}

/* Lights the grids from @first up to @end. */
static bool show_grids(const struct walk *walk, size_t first, size_t end, const char *what)
{
	u8 frame[TMLED_MAX_OUTPUTS] = { };

	memset(frame + TMLED_OUTPUT(first, 0), TMLED_FULL, TMLED_OUTPUT(end - first, 0));
	put_frame(walk->display, frame);

	return announce(walk, what);
}

int run_test(const struct arguments *args)
{
	struct walk walk = {
		.delay_ms = number_option(args, "delay", 0, MAX_DELAY_MS, DEFAULT_DELAY_MS),
		.display = choose_display(args),
	};
	int grids = display_grids(walk.display);
	bool going;

	walk.digits = display_digits(walk.display);
	walk.icons = find_icons(walk.display);
	catch_stop();
	/* So that the clock waits. */
	take_hold(walk.display);
	save_and_clear(&walk);

	going = walk_digits(&walk) && walk_icons(&walk);
	for (int grid = 0; grid < grids && going && !walk.digits && !walk.icons.gl_pathc; grid++)
		going = show_grids(&walk, grid, grid + 1, FORMAT("grid %d", grid));
	going = going && show_grids(&walk, 0, grids, "everything");

	restore(&walk);
	globfree(&walk.icons);
	return !going;
}
