/* SPDX-License-Identifier: GPL-2.0-only */
/* The names of displays and icons, which become those of LEDs. */
#ifndef LIB_LED_NAMES_H
#define LIB_LED_NAMES_H

#include <stddef.h>

/* With their NULs */
#define DISPLAY_NAME_SIZE	31
#define ICON_NAME_SIZE		32

/* What is wrong with a name, as the end of a sentence; NULL if nothing is. */
const char *name_fault(const char *name, size_t size);
/* The same for an icon's LED, in whose name @rest follows the display's and a colon. */
const char *led_name_fault(const char *display, const char *rest);
/* And for the icon that is called @name, such as "lan" or "red:bar-1". */
const char *icon_name_fault(const char *display, const char *name);

/* By LED_COLOR_ID_*, as the LED core names it; "" for another number. */
const char *color_name(unsigned int id);
/* Takes the colour off a name such as "red:bar-1", and returns its number or -1. */
int take_color(const char **name);

#endif
