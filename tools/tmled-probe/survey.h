/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The questions of the guided mode, and what their answers add up to.
 *
 * Each grid is lit alone, then each segment line. A light is on the output where
 * the two that lit it cross, so any wiring takes one question a pin at the most.
 */
#ifndef PROBE_SURVEY_H
#define PROBE_SURVEY_H

#include "output.h"
#include "overlay.h"
#include "wiring.h"

#define REMARK_SIZE 512

/* The lights of a digit, as the user writes them. */
#define DIGIT_PARTS "abcdefg.:"
enum { POINT = 7, COLON, NUM_PARTS };

/* In the order in which they come. */
enum stage { NAME_KEYS, FIND_KEY, LIGHT_GRID, LIGHT_SEGMENT, CONFIRM };

/* Bitmaps of where a light was seen. Only a colon can have more than one of each. */
struct sighting {
	u16 grids, segments;
};

struct survey {
	struct tmled_wiring wiring;	/* the chip, its mode, and the keys found */
	enum stage stage;
	int index;			/* of the key, grid or segment that is asked about */

	struct sighting digits[MAX_DIGITS][NUM_PARTS], icons[TMLED_MAX_OUTPUTS];
	int num_named_keys, named_keys[MAX_KEYS];
	struct layout layout;		/* finished at CONFIRM */
	/* The display's name, for an answer that is typed now. Stored ones get fewer checks. */
	const char *typed_for;

	/* Why the last answer was refused, or what the user should know of it; or "". */
	char remark[REMARK_SIZE];
};

/* survey.c */
void survey_init(struct survey *survey, const struct tmled_chip *chip);
/* Such as "grid 3". */
char *survey_question(const struct survey *survey, char name[32]);
/* Fills in the picture that goes with the question, and returns the mode for it. */
const struct tmled_mode *survey_picture(const struct survey *survey, u8 picture[TMLED_MAX_OUTPUTS]);
/* Takes an answer in lower case and goes on; or returns false, changing only the remark. */
bool survey_answer(struct survey *survey, const char *answer);

/* For the survey's own files; each returns false with the cause in the remark. */
#define survey_refuse(survey, ...) (format_into((survey)->remark, REMARK_SIZE, __VA_ARGS__), false)
/* sightings.c: notes the lights that one word of an answer names. */
bool note_sightings(struct survey *survey, const char *word, bool quoted);
/* crossings.c: puts the lights on their outputs; with @all, every one has to have been seen. */
bool place_lights(struct survey *survey, bool all);

#endif
