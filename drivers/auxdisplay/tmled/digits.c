// SPDX-License-Identifier: GPL-2.0-only
/* From cells to lit outputs. */

#include <linux/bitops.h>
#include <linux/export.h>
#include <linux/string.h>

#include "compat.h"
#include "digits.h"

#define TMLED_DEGREE_SEG7 \
	(BIT(BIT_SEG7_A) | BIT(BIT_SEG7_B) | BIT(BIT_SEG7_F) | BIT(BIT_SEG7_G))
#define TMLED_DEGREE_SEG14 \
	(BIT(BIT_SEG14_A) | BIT(BIT_SEG14_B) | BIT(BIT_SEG14_F) | BIT(BIT_SEG14_G1) | \
	 BIT(BIT_SEG14_G2))

/* The bit of the character map that lights each segment, upright and upside down. */
static const u8 tmled_seg7_bits[2][7] = {
	{ 0, 1, 2, 3, 4, 5, 6 },
	{ 3, 4, 5, 0, 1, 2, 6 },
};

/* The last two are the other halves of a and d. */
static const u8 tmled_seg14_bits[2][16] = {
	{ 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 0, 3 },
	{ 3, 4, 5, 0, 1, 2, 7, 6, 13, 12, 11, 10, 9, 8, 3, 0 },
};

static const struct tmled_digit *tmled_digit_at(const struct tmled_line *line, unsigned int index)
{
	return &line->digits[line->turned ? line->num_digits - 1 - index : index];
}

/* Whose marks follow the digit at @index, if any. Upside down, marks precede their own digit. */
static const struct tmled_digit *tmled_marks_after(const struct tmled_line *line,
						   unsigned int index)
{
	index += line->turned;

	return index < line->num_digits ? tmled_digit_at(line, index) : NULL;
}

void tmled_line_init(struct tmled_line *line)
{
	static const SEG14_DEFAULT_MAP(seg14);
	static const SEG7_DEFAULT_MAP(seg7);
	const struct tmled_digit *digit;
	unsigned int i;

	memcpy(&line->map, line->seg14 ? (const void *)&seg14 : &seg7, tmled_line_map_size(line));

	for (i = 0; (digit = tmled_marks_after(line, i)); i++)
		line->marks[i] = (digit->has_point ? TMLED_POINT : 0) |
				 (digit->num_colon ? TMLED_COLON : 0);
}
EXPORT_SYMBOL_IF_KUNIT(tmled_line_init);

static unsigned int tmled_glyph_bits(struct tmled_line *line, u8 glyph)
{
	if (glyph == TMLED_DEGREE)
		return line->seg14 ? TMLED_DEGREE_SEG14 : TMLED_DEGREE_SEG7;

	return line->seg14 ? map_to_seg14(&line->map.seg14, glyph) :
			     map_to_seg7(&line->map.seg7, glyph);
}

static void tmled_draw_marks(const struct tmled_digit *digit, u8 marks, u8 *picture)
{
	unsigned int n;

	if (marks & TMLED_POINT && digit->has_point)
		picture[digit->segments[digit->num_segments]] = TMLED_FULL;

	for (n = 0; marks & TMLED_COLON && n < digit->num_colon; n++)
		picture[digit->colon[n]] = TMLED_FULL;
}

/* Light the outputs of the cells from @first on, wrapping if they outnumber the digits. */
void tmled_line_draw(struct tmled_line *line, const struct tmled_cell *cells,
		     unsigned int num_cells, unsigned int first, u8 *picture)
{
	const u8 *bits = line->seg14 ? tmled_seg14_bits[line->turned] :
				       tmled_seg7_bits[line->turned];
	unsigned int point_bit = line->seg14 ? BIT_SEG14_RESERVED1 : BIT_SEG7_RESERVED, i, n;

	for (i = 0; i < line->num_digits && i < num_cells; i++) {
		const struct tmled_digit *digit = tmled_digit_at(line, i);
		struct tmled_cell cell = cells[(first + i) % num_cells];
		unsigned int lit = tmled_glyph_bits(line, cell.glyph);

		for (n = 0; n < digit->num_segments; n++)
			if (lit & BIT(bits[n]))
				picture[digit->segments[n]] = TMLED_FULL;

		if (lit & BIT(point_bit))
			cell.marks |= TMLED_POINT;
		digit = tmled_marks_after(line, i);
		if (digit)
			tmled_draw_marks(digit, cell.marks, picture);
	}
}
EXPORT_SYMBOL_IF_KUNIT(tmled_line_draw);

static void tmled_darken(const u8 *outputs, unsigned int count, u8 *picture)
{
	while (count--)
		picture[outputs[count]] = 0;
}

static bool tmled_is_listed(const unsigned long *digits, unsigned int index)
{
	return !digits || test_bit(index, digits);
}

/*
 * Darken the digits in the bitmap @digits, or with NULL the whole line. A point goes with the
 * digit before it. A colon goes only with both of its neighbours, so that it stays lit while
 * the hours or the minutes blink.
 */
void tmled_line_erase(const struct tmled_line *line, const unsigned long *digits, u8 *picture)
{
	unsigned int i;

	for (i = 0; i < line->num_digits; i++) {
		const struct tmled_digit *digit = tmled_digit_at(line, i);
		unsigned int left_of_marks = line->turned && i ? i - 1 : i;
		const u8 *point;

		if (tmled_is_listed(digits, i))
			tmled_darken(digit->segments, digit->num_segments, picture);
		if (!tmled_is_listed(digits, left_of_marks))
			continue;

		/* An output that is both the point and the colon counts as the colon. */
		point = digit->segments + digit->num_segments;
		if (digit->has_point && !memchr(digit->colon, *point, digit->num_colon))
			picture[*point] = 0;
		if (left_of_marks + 1 == line->num_digits ||
		    tmled_is_listed(digits, left_of_marks + 1))
			tmled_darken(digit->colon, digit->num_colon, picture);
	}
}
