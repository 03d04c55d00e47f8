// SPDX-License-Identifier: GPL-2.0-only
/* The order of the guided mode's questions, and the pictures that go with them. */

#include <linux/bitops.h>
#include <linux/map_to_7segment.h>
#include <string.h>

#include "key-names.h"
#include "survey.h"

#define SEPARATORS " \t,"

void survey_init(struct survey *survey, const struct tmled_chip *chip)
{
	*survey = (struct survey){ .stage = chip->keys ? NAME_KEYS : LIGHT_GRID };
	tmled_wiring_init(&survey->wiring, chip, 0);
}

char *survey_question(const struct survey *survey, char name[32])
{
	static const char * const stages[] = { "keys", "key", "grid", "segment", "correct" };

	if (survey->stage == NAME_KEYS || survey->stage == CONFIRM)
		return format_into(name, 32, "%s", stages[survey->stage]);

	return format_into(name, 32, "%s %d", stages[survey->stage],
			   survey->index + (survey->stage == FIND_KEY));
}

static const struct tmled_mode *mode_with_grids(const struct tmled_chip *chip, int grids)
{
	const struct tmled_mode *mode = chip->modes;

	while (mode->grids < grids)
		mode++;

	return mode;
}

/* The digits count up, and all else is lit. */
static void draw_result(const struct layout *layout, u8 *picture)
{
	static SEG7_DEFAULT_MAP(font);

	for (int i = 0; i < layout->num_digits; i++) {
		const struct digit *digit = &layout->digits[i];
		unsigned int lit = map_to_seg7(&font, '0' + (i + 1) % 10) | BIT(POINT);

		for (int part = 0; part < digit->num_segments; part++)
			if (lit & BIT(part))
				picture[digit->segments[part]] = TMLED_FULL;
		for (int dot = 0; dot < digit->num_colon; dot++)
			picture[digit->colon[dot]] = TMLED_FULL;
	}
	for (int i = 0; i < layout->num_icons; i++)
		picture[layout->icons[i].output] = TMLED_FULL;
}

const struct tmled_mode *survey_picture(const struct survey *survey, u8 picture[TMLED_MAX_OUTPUTS])
{
	const struct tmled_chip *chip = survey->wiring.chip;

	memset(picture, 0, (size_t)TMLED_MAX_OUTPUTS);
	switch (survey->stage) {
	case LIGHT_GRID:
		/* The fewest grids leave the most segment pins. */
		memset(&picture[TMLED_OUTPUT((size_t)survey->index, 0)], TMLED_FULL,
		       TMLED_MAX_SEGMENTS);
		return mode_with_grids(chip, survey->index + 1);
	case LIGHT_SEGMENT:
		for (int grid = 0; grid < TMLED_MAX_GRIDS; grid++)
			picture[TMLED_OUTPUT(grid, survey->index)] = TMLED_FULL;
		return survey->wiring.mode;
	case CONFIRM:
		draw_result(&survey->layout, picture);
		return survey->wiring.mode;
	default:
		memset(picture, TMLED_FULL, (size_t)TMLED_MAX_OUTPUTS);
		return last_mode(chip);
	}
}

/* Hands each word to @take. A word in double quotes may hold separators. */
static bool take_words(struct survey *survey, const char *text,
		       bool (*take)(struct survey *survey, const char *word, bool quoted))
{
	for (text += strspn(text, SEPARATORS); *text; text += strspn(text, SEPARATORS)) {
		bool quoted = *text == '"';
		int len = (int)strcspn(text + quoted, quoted ? "\"" : SEPARATORS);

		if (quoted && !text[1 + len])
			return survey_refuse(survey, "a quote is not closed");
		if (!take(survey, FORMAT("%.*s", len, text + quoted), quoted))
			return false;
		text += len + 2 * quoted;
	}

	return true;
}

static bool name_key(struct survey *survey, const char *word, bool quoted)
{
	int code = key_by_name(word);

	if (code < 0)
		return survey_refuse(survey, "linux/input-event-codes.h has no key '%s'%s", word,
				     near_key(word));
	if (survey->num_named_keys == MAX_KEYS)
		return survey_refuse(survey, "no chip has more than %d keys", MAX_KEYS);

	survey->named_keys[survey->num_named_keys++] = code;
	return true;
}

