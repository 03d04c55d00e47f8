/* SPDX-License-Identifier: GPL-2.0-only */
/* A display's description, and the devicetree overlay for it. */
#ifndef LIB_OVERLAY_H
#define LIB_OVERLAY_H

#include <limits.h>
#include <stdio.h>

#include "arguments.h"
#include "bitbang.h"
#include "parts.h"

#define MAX_DIGITS		32
#define MAX_DIGIT_OUTPUTS	17
#define MAX_COLON_OUTPUTS	4
#define MAX_KEYS		32
/* With their NULs. Joined by "::" they fit the 64 bytes of an LED's name. */
#define DISPLAY_NAME_SIZE	31
#define ICON_NAME_SIZE		32

enum { CLK = TMLED_CLK, DIO = TMLED_DIO, STB = TMLED_STB, NUM_PINS = TMLED_PINS };

/* "clk", "dio" and "stb", as options and properties have them. */
extern const char * const pin_names[NUM_PINS];

/* Where the chip is connected, in devicetree terms. */
struct connection {
	struct part part;
	const char *name;
	char pins[NUM_PINS][128];	/* all but the flags, such as "&gpio 23"; or "" */
	bool open_drain;
	char i2c[PATH_MAX];		/* "&i2c1" or "&{/path}"; or "" */
	bool ready;			/* with labels, and a Raspberry Pi's parameters */
	const struct connection *next;	/* another display with the same layout, or NULL */
};

/* What is connected to the chip. Outputs are numbered by TMLED_OUTPUT(). */
struct layout {
	int grids;			/* 0 to let the outputs decide */
	int rotation;			/* 0 or 180 */
	int num_digits, num_icons, num_keys;
	struct digit {
		int num_segments, num_colon;
		u8 segments[MAX_DIGIT_OUTPUTS], colon[MAX_COLON_OUTPUTS];
	} digits[MAX_DIGITS];
	struct icon {
		char name[ICON_NAME_SIZE];
		u8 output;
	} icons[TMLED_MAX_OUTPUTS];
	struct key {
		int row, column, code;
	} keys[MAX_KEYS];
};

/* What is wrong with a name, as the end of a sentence; NULL if nothing is. */
const char *name_fault(const char *name, size_t size);
/* Takes --name and --open-drain, and dies unless the options name the pins that @part has. */
void connection_init(struct connection *connection, struct part part, const struct arguments *args);
/* For dtc alone: it includes no header. */
void print_overlay(FILE *stream, const struct connection *connection, const struct layout *layout);

#endif
