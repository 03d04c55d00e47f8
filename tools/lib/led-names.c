// SPDX-License-Identifier: GPL-2.0-only
/* The names of displays and icons, which become those of LEDs. */

#include <string.h>

#include "led-names.h"
#include "output.h"

/* The driver refuses one that fills the LED core's 64 bytes, since it may have been cut. */
#define LONGEST_LED_NAME	62
/* From white to yellow: those that every kernel knows. */
#define NUM_PLAIN_COLORS	7

const char *name_fault(const char *name, size_t size)
{
	static char fault[64];

	if (!*name)
		return "is empty";
	if (strlen(name) >= size)
		return format_into(fault, sizeof(fault), "is too long: the limit is %zu bytes",
				   size - 1);
	if (strchr(name, '/') || *name == '.')
		return "cannot have a slash or start with a dot, since it names a folder";
	if (!is_printable(name))
		return "has a control character, or is not in UTF-8";

	return NULL;
}

const char *color_name(unsigned int id)
{
	static const char * const names[] = {
		"white", "red", "green", "blue", "amber", "violet", "yellow", "ir", "multicolor",
		"rgb", "purple", "orange", "pink", "cyan", "lime",
	};

	return id < ARRAY_SIZE(names) ? names[id] : "";
}

int take_color(const char **name)
{
	for (int id = 0; id < NUM_PLAIN_COLORS; id++) {
		size_t len = strlen(color_name(id));

		if (!strncmp(*name, FORMAT("%s:", color_name(id)), len + 1) && (*name)[len + 1]) {
			*name += len + 1;
			return id;
		}
	}

	return -1;
}

const char *led_name_fault(const char *display, const char *rest)
{
	const char *name = FORMAT("%s:%s", display, rest);
	static char fault[PATH_MAX];

	if (strlen(name) <= LONGEST_LED_NAME)
		return NULL;

	return format_into(fault, sizeof(fault),
			   "makes the LED '%s', whose name has %zu bytes, and the limit is %d",
			   name, strlen(name), LONGEST_LED_NAME);
}

const char *icon_name_fault(const char *display, const char *name)
{
	const char *function = name;

	return led_name_fault(display, take_color(&function) < 0 ? FORMAT(":%s", name) : name);
}
