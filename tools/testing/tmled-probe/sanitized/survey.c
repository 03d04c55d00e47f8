// SPDX-License-Identifier: GPL-2.0-only
/* The guided mode's reasoning, with no chip and no dialogue. */

#include <ctype.h>

#include "test.h"
#include "viewer.h"
#include "survey.h"
#include "text-input.h"

#define SEEDS 50

static struct survey survey;

/* What a model would light: only the outputs that the mode has. */
static struct picture shown(const struct sim_sheet *sheet)
{
	struct picture picture;
	int grids = survey_picture(&survey, picture.pin)->grids;

	for (int output = 0; output < COUNT(picture.pin); output++)
		if (output / 16 >= grids || !sim_sheet_drives(sheet, grids, output % 16 + 1))
			picture.pin[output] = 0;

	return picture;
}

static void check_layout(const struct mystery *mystery)
{
	const struct wiring *wiring = &mystery->wiring;
	const struct layout *layout = &survey.layout;
	int found = 0;

	CHECK_EQ(layout->num_digits, wiring->digits);
	for (int i = 0; i < wiring->digits; i++) {
		const struct digit *digit = &layout->digits[i];

		CHECK_EQ(digit->num_segments, wiring->segments);
		for (int part = 0; part < wiring->segments; part++)
			CHECK_EQ(digit->segments[part], wiring->output[i][part]);
		CHECK_EQ(digit->num_colon, wiring->colon_after == i + 1);
		CHECK(!digit->num_colon || digit->colon[0] == wiring->colon);
	}

	CHECK_EQ(layout->num_icons, mystery->num_icons);
	for (int i = 0; i < layout->num_icons; i++)
		for (int other = 0; other < mystery->num_icons; other++)
			found += !strcmp(layout->icons[i].name, icon_names[other]) &&
				 layout->icons[i].output == mystery->icons[other];
	CHECK_EQ(found, mystery->num_icons);
}

/* Returns the number of answers, with the last "yes". */
static int solve(const struct sim_sheet *sheet, const struct mystery *mystery)
{
	int answers = 1;

	survey_init(&survey, part_by_name(sheet->name).chip);
	for (; survey.stage != CONFIRM; answers++) {
		char *answer =
			survey.stage == NAME_KEYS ? "" : trim(describe_view(mystery, shown(sheet)));

		for (char *c = answer; *c; c++)
			*c = tolower(*c);
		if (!survey_answer(&survey, answer))
			fail("'%s' was refused: %s", answer, survey.remark);
	}

	check_layout(mystery);
	return answers;
}

TEST(random_panels_on_every_chip_within_the_budget)
{
	struct mystery mystery;

	for (const struct sim_sheet *sheet = sim_sheets; sheet->name; sheet++) {
		int most = 0;

		for (int seed = 0; seed < 3 * SEEDS; seed++) {
			int answers;

			doing("%s, seed %d", sheet->name, seed);
			srandom(seed);
			answers = make_mystery(&mystery, sheet, seed % 3) ? solve(sheet, &mystery) :
									    0;
			most = answers > most ? answers : most;
		}
		/* TM1629 has the pins of TM1629A, which take the whole budget, and keys too. */
		CHECK_RANGE(most, 1, ANSWER_BUDGET + is_chip(sheet, "tm1629"));
		if (getenv("VERBOSE"))
			printf("    %s: at most %d answers\n", sheet->name, most);
	}
}

/* Answers with '|' between them. Returns the last remark, and says whether it was a refusal. */
static char *answer_all(const char *chip, const char *answers)
{
	char *rest = text("%s", answers);
	bool taken = true;

	survey_init(&survey, part_by_name(chip).chip);
	while (rest) {
		if (!taken)
			fail("%s: too early: %s", answers, survey.remark);
		taken = survey_answer(&survey, strsep(&rest, "|"));
	}

	return text("%s%s", taken ? "" : "refused: ", survey.remark);
}

TEST(contradictions_are_refused)
{
	static const char * const cases[][2] = {
		{ "nokey", "has no key 'nokey'" },
		{ "volume-up", "did you mean 'volumeup'?" },
		{ "up|yes", "press the key" },
		{ "up|1 0", "has rows 0 to 0" },
		{ "up down|0 1|0 1", "listed twice" },
		{ "|0", "count from 1" },
		{ "|1-33", "up to 32" },
		{ "|99999999999", "up to 32" },
		{ "|1x", "only a to g" },
		{ "|h", "no segment" },
		{ "|a", "as in 1-4a" },
		{ "|1|:", "as in 2:" },
		{ "|\"3d", "not closed" },
		{ "|\"\"", "is empty" },
		{ "|a/b", "slash" },
		{ "|caf\xe9", "not in UTF-8" },
		{ "|1|1g", "'1g' was seen on grid 0 already" },
		{ "||||", "nothing was seen" },
		{ "|2|||", "no segment of digit 1" },
		{ "|1||||lan", "the icon 'lan' was not seen on any grid" },
		{ "|1||||.", "'.' was not seen on any grid" },
		{ "|1 2||||a", "same output as a part of digit 1" },
		{ "|lan usb||||lan usb", "'lan' and 'usb' would be on the same output" },
		{ "|1||||a|b|c|d|e|f|", "'1g' was seen on a grid, but on no segment line" },
	};

	for (int i = 0; i < COUNT(cases); i++) {
		char *remark = answer_all("tm1651", cases[i][0]);

		CHECK_HAS(remark, "refused: ");
		CHECK_HAS(remark, cases[i][1]);
	}

	/* Nothing of a refused answer stays. */
	CHECK_HAS(answer_all("tm1651", "|3 lan 1x"), "refused");
	CHECK_EQ(survey.layout.num_digits + survey.layout.num_icons + survey.index, 0);
}

TEST(half_a_digit_and_a_colon_of_two_dots)
{
	const struct digit *digits = survey.layout.digits;
	const char *grids = "|1bc|2 2:|2: \"3d tv\"|||";

	CHECK_HAS(answer_all("tm1637", grids), "will stay dark; undo if that is wrong: 1adefg");
	CHECK_STR(answer_all("tm1637", text("%s|a 2:|b|c|d|e|f|g|: \"3d tv\"", grids)), "");
	CHECK_EQ(survey.stage, CONFIRM);

	/* Of the four crossings, one is segment a and one the icon. */
	CHECK_EQ(digits[1].num_colon, 2);
	CHECK_EQ(digits[1].colon[0], OUTPUT(1, 7));
	CHECK_EQ(digits[1].colon[1], OUTPUT(2, 0));
	CHECK_EQ(digits[0].segments[1], OUTPUT(0, 1));
	CHECK_EQ(digits[0].segments[6], OUTPUT(0, 0));
	CHECK_STR(survey.layout.icons[0].name, "3d tv");
}