static bool place_key(struct survey *survey, const char *answer)
{
	struct key key = { .row = take_number(&answer), .code = survey->named_keys[survey->index] };

	answer += strspn(answer, SEPARATORS);
	key.column = take_number(&answer);
	if (key.row < 0 || key.column < 0 || *answer)
		return survey_refuse(survey, "press the key, or type its row and column, or none");
	if (tmled_wiring_add_key(&survey->wiring, key.row, key.column) < 0)
		return survey_refuse(survey, "%s", survey->wiring.why);

	survey->layout.keys[survey->layout.num_keys++] = key;
	return true;
}

static bool ask_about_key(struct survey *survey, int index)
{
	survey->stage = index < survey->num_named_keys ? FIND_KEY : LIGHT_GRID;
	survey->index = index < survey->num_named_keys ? index : 0;

	return true;
}

/* Whether a segment line may yet tell something. A colon may have another dot. */
static bool lights_to_find(const struct survey *survey)
{
	bool left = false;

	for (int i = 0; i < survey->layout.num_digits; i++)
		for (int part = 0; part < NUM_PARTS; part++)
			left |= survey->digits[i][part].grids &&
				(!survey->digits[i][part].segments || part == COLON);
	for (int i = 0; i < survey->layout.num_icons; i++)
		left |= !survey->icons[i].segments;

	return left;
}

static bool ask_about_segment(struct survey *survey, int from)
{
	int rest = survey->wiring.mode->segments >> from;
	bool done = !rest || !lights_to_find(survey);

	survey->stage = done ? CONFIRM : LIGHT_SEGMENT;
	survey->index = from + ffs(rest) - 1;

	return place_lights(survey, done);
}

/* Every light has been seen once by now, which settles the mode. */
static bool finish_grids(struct survey *survey)
{
	const struct layout *layout = &survey->layout;
	char unseen[MAX_DIGITS * sizeof(" 32abcdefg")] = "", *end = unseen;
	unsigned int grids = 0;

	for (int i = 0; i < layout->num_digits; i++) {
		char missing[NUM_PARTS] = "";
		int count = 0;

		for (int part = 0; part < NUM_PARTS; part++) {
			grids |= survey->digits[i][part].grids;
			if (part < POINT && !survey->digits[i][part].grids)
				missing[count++] = DIGIT_PARTS[part];
		}
		if (count == POINT)
			return survey_refuse(survey, "no segment of digit %d was seen on any grid",
					     i + 1);
		if (count)
			end = stpcpy(end, FORMAT(" %d%s", i + 1, missing));
	}
	for (int i = 0; i < layout->num_icons; i++)
		grids |= survey->icons[i].grids;

	if (!grids && !layout->num_keys)
		return survey_refuse(survey,
				     "nothing was seen on any grid; check the supply, the wires and the chip's name");
	if (*unseen)
		format_into(survey->remark, sizeof(survey->remark),
			    "These were not seen and will stay dark; undo if that is wrong:%s",
			    unseen);

	survey->wiring.mode = mode_with_grids(survey->wiring.chip, fls(grids));
	return ask_about_segment(survey, 0);
}

static bool advance(struct survey *survey, const char *answer)
{
	switch (survey->stage) {
	case NAME_KEYS:
		return take_words(survey, answer, name_key) && ask_about_key(survey, 0);
	case FIND_KEY:
		return (!*answer || place_key(survey, answer)) &&
		       ask_about_key(survey, survey->index + 1);
	case LIGHT_GRID:
		return take_words(survey, answer, note_sightings) &&
		       (++survey->index < last_mode(survey->wiring.chip)->grids ||
			finish_grids(survey));
	case LIGHT_SEGMENT:
		return take_words(survey, answer, note_sightings) &&
		       ask_about_segment(survey, survey->index + 1);
	default:
		return survey_refuse(survey, "every question has its answer");
	}
}

bool survey_answer(struct survey *survey, const char *answer)
{
	struct survey next = *survey;

	*next.remark = '\0';
	if (!advance(&next, strcmp(answer, "none") != 0 ? answer : ""))
		return survey_refuse(survey, "%s", next.remark);

	*survey = next;
	return true;
}
