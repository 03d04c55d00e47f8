// SPDX-License-Identifier: GPL-2.0-only
/* Building a layout that the driver will take. */

#include "builder.h"
#include "output.h"

void start_layout(struct builder *builder, const char *user, const struct tmled_chip *chip,
		  int grids)
{
	*builder = (struct builder){ .layout.grids = grids };
	if (tmled_wiring_init(&builder->wiring, chip, grids))
		die("%s: %s", user, builder->wiring.why);
}

static u8 add_output(struct builder *builder, const char *user, struct output output)
{
	int index = tmled_wiring_add_output(&builder->wiring, output.grid, output.segment);

	if (index < 0)
		die("%s: %s%s", user, builder->wiring.why, builder->advice ?: "");

	return index;
}

bool is_digit_size(int count)
{
	return count == 7 || count == 8 || (count >= 14 && count <= MAX_DIGIT_OUTPUTS);
}

struct digit *add_digit(struct builder *builder, const char *user, const struct output *outputs,
			int count)
{
	struct digit *digit = &builder->layout.digits[builder->layout.num_digits];

	if (builder->layout.num_digits++ == MAX_DIGITS)
		die("%s: a display has at most %d digits", user, MAX_DIGITS);

	digit->num_segments = count;
	for (int i = 0; i < count; i++) {
		digit->segments[i] = add_output(builder, user, outputs[i]);
		if (builder->in_digit[digit->segments[i]])
			die("%s is on the same pin as an earlier one", user);
	}

	/* Only now, since a digit may use one of its own outputs twice. */
	for (int i = 0; i < count; i++)
		builder->in_digit[digit->segments[i]] = true;

	return digit;
}

void add_colon(struct builder *builder, const char *user, struct digit *digit, struct output output)
{
	if (digit->num_colon == MAX_COLON_OUTPUTS)
		die("%s: a colon has at most %d outputs", user, MAX_COLON_OUTPUTS);

	digit->colon[digit->num_colon++] = add_output(builder, user, output);
}

struct icon *try_icon(struct builder *builder, const char *name, struct output output)
{
	int index = tmled_wiring_add_output(&builder->wiring, output.grid, output.segment);
	struct layout *layout = &builder->layout;
	struct icon *icon = layout->icons;

	if (index < 0)
		return NULL;

	for (; icon < layout->icons + layout->num_icons; icon++) {
		if (icon->output != index)
			continue;
		format_into(builder->wiring.why, sizeof(builder->wiring.why),
			    "the icon %s has that output already", icon->name);
		return NULL;
	}

	format_into(icon->name, sizeof(icon->name), "%s", name);
	icon->output = index;
	layout->num_icons++;
	return icon;
}
