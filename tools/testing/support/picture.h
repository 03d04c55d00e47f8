/* SPDX-License-Identifier: GPL-2.0-only */
/* Wirings, and the pictures that they should give, worked out without the driver. */
#ifndef SUPPORT_PICTURE_H
#define SUPPORT_PICTURE_H

#include "board.h"

struct picture {
	unsigned char pin[256];
};

/* Outputs are numbered by OUTPUT(). */
struct wiring {
	int digits, segments;
	int output[16][17];
	int colon_after, colon;		/* the digit's number from 1, or 0 for no colon */
};

/* Four digits on the first grids, with a point where the chip has an eighth segment. */
struct wiring usual_wiring(const struct sim_sheet *sheet);
/* Digits on the grids from @first on, each on that many of the first segment pins. */
struct wiring wiring_on_grids(int first, int digits, int segments);
/* Digits on the segments from @first on, and a to g on the first seven grids. */
struct wiring transposed_wiring(int digits, int first);
char *digits_node(const struct wiring *wiring);
char *field_node(const char *name, const struct wiring *wiring);
/* From "grid segment function" triples such as "4 0 lan, 4 1 usb". */
char *leds_node(const char *icons);

int fewest_grids(const struct sim_sheet *sheet, int at_least);
bool has_output(const struct sim_sheet *sheet, int grids, int output);

/*
 * Characters of a small font, each on the next digit; '.' and ':' light the point
 * and the colon of the digit before.
 */
struct picture draw(const struct wiring *wiring, const char *cells);
struct picture draw_segments(const struct wiring *wiring, int digit, unsigned int segments);
struct picture with(struct picture lit, int output);
struct picture both(struct picture a, struct picture b);

/* The duty of each LED now. */
struct picture pins(const struct display *display);
bool lights_same(struct picture a, struct picture b);
void put_frame(const struct display *display, const struct picture *picture);
/* Waits up to @ms for the same LEDs to be lit, whatever their duty. */
void expect_within(const struct display *display, struct picture expected, int ms);
/* Waits just as long as a write may take. */
void expect(const struct display *display, struct picture expected);

#define DARK ((struct picture){ })

/* A chip with usual_wiring(), every key mapped, and these properties. */
struct panel {
	struct display *display;
	struct wiring wiring;
};

struct panel panel_on(struct display *display);
struct panel probe_panel(struct display *display, const char *properties);
/* Writes the text and expects draw() of it. */
void show(const struct panel *panel, const char *message);

#endif
