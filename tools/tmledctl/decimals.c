// SPDX-License-Identifier: GPL-2.0-only
/* Rounding the numbers in a text. It works on their figures, so it is exact at any length. */

#include <ctype.h>
#include <string.h>

#include "decimals.h"
#include "output.h"

#define FIGURES "0123456789"

/* The length of the figures and marks at @text, such as "21.5" or "12:30.5"; or 0. */
static size_t run_length(const char *text, bool after_letter)
{
	size_t len = strspn(text, FIGURES ".,:");

	/* bc writes no 0 before the point, but the point of "No.5" is the word's. */
	if (!isdigit((unsigned char)text[*text == '.' && !after_letter]))
		return 0;

	while (!isdigit((unsigned char)text[len - 1]))
		len--;
	return len;
}

/* Adds one to the last figure. @number starts with a spare 0, which takes the last carry. */
static void round_up(char *number)
{
	for (char *at = strchr(number, '\0') - 1;; at--) {
		if (*at == '9') {
			*at = '0';
		} else if (isdigit((unsigned char)*at)) {
			++*at;
			return;
		}
	}
}

/* Returns whether @run is a number with more places, and if so rounds it, a half away from 0. */
static bool round_number(char *run, int places)
{
	size_t whole = strspn(run, FIGURES), decimals;
	char *number = FORMAT("0%s", run);

	if (run[whole] != '.' && run[whole] != ',')
		return false;

	/* A date or an address has a second mark. */
	decimals = strspn(run + whole + 1, FIGURES);
	if (run[whole + 1 + decimals] || decimals <= (size_t)places)
		return false;

	number[1 + whole + (places ? 1 + places : 0)] = '\0';
	if (run[whole + 1 + places] >= '5')
		round_up(number);
	stpcpy(run, number + (*number == '0' && (whole || places)));
	return true;
}

/* Returns the new end of @result. A dash that is joined to a word or a number is no minus. */
static char *drop_minus(const char *result, char *end)
{
	static const char * const signs[] = { "-", "−" };

	for (size_t i = 0; i < ARRAY_SIZE(signs); i++) {
		size_t len = strlen(signs[i]), before = end - result - len;

		if ((size_t)(end - result) >= len && !strncmp(result + before, signs[i], len) &&
		    (!before || !isalnum((unsigned char)result[before - 1])))
			return end - len;
	}

	return end;
}

static char *round_numbers(const char *text, int places, char result[PATH_MAX])
{
	char *end = result;

	while (*text) {
		size_t len = run_length(text, end > result && isalpha((unsigned char)end[-1]));
		char *run = FORMAT("%.*s", (int)(len ?: 1), text);

		text += strlen(run);
		if (len && round_number(run, places) && !strpbrk(run, "123456789"))
			end = drop_minus(result, end);
		end = stpcpy(end, run);
	}

	*end = '\0';
	return result;
}

char *round_to_fit(const char *text, int places, bool (*fits)(const char *text, const void *room),
		   const void *room, char result[PATH_MAX])
{
	if (places < 0)
		return format_into(result, PATH_MAX, "%s", text);

	for (int fewer = places; fewer >= 0; fewer--)
		if (fits(round_numbers(text, fewer, result), room))
			return result;

	return round_numbers(text, places, result);
}
