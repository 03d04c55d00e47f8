// SPDX-License-Identifier: GPL-2.0-only
/* From the bytes of a message to cells, and from cells to lit outputs. */

#include <linux/export.h>
#include <linux/string.h>

#include "compat.h"
#include "text.h"

#define TMLED_BYTE_ORDER_MARK	"\xef\xbb\xbf"

#define TMLED_DEGREE_SEG7 \
	(BIT(BIT_SEG7_A) | BIT(BIT_SEG7_B) | BIT(BIT_SEG7_F) | BIT(BIT_SEG7_G))
#define TMLED_DEGREE_SEG14 \
	(BIT(BIT_SEG14_A) | BIT(BIT_SEG14_B) | BIT(BIT_SEG14_F) | BIT(BIT_SEG14_G1) | \
	 BIT(BIT_SEG14_G2))

void tmled_line_default_map(struct tmled_line *line)
{
	static const SEG14_DEFAULT_MAP(seg14);
	static const SEG7_DEFAULT_MAP(seg7);

	if (line->seg14)
		line->map.seg14 = seg14;
	else
		line->map.seg7 = seg7;
}
EXPORT_SYMBOL_IF_KUNIT(tmled_line_default_map);

/* Drop a byte-order mark and one line ending. Returns the length that is left. */
size_t tmled_text_trim(const char **text, size_t len)
{
	const size_t mark_len = strlen(TMLED_BYTE_ORDER_MARK);

	if (len >= mark_len && !memcmp(*text, TMLED_BYTE_ORDER_MARK, mark_len)) {
		*text += mark_len;
		len -= mark_len;
	}
	if (len && (*text)[len - 1] == '\n') {
		len--;
		if (len && (*text)[len - 1] == '\r')
			len--;
	}

	return len;
}
EXPORT_SYMBOL_IF_KUNIT(tmled_text_trim);

/* The length of the UTF-8 character at @text. A byte that starts none is Latin-1. */
static size_t tmled_char_len(const u8 *text, size_t left)
{
	size_t len, i;

	if (text[0] < 0xc2 || text[0] > 0xf4)
		return 1;

	len = 2 + (text[0] >= 0xe0) + (text[0] >= 0xf0);
	for (i = 1; i < len; i++)
		if (i == left || (text[i] & 0xc0) != 0x80)
			return 1;

	return len;
}

static u8 tmled_cell_char(const u8 *text, size_t len)
{
	if (text[0] < 0x80)
		return text[0];
	if ((len == 1 || text[0] == 0xc2) && text[len - 1] == TMLED_CELL_DEGREE)
		return TMLED_CELL_DEGREE;

	return ' ';
}

static u16 tmled_mark_of(u8 c)
{
	if (c == '.' || c == ',')
		return TMLED_CELL_POINT;

	return c == ':' ? TMLED_CELL_COLON : 0;
}

/* The marks that the digit at @index has outputs for. */
u16 tmled_digit_marks(const struct tmled_line *line, unsigned int index)
{
	const struct tmled_digit *digit;

	if (index >= line->num_digits)
		return 0;

	digit = &line->digits[index];
	return (digit->num_segments % 7 ? TMLED_CELL_POINT : 0) |
	       (digit->num_colon ? TMLED_CELL_COLON : 0);
}

/* A cell that scrolls passes every digit, so it can carry only the marks they all have. */
static u16 tmled_cell_marks(const struct tmled_line *line, unsigned int index, bool scrolling)
{
	u16 marks = TMLED_CELL_POINT | TMLED_CELL_COLON;

	if (!scrolling)
		return tmled_digit_marks(line, index);

	for (index = 0; index < line->num_digits; index++)
		marks &= tmled_digit_marks(line, index);

	return marks;
}

static unsigned int tmled_fill_cells(const struct tmled_line *line, const u8 *text, size_t len,
				     bool scrolling, u16 *cells)
{
	unsigned int count = 0;
	size_t i, char_len;

	for (i = 0; i < len; i += char_len) {
		u16 mark = tmled_mark_of(text[i]);

		char_len = tmled_char_len(text + i, len - i);

		/* The colon stands right of the point, so it closes the cell to both. */
		if (mark && count && !(cells[count - 1] & (mark | TMLED_CELL_COLON)) &&
		    mark & tmled_cell_marks(line, count - 1, scrolling))
			cells[count - 1] |= mark;
		else if (mark && mark & tmled_cell_marks(line, count, scrolling))
			cells[count++] = ' ' | mark;
		else
			cells[count++] = tmled_cell_char(text + i, char_len);
	}

	return count;
}

/* Splits any bytes into at most @len cells, and returns their number. */
unsigned int tmled_text_layout(const struct tmled_line *line, const char *text, size_t len,
			       u16 *cells)
{
	unsigned int count = tmled_fill_cells(line, (const u8 *)text, len, false, cells);

	if (count <= line->num_digits)
		return count;

	return tmled_fill_cells(line, (const u8 *)text, len, true, cells);
}
EXPORT_SYMBOL_IF_KUNIT(tmled_text_layout);

static unsigned int tmled_cell_segments(struct tmled_line *line, u16 cell)
{
	unsigned int point = cell & TMLED_CELL_POINT ? BIT(line->seg14 ? 14 : 7) : 0;
	int c = cell & TMLED_CELL_CHAR;

	if (c == TMLED_CELL_DEGREE)
		return point | (line->seg14 ? TMLED_DEGREE_SEG14 : TMLED_DEGREE_SEG7);

	return point | (line->seg14 ? map_to_seg14(&line->map.seg14, c) :
				      map_to_seg7(&line->map.seg7, c));
}

/* Light the outputs of the cells from @first on, wrapping if they outnumber the digits. */
void tmled_text_draw(struct tmled_line *line, const u16 *cells, unsigned int num_cells,
		     unsigned int first, u8 *picture)
{
	unsigned int i, n;

	for (i = 0; i < line->num_digits && i < num_cells; i++) {
		const struct tmled_digit *digit = &line->digits[i];
		u16 cell = cells[(first + i) % num_cells];
		unsigned int lit = tmled_cell_segments(line, cell);

		for (n = 0; n < digit->num_segments; n++)
			if (lit & BIT(n))
				picture[digit->segments[n]] = TMLED_FULL;

		for (n = 0; n < digit->num_colon; n++)
			if (cell & TMLED_CELL_COLON)
				picture[digit->colon[n]] = TMLED_FULL;
	}
}
EXPORT_SYMBOL_IF_KUNIT(tmled_text_draw);
