// SPDX-License-Identifier: GPL-2.0-only
/* Fonts, good and bad, and the text that they draw on a fake matrix. */

#include <glob.h>

#include "mock.h"
#include "psf.h"

#define DEBIAN_FONTS "/usr/share/consolefonts"

/* For printf(1): two glyphs of 9 by 2. The first is A and u with dots, the second is B. */
#define PSF2_HEADER	"\\162\\265\\112\\206\\0\\0\\0\\0\\40\\0\\0\\0\\1\\0\\0\\0\\2\\0\\0\\0" \
			"\\4\\0\\0\\0\\2\\0\\0\\0\\11\\0\\0\\0"
#define PSF2_GLYPHS	"\\200\\200\\100\\0\\0\\0\\30\\0"
#define PSF2		PSF2_HEADER PSF2_GLYPHS "A\\303\\274\\376B\\314\\210\\377B\\377"

/* The rows of a TM1640's matrix, with a slash after each and without the dark at their ends. */
static char *shown(const char *arguments)
{
	char *rows = NULL, *frame;

	CHECK_STR(run("tmledctl text --scroll 0 %s", arguments), "");
	frame = mock_get("frame");
	for (int y = 0; y < 8; y++) {
		int end = 16;

		while (end && !frame[OUTPUT(end - 1, y)])
			end--;
		for (int x = 0; x < end; x++)
			append(&rows, frame[OUTPUT(x, y)] ? "#" : ".");
		append(&rows, "/");
	}

	return rows;
}

TEST(the_builtin_font_needs_nothing)
{
	char *seen = text("%s", "");

	mock_matrix("tm1640", 16);
	CHECK_STR(shown("'L 1'"),
		  "#........#/#.......##/#........#/#........#/#........#/#........#/####....###//");
	for (char c = ' '; c <= '~'; c++) {
		char *glyph = text("<%s>", shown(text("-- \"$(printf '\\%o')\"", c)));

		doing("%c", c);
		CHECK(!strstr(seen, glyph));
		append(&seen, "%s", glyph);
	}
}

TEST(what_a_font_lacks_is_spelt_or_left_out)
{
	mock_matrix("tm1640", 16);
	CHECK_STR(shown("°"), ".#/#.#/.#//////");
	CHECK_STR(shown("ü−２"), shown("u-2"));
	CHECK_STR(shown("℃"), shown("$(printf '\\260')C"));
	CHECK_STR(shown("$(printf '\\357\\273\\277u\\314\\210\\337')"), shown("uss"));

	CHECK_HAS(run("tmledctl text 1日本1 && cp %s gaps", mock_file("frame")),
		  "warning: the font builtin has nothing for U+65E5");
	run("tmledctl text '1  1' && cmp gaps %s", mock_file("frame"));
}

TEST(psf_of_both_versions)
{
	mock_matrix("tm1640", 16);
	run("printf '%s' >two.psf", PSF2);
	CHECK_STR(shown("--font two.psf AB"), "///#.......#/.#........##////");
	CHECK_STR(shown("--font two.psf ü"), shown("--font ./two.psf A"));
	CHECK_HAS(run("tmledctl text --font two.psf C"), "has nothing for U+0043");

	/* Without a table, and with one row, which is the glyph's own number. */
	run("(printf '\\66\\4\\0\\1'; for n in $(seq 0 255); do %s; done) >one",
	    "printf \"\\\\$(printf %o $n)\"");
	CHECK_STR(shown("--font one Eü"), "///#...#.#.###.#.#/////");
}

TEST(fonts_are_found_by_name)
{
	static const char * const places[] = {
		"share/consolefonts/mine.psf.gz", "share/kbd/consolefonts/mine.psfu.gz",
		"lib/kbd/consolefonts/mine.psfu.gz",
	};

	mock_matrix("tm1640", 16);
	for (int i = 0; i < COUNT(places); i++) {
		run("rm -rf usr; f=usr/%s; mkdir -p ${f%%/*}; printf '%s' | gzip >$f", places[i],
		    PSF2);
		CHECK_STR(shown("--font mine B"), "////##////");
		CHECK_STR(run("tmledctl __complete text --font ''"), "builtin\nmine\n");
	}

	run("cd usr/lib/kbd/consolefonts && mv mine.psfu.gz LatArCyrHeb-08.psfu.gz");
	CHECK_STR(shown("B"), "////##////");
	CHECK_STR(shown("--font builtin ."), "//////#//");
	CHECK_STR(shown("--size 16x7 ."), "//////#//");
	run("truncate -s 20 usr/lib/kbd/consolefonts/*");
	CHECK_HAS(run("tmledctl text B"), "gzip cannot unpack it, so it is not used");
}

