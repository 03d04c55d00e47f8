// SPDX-License-Identifier: GPL-2.0-only
/* Panels of random wiring, and someone who says what they show. */

#include <ctype.h>

#include "viewer.h"

#define DIGITS 4

const char * const icon_names[7] = { "lan", "wlan", "usb", "cd", "play", "pause", "alarm" };

struct bag {
	int count, items[256];
};

static int take(struct bag *bag)
{
	int index = pick(bag->count), item = bag->items[index];

	bag->items[index] = bag->items[--bag->count];
	return item;
}

static void drop(struct bag *bag, int item)
{
	for (int i = 0; i < bag->count; i++)
		if (bag->items[i] == item)
			bag->items[i] = bag->items[--bag->count];
}

static bool wire_digits(struct wiring *wiring, enum shape shape, struct bag grids,
			struct bag segments, struct bag *outputs)
{
	struct bag *commons = shape == TRANSPOSED ? &segments : &grids;
	struct bag *parts = shape == TRANSPOSED ? &grids : &segments;
	int pins[8];

	if (commons->count < DIGITS || parts->count < 7)
		return false;

	*wiring =
		(struct wiring){ .digits = DIGITS, .segments = parts->count > 7 ? 7 + pick(2) : 7 };
	for (int i = 0; i < wiring->segments; i++)
		pins[i] = take(parts);

	for (int digit = 0; digit < DIGITS; digit++) {
		int common = take(commons), *output = wiring->output[digit];

		for (int i = 0; i < wiring->segments; i++) {
			output[i] = shape == IRREGULAR ? take(outputs) :
				    shape == PLAIN     ? OUTPUT(common, pins[i]) :
							 OUTPUT(pins[i], common);
			drop(outputs, output[i]);
		}
	}

	return true;
}

static bool try_mode(struct mystery *mystery, const struct sim_sheet *sheet, int num_grids,
		     enum shape shape)
{
	struct bag grids = { }, segments = { }, outputs = { };

	for (int pin = 0; pin < 16; pin++) {
		if (pin < num_grids)
			grids.items[grids.count++] = pin;
		if (!sim_sheet_drives(sheet, num_grids, pin + 1))
			continue;
		segments.items[segments.count++] = pin;
		for (int grid = 0; grid < num_grids; grid++)
			outputs.items[outputs.count++] = OUTPUT(grid, pin);
	}
	if (!wire_digits(&mystery->wiring, shape, grids, segments, &outputs))
		return false;

	for (mystery->num_icons = 0; mystery->num_icons < COUNT(mystery->icons) && outputs.count;)
		mystery->icons[mystery->num_icons++] = take(&outputs);
	if (outputs.count && pick(2)) {
		mystery->wiring.colon_after = 2;
		mystery->wiring.colon = take(&outputs);
	}

	return true;
}

bool make_mystery(struct mystery *mystery, const struct sim_sheet *sheet, enum shape shape)
{
	struct bag modes = { };

	for (int grids = 1; grids <= 16; grids++)
		if (sim_sheet_scans(sheet, grids))
			modes.items[modes.count++] = grids;

	while (modes.count)
		if (try_mode(mystery, sheet, take(&modes), shape))
			return true;

	return false;
}

static char *describe_digits(const struct wiring *wiring, struct picture picture)
{
	char parts[DIGITS][10] = { }, *words = text("%s", "");
	bool alike = true;

	for (int digit = 0; digit < DIGITS; digit++) {
		char *end = parts[digit];

		for (int i = 0; i < wiring->segments; i++)
			if (picture.pin[wiring->output[digit][i]])
				*end++ = "abcdefg."[i];
		if (wiring->colon_after == digit + 1 && picture.pin[wiring->colon])
			*end++ = ':';
		alike &= !strcmp(parts[digit], parts[0]);
	}

	if (alike && *parts[0])
		return text("1-%d%s", DIGITS, parts[0]);
	for (int digit = 0; digit < DIGITS; digit++)
		if (*parts[digit])
			append(&words, " %d%s", digit + 1,
			       strcmp(parts[digit], "abcdefg") ? parts[digit] : "");

	return words;
}

char *describe_view(const struct mystery *mystery, struct picture picture)
{
	char *answer = describe_digits(&mystery->wiring, picture);

	for (int i = 0; i < mystery->num_icons; i++)
		if (picture.pin[mystery->icons[i]])
			append(&answer, "%s%s", pick(2) ? " " : " , \t", icon_names[i]);
	if (!*answer && pick(2))
		append(&answer, "none");
	append(&answer, "%*s%s", pick(3), "", pick(2) ? "\n" : "\r\n");

	for (char *c = answer; *c; c++)
		*c = pick(2) ? *c : toupper(*c);

	return answer;
}
