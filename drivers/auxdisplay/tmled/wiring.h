/* SPDX-License-Identifier: GPL-2.0-only */
/* Checks that a chip can have a wiring, one output or key at a time. */
#ifndef TMLED_WIRING_H
#define TMLED_WIRING_H

#include "chip.h"

/* Limits of a node's properties, which the driver and the tools both check. */
#define TMLED_MAX_POLL_MS	60000
/* Keeps the longest frame, and so any wait for the wire, under a second. */
#define TMLED_MIN_CLOCK_HZ	1000
/* The binding allows this much on every chip, also on those with fewer levels. */
#define TMLED_BINDING_LEVELS	8U

/* The outputs and keys seen so far. */
struct tmled_wiring {
	const struct tmled_chip *chip;
	const struct tmled_mode *mode;	/* the one with the fewest grids that covers the outputs */
	bool mode_chosen;		/* it was asked for, and does not grow */
	u16 segments;			/* bitmap of those in use */
	u64 keys;			/* bitmap of the scan codes in use */
	char why[128];			/* after a call has returned -EINVAL, the cause in words */
};

int tmled_wiring_init(struct tmled_wiring *wiring, const struct tmled_chip *chip, u32 num_grids);
int tmled_wiring_add_output(struct tmled_wiring *wiring, u32 grid, u32 segment);
int tmled_wiring_add_key(struct tmled_wiring *wiring, u32 row, u32 column);

#endif
