// SPDX-License-Identifier: GPL-2.0-only
/* Text on digits. */

#include <string.h>

#include "decimals.h"
#include "scroll.h"
#include "show-text.h"

/*
 * The text for one step, of the cells from @first up to @end. Blanks make it too wide, so
 * that its marks stay those of a text that scrolls; and it has one cell more than shows,
 * in case the driver's own step comes before the next.
 */
static char *window(const struct layout *layout, int digits, long long first, long long end,
		    char text[PATH_MAX])
{
	char *at = text;

	for (long long i = first; i <= first + digits && i < end; i++)
		at = spell_cell(at, layout->cells[i % layout->count]);
	sprintf(at, "%*s\n", digits + 1, "");

	return text;
}

/* A text as it goes on one row. */
struct row_text {
	const char *row;
	struct digits digits;
	struct layout layout;
	char line[PATH_MAX];	/* with a newline */
	struct style style;
	bool alone;
};

static bool is_too_wide(const struct row_text *placed)
{
	return placed->layout.count > placed->digits.count;
}

static void place_text(struct row_text *placed, const char *row, const char *text,
		       struct style style)
{
	char rounded[PATH_MAX];

	placed->row = row;
	placed->digits = read_digits(row);
	placed->style = style;

	round_to_fit(text, style.decimals, fits_digits, &placed->digits, rounded);
	if (style.gap && !fits_digits(rounded, &placed->digits)) {
		if (strlen(rounded) + style.gap > MAX_LINE)
			die("the text and its gap have %zu bytes, and a display takes %d",
			    strlen(rounded) + style.gap, MAX_LINE);
		sprintf(strchr(rounded, '\0'), "%*s", style.gap, "");
	}

	fit_text(&placed->digits, rounded, style.align, &placed->layout, placed->line);
}

/* The driver cannot count passes, so the tool makes each step. The last pass needs no gap. */
static void make_passes(const struct row_text *placed, int step_ms)
{
	struct scroll scroll = start_scroll(placed->row, "message", step_ms);
	struct style style = placed->style;
	long long steps = (long long)style.passes * placed->layout.count - style.gap;
	char text[PATH_MAX];

	for (long long step = 0; step < steps; step++) {
		window(&placed->layout, placed->digits.count, step, steps, text);
		if (!scroll_step(&scroll, text, strlen(text)))
			break;
	}

	end_scroll(&scroll, "\n", 1);
}

void show_on_digits(const char *row, const char *text, struct style style)
{
	int step_ms = style.scroll_ms < 0 ? get_number(row, "scroll_step_ms") : style.scroll_ms;
	struct row_text placed;
	bool scrolls;

	place_text(&placed, row, text, style);
	scrolls = is_too_wide(&placed) && step_ms;
	if (is_too_wide(&placed) && !step_ms && style.passes)
		caution("%s is set not to scroll, so the text makes no pass; try --scroll 500",
			basename(row));

	/* A write of the step starts the step again, and one of the text the whole scroll. */
	if (style.scroll_ms >= 0)
		keep_or_put_line(row, "scroll_step_ms", FORMAT("%d\n", step_ms));
	if (scrolls && style.passes)
		make_passes(&placed, step_ms);
	else if (scrolls)
		keep_or_put_line(row, "message", placed.line);
	else
		put_file(row, "message", placed.line, strlen(placed.line));
}

/* The driver does the scrolling, so there is only one step. */
static long long draw_notice(void *text, struct layer *layer, long long step)
{
	const struct row_text *placed = text;

	if (placed->alone)
		set_picture(layer, dark_picture);
	if (placed->style.scroll_ms >= 0)
		set_row_file(layer, placed->row, "scroll_step_ms",
			     FORMAT("%d", placed->style.scroll_ms));
	set_row_file(layer, placed->row, "message",
		     FORMAT("%.*s", (int)strlen(placed->line) - 1, placed->line));
	return 0;
}

static void erase_notice(void *text)
{
	const struct row_text *placed = text;

	if (file_holds(placed->row, "message", placed->line, strlen(placed->line)))
		put_text(placed->row, "");
}

void make_digit_notice(struct notice *notice, const char *row, bool alone, const char *text,
		       struct style style)
{
	static struct row_text placed;

	place_text(&placed, row, text, style);
	placed.alone = alone;
	notice->draw = draw_notice;
	notice->erase = erase_notice;
	notice->text = &placed;
}
