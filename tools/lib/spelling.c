// SPDX-License-Identifier: GPL-2.0-only
/* The distance between two words, and the word that a mistyped one was meant to be. */

#include <ctype.h>
#include <linux/minmax.h>
#include <stdbool.h>
#include <string.h>

#include "output.h"
#include "spelling.h"

static bool same_letter(char a, char b)
{
	return tolower((unsigned char)a) == tolower((unsigned char)b);
}

int count_slips(const char *typed, const char *word)
{
	/* The slips between the starts of both, for the last three lengths of @typed. */
	int rows[3][LONGEST_WORD + 1] = { }, len = (int)strnlen(word, LONGEST_WORD), i;

	for (int j = 0; j <= len; j++)
		rows[0][j] = j;

	for (i = 1; typed[i - 1]; i++) {
		int *row = rows[i % 3], *last = rows[(i + 2) % 3], *before = rows[(i + 1) % 3];

		row[0] = i;
		for (int j = 1; j <= len; j++) {
			int changed = last[j - 1] + !same_letter(typed[i - 1], word[j - 1]);

			row[j] = min(changed, min(last[j], row[j - 1]) + 1);
			if (i > 1 && j > 1 && same_letter(typed[i - 1], word[j - 2]) &&
			    same_letter(typed[i - 2], word[j - 1]))
				row[j] = min(row[j], before[j - 2] + 1);
		}
	}

	return rows[(i - 1) % 3][len];
}

void offer_match(struct near_match *match, const char *word)
{
	int slips = count_slips(match->typed, word);

	/* With more, a short word would be near to any other. */
	if (slips > min(((int)strlen(word) + 1) / 4, 3) || (*match->word && slips >= match->slips))
		return;

	match->slips = slips;
	format_into(match->word, sizeof(match->word), "%s", word);
}

const char *did_you_mean(const struct near_match *match, const char *otherwise)
{
	static char hint[LONGEST_WORD + sizeof("; did you mean ''?")];

	if (!*match->word)
		return otherwise;

	return format_into(hint, sizeof(hint), "; did you mean '%s'?", match->word);
}
