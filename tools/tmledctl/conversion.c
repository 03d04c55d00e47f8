// SPDX-License-Identifier: GPL-2.0-only
/* The pictures that tmledctl does not read: their formats, and the commands that convert them. */

#include <string.h>

#include "conversion.h"
#include "shell.h"

#define MAGIC(bytes) bytes, sizeof(bytes) - 1
#define WIDE "text in UTF-16"

static const struct format {
	const char *name, *magic;
	size_t len;
	const char *encoding;	/* for iconv, or NULL for ImageMagick */
	size_t offset;		/* of the magic */
} formats[] = {
	{ "a PNG picture", MAGIC("\x89PNG") },
	{ "a JPEG picture", MAGIC("\xff\xd8\xff") },
	{ "a GIF picture", MAGIC("GIF8") },
	{ "a BMP picture", MAGIC("BM") },
	{ "a TIFF picture", MAGIC("II*\0") },
	{ "a TIFF picture", MAGIC("MM\0*") },
	{ "a WebP picture", MAGIC("WEBP"), .offset = 8 },
	{ "an XBM picture", MAGIC("#define ") },
	{ "an XPM picture", MAGIC("/* XPM */") },
	{ "a PAM picture", MAGIC("P7") },
	{ "a colour picture (PPM)", MAGIC("P3") },
	{ "a colour picture (PPM)", MAGIC("P6") },
	{ WIDE, MAGIC("\xff\xfe"), "UTF-16" },
	{ WIDE, MAGIC("\xfe\xff"), "UTF-16" },
	{ WIDE, MAGIC("P\0"), "UTF-16LE" },
	{ WIDE, MAGIC("\0P"), "UTF-16BE" },
};

static __noreturn void advise(const struct format *format, const struct netpbm *reader,
			      const char *path)
{
	const char *tool = format->encoding ? "iconv" : "ImageMagick";
	/* An animation's frames become whole pictures, and what is transparent stays dark. */
	const char *command = format->encoding ? FORMAT("iconv -f %s -t UTF-8", format->encoding) :
		FORMAT("convert - -coalesce -background black -alpha remove -resize '%dx%d>' pgm:-",
		       reader->most_width, reader->most_height);

	if (!path)
		die("standard input is %s; %s converts it, in the pipe: %s", format->name, tool,
		    command);

	die("%s is %s; %s converts it: %s <%s >%s", path, format->name, tool, command,
	    SHELL_WORD(path), SHELL_WORD(FORMAT("%s.%s", path, format->encoding ? "pnm" : "pgm")));
}

void advise_conversion(const struct netpbm *reader, const char *path)
{
	/* Later on, the buffer may no longer hold the start. */
	if (reader->count || reader->taken != (int)reader->at)
		return;

	for (const struct format *it = formats; it < formats + ARRAY_SIZE(formats); it++)
		if (reader->len >= it->offset + it->len &&
		    !memcmp(reader->buffer + it->offset, it->magic, it->len))
			advise(it, reader, path);
}
