/* SPDX-License-Identifier: GPL-2.0-only */
/* How a text falls on the digits. What its cells are, the driver's own layout says. */
#ifndef TMLEDCTL_CELLS_H
#define TMLEDCTL_CELLS_H

#include "display.h"

#define MAX_DIGITS (TMLED_MAX_OUTPUTS / 7)

struct digits {
	int count;
	u8 marks[MAX_DIGITS];
};

struct layout {
	int count;
	struct tmled_cell cells[TMLED_MAX_CELLS(TMLED_MAX_TEXT + MAX_DIGITS, MAX_DIGITS)];
};

/* Each is the number of halves of the spare room that go on the left. */
enum align { ALIGN_LEFT, ALIGN_CENTRE, ALIGN_RIGHT };

enum align parse_align(const char *word);
struct digits read_digits(const char *row);
void lay_out(struct layout *layout, const struct digits *digits, const char *text);
/* Whether the text stands still on a struct digits. It suits round_to_fit(). */
bool fits_digits(const char *text, const void *digits);
/* Makes the line to write: in the nearest ASCII, and aligned. @layout is from before aligning. */
char *fit_text(const struct digits *digits, const char *text, enum align align,
	       struct layout *layout, char line[PATH_MAX]);
/* Appends the text of one cell, and returns the new end. */
char *spell_cell(char *end, struct tmled_cell cell);

#endif
