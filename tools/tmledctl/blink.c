// SPDX-License-Identifier: GPL-2.0-only
/* tmledctl blink */

#include <linux/minmax.h>
#include <string.h>

#include "commands.h"
#include "layer.h"
#include "stop.h"

#define PHASE_NS (500 * NS_PER_MS)

/* Dies unless @list has numbers and rising ranges, such as 0,2-3, of digits that @row has. */
static void check_digits(const char *row, const char *list)
{
	int count = display_digits(row);
	const char *rest = list;

	if (!count)
		die("%s has no digits; without --digits all of it blinks", basename(row));

	do {
		int from, to;

		if (!take_range(&rest, &from, &to) || to < from || to >= count)
			die("--digits is '%s', but must list digits from 0 to %d, as in 0,2-3",
			    list, count - 1);
	} while (*rest++);
}

/* The driver does the blinking, in step with all else that blinks. */
static void blink_in_step(struct layer *layer, const char *row, const char *digits, long long end)
{
	bool is_dark = !get_number(layer->display, "brightness");

	if (is_dark)
		set_brightness(layer, level_for_on(layer->display));
	set_row_file(layer, row, "blink", digits);
	show_layer(layer);

	while (keep_layer(layer, end, -1) && now_ns() < end)
		;

	if (is_plain(layer))
		set_row_file(layer, row, "blink", "");
	if (is_plain(layer) && is_dark)
		set_brightness(layer, 0);
}

/* The first change comes at once. */
static void toggle_brightness(struct layer *layer, long long end)
{
	int before = get_number(layer->display, "brightness"), level = before;
	int lit = level_for_on(layer->display);
	long long due = now_ns();

	do {
		level = level ? 0 : lit;
		set_brightness(layer, level);
		show_layer(layer);
		due = min(due + PHASE_NS, end);
	} while (keep_layer(layer, due, -1) && due < end);

	if (is_plain(layer))
		set_brightness(layer, before);
}

int run_blink(const struct arguments *args)
{
	const char *digits = option(args, "digits"), *field = option(args, "field");
	long long duration = seconds_option(args, "for");
	long long end = duration ? now_ns() + duration : LLONG_MAX;
	const char *display = choose_display(args);
	const char *row = digits || field ? choose_row(display, field) : display;
	bool driver_blinks = has_file(row, "blink"), is_flash;
	struct layer layer;

	if (digits)
		check_digits(row, digits);
	if (digits && !driver_blinks)
		die("the loaded driver is too old to blink single digits; reboot");

	catch_stop();
	layer = open_layer(display);

	/* In step with others, less than one period might fall in the lit phase and not be seen. */
	is_flash = duration && duration < 2 * PHASE_NS && !digits && !field && !is_plain(&layer);
	if (driver_blinks && !is_flash)
		blink_in_step(&layer, row, digits ?: "all", end);
	else
		toggle_brightness(&layer, end);

	close_layer(&layer);
	return 0;
}
