// SPDX-License-Identifier: GPL-2.0-only
/* What tmledctl text makes of a text for digits, on a fake display. */

#include <ctype.h>

#include "mock.h"

TEST(alignment_counts_cells_and_keeps_the_marks)
{
	static const char * const cases[][4] = {
		{ ". . . .", "right", "9", "   9" },
		{ ". . . .", "right", "1.5", "  1.5" },
		{ ". . . .", "right", ".5", "   .5" },
		{ ". . . .", "right", "5℃", " 5℃" },
		{ ". . . .", "right", "ß", "  ss" },
		{ ". . . .", "right", "1 ", "  1 " },
		{ ". . . .", "right", "", "" },
		{ ". . . .", "right", "12345", "12345" },
		{ ". . . .", "left", "9", "9" },
		{ ". . . .", "centre", "9", " 9" },
		{ ". . . .", "center", "1.0", " 1.0" },
		{ ". . . -", "right", "12.", " 12." },
		{ "- : - -", "right", "9:05", "9:05" },
		{ "- : - -", "right", "9:5", "9:5" },
		{ "- : - -", "right", "1.5", " 1.5" },
		{ ". .: . . . . . .", "right", "9:05", "9:05" },
		/* The driver adds the last space, to meet the colon. */
		{ "- : - : - : - -", "right", "12:05", "   12:05" },
		{ "- : - : - : - -", "centre", "12:05", " 12:05" },
	};

	mock_display("panel", "tm1640");
	for (int i = 0; i < COUNT(cases); i++) {
		int digits = 4 * (1 + (strlen(cases[i][0]) > 8));

		doing("%s on %s", cases[i][2], cases[i][0]);
		write_file(mock_file("marks"), text("%s\n", cases[i][0]));
		write_file(mock_file("num_chars"), text("%d\n", digits));
		run("tmledctl text --align %s '%s'", cases[i][1], cases[i][2]);
		CHECK_STR(mock_get("message"), text("%s\n", cases[i][3]));
	}
}

TEST(decimals_are_rounded_to_fit)
{
	static const char * const cases[][3] = {
		{ "1", "21.4375", "21.4" }, { "3", "21.4375", "21.44" }, { "2", "21.4", "21.4" },
		{ "0", "21.5", "22" }, { "1", "99.96", "100.0" }, { "2", "999.96", "1000" },
		{ "2", "-12.345", "-12.3" }, { "1", "21,45", "21,5" },
		{ "2", "21.4375°C", "21°C" }, { "1", "007", "007" },
		{ "1", "-0.04", "0.0" }, { "0", "−0.4°", "0°" }, { "0", "-0.5", "-1" },
		{ "1", ".96", "1.0" }, { "1", ".44", ".4" }, { "0", ".4", "0" },
		{ "1", "1-0.04", "1-0.0" }, { "2", "12345.678", "12345.68" },
		{ "1", "in 1.26, out:2.349.", "in 1.3, out:2.3." }, { "0", "No.55", "No.55" },
		{ "0", "10.0.0.17", "10.0.0.17" }, { "0", "1:02.55", "1:02.55" },
		{ "0", "1,234.56", "1,234.56" }, { "0", "", "" },
		{ "9", "99999999999999999999.9999999999", "100000000000000000000.000000000" },
	};

	mock_display("panel", "tm1668");
	write_file(mock_file("marks"), ". . . .\n");
	for (int i = 0; i < COUNT(cases); i++) {
		run("tmledctl text --decimals %s -- '%s'", cases[i][0], cases[i][1]);
		CHECK_STR(mock_get("message"), text("%s\n", cases[i][2]));
	}
}

TEST(the_nearest_ascii_in_any_locale)
{
	static const char * const cases[][2] = {
		{ "Küche Łódź Straße", "Kuche Lodz Strasse" },
		{ "K\374che 21\260C", "Kuche 21\260C" },
		{ "\357\273\277Ku\314\210che", "Kuche" },
		{ "Привет", "Privet" },
		{ "5 m² 3€?", "5 m2 3EUR?" },
		/* The driver knows these, */
		{ "−4° 1–2—3 ℃℉º ２１", "−4° 1–2—3 ℃℉º ２１" },
		/* and leaves a gap for these. */
		{ "日本 4Ω 10² \340\200\261", "日本 4Ω 10² \340\200\261" },
	};
	char *longest = memset(calloc(1025, 1), 0xdf, 1024);

	mock_display("panel", "tm1668");
	for (int i = 0; i < COUNT(cases); i++) {
		run("LC_ALL=%s tmledctl text '%s'", i % 2 ? "C.UTF-8" : "POSIX", cases[i][0]);
		CHECK_STR(mock_get("message"), text("%s\n", cases[i][1]));
	}

	run("tmledctl text %s", longest);
	CHECK_STR(mock_get("message"), text("%s\n", longest));
}

TEST(no_letter_of_the_distinct_map_is_like_another_or_a_digit)
{
	const char *map;

	mock_display("panel", "tm1668");
	write_file(mock_file("map_seg7"), "");
	run("tmledctl text --map distinct </dev/null");
	map = mock_get("map_seg7");
	for (int a = 0; a < 128; a++) {
		for (int b = 0; b < 128 && isalnum(a); b++) {
			doing("%c and %c", a, b);
			if ((isalnum(b) || b == ' ' || b == '-') && toupper(a) != toupper(b))
				CHECK(map[a] != map[b]);
		}
	}
}

TEST(a_repeat_on_a_lost_chip_still_warns)
{
	mock_display("panel", "tm1668");
	run("tmledctl text 12345678");
	write_file(mock_file("status"), "no-response\n");
	CHECK_HAS(run("tmledctl text 12345678"), "the status of panel is no-response");
}
