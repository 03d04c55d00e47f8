/* SPDX-License-Identifier: GPL-2.0-only */
/* The chips by the names on their packages: the driver's table, and the clones. */
#ifndef LIB_PARTS_H
#define LIB_PARTS_H

#include "chip.h"
#include "spelling.h"

struct part {
	const char *name;		/* in lower case */
	const char *compatible;
	const char *fallback;		/* a clone's second compatible, or NULL */
	const struct tmled_chip *chip;	/* NULL if there is no such part */
};

struct part part_at(unsigned int index);
/* In either case. */
struct part part_by_name(const char *name);
/* From the folder of a devicetree node. */
struct part part_of_node(const char *node);
/*
 * The part that an unknown compatible is a slip for, if any. Any vendor will do for a
 * chip's exact name, and if the node @looks_like_display, for a name that is nearly right.
 */
struct part part_meant_by(const char *compatible, bool looks_like_display);

/* Offers the chip that @match->typed is nearest to. */
void offer_part(struct near_match *match);

/* The mode with the most grids. */
const struct tmled_mode *last_mode(const struct tmled_chip *chip);

#endif
