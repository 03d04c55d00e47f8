// SPDX-License-Identifier: GPL-2.0-only
/* How a text falls on the digits. */

#include <ctype.h>
#include <linux/minmax.h>
#include <stdlib.h>
#include <string.h>

#include "cells.h"
#include "characters.h"

enum align parse_align(const char *word)
{
	if (!strcmp(word, "left"))
		return ALIGN_LEFT;
	if (!strcmp(word, "centre") || !strcmp(word, "center"))
		return ALIGN_CENTRE;
	if (!strcmp(word, "right"))
		return ALIGN_RIGHT;

	die("--align is '%s', but must be left, centre or right", word);
}

struct digits read_digits(const char *row)
{
	struct digits digits = { display_digits(row) };
	const char *marks = FIRST_LINE(row, "marks");

	if (digits.count > MAX_DIGITS)
		die("%s has more digits than any chip can drive", basename(row));

	for (int digit = 0; *marks && digit < digits.count; digit += *marks++ == ' ')
		digits.marks[digit] |= *marks == '.' ? TMLED_POINT :
				       *marks == ':' ? TMLED_COLON : 0;

	return digits;
}

void lay_out(struct layout *layout, const struct digits *digits, const char *text)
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

bool fits_digits(const char *text, const void *digits)
{
	char ascii[TMLED_MAX_TEXT + 1];
	struct layout layout;

	lay_out(&layout, digits, nearest_ascii(text, ascii));
	return layout.count <= ((const struct digits *)digits)->count;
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

char *fit_text(const struct digits *digits, const char *text, enum align align,
	       struct layout *layout, char line[PATH_MAX])
{
	char ascii[TMLED_MAX_TEXT + 1];
	int spaces = 0;

	text = nearest_ascii(text, ascii);
	lay_out(layout, digits, text);
	if (layout->count < digits->count && align != ALIGN_LEFT)
		spaces = padding(digits, text, layout, align);

	return format_into(line, PATH_MAX, "%*s%s\n", spaces, "", text);
}

char *spell_cell(char *end, struct tmled_cell cell)
{
	const char ascii[] = { (char)cell.glyph, '\0' };

	end = stpcpy(end, cell.glyph == TMLED_DEGREE ? "°" : ascii);
	end = stpcpy(end, cell.marks & TMLED_POINT ? "." : "");
	return stpcpy(end, cell.marks & TMLED_COLON ? ":" : "");
}
