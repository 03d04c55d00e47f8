/* SPDX-License-Identifier: GPL-2.0-only */
/* From the bytes of a message to what each digit shows. The tools compile this too. */
#ifndef TMLED_TEXT_H
#define TMLED_TEXT_H

#include <linux/bits.h>
#include <linux/types.h>

#define TMLED_MAX_TEXT	1024

#define TMLED_BYTE_ORDER_MARK	"\xef\xbb\xbf"

/* A field's node and its folder in sysfs are called by this prefix, and then a name. */
#define TMLED_FIELD_PREFIX	"digits-"
#define TMLED_FIELD_LETTERS	"abcdefghijklmnopqrstuvwxyz0123456789-"

/* The marks that can follow a digit. */
#define TMLED_POINT	BIT(0)
#define TMLED_COLON	BIT(1)

#define TMLED_DEGREE	0xb0

/* What one digit shows. */
struct tmled_cell {
	u8 glyph;	/* an ASCII character, or TMLED_DEGREE */
	u8 marks;
};

/* The room that tmled_text_layout() needs for a text of @len bytes. */
#define TMLED_MAX_CELLS(len, num_digits) (2 * (len) + (num_digits) + 1)

size_t tmled_text_trim(const char **text, size_t len);
size_t tmled_text_char(const char *text, size_t left, u8 glyphs[2]);
unsigned int tmled_text_layout(const u8 *marks, unsigned int num_digits, const char *text,
			       size_t len, struct tmled_cell *cells);

#endif
