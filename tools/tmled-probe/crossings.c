// SPDX-License-Identifier: GPL-2.0-only
/* From where each light was seen to its output. */

#include <linux/bitops.h>
#include <string.h>

#include "survey.h"

/* Who has each output: a digit's or an icon's number from 1, or 0. */
struct owners {
	int digit[TMLED_MAX_OUTPUTS], icon[TMLED_MAX_OUTPUTS];
};

static bool crosses(struct sighting sighting, int output)
{
	return sighting.grids & BIT(output / TMLED_MAX_SEGMENTS) &&
	       sighting.segments & BIT(output % TMLED_MAX_SEGMENTS);
}

static u8 output_of(struct sighting sighting)
{
	return TMLED_OUTPUT(ffs(sighting.grids) - 1, ffs(sighting.segments) - 1);
}

static bool taken(const struct owners *owners, int output)
{
	return owners->digit[output] || owners->icon[output];
}

static bool refuse_lost(struct survey *survey, const char *name)
{
	return survey_refuse(survey, "%s was seen on a grid, but on no segment line", name);
}

static bool place_segments(struct survey *survey, struct owners *owners, int index, bool all)
{
	struct digit *digit = &survey->layout.digits[index];

	digit->num_segments = survey->digits[index][POINT].grids ? POINT + 1 : POINT;
	for (int part = 0; part < NUM_PARTS; part++) {
		struct sighting sighting = survey->digits[index][part];
		const char *name = FORMAT("'%d%c'", index + 1, DIGIT_PARTS[part]);
		int *owner;

		if (all && sighting.grids && !sighting.segments)
			return refuse_lost(survey, name);
		if (!sighting.segments || part == COLON)
			continue;

		digit->segments[part] = output_of(sighting);
		owner = &owners->digit[digit->segments[part]];
		if (*owner && *owner != index + 1)
			return survey_refuse(survey,
					     "%s would be on the same output as a part of digit %d",
					     name, *owner);
		*owner = index + 1;
	}

	return true;
}

static bool place_icon(struct survey *survey, struct owners *owners, int index, bool all)
{
	struct icon *icons = survey->layout.icons, *icon = &icons[index];
	int *owner;

	if (!survey->icons[index].segments)
		return !all || refuse_lost(survey, FORMAT("the icon '%s'", icon->name));

	icon->output = output_of(survey->icons[index]);
	owner = &owners->icon[icon->output];
	if (*owner)
		return survey_refuse(survey,
				     "'%s' and '%s' would be on the same output; if they are one icon, undo back to grid %d",
				     icons[*owner - 1].name, icon->name,
				     icon->output / TMLED_MAX_SEGMENTS);

	*owner = index + 1;
	return true;
}

/* Two dots can give four crossings; those that light something else are not the colon's. */
static bool place_colon(struct survey *survey, struct owners *owners, int index)
{
	struct sighting sighting = survey->digits[index][COLON];
	bool sure = __builtin_popcount(sighting.grids) == 1 ||
		    __builtin_popcount(sighting.segments) == 1;
	struct digit *digit = &survey->layout.digits[index];

	for (int output = 0; output < TMLED_MAX_OUTPUTS; output++) {
		if (!crosses(sighting, output) || (!sure && taken(owners, output)))
			continue;
		if (digit->num_colon == MAX_COLON_OUTPUTS)
			return survey_refuse(survey, "'%d:' would be on more than %d outputs",
					     index + 1, MAX_COLON_OUTPUTS);

		digit->colon[digit->num_colon++] = output;
		owners->digit[output] = index + 1;
	}

	return true;
}

/* A digit needs seven outputs, so those that it lacks get one that lights nothing. */
static bool place_missing(struct survey *survey, struct owners *owners, int index)
{
	const struct tmled_mode *mode = survey->wiring.mode;
	struct sighting scanned = { BIT(mode->grids) - 1, mode->segments };
	int spare = 0;

	while (spare < TMLED_MAX_OUTPUTS && (!crosses(scanned, spare) || taken(owners, spare)))
		spare++;

	for (int part = 0; part < POINT; part++) {
		if (survey->digits[index][part].grids)
			continue;
		if (spare == TMLED_MAX_OUTPUTS)
			return survey_refuse(survey,
					     "'%d%c' was not seen, and no output is left for it",
					     index + 1, DIGIT_PARTS[part]);

		survey->layout.digits[index].segments[part] = spare;
		owners->digit[spare] = index + 1;
	}

	return true;
}

bool place_lights(struct survey *survey, bool all)
{
	const struct layout *layout = &survey->layout;
	struct owners owners = { };
	bool good = true;

	for (int i = 0; i < layout->num_digits && good; i++)
		good = place_segments(survey, &owners, i, all);
	for (int i = 0; i < layout->num_icons && good; i++)
		good = place_icon(survey, &owners, i, all);
	for (int i = 0; i < layout->num_digits && good && all; i++)
		good = place_colon(survey, &owners, i);
	for (int i = 0; i < layout->num_digits && good && all; i++)
		good = place_missing(survey, &owners, i);

	return good;
}
