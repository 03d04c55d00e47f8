/* SPDX-License-Identifier: GPL-2.0-only */
/* From the bytes of a message to lit outputs. */
#ifndef TMLED_TEXT_H
#define TMLED_TEXT_H

#include <linux/map_to_14segment.h>
#include <linux/map_to_7segment.h>

#include "chip.h"

#define TMLED_MAX_TEXT		1024
#define TMLED_MAX_DIGIT_OUTPUTS	15
#define TMLED_MAX_COLON_OUTPUTS	4

/* A cell is what one digit shows: an ASCII character or the degree sign, and marks. */
#define TMLED_CELL_CHAR		GENMASK(7, 0)
#define TMLED_CELL_DEGREE	0xb0
#define TMLED_CELL_POINT	BIT(8)
#define TMLED_CELL_COLON	BIT(9)

struct tmled_digit {
	u32 position;				/* only the order counts */
	u8 num_segments;			/* 7 or 14, or one more for a point */
	u8 num_colon;
	u8 segments[TMLED_MAX_DIGIT_OUTPUTS];	/* in the order of the character map's bits */
	u8 colon[TMLED_MAX_COLON_OUTPUTS];	/* the colon after the digit */
};

struct tmled_line {
	struct tmled_digit *digits;	/* from left to right */
	unsigned int num_digits;
	bool seg14;
	union {
		struct seg7_conversion_map seg7;
		struct seg14_conversion_map seg14;
	} map;
};

void tmled_line_default_map(struct tmled_line *line);
u16 tmled_digit_marks(const struct tmled_line *line, unsigned int index);
size_t tmled_text_trim(const char **text, size_t len);
unsigned int tmled_text_layout(const struct tmled_line *line, const char *text, size_t len,
			       u16 *cells);
void tmled_text_draw(struct tmled_line *line, const u16 *cells, unsigned int num_cells,
		     unsigned int first, u8 *picture);

#endif
