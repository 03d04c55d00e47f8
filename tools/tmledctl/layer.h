/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A layer shows above the sysfs files until it is closed or its process ends.
 *
 * Where /dev/tmled cannot be had, as in a container, a layer is "plain": the same calls write to
 * sysfs instead, and what was there is not brought back.
 */
#ifndef TMLEDCTL_LAYER_H
#define TMLEDCTL_LAYER_H

#include "display.h"

/* The most that the driver takes in one write. */
#define LAYER_WRITE_SIZE 4096

struct layer {
	const char *display;
	int fd;				/* -1 if it is plain */
	size_t len;
	char lines[LAYER_WRITE_SIZE];	/* what has been set since show_layer() */
};

/* Warns, once, if the layer has to be plain. */
struct layer open_layer(const char *display);
bool is_plain(const struct layer *layer);

/* @row is the folder of the display or of a field. None of these shows before show_layer(). */
void set_row_file(struct layer *layer, const char *row, const char *file, const char *value);
void set_brightness(struct layer *layer, int level);
void set_icon(struct layer *layer, const char *icon, int level);
void set_picture(struct layer *layer, const u8 picture[TMLED_MAX_OUTPUTS]);
void show_layer(struct layer *layer);

/*
 * Waits until now_ns() is @ns or @fd, which may be -1, can be read. Returns false once told to
 * stop, and dies if the display goes away.
 */
bool keep_layer(const struct layer *layer, long long ns, int fd);
void close_layer(struct layer *layer);

#endif
