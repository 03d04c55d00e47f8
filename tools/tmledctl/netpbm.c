// SPDX-License-Identifier: GPL-2.0-only
/* Small PBM and PGM pictures, plain or raw, one after the other. */

#include <ctype.h>
#include <linux/math.h>
#include <poll.h>
#include <unistd.h>

#include "netpbm.h"
#include "output.h"

#define MAX_GREY 65535

enum kind { PLAIN_PBM = '1', PLAIN_PGM = '2', RAW_PBM = '4', RAW_PGM = '5' };

/* Keeps the first cause. From then on the input reads as ended, which ends every loop. */
static __printf(2, 3) void refuse(struct netpbm *reader, const char *format, ...)
{
	char cause[sizeof(reader->error)];
	va_list args;

	if (*reader->error)
		return;

	va_start(args, format);
	vsnprintf(cause, sizeof(cause), format, args);
	va_end(args);
	format_into(reader->error, sizeof(reader->error), "%s%s",
		    reader->count ? FORMAT(", picture %lld", reader->count + 1) : "", cause);
}

static int peek_byte(struct netpbm *reader)
{
	if (reader->at == reader->len && !reader->ended && !*reader->error) {
		ssize_t len = read(reader->fd, reader->buffer, sizeof(reader->buffer));

		if (len < 0)
			refuse(reader, " cannot be read: %m");
		reader->ended = len <= 0;
		reader->len = reader->ended ? 0 : len;
		reader->at = 0;
	}

	return reader->ended || *reader->error ? EOF : reader->buffer[reader->at];
}

static int next_byte(struct netpbm *reader)
{
	if (reader->taken++ > MAX_PICTURE_BYTES)
		refuse(reader, " takes more than %d bytes for one picture", MAX_PICTURE_BYTES);

	reader->last = peek_byte(reader);
	reader->at += reader->last != EOF;
	return reader->last;
}

/* What is being read, for a message. */
static const char *place(const struct netpbm *reader, char text[PATH_MAX])
{
	return reader->field ?: format_into(text, PATH_MAX, "pixel %d of row %d", reader->x + 1,
					    reader->y + 1);
}

#define PLACE(reader) place(reader, (char[PATH_MAX]) { "" })

static int present(struct netpbm *reader, int c)
{
	if (c != EOF)
		return c;

	refuse(reader, " is truncated: it ends before %s", PLACE(reader));
	return 0;
}

/* A comment reads as the end of its line. */
static int next_char(struct netpbm *reader)
{
	int c = next_byte(reader);

	if (c == '#')
		while (c != EOF && c != '\n' && c != '\r')
			c = next_byte(reader);

	return c;
}

static int next_nonblank(struct netpbm *reader)
{
	int c = next_char(reader);

	while (isspace(c))
		c = next_char(reader);

	return c;
}

/* Takes the one white-space character after the number too. */
static int read_number(struct netpbm *reader)
{
	int c = present(reader, next_nonblank(reader)), number = 0;

	for (; isdigit(c) && number <= MAX_GREY; c = next_char(reader))
		number = 10 * number + c - '0';

	if (number > MAX_GREY)
		refuse(reader, ": %s is above %d", PLACE(reader), MAX_GREY);
	if (c != EOF && !isspace(c))
		refuse(reader, ": %s is not a whole number", PLACE(reader));

	return number;
}

static int read_field(struct netpbm *reader, const char *field)
{
	int number;

	reader->field = field;
	number = read_number(reader);
	if (!number)
		refuse(reader, ": %s is 0", field);

	return number;
}

/* Returns 0 at the end of the input. */
static int read_kind(struct netpbm *reader)
{
	int c = next_nonblank(reader);

	/* An editor may have put a byte-order mark in front of a plain picture. */
	if (c == 0xef && next_byte(reader) == 0xbb && next_byte(reader) == 0xbf)
		c = next_nonblank(reader);
	if (c == EOF) {
		if (!reader->count)
			refuse(reader, " is empty");
		return 0;
	}

	c = c == 'P' ? next_byte(reader) : 0;
	if (c == '3' || c == '6')
		refuse(reader, " is a colour picture (PPM); convert it to PGM");
	if (c != PLAIN_PBM && c != PLAIN_PGM && c != RAW_PBM && c != RAW_PGM)
		refuse(reader,
		       " is no PBM or PGM picture: it does not start with P1, P2, P4 or P5 in ASCII");

	return *reader->error ? 0 : c;
}

static int read_pixel(struct netpbm *reader, enum kind kind, int white)
{
	int high;

	switch (kind) {
	case PLAIN_PBM:
		return present(reader, next_nonblank(reader)) - '0';
	case PLAIN_PGM:
		return read_number(reader);
	case RAW_PBM:
		if (reader->x % 8 == 0)
			present(reader, next_byte(reader));
		return reader->last >> (7 - reader->x % 8) & 1;
	default:
		high = white > 255 ? present(reader, next_byte(reader)) : 0;
		return high << 8 | present(reader, next_byte(reader));
	}
}

static bool more_has_come(const struct netpbm *reader)
{
	struct pollfd input = { reader->fd, POLLIN };

	return reader->at < reader->len || poll(&input, 1, 0) > 0;
}

/* Only in what has come, since the next picture may be long in the making. */
static void refuse_surplus(struct netpbm *reader, enum kind kind, const struct image *picture)
{
	while (more_has_come(reader)) {
		int c = peek_byte(reader);

		if (c == EOF || c == 'P' || (kind < RAW_PBM && (c == '#' || c == 0xef)))
			return;
		/* After raw pixels even a newline is suspect: a CRLF header shifts them all. */
		if (kind >= RAW_PBM || !isspace(c))
			refuse(reader, " has more data than its %d by %d pixels", picture->width,
			       picture->height);
		next_byte(reader);
	}
}

bool next_picture(struct netpbm *reader, struct image *picture)
{
	int kind, white = 1;

	reader->taken = 0;
	kind = read_kind(reader);
	if (!kind)
		return false;

	picture->width = read_field(reader, "the width");
	picture->height = read_field(reader, "the height");
	if (kind == PLAIN_PGM || kind == RAW_PGM)
		white = read_field(reader, "the greatest grey value");
	if (picture->width > reader->most_width || picture->height > reader->most_height)
		refuse(reader, " is %d wide and %d high, but the display takes at most %d by %d",
		       picture->width, picture->height, reader->most_width, reader->most_height);
	if (*reader->error || !white)
		return false;

	reader->field = NULL;
	for (reader->y = 0; reader->y < picture->height; reader->y++) {
		for (reader->x = 0; reader->x < picture->width; reader->x++) {
			int value = read_pixel(reader, kind, white);

			if (value < 0 || value > white)
				refuse(reader, ": %s is not from 0 to %d", PLACE(reader), white);
			if (*reader->error)
				return false;
			picture->level[reader->y][reader->x] =
				DIV_ROUND_CLOSEST(value * TMLED_FULL, white);
		}
	}

	refuse_surplus(reader, kind, picture);
	reader->count++;
	return !*reader->error;
}
