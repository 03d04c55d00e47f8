// SPDX-License-Identifier: GPL-2.0-only
/* tmledctl brightness, led and bar */

#include <ctype.h>
#include <linux/math.h>
#include <string.h>

#include "commands.h"
#include "display.h"
#include "levels.h"
#include "spelling.h"
#include "text-input.h"

#define PER_CENT 1000

/* In thousandths of a per cent, or -1. Either sign may start the decimals. */
static int take_percentage(const char *text)
{
	/* bc writes no 0 before the point. */
	int whole = *text == '.' && isdigit((unsigned char)text[1]) ? 0 : take_number(&text), share;

	if (whole < 0 || whole > 100)
		return -1;

	share = whole * PER_CENT;
	if (*text == '.' || *text == ',')
		for (int unit = PER_CENT / 10; isdigit((unsigned char)*++text); unit /= 10)
			share += (*text - '0') * unit ?: !share && *text != '0';

	return strcmp(text + strspn(text, " "), "%") != 0 || share > 100 * PER_CENT ? -1 : share;
}

int parse_level(const char *given, int most)
{
	const char *text = trim(FORMAT("%s", given)), *rest = text;
	int number = take_number(&rest), share = take_percentage(text);

	if (!strcasecmp(text, "on"))
		return most;
	if (!strcasecmp(text, "off"))
		return 0;
	if (number >= 0 && number <= most && !*rest)
		return number;
	if (share < 0)
		die("the level is '%s', but must be 0 to %d, 0%% to 100%%, on or off", text, most);

	/* Only 0% is dark. */
	return (int)DIV_ROUND_CLOSEST(share * most, 100 * PER_CENT) ?: share > 0;
}

static void print_or_set(const char *led, const char *level)
{
	if (level)
		put_number(led, "brightness",
			   parse_level(level, get_number(led, "max_brightness")));
	else
		printf("%d\n", get_number(led, "brightness"));
}

int run_brightness(const struct arguments *args)
{
	print_or_set(choose_display(args), args->operands[0]);
	return 0;
}

int run_led(const struct arguments *args)
{
	const char *display = choose_display(args), *wanted = args->operands[0];
	glob_t icons = find_icons(display);
	struct near_match match = { wanted };
	char chosen[PATH_MAX] = "";

	for (size_t i = 0; i < icons.gl_pathc; i++) {
		const char *icon = icons.gl_pathv[i], *name = icon_name(display, icon);

		if (!wanted)
			say(stdout, "%s %d", name, get_number(icon, "brightness"));
		else if (!strcmp(wanted, name) || !strcmp(wanted, basename(icon)))
			format_into(chosen, sizeof(chosen), "%s", icon);
		else
			offer_match(&match, name);
	}
	globfree(&icons);

	if (wanted && !*chosen)
		die("%s has no icon '%s'%s", basename(display), wanted,
		    did_you_mean(&match, "; 'led' alone lists them"));
	if (wanted)
		print_or_set(chosen, args->operands[1]);

	return 0;
}

static bool is_bar_step(const char *icon, int step)
{
	return !strcmp(strrchr(icon, ':') ?: "", FORMAT(":bar-%d", step));
}

/* Whether the bar has this step, in any colour. Dies unless all of those can be set. */
static bool has_bar_step(const glob_t *icons, int step)
{
	bool found = false;

	for (size_t i = 0; i < icons->gl_pathc; i++) {
		if (is_bar_step(icons->gl_pathv[i], step)) {
			require_writable(icons->gl_pathv[i], "brightness");
			found = true;
		}
	}

	return found;
}

static bool has_colour(const char *icon, const char *colour, int step)
{
	const char *ending = FORMAT(":%s:bar-%d", colour, step);
	size_t len = strlen(icon);

	return len >= strlen(ending) && !strcasecmp(icon + len - strlen(ending), ending);
}

static void require_colour(const char *display, const glob_t *icons, const char *colour, int steps)
{
	for (int step = 1; step <= (steps ?: 1); step++) {
		size_t i = 0;

		while (i < icons->gl_pathc && !has_colour(icons->gl_pathv[i], colour, step))
			i++;
		if (i == icons->gl_pathc)
			die("%s has no icon %s:bar-%d; 'led' lists the colours", basename(display),
			    colour, step);
	}
}

/* A step is lit in one colour alone: @colour, or with NULL its first. */
static void set_bar_step(const glob_t *icons, int step, const char *colour, bool lit)
{
	for (size_t i = 0; i < icons->gl_pathc; i++) {
		const char *icon = icons->gl_pathv[i];
		bool chosen = lit && (!colour || has_colour(icon, colour, step));

		if (is_bar_step(icon, step)) {
			print_or_set(icon, chosen ? "on" : "off");
			lit &= !chosen;
		}
	}
}

static void bar_on_digits(const char *display, const char *field, const char *level)
{
	const char *row = choose_row(display, field);
	char text[TMLED_MAX_OUTPUTS] = "";
	int digits = display_digits(row);

	if (!digits || digits >= (int)sizeof(text))
		die("%s has neither digits nor an icon called bar-1", basename(display));

	put_text(row, memset(text, '=', parse_level(level, digits)));
}

int run_bar(const struct arguments *args)
{
	const char *colour = option(args, "colour") ?: option(args, "color");
	const char *display = choose_display(args);
	glob_t icons = find_icons(display);
	int steps = 0, level;

	while (has_bar_step(&icons, steps + 1))
		steps++;
	if (colour)
		require_colour(display, &icons, colour, steps);

	if (steps && !option(args, "field")) {
		level = parse_level(args->operands[0], steps);
		for (int step = 1; step <= steps; step++)
			set_bar_step(&icons, step, colour, step <= level);
	} else {
		bar_on_digits(display, option(args, "field"), args->operands[0]);
	}

	globfree(&icons);
	return 0;
}
