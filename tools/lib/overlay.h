/* SPDX-License-Identifier: GPL-2.0-only */
/* A display's description, and the devicetree overlay for it. */
#ifndef LIB_OVERLAY_H
#define LIB_OVERLAY_H

#include <limits.h>
#include <stdio.h>

#include "arguments.h"
#include "bitbang.h"
#include "led-names.h"
#include "parts.h"

#define MAX_DIGITS		32
#define MAX_DIGIT_OUTPUTS	17
#define MAX_COLON_OUTPUTS	4
#define MAX_KEYS		32
/* A node's name has at most 31 bytes, with "digits-". This counts the NUL. */
#define FIELD_NAME_SIZE		25

/* From dt-bindings/gpio/gpio.h */
#define GPIO_ACTIVE_LOW		1
#define GPIO_OPEN_DRAIN		6
#define GPIO_PULL_UP		16
#define GPIO_PULL_DOWN		32
#define GPIO_PULL_DISABLE	64

#define PIN_SIZE		128

enum { CLK = TMLED_CLK, DIO = TMLED_DIO, STB = TMLED_STB, NUM_PINS = TMLED_PINS };

/* "clk", "dio" and "stb", as options and properties have them. */
extern const char * const pin_names[NUM_PINS];

/* Where the chip is connected, in devicetree terms. */
struct connection {
	struct part part;
	const char *name;
	const char *node;		/* the topmost node's name, or NULL for the usual */
	char *properties;		/* more lines for that node, or NULL */
	const struct connection *next;	/* another display with the same layout, or NULL */
	char pins[NUM_PINS][PIN_SIZE];	/* all but the flags, such as "&gpio 23"; or "" */
	unsigned int flags[NUM_PINS];
	char bus[PATH_MAX];		/* of I2C or SPI: "&i2c1" or "&{/path}"; or "" */
	unsigned int address;		/* on I2C, or the chip select */
	unsigned int hz;		/* or 0 */
	bool open_drain;		/* on every line */
	bool ready;			/* with labels, and a Raspberry Pi's parameters */
};

/* What is connected to the chip. Outputs are numbered by TMLED_OUTPUT(). */
struct layout {
	int grids;			/* 0 to let the outputs decide */
	int rotation;			/* 0 or 180 */
	bool repeat;			/* of keys that are held */
	char *properties;		/* more lines for the display's node, or NULL */
	int num_digits, num_fields, num_icons, num_keys;
	/* The fields take the digits in turn, from the first. The rest are the display's own. */
	struct field {
		char name[FIELD_NAME_SIZE];
		int num_digits;
	} fields[MAX_DIGITS];
	struct digit {
		int num_segments, num_colon;
		u8 segments[MAX_DIGIT_OUTPUTS], colon[MAX_COLON_OUTPUTS];
	} digits[MAX_DIGITS];
	struct icon {
		char name[ICON_NAME_SIZE];
		char *properties;	/* lines in place of the name's, or NULL */
		u8 output;
		u16 more[TMLED_MAX_GRIDS];	/* further outputs: a bit for each segment */
	} icons[TMLED_MAX_OUTPUTS];
	struct key {
		int row, column, code;
	} keys[MAX_KEYS];
};

bool icon_has_output(const struct icon *icon, int output);

/* Before the pins and the bus are known. */
struct connection new_connection(struct part part, const char *name);
/* Takes --name and --open-drain, and dies unless the options name the pins that @part has. */
void connection_init(struct connection *connection, struct part part, const struct arguments *args);
/* The two halves of print_overlay(), for an overlay that has more in it. */
void begin_overlay(FILE *stream);
void emit_display(const struct connection *connection, const struct layout *layout);
/* For dtc alone: it includes no header. */
void print_overlay(FILE *stream, const struct connection *connection, const struct layout *layout);

#endif
