// SPDX-License-Identifier: GPL-2.0-only
/* From the bytes of a message to cells. Documentation/using.rst has the rules. */

#include <linux/export.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "compat.h"
#include "text.h"

#define TMLED_FIRST_FULL_WIDTH	0xff01
#define TMLED_LAST_FULL_WIDTH	0xff5e

/* What would change a number's meaning if it were blank. */
static const struct {
	u16 first, last;
	u8 glyphs[2];
} tmled_signs[] = {
	{ 0x0096, 0x0097, { '-' } },			/* the dashes of Windows-1252 */
	{ 0x00b0, 0x00b0, { TMLED_DEGREE } },
	{ 0x00b1, 0x00b1, { '+', '-' } },
	{ 0x00b5, 0x00b5, { 'u' } },			/* micro */
	{ 0x00ba, 0x00ba, { TMLED_DEGREE } },		/* masculine ordinal */
	{ 0x02d7, 0x02d7, { '-' } },			/* modifier minus */
	{ 0x02da, 0x02da, { TMLED_DEGREE } },		/* ring above */
	{ 0x03bc, 0x03bc, { 'u' } },			/* mu */
	{ 0x2010, 0x2015, { '-' } },			/* hyphens and dashes */
	{ 0x207b, 0x207b, { '-' } },			/* superscript minus */
	{ 0x208b, 0x208b, { '-' } },			/* subscript minus */
	{ 0x2103, 0x2103, { TMLED_DEGREE, 'C' } },
	{ 0x2109, 0x2109, { TMLED_DEGREE, 'F' } },
	{ 0x212a, 0x212a, { 'K' } },			/* kelvin */
	{ 0x2212, 0x2212, { '-' } },			/* minus */
	{ 0x2236, 0x2236, { ':' } },			/* ratio, as in GNOME's clock */
	{ 0x2796, 0x2796, { '-' } },			/* heavy minus */
	{ 0x2e3a, 0x2e3b, { '-' } },			/* long dashes */
	{ 0xfe58, 0xfe58, { '-' } },			/* small dash */
	{ 0xfe63, 0xfe63, { '-' } },			/* small minus */
};

/* One way to put a text on the digits. */
struct tmled_layout {
	const u8 *marks;
	unsigned int num_digits;
	const char *text;
	size_t len;
	bool scrolling;
	bool stand_in;		/* a digit's point may show a colon, and its colon a point */

	struct tmled_cell *cells;
	unsigned int count;
	unsigned int colons;	/* those that found a colon right after their character */
};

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

/* Returns the length of the UTF-8 character at @text. A byte that starts none is Latin-1. */
static size_t tmled_decode(const u8 *text, size_t left, u32 *code)
{
	size_t len = 2 + (text[0] >= 0xe0) + (text[0] >= 0xf0), i;
	u32 value = text[0] & 0x7f >> len;

	*code = text[0];
	if (text[0] < 0xc2 || text[0] > 0xf4)
		return 1;

	for (i = 1; i < len; i++) {
		if (i == left || (text[i] & 0xc0) != 0x80)
			return 1;
		value = value << 6 | (text[i] & 0x3f);
	}

	/* A form that is longer than it need be stands for nothing. */
	*code = value < (len == 2 ? 0 : BIT(5 * len - 4)) ? ~0U : value;
	return len;
}

/*
 * Returns the length of the character at @text, and sets its glyphs. The second is 0 if
 * it has one, and a character outside ASCII that is no sign has a space.
 */
size_t tmled_text_char(const char *text, size_t left, u8 glyphs[2])
{
	size_t len, i;
	u32 code;

	len = tmled_decode((const u8 *)text, left, &code);
	if (code >= TMLED_FIRST_FULL_WIDTH && code <= TMLED_LAST_FULL_WIDTH)
		code -= TMLED_FIRST_FULL_WIDTH - '!';

	glyphs[0] = code < 0x80 ? code : ' ';
	glyphs[1] = 0;
	for (i = 0; i < ARRAY_SIZE(tmled_signs) && code >= tmled_signs[i].first; i++)
		if (code <= tmled_signs[i].last)
			memcpy(glyphs, tmled_signs[i].glyphs, sizeof(tmled_signs[i].glyphs));

	return len;
}

