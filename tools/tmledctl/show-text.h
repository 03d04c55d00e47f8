/* SPDX-License-Identifier: GPL-2.0-only */
/* The two kinds of display that tmledctl text writes to. */
#ifndef TMLEDCTL_SHOW_TEXT_H
#define TMLEDCTL_SHOW_TEXT_H

#include "cells.h"
#include "font.h"
#include "matrix.h"

enum map { MAP_DEFAULT, MAP_DISTINCT };

struct style {
	enum align align;
	int scroll_ms;	/* or -1 for the usual */
	int passes;	/* of a text that is too wide, or 0 for no end */
	long long hold_ns;	/* above whatever else runs, or 0 to take its place */
};

/* digit-text.c */
void show_on_digits(const char *display, const char *text, struct style style);
/* map.c */
void put_map(const char *display, enum map map);
/* matrix-text.c. True if the text has made its passes and left the matrix dark. */
bool show_on_matrix(const struct matrix *matrix, const struct font *font, const char *text,
		    struct style style);

#endif
