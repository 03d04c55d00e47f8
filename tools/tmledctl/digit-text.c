// SPDX-License-Identifier: GPL-2.0-only
/* Text on digits. */

#include <string.h>

#include "notice.h"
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

/* The driver's steps run up to an eighth late, so waiting for them would cut the end off. */
static void make_passes(const char *display, const struct layout *layout, int digits,
			int step_ms, int passes)
{
	struct scroll scroll = start_scroll(display, "message", step_ms);
	long long steps = (long long)passes * layout->count;
	char text[PATH_MAX];

	for (long long step = 0; step < steps; step++) {
		window(layout, digits, step, steps, text);
		if (!scroll_step(&scroll, text, strlen(text)))
			break;
	}

	end_scroll(&scroll, "\n", 1);
}

static void write_text(const char *display, const char *text, struct style style)
{
	int step_ms = style.scroll_ms < 0 ? get_number(display, "scroll_step_ms") : style.scroll_ms;
	struct digits digits = read_digits(display);
	struct layout layout;
	char line[PATH_MAX];
	bool scrolls;

	fit_text(&digits, text, style.align, &layout, line);
	scrolls = layout.count > digits.count && step_ms;
	if (layout.count > digits.count && !step_ms && style.passes)
		caution("%s is set not to scroll, so the text makes no pass; try --scroll 500",
			basename(display));

	/* A write of the step starts the step again, and one of the text the whole scroll. */
	if (style.scroll_ms >= 0)
		keep_or_put_line(display, "scroll_step_ms", FORMAT("%d\n", step_ms));
	if (scrolls && style.passes)
		make_passes(display, &layout, digits.count, step_ms, style.passes);
	else if (scrolls)
		keep_or_put_line(display, "message", line);
	else
		put_file(display, "message", line, strlen(line));
}

struct held_text {
	const char *display, *text;
	struct style style;
};

static long long draw_held(const void *data, long long step)
{
	static const u8 dark[TMLED_MAX_OUTPUTS];
	const struct held_text *held = data;

	write_text(held->display, held->text, held->style);
	put_frame(held->display, dark);
	return 0;
}

void show_on_digits(const char *display, const char *text, struct style style)
{
	struct held_text held = { display, text, style };

	if (style.hold_ns)
		show_notice(&(struct notice){ display, style.hold_ns, draw_held, &held });
	else
		write_text(display, text, style);
}
