/* SPDX-License-Identifier: GPL-2.0-only */
/* Building a layout that the driver will take. Each @user names the input, for an error. */
#ifndef TMLEDCTL_BUILDER_H
#define TMLEDCTL_BUILDER_H

#include "overlay.h"
#include "wiring.h"

struct builder {
	struct layout layout;
	struct tmled_wiring wiring;
	bool in_digit[TMLED_MAX_OUTPUTS];
	const char *name;	/* of a display that is read from a node */
	const char *advice;	/* after an output that the chip lacks, or NULL */
};

struct output {
	int grid, segment;
};

/* With @grids 0 the outputs decide. */
void start_layout(struct builder *builder, const char *user, const struct tmled_chip *chip,
		  int grids);
/* Whether a digit may have so many outputs. */
bool is_digit_size(int count);
struct digit *add_digit(struct builder *builder, const char *user, const struct output *outputs,
			int count);
void add_colon(struct builder *builder, const char *user, struct digit *digit,
	       struct output output);
/* Makes a field of the first @count digits that are in none yet. */
void add_field(struct builder *builder, const char *user, const char *name, int count);
/* Dies if an output is in two rows of digits. Call it once all colons and fields are there. */
void check_rows(const struct layout *layout, const char *user);
/* NULL if the outputs cannot have this icon, and then @builder->wiring.why says why. */
struct icon *try_icon(struct builder *builder, const char *name, const struct output *outputs,
		      int count);

#endif
