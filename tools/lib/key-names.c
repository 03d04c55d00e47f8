// SPDX-License-Identifier: GPL-2.0-only
/* The names of linux/input-event-codes.h. */

#include <ctype.h>
#include <linux/input-event-codes.h>
#include <string.h>

#include "key-names.h"
#include "output.h"
#include "spelling.h"

#define NAMED(key) { #key, key },

/* The Makefile lists them from the header. */
static const struct {
	const char *name;
	int code;
} keys[] = {
#include "key-list.h"
};

const char *key_name(int code)
{
	for (size_t i = 0; i < ARRAY_SIZE(keys); i++)
		if (keys[i].code == code)
			return keys[i].name;

	return NULL;
}

int key_by_name(const char *name)
{
	const char *prefixed = FORMAT("KEY_%s", name);

	for (size_t i = 0; i < ARRAY_SIZE(keys); i++)
		if (!strcasecmp(keys[i].name, name) || !strcasecmp(keys[i].name, prefixed))
			return keys[i].code;

	return -1;
}

static const char *without_prefix(const char *name)
{
	return strncasecmp(name, "KEY_", strlen("KEY_")) ? name : name + strlen("KEY_");
}

const char *near_key(const char *name)
{
	struct near_match match = { without_prefix(name) };

	for (size_t i = 0; i < ARRAY_SIZE(keys); i++)
		offer_match(&match, without_prefix(keys[i].name));
	for (char *c = match.word; *c; c++)
		*c = (char)tolower(*c);

	return did_you_mean(&match, "");
}
