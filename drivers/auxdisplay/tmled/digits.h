/* SPDX-License-Identifier: GPL-2.0-only */
/* A line of digits, and the outputs that its cells light. */
#ifndef TMLED_DIGITS_H
#define TMLED_DIGITS_H

#include <linux/map_to_14segment.h>
#include <linux/map_to_7segment.h>

#include "chip.h"
#include "text.h"

#define TMLED_MAX_DIGIT_OUTPUTS	17
#define TMLED_MAX_COLON_OUTPUTS	4

/* As the devicetree has it, whichever way up it is seen. */
struct tmled_digit {
	u32 position;				/* only the order counts */
	u8 num_segments;			/* 7, 14 or 16 */
	bool has_point;
	u8 num_colon;
	u8 segments[TMLED_MAX_DIGIT_OUTPUTS];	/* in the binding's order, and then the point */
	u8 colon[TMLED_MAX_COLON_OUTPUTS];	/* the colon after the digit */
};

struct tmled_line {
	struct tmled_digit *digits;	/* by position */
	unsigned int num_digits;
	bool seg14;			/* the digits have 14 or 16 segments */
	bool turned;			/* it is seen upside down */

	/* Set by tmled_line_init() */
	u8 marks[TMLED_MAX_OUTPUTS];	/* after each digit, from the reader's left */
	union {
		struct seg7_conversion_map seg7;
		struct seg14_conversion_map seg14;
	} map;
};

static inline size_t tmled_line_map_size(const struct tmled_line *line)
{
	return line->seg14 ? sizeof(line->map.seg14) : sizeof(line->map.seg7);
}

void tmled_line_init(struct tmled_line *line);
void tmled_line_draw(struct tmled_line *line, const struct tmled_cell *cells,
		     unsigned int num_cells, unsigned int first, u8 *picture);
void tmled_line_erase(const struct tmled_line *line, const unsigned long *digits, u8 *picture);

#endif