TEST(debians_fonts)
{
	glob_t fonts;

	mock_matrix("tm1640", 16);
	run("mkdir -p usr/share plain && ln -s %s usr/share", DEBIAN_FONTS);
	CHECK_STR(shown("Ж"), shown("--font Uni2-VGA8 Ж"));
	CHECK(strcmp(shown("ü"), shown("u")) != 0);
	CHECK_STR(shown("--font Lat15-Terminus12x6 T"), "#####/..#/..#/..#/..#/..#/..#/..#/");
	CHECK_HAS(refusal("tmledctl text --font Lat15-Terminus32x16 T"),
		  "20 pixels high in the font Lat15-Terminus32x16, but the display has 8 rows");

	run("cp %s/*.psf.gz plain && gzip -d plain/*", DEBIAN_FONTS);
	CHECK_EQ(glob("plain/*", 0, NULL, &fonts), 0);
	for (size_t i = 0; i < fonts.gl_pathc; i++) {
		size_t len;
		const u8 *bytes = (u8 *)read_file(fonts.gl_pathv[i], &len);
		struct glyph glyph;
		struct psf psf;
		u32 rows = 0;

		doing("%s", fonts.gl_pathv[i]);
		CHECK_STR(parse_psf(&psf, bytes, len) ?: "", "");
		CHECK(psf_glyph(&psf, '-', &glyph));
		for (int x = 0; x < glyph.width; x++)
			rows |= glyph.columns[x];
		CHECK_RANGE(__builtin_popcount(rows), 1, 4);
	}
}

TEST(bad_fonts_leave_the_old_picture)
{
	static const char * const cases[][2] = {
		{ ":", "the font ./bad is empty" },
		{ "echo STARTFONT 2.1", "is no PSF font" },
		{ "printf '\\66\\4\\0'", "ends in its header" },
		{ "printf '\\66\\4\\6\\10'", "unknown mode" },
		{ "printf '\\66\\4\\0\\0'", "without pixels" },
		{ "printf '\\66\\4\\0\\41'", "more than 32 by 32" },
		{ "printf '\\66\\4\\1\\1%0256d' 0", "ends before its last glyph" },
		{ "printf '\\66\\4\\0\\1%0257d' 0", "more data" },
		{ "printf '\\66\\4\\2\\1%0257d' 0", "ends in its Unicode table" },
		{ "head -c 31 good", "ends in its header" },
		{ "head -c 39 good", "ends before its last glyph" },
		{ "head -c -1 good", "ends in its Unicode table" },
		{ "head -c 40 good; printf '\\374\\377B\\377'", "not UTF-8" },
		{ "head -c 4 good; printf 1; tail -c +6 good", "unknown version" },
		{ "head -c 20 good; printf 1; tail -c +22 good", "do not agree" },
		{ "gzip <good | head -c -4", "gzip cannot unpack it" },
		{ "head -c 1048577 /dev/zero", "larger than 1 MiB" },
		{ "head -c 9000000 /dev/zero | gzip -1", "larger than 1 MiB" },
	};

	mock_matrix("tm1640", 16);
	run("printf '%s' >good && tmledctl text 1 && cp -a sys before", PSF2);
	for (int i = 0; i < COUNT(cases); i++)
		CHECK_HAS(refusal("(%s) >bad; tmledctl text --font ./bad A", cases[i][0]),
			  cases[i][1]);

	CHECK_HAS(refusal("tmledctl text --font /dev/zero A"), "larger than 1 MiB");
	CHECK_HAS(refusal("tmledctl text --font sys A"), "Is a directory");
	CHECK_HAS(refusal("tmledctl text --font ./none A"), "No such file");
	CHECK_HAS(refusal("tmledctl text --font none A"), "there is no font 'none'");
	run("mkdir -p usr/share/consolefonts && touch usr/share/consolefonts/Lat15-VGA8.psf.gz");
	CHECK_HAS(refusal("tmledctl text --font lat15-vag8 A"), "did you mean 'Lat15-VGA8'?");
	CHECK_HAS(refusal("gzip good; PATH=none $(command -v tmledctl) text --font good.gz A"),
		  "gzip cannot be run");
	CHECK_HAS(refusal("tmledctl text --size 16x6 A"), "7 pixels high");
	CHECK_HAS(refusal("tmledctl text $(printf %%01025d 0)"), "has 1025 bytes");
	run("diff -r --no-dereference before sys");
}
