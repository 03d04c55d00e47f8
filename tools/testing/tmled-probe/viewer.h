/* SPDX-License-Identifier: GPL-2.0-only */
/* Panels of random wiring, and someone who says what they show. */
#ifndef TMLED_PROBE_VIEWER_H
#define TMLED_PROBE_VIEWER_H

#include "picture.h"

/* The most answers for a regular panel of four digits and seven icons. */
#define ANSWER_BUDGET 25

enum shape { PLAIN, TRANSPOSED, IRREGULAR };

/* Four digits, then as far as the chip has outputs left, seven icons and perhaps a colon. */
struct mystery {
	struct wiring wiring;
	int num_icons, icons[7];
};

extern const char * const icon_names[7];

/* By pick(). False if the chip has too few pins for the shape. */
bool make_mystery(struct mystery *mystery, const struct sim_sheet *sheet, enum shape shape);
/* The answer for a picture, with its case, spaces and line ending at random. */
char *describe_view(const struct mystery *mystery, struct picture picture);

#endif
