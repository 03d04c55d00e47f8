// SPDX-License-Identifier: GPL-2.0-only
/* Text on digits. What a text's cells are, the driver's own layout says. */

#include <ctype.h>
#include <linux/minmax.h>
#include <stdlib.h>
#include <string.h>

#include "characters.h"
#include "display.h"
#include "notice.h"
#include "scroll.h"
#include "show-text.h"

#define MAX_DIGITS (TMLED_MAX_OUTPUTS / 7)

struct digits {
	int count;
	u8 marks[MAX_DIGITS];
};

struct layout {
	int count;
	struct tmled_cell cells[TMLED_MAX_CELLS(TMLED_MAX_TEXT + MAX_DIGITS, MAX_DIGITS)];
};

static struct digits read_digits(const char *display)
{
	struct digits digits = { display_digits(display) };
	const char *marks = FIRST_LINE(display, "marks");

	if (digits.count > MAX_DIGITS)
		die("%s has more digits than any chip can drive", basename(display));

	for (int digit = 0; *marks && digit < digits.count; digit += *marks++ == ' ')
		digits.marks[digit] |= *marks == '.' ? TMLED_POINT :
				       *marks == ':' ? TMLED_COLON : 0;

	return digits;
}

static void lay_out(struct layout *layout, const struct digits *digits, const char *text)
{
	layout->count = (int)tmled_text_layout(digits->marks, digits->count, text, strlen(text),
					       layout->cells);
}

/*
 * Replaces what the driver would leave blank, and only that. A text that would outgrow
 * the driver's limit stays as it is.
 */
static const char *nearest_ascii(const char *text, char result[TMLED_MAX_TEXT + 1])
{
	bool after_digit = false;
	size_t len = 0;

	for (const char *at = text; *at;) {
		struct character character = first_character(at, strlen(at));
		char ascii[MAX_SPELLING];
		/* Ten squared is not 102. */
		bool replace = character.code >= 0x80 && *character.glyphs == ' ' &&
			       transliterate(character.code, ascii) &&
			       !(after_digit && isdigit(*ascii));
		size_t more = replace ? strlen(ascii) : character.len;

		if (len + more > TMLED_MAX_TEXT)
			return text;
		memcpy(result + len, replace ? ascii : at, more);
		len += more;
		after_digit = isdigit(*character.glyphs);
		at += character.len;
	}

	result[len] = '\0';
	return result;
}

/* The cells from the first that shows anything. */
static int lit_cells(const struct layout *layout)
{
	int blank = 0;

	while (blank < layout->count && layout->cells[blank].glyph == ' ' &&
	       !layout->cells[blank].marks)
		blank++;

	return layout->count - blank;
}

/* The spaces that bring a text nearest to its place, with each mark shown as it is without. */
static int padding(const struct digits *digits, const char *text, const struct layout *plain,
		   enum align align)
{
	int lit = lit_cells(plain), width = min(lit + (int)strspn(text, " "), plain->count);
	int wanted_end = width + (digits->count - width) * (int)align / 2;
	int best = 0, best_end = plain->count;
	struct layout padded;

	for (int spaces = 1; lit && spaces < digits->count; spaces++) {
		lay_out(&padded, digits, FORMAT("%*s%s", spaces, "", text));
		if (padded.count <= digits->count && lit_cells(&padded) == lit &&
		    !memcmp(padded.cells + padded.count - lit, plain->cells + plain->count - lit,
			    lit * sizeof(*plain->cells)) &&
		    abs(padded.count - wanted_end) < abs(best_end - wanted_end)) {
			best = spaces;
			best_end = padded.count;
		}
	}

	return best;
}

/*
 * The text for one step, of the cells from @first up to @end. Blanks make it too wide, so
 * that its marks stay those of a text that scrolls; and it has one cell more than shows,
 * in case the driver's own step comes before the next.
 */
static char *window(const struct layout *layout, int digits, long long first, long long end,
		    char text[PATH_MAX])
{
	char *at = text;

	for (long long i = first; i <= first + digits && i < end; i++) {
		struct tmled_cell cell = layout->cells[i % layout->count];
		const char ascii[] = { (char)cell.glyph, '\0' };

		at = stpcpy(at, cell.glyph == TMLED_DEGREE ? "°" : ascii);
		at = stpcpy(at, cell.marks & TMLED_POINT ? "." : "");
		at = stpcpy(at, cell.marks & TMLED_COLON ? ":" : "");
	}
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
	char ascii[TMLED_MAX_TEXT + 1];
	struct layout layout;
	const char *line;
	int spaces = 0;
	bool scrolls;

	text = nearest_ascii(text, ascii);
	lay_out(&layout, &digits, text);
	scrolls = layout.count > digits.count && step_ms;
	if (layout.count < digits.count && style.align != ALIGN_LEFT)
		spaces = padding(&digits, text, &layout, style.align);
	line = FORMAT("%*s%s\n", spaces, "", text);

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
	if (style.hold_ns)
		show_notice(&(struct notice){ display, style.hold_ns, draw_held,
					      &(struct held_text){ display, text, style } });
	else
		write_text(display, text, style);
}
