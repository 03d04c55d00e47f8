// SPDX-License-Identifier: GPL-2.0-only
/* Names within commands that the user is told to paste. */

#include <string.h>

#include "shell.h"

#define PLAIN "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+,-./:@_"
/* Ends the quotes, gives one, and opens them again. */
#define QUOTE "'\\''"

const char *shell_word(const char *text, char word[PATH_MAX])
{
	char *end = word;

	if (*text && !text[strspn(text, PLAIN)])
		return text;

	*end++ = '\'';
	for (; *text && end + sizeof(QUOTE) < word + PATH_MAX; text++) {
		if (*text == '\'')
			end = stpcpy(end, QUOTE);
		else
			*end++ = *text;
	}
	stpcpy(end, "'");

	return word;
}
