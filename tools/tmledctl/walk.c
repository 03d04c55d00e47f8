// SPDX-License-Identifier: GPL-2.0-only
/* tmledctl test: light each digit and icon in turn, on a layer. */

#include <string.h>

#include "commands.h"
#include "layer.h"
#include "stop.h"

#define DEFAULT_DELAY_MS 1000

struct walk {
	const char *display;
	glob_t rows, icons;
	int delay_ms;
	struct layer layer;
};

static void set_all_dark(struct walk *walk)
{
	set_picture(&walk->layer, dark_picture);
	for (size_t i = 0; i < walk->icons.gl_pathc; i++)
		if (!has_trigger(walk->icons.gl_pathv[i]))
			set_icon(&walk->layer, walk->icons.gl_pathv[i], 0);
}

/* Shows what has been set, names it, and lets it be seen. False if the walk has to end. */
static bool announce(struct walk *walk, const char *what)
{
	show_layer(&walk->layer);
	say(stdout, "%s", what);
	fflush(stdout);

	return keep_layer(&walk->layer, now_ns() + walk->delay_ms * NS_PER_MS, -1);
}

static bool walk_row(struct walk *walk, const char *row)
{
	const char *field = strcmp(row, walk->display) ? FORMAT(" of %s", field_name(row)) : "";

	for (int digit = 1; digit <= display_digits(row); digit++) {
		set_row_file(&walk->layer, row, "message", FORMAT("%*d", digit, 8));
		if (!announce(walk, FORMAT("digit %d%s", digit, field)))
			return false;
	}

	set_row_file(&walk->layer, row, "message", "");
	return true;
}

static bool walk_icon(struct walk *walk, const char *icon)
{
	const char *name = icon_name(walk->display, icon);

	if (has_trigger(icon)) {
		say(stdout, "icon %s is left to its trigger", name);
		return true;
	}

	set_icon(&walk->layer, icon, get_number(icon, "max_brightness"));
	if (!announce(walk, FORMAT("icon %s", name)))
		return false;

	set_icon(&walk->layer, icon, 0);
	return true;
}

/* Lights the grids from @first up to @end. */
static bool show_grids(struct walk *walk, size_t first, size_t end, const char *what)
{
	u8 frame[TMLED_MAX_OUTPUTS] = { };

	memset(frame + TMLED_OUTPUT(first, 0), TMLED_FULL, TMLED_OUTPUT(end - first, 0));
	set_picture(&walk->layer, frame);

	return announce(walk, what);
}

/* False if it was told to stop. */
static bool walk_everything(struct walk *walk)
{
	bool is_matrix = !walk->rows.gl_pathc && !walk->icons.gl_pathc, going = true;
	int grids = display_grids(walk->display);

	for (size_t i = 0; i < walk->rows.gl_pathc && going; i++)
		going = walk_row(walk, walk->rows.gl_pathv[i]);
	for (size_t i = 0; i < walk->icons.gl_pathc && going; i++)
		going = walk_icon(walk, walk->icons.gl_pathv[i]);
	for (int grid = 0; grid < grids && going && is_matrix; grid++)
		going = show_grids(walk, grid, grid + 1, FORMAT("grid %d", grid));

	return going && show_grids(walk, 0, grids, "everything");
}

int run_test(const struct arguments *args)
{
	struct walk walk = {
		.delay_ms = number_option(args, "delay", 0, MAX_DELAY_MS, DEFAULT_DELAY_MS),
		.display = choose_display(args),
	};
	bool is_dark = !get_number(walk.display, "brightness") && !has_trigger(walk.display);
	bool finished;

	catch_stop();
	walk.layer = open_layer(walk.display);
	walk.rows = find_rows(walk.display);
	walk.icons = find_icons(walk.display);

	set_all_dark(&walk);
	if (!is_plain(&walk.layer))
		set_row_file(&walk.layer, walk.display, "blink", "");
	if (is_dark)
		set_brightness(&walk.layer, level_for_on(walk.display));

	finished = walk_everything(&walk);

	if (is_plain(&walk.layer))
		set_all_dark(&walk);
	if (is_plain(&walk.layer) && is_dark)
		set_brightness(&walk.layer, 0);
	close_layer(&walk.layer);
	globfree(&walk.rows);
	globfree(&walk.icons);
	return !finished;
}
