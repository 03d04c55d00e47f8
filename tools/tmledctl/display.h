/* SPDX-License-Identifier: GPL-2.0-only */
/* A display as sysfs shows it. Displays and icons are named by their folders. */
#ifndef TMLEDCTL_DISPLAY_H
#define TMLEDCTL_DISPLAY_H

#include "arguments.h"
#include "files.h"
#include "parts.h"

#define PERMISSION_ADVICE "join the group tmled and log in again, or use sudo"

bool is_display(const char *led);
/* Both are for globfree(). */
glob_t find_displays(void);
glob_t find_icons(const char *display);

/* "lan" for "tm1668::lan" */
const char *icon_name(const char *display, const char *icon);
struct part display_part(const char *display);
/* 0 if the display has none. */
int display_digits(const char *display);
int display_grids(const char *display);
/* The path of the keys' event device, or "". */
char *display_keys(const char *display, char path[PATH_MAX]);
/* The brightness, or if that is 0 the one before; 0 if it has never been lit. */
int lit_level(const char *display);
/* Switching such an LED off would remove its trigger, and the trigger's settings. */
bool has_trigger(const char *led);
/* Dies if the file holds none. */
int get_number(const char *led, const char *name);
bool file_holds(const char *led, const char *name, const void *data, size_t len);

/* chosen.c; these die if they cannot do it, except the first. */
bool try_put_line(const char *led, const char *name, const char *line);
/* The display that --display names, or the only one. */
const char *choose_display(const struct arguments *args);
void put_file(const char *led, const char *name, const void *data, size_t len);
/* Writes only if the file holds something else. */
void keep_or_put_line(const char *led, const char *name, const char *line);
void put_number(const char *led, const char *name, int number);
void put_text(const char *display, const char *text);
/* As many bytes of @picture as the display scans. */
void put_frame(const char *display, const u8 picture[TMLED_MAX_OUTPUTS]);
void require_short(const char *text);
void require_writable(const char *led, const char *name);

#endif
