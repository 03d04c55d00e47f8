// SPDX-License-Identifier: GPL-2.0-only
/* Pictures, good and bad. */

#include "mock.h"

/* The outputs that are lit, as "grid/segment=level". */
static char *lit(void)
{
	char *list = text("%s", "");
	size_t len;
	unsigned char *frame = (unsigned char *)read_file(mock_file("frame"), &len);

	CHECK_EQ(len, 64);
	for (size_t i = 0; i < len; i++)
		if (frame[i])
			append(&list, " %zu/%zu=%d", i / 16, i % 16, frame[i]);

	return list;
}

TEST(pictures_of_every_kind)
{
	static const char * const cases[][3] = {
		{ "P1 2 2 0110", "", " 0/1=255 1/0=255" },
		{ "\\357\\273\\277P1\\r\\n# c\\r\\n2#c\\n1\\r\\n0 1\\r\\n\\r\\n", "", " 0/1=255" },
		{ "P1 2 1 01", "--invert", " 0/0=255" },
		{ "P1 2 5 00 00 00 00 01", "--transposed", " 1/4=255" },
		{ "P4 9 2\\n\\100\\377\\0\\200", "", " 0/1=255 0/8=255 1/8=255" },
		{ "P2 3 1 4 1 0 4", "", " 0/0=64 0/2=255" },
		{ "P5 2 1 255\\n\\n#", "", " 0/0=10 0/1=35" },
		{ "P5 1 1 65535\\n\\200\\0", "", " 0/0=128" },
	};

	mock_display("panel", "tm2622");
	for (int i = 0; i < COUNT(cases); i++) {
		run("printf '%s' >picture && tmledctl frame picture %s", cases[i][0], cases[i][1]);
		CHECK_STR(lit(), cases[i][2]);
	}
}

TEST(grey_on_a_chip_without_it)
{
	mock_display("panel", "tm1668");
	run("echo P2 3 1 255  1 127 128 | tmledctl frame -");
	CHECK_STR(lit(), " 0/2=255");
}

/* TM1639 has SEG1 to SEG4 and SEG9 to SEG12. */
TEST(pictures_skip_missing_pins)
{
	mock_display("panel", "tm1639");
	run("echo P1 8 1 00011001 | tmledctl frame -");
	CHECK_STR(lit(), " 0/3=255 0/8=255 0/11=255");
	run("echo P1 1 5 00001 | tmledctl frame --transposed -");
	CHECK_STR(lit(), " 0/8=255");
}

TEST(bad_pictures_leave_the_old_one)
{
	static const char * const cases[][2] = {
		{ "", "is empty" },
		{ "hello", "no PBM or PGM" },
		{ "P6 1 1 255 abc", "colour picture" },
		{ "P1 2", "ends before the height" },
		{ "P1 0 1", "the width is 0" },
		{ "P1 -1 1 1", "the width is not a whole number" },
		{ "P1 4294967297 1 1", "the width is above 65535" },
		{ "P1 11 1", "11 wide and 1 high, but the display takes at most 10 by 4" },
		{ "P1 1 5 11111", "at most 10 by 4" },
		{ "P1 2 2 011", "ends before pixel 2 of row 2" },
		{ "P1 1 1 2", "pixel 1 of row 1 is not from 0 to 1" },
		{ "P1 1 1 1 1", "more data than its 1 by 1" },
		{ "P2 1 1 0 0", "grey value is 0" },
		{ "P2 1 1 9 10", "not from 0 to 9" },
		{ "P2 1 1 9 0.5", "not a whole number" },
		{ "P4 9 1\\n\\0", "ends before pixel 9" },
		{ "P5 1 1 256\\n\\0", "is truncated" },
		{ "P5\\r\\n1 1\\r\\n255\\r\\n\\n", "more data" },
		{ "P1 1 1 0 P1 2 1 0", "standard input, picture 2 is truncated" },
		{ "P1 1 1 0 P4 1 1 \\0P6", "picture 3 is a colour picture" },
	};

	mock_display("panel", "tm2622");
	run("echo P1 1 1 1 | tmledctl frame -");
	for (int i = 0; i < COUNT(cases); i++)
		CHECK_HAS(refusal("printf '%s' | tmledctl frame -", cases[i][0]), cases[i][1]);
	CHECK_STR(lit(), " 0/0=255");
}

