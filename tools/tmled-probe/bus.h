/* SPDX-License-Identifier: GPL-2.0-only */
/* The ways to a chip. Each gives a link its transfer function, or dies. */
#ifndef PROBE_BUS_H
#define PROBE_BUS_H

#include <limits.h>

#include "line.h"
#include "link.h"
#include "overlay.h"

/* pins.c; @claimed[STB] is NULL for a two-wire chip. */
void pins_attach(struct tmled_link *link, struct line *claimed[NUM_PINS], bool open_drain);

/* gpio.c and i2c.c; both also note in @connection how a devicetree names what they opened. */
void gpio_attach(struct tmled_link *link, struct connection *connection,
		 const struct arguments *args);
void i2c_attach(struct tmled_link *link, struct connection *connection, const char *bus);

/* Stands in an overlay for a controller that has no label. */
#define UNKNOWN_LABEL "unknown_controller"

#endif
