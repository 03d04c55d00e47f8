// SPDX-License-Identifier: GPL-2.0-only
/* The ways to write a pin, which both tools take. */

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "files.h"
#include "pin-forms.h"

#define LABEL_CHARACTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_0123456789"

int label_length(const char *text)
{
	size_t len = strspn(text, LABEL_CHARACTERS);

	return (*text >= '0' && *text <= '9') || len > MAX_LABEL ? 0 : (int)len;
}

bool parse_place(const char *text, struct place *place)
{
	const char *colon = strrchr(text, ':'), *rest = colon ? colon + 1 : "";
	const char *folder = *text == '/' ? "" : isdigit((unsigned char)*text) ? "/dev/gpiochip" :
										 "/dev/";
	char real[PATH_MAX];

	place->offset = take_number(&rest);
	if (!colon || place->offset < 0 || *rest)
		return false;

	format_into(place->chip, sizeof(place->chip), ROOT "%s%.*s", folder, (int)(colon - text),
		    text);
	/* Any other word is a label, unless udev has given a chip that name. */
	return *text == '/' || strstr(realpath(place->chip, real) ?: place->chip, "/dev/gpiochip");
}

bool parse_labelled(const char *text, struct labelled_line *line)
{
	int len = label_length(text);
	const char *rest = text + len + (len && text[len] == ':');

	*line = (struct labelled_line){ USUAL_LABEL, -1, take_number(&rest) };
	if (len)
		format_into(line->label, sizeof(line->label), "%.*s", len, text);
	if (len && line->number >= 0 && *rest == ':') {
		rest++;
		line->bank = line->number;
		line->number = take_number(&rest);
	}

	return line->number >= 0 && !*rest;
}

bool parse_pi_name(const char *text, struct labelled_line *line)
{
	return !strncasecmp(text, "GPIO", strlen("GPIO")) && !strchr(text, ':') &&
	       parse_labelled(text + strlen("GPIO"), line);
}

void spell_line(const struct labelled_line *line, char pin[PIN_SIZE])
{
	format_into(pin, PIN_SIZE, "&%s%s %d", line->label,
		    line->bank < 0 ? "" : FORMAT(" %d", line->bank), line->number);
}