TEST(pictures_are_turned_and_mirrored)
{
	static const char * const cases[][2] = {
		{ "--rotate 0", " 0/1=255" },
		{ "--rotate 90", " 1/9=255" },
		{ "--rotate 180", " 3/8=255" },
		{ "--rotate 270", " 2/0=255" },
		{ "--mirror", " 0/8=255" },
		{ "--mirror --rotate 90", " 2/9=255" },
		{ "--transposed --rotate 180", " 2/9=255" },
		{ "--size 5x3 --rotate 180", " 2/3=255" },
		{ "--size 3x5 --rotate 90", " 1/4=255" },
		{ "--size 3X5 --transposed", " 1/0=255" },
	};

	mock_display("panel", "tm2622");
	for (int i = 0; i < COUNT(cases); i++) {
		doing("%s", cases[i][0]);
		run("echo P1 2 1 01 | tmledctl frame - %s", cases[i][0]);
		CHECK_STR(lit(), cases[i][1]);
	}
}

TEST(streams_of_every_kind_end_on_their_last_picture)
{
	mock_display("panel", "tm2622");
	run("printf '%s' >film", "P4 1 1 \\200P5 1 1 9 \\1P2 1 1 9 1\\r\\n# end\\r\\n"
	    "\\357\\273\\277P1 1 1 1P2 2 1 5 0 1\\n\\n");
	run("tmledctl frame --fps 999.5 --loops 2 film");
	CHECK_STR(lit(), " 0/1=51");
	run("tmledctl clear && cat film | tmledctl frame --fps 1000 -");
	CHECK_STR(lit(), " 0/1=51");
}

TEST(bad_options_and_endless_input_leave_the_old_picture)
{
	static const char * const cases[][2] = {
		{ "tmledctl frame --rotate 45 dark", "must be 0, 90, 180 or 270" },
		{ "tmledctl frame --size 8 dark", "such as 8x8" },
		{ "tmledctl frame --size 0x4 dark", "such as 8x8" },
		{ "tmledctl frame --size 4x4x4 dark", "such as 8x8" },
		{ "tmledctl frame --size 5x5 dark", "has 4 grids and 10 segment pins" },
		{ "tmledctl frame --size 10x4 --transposed dark", "has 4 grids" },
		{ "tmledctl frame --size 1x1 dark", "at most 1 by 1" },
		{ "tmledctl frame --fps 0 dark", "from 0.001 to 10000" },
		{ "tmledctl frame --fps nan dark", "from 0.001 to 10000" },
		{ "tmledctl frame --fps 1,5 dark", "from 0.001 to 10000" },
		{ "tmledctl frame .", "Is a directory" },
		{ "yes '#' | tmledctl frame -", "more than 1048576 bytes for one picture" },
		{ "(cat dark; yes '') | tmledctl frame -", "more than 1048576 bytes" },
		{ "yes P1 1 1 0 | tmledctl frame --loops 2 -", "more than 65536 pictures" },
	};

	mock_display("panel", "tm2622");
	run("echo P1 2 1 00 >dark && echo P1 1 1 1 | tmledctl frame -");
	for (int i = 0; i < COUNT(cases); i++) {
		CHECK_HAS(refusal("%s", cases[i][0]), cases[i][1]);
		CHECK_STR(lit(), " 0/0=255");
	}
}

TEST(other_formats_are_named_with_their_conversion)
{
	static const char * const formats[][2] = {
		{ "\\211PNG\\r\\n", "PNG" }, { "\\377\\330\\377\\340", "JPEG" },
		{ "GIF89a", "GIF" }, { "BM6", "BMP" }, { "II*\\0", "TIFF" }, { "P6 1", "PPM" },
		{ "P7\\nWIDTH 1", "PAM" }, { "RIFF1234WEBP", "WebP" }, { "/* XPM */", "XPM" },
		{ "#define a_width 8\\n#define a_height 8\\nstatic", "XBM" },
	};
	static const char * const encodings[] = { "UTF-16", "UTF-16LE", "UTF-16BE" };
	char *said;

	mock_display("panel", "tm1668");
	for (int i = 0; i < COUNT(formats); i++) {
		said = refusal("printf '%s' >'my photo'; tmledctl frame my*", formats[i][0]);
		CHECK_HAS(said, formats[i][1]);
		CHECK_HAS(said, "-resize '13x4>' pgm:- <'my photo' >'my photo.pgm'\n");
	}
	CHECK_HAS(refusal("printf GIF89a | tmledctl frame -"), "in the pipe: convert - ");

	for (int i = 0; i < COUNT(encodings); i++) {
		said = refusal("echo P1 2 1 01 | iconv -t %s >wide; tmledctl frame wide",
			       encodings[i]);
		CHECK_HAS(said, "wide is text in UTF-16");
		run("tmledctl clear && %s tmledctl frame wide.pnm", strstr(said, "iconv -f"));
		CHECK_STR(lit(), " 0/1=255");
	}
}
