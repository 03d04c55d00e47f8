// SPDX-License-Identifier: GPL-2.0-only
/* The pictures that tmledctl does not read: their formats, and the commands that convert them. */

#include <string.h>

#include "conversion.h"
#include "shell.h"

#define WIDE "text in UTF-16"

static const struct format {
	const char *name;
	size_t len;
	char magic[12];
	const char *encoding;	/* for iconv, or NULL for ImageMagick */
	size_t offset;		/* of the magic */
} formats[] = {
	{ "a PNG picture", 4, "\x89PNG" },
	{ "a JPEG picture", 3, "\xff\xd8\xff" },
	{ "a GIF picture", 4, "GIF8" },
	{ "a BMP picture", 2, "BM" },
	{ "a TIFF picture", 4, "II*\0" },
	{ "a TIFF picture", 4, "MM\0*" },
	{ "a WebP picture", 4, "WEBP", .offset = 8 },
	{ "an XBM picture", 8, "#define " },
	{ "an XPM picture", 9, "/* XPM */" },
	{ "a PAM picture", 2, "P7" },
	{ "a colour picture (PPM)", 2, "P3" },
	{ "a colour picture (PPM)", 2, "P6" },
	{ WIDE, 2, "\xff\xfe", "UTF-16" },
	{ WIDE, 2, "\xfe\xff", "UTF-16" },
	{ WIDE, 2, "P\0", "UTF-16LE" },
	{ WIDE, 2, "\0P", "UTF-16BE" },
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
