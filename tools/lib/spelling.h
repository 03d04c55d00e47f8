/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LIB_SPELLING_H
#define LIB_SPELLING_H

#define LONGEST_WORD 64

/*
 * How many slips of the finger turn one word into the other: a letter that is wrong,
 * missing or extra, or two that are swapped. Case is no slip. @word counts for 64 bytes.
 */
int count_slips(const char *typed, const char *word);

/* The best of the words that were offered so far. Its owner sets only @typed. */
struct near_match {
	const char *typed;
	int slips;
	char word[LONGEST_WORD + 1];
};

void offer_match(struct near_match *match, const char *word);
/* For the end of an error: "; did you mean 'WORD'?", or @otherwise. Lasts until the next call. */
const char *did_you_mean(const struct near_match *match, const char *otherwise);

#endif
