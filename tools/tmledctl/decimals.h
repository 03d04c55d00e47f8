/* SPDX-License-Identifier: GPL-2.0-only */
/* Rounding the numbers in a text, for --decimals. */
#ifndef TMLEDCTL_DECIMALS_H
#define TMLEDCTL_DECIMALS_H

#include <limits.h>
#include <stdbool.h>

#define MAX_DECIMALS 9

/*
 * Rounds each number to at most @places, and to fewer if only that makes fits() true of the
 * text. With @places below 0 it is only copied. Returns @result, which is no longer than @text.
 */
char *round_to_fit(const char *text, int places, bool (*fits)(const char *text, const void *room),
		   const void *room, char result[PATH_MAX]);

#endif
