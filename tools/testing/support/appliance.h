/* SPDX-License-Identifier: GPL-2.0-only */
/* A panel with a field and icons, and the layers of any display. */
#ifndef SUPPORT_APPLIANCE_H
#define SUPPORT_APPLIANCE_H

#include "picture.h"

/* The icon "heat" has two outputs, and "fan" one. */
#define HEAT_TOP	OUTPUT(0, 8)
#define HEAT_BOTTOM	OUTPUT(1, 8)
#define FAN		OUTPUT(2, 8)

/* A TM1668 with four digits of its own, which have a colon, and three in the field "temp". */
struct appliance {
	struct display *display;
	struct wiring own, temp;
};

struct appliance add_appliance(const char *properties);
/* @own and @temp are as for draw(). */
struct picture draw_rows(const struct appliance *appliance, const char *own, const char *temp);
struct picture with_heat(struct picture lit);

char *layer_device(const struct display *display);
/* Opens a layer, and writes the lines to it. */
int open_layer(const struct display *display, const char *lines);
/* Returns 0 or the errno. */
int try_set(int layer, const char *lines);
#define set(layer, ...) CHECK_EQ(try_set(layer, text(__VA_ARGS__)), 0)

/* Sleeps until this many milliseconds into a second of the monotonic clock. */
void sleep_until_phase(int ms);
/* Looks in the middle of the next lit phase of a blink, and then of the dark one. */
void expect_phases(const struct display *display, struct picture lit, struct picture dark);

#endif