static u8 tmled_mark_of(u8 glyph)
{
	if (glyph == '.' || glyph == ',')
		return TMLED_POINT;

	return glyph == ':' ? TMLED_COLON : 0;
}

/* The marks that the cell at @index can carry. */
static u8 tmled_marks_at(const struct tmled_layout *layout, unsigned int index)
{
	u8 marks = layout->marks[0];

	if (!layout->scrolling)
		return index < layout->num_digits ? layout->marks[index] : 0;

	/* It passes every gap between two digits. After the last digit its mark can wait a step. */
	for (index = 1; index + 1 < layout->num_digits; index++)
		marks &= layout->marks[index];

	return marks;
}

/* Puts a mark on the last cell, if that can carry it. */
static bool tmled_join(struct tmled_layout *layout, u8 mark)
{
	struct tmled_cell *cell = &layout->cells[layout->count - 1];
	u8 offered = tmled_marks_at(layout, layout->count - 1);
	u8 shown = layout->stand_in && !(offered & mark) ? offered : offered & mark;

	/* The colon stands right of the point, so it closes the cell to both. */
	if (!shown || cell->marks & (shown | TMLED_COLON))
		return false;

	cell->marks |= shown;
	layout->colons += (shown & mark) == TMLED_COLON;
	return true;
}

static void tmled_add(struct tmled_layout *layout, u8 glyph)
{
	u8 mark = tmled_mark_of(glyph);

	if (mark && layout->count && tmled_join(layout, mark))
		return;

	mark = mark ? mark & tmled_marks_at(layout, layout->count) : 0;
	layout->cells[layout->count++] = (struct tmled_cell){ mark ? ' ' : glyph, mark };
}

/* Lays the text out after @indent blank cells. Returns false as soon as it cannot stand still. */
static bool tmled_fill(struct tmled_layout *layout, unsigned int indent)
{
	u8 glyphs[2];
	size_t i = 0;

	layout->count = 0;
	layout->colons = 0;
	while (layout->count < indent)
		tmled_add(layout, ' ');

	while (i < layout->len && (layout->scrolling || layout->count <= layout->num_digits)) {
		i += tmled_text_char(layout->text + i, layout->len - i, glyphs);
		tmled_add(layout, glyphs[0]);
		if (glyphs[1])
			tmled_add(layout, glyphs[1]);
	}

	return layout->count <= layout->num_digits;
}

/* The text moves right only for its colons, and only as far as lets the most find a colon. */
static bool tmled_stand_still(struct tmled_layout *layout)
{
	unsigned int most = tmled_fill(layout, 0) ? layout->colons : 0, best = 0, indent;

	for (indent = 1; indent <= layout->num_digits; indent++) {
		if (tmled_fill(layout, indent) && layout->colons > most) {
			most = layout->colons;
			best = indent;
		}
	}

	return tmled_fill(layout, best);
}

/**
 * tmled_text_layout() - split any bytes into cells
 * @marks: for each digit from the left, the marks that it has outputs for
 * @num_digits: at least 1
 * @text: UTF-8 or Latin-1
 * @len: its length
 * @cells: the result, with room for TMLED_MAX_CELLS()
 *
 * Return: the number of cells. If they outnumber the digits, they are meant to scroll.
 */
unsigned int tmled_text_layout(const u8 *marks, unsigned int num_digits, const char *text,
			       size_t len, struct tmled_cell *cells)
{
	struct tmled_layout layout = {
		.marks = marks, .num_digits = num_digits, .text = text, .len = len, .cells = cells,
	};

	if (tmled_stand_still(&layout))
		return layout.count;

	layout.stand_in = true;
	if (tmled_stand_still(&layout))
		return layout.count;

	layout.stand_in = false;
	layout.scrolling = true;
	tmled_fill(&layout, 0);

	/* A mark that the last digit lacks shows only if the text moves. */
	if (layout.count == num_digits && cells[num_digits - 1].marks & ~marks[num_digits - 1])
		tmled_add(&layout, ' ');

	return layout.count;
}
EXPORT_SYMBOL_IF_KUNIT(tmled_text_layout);
