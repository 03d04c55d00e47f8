/* SPDX-License-Identifier: GPL-2.0-only */
/* Lines of text, as any system or editor writes them. */
#ifndef LIB_TEXT_INPUT_H
#define LIB_TEXT_INPUT_H

#include <limits.h>
#include <stdbool.h>
#include <stdio.h>

/* The longest text that the driver takes. */
#define MAX_LINE 1024

#define HAS_NUL "has a NUL byte; if it is UTF-16, save it as UTF-8"

/* The owner sets the first two fields, and zeroes the rest. */
struct text_input {
	FILE *stream;
	const char *name;
	int number;		/* of the last line read, from 1 */
	bool after_return;	/* that line ended in CR, so an LF may follow */
	size_t len;		/* of what has come of the next line */
	bool is_whole;		/* all of that has come, or the input has ended */
	char line[MAX_LINE + sizeof("BOM") + 1];
};

/*
 * The next line without its LF, CRLF or CR and without a byte-order mark, or NULL
 * at the end. Dies of a line that is too long, or is not text.
 */
char *next_line(struct text_input *input);
/*
 * Whether next_line() would return at once; waits up to @ms. It needs an unbuffered stream, and
 * overwrites the line before.
 */
bool line_waiting(struct text_input *input, int ms);
/* For a program that must neither wait nor die. Returns NULL, or why it failed, in @cause. */
const char *peek_first_line(const char *path, char line[MAX_LINE + 1], char cause[PATH_MAX]);
char *without_bom(char *text);
/* Drops the white space at both ends. */
char *trim(char *text);

#endif
