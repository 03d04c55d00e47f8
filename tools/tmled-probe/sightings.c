// SPDX-License-Identifier: GPL-2.0-only
/* The words in which the user says what is lit. */

#include <ctype.h>
#include <linux/bitops.h>
#include <string.h>

#include "survey.h"

static bool note(struct survey *survey, struct sighting *sighting, const char *name, bool is_colon)
{
	bool by_grid = survey->stage == LIGHT_GRID;
	u16 *seen = by_grid ? &sighting->grids : &sighting->segments;

	if (!by_grid && !sighting->grids)
		return survey_refuse(survey, "%s was not seen on any grid", name);
	if (*seen & ~BIT(survey->index) && !is_colon)
		return survey_refuse(survey, "%s was seen on %s %d already, and cannot be on two",
				     name, by_grid ? "grid" : "segment", ffs(*seen) - 1);

	*seen |= BIT(survey->index);
	return true;
}

/* What people say for an empty answer, to steer the guide, or around a digit's number. */
static bool is_talk(const char *word)
{
	static const char * const talk[] = {
		"nothing", "none", "nil", "nada", "no", "nope", "not", "dark", "blank", "empty",
		"unlit", "off", "--", "yes", "skip", "quit", "exit", "everything", "digit",
		"digits", "segment", "segments", "and", "all",
	};
	size_t len = strlen(word);

	/* As in "none." and "digit1" */
	while (len && strchr(".!?0123456789", word[len - 1]))
		len--;

	for (size_t i = 0; i < ARRAY_SIZE(talk); i++)
		if (!strcmp(FORMAT("%.*s", (int)len, word), talk[i]))
			return true;

	return false;
}

static bool note_icon(struct survey *survey, const char *name, bool quoted)
{
	const char *fault = name_fault(name, ICON_NAME_SIZE);
	struct layout *layout = &survey->layout;
	int i = 0;

	if (!fault && survey->typed_for)
		fault = icon_name_fault(survey->typed_for, name);
	if (fault)
		return survey_refuse(survey, "the name '%s' %s", name, fault);

	while (i < layout->num_icons && strcmp(layout->icons[i].name, name) != 0)
		i++;
	if (i == (int)ARRAY_SIZE(layout->icons))
		return survey_refuse(survey, "no chip has so many outputs");

	if (i == layout->num_icons && survey->typed_for && !quoted && is_talk(name))
		return survey_refuse(survey,
				     "'%s' would name an icon, and needs quotes for that. If nothing is lit, just press Enter",
				     name);

	/* The user is told, since a slip of the finger makes an icon too. */
	if (i == layout->num_icons) {
		format_into(layout->icons[layout->num_icons++].name, ICON_NAME_SIZE, "%s", name);
		format_into(survey->remark, sizeof(survey->remark), "%s",
			    FORMAT("%s %s", *survey->remark ? survey->remark : "New icons:", name));
	}

	return note(survey, &survey->icons[i], FORMAT("the icon '%s'", name), false);
}

/* With @vague, a word stands only for those of its lights that the panel has. */
static bool note_parts(struct survey *survey, const char *word, int first, int last,
		       const char *parts, bool vague)
{
	bool any = false;

	for (int digit = first; digit <= last; digit++) {
		for (const char *c = parts; *c; c++) {
			int part = (int)(strchr(DIGIT_PARTS, *c) - DIGIT_PARTS);
			struct sighting *sighting = &survey->digits[digit - 1][part];

			if (vague && survey->stage == LIGHT_SEGMENT && !sighting->grids)
				continue;
			if (!note(survey, sighting, FORMAT("'%d%c'", digit, *c), part == COLON))
				return false;
			any = true;
		}
	}

	if (!any)
		return survey_refuse(survey, "'%s' was not seen on any grid", word);
	if (last > survey->layout.num_digits)
		survey->layout.num_digits = last;
	return true;
}

/* 2, 2ab, 2. or 1-4g */
static bool note_digits(struct survey *survey, const char *word)
{
	const char *parts = word;
	int first = take_number(&parts), last = first;

	if (*parts == '-') {
		parts++;
		last = take_number(&parts);
	}
	if (parts[strspn(parts, DIGIT_PARTS)])
		return survey_refuse(survey,
				     "'%s': a digit has only a to g, . and :; put an icon of this name in quotes",
				     word);
	if (first < 1 || last < first || last > MAX_DIGITS)
		return survey_refuse(survey, "'%s': digits count from 1 on the left, up to %d",
				     word, MAX_DIGITS);

	return note_parts(survey, word, first, last, *parts ? parts : "abcdefg", !*parts);
}

bool note_sightings(struct survey *survey, const char *word, bool quoted)
{
	int digits = survey->layout.num_digits;

	if (!quoted && isdigit((unsigned char)*word))
		return note_digits(survey, word);
	if (quoted || word[1])
		return note_icon(survey, word, quoted);

	if (!strchr(DIGIT_PARTS, *word))
		return survey_refuse(survey,
				     "'%s' is no segment; put an icon of this name in quotes",
				     word);
	if (survey->stage == LIGHT_GRID && *word == ':')
		return survey_refuse(survey, "say which digit the colon follows, as in 2:");
	if (!digits)
		return survey_refuse(survey, "say on which digits, as in 1-4%s", word);

	return note_parts(survey, word, 1, digits, word, true);
}
