// SPDX-License-Identifier: GPL-2.0-only
/* Building a layout that the driver will take. */

#include <string.h>

#include "builder.h"
#include "output.h"
#include "text.h"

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

void add_field(struct builder *builder, const char *user, const char *name, int count)
{
	struct layout *layout = &builder->layout;
	struct field *field = layout->fields;
	int left = layout->num_digits;

	if (!*name || name[strspn(name, TMLED_FIELD_LETTERS)] || strlen(name) >= FIELD_NAME_SIZE)
		die("%s: a field's name must be 1 to %d of a-z, 0-9 and -", user,
		    FIELD_NAME_SIZE - 1);

	for (; field < layout->fields + layout->num_fields; field++) {
		if (!strcmp(field->name, name))
			die("%s: another field has that name", user);
		left -= field->num_digits;
	}
	if (count < 1)
		die("%s: a field needs at least one digit", user);
	if (count > left)
		die("%s: only %d of the digits can go into this field", user, left);

	format_into(field->name, sizeof(field->name), "%s", name);
	field->num_digits = count;
	layout->num_fields++;
}

/* @rows has each output's row, from 1. */
static void give_to_row(int rows[TMLED_MAX_OUTPUTS], int row, const u8 *outputs, int count,
			const char *user)
{
	for (int i = 0; i < count; i++) {
		if (rows[outputs[i]] && rows[outputs[i]] != row)
			die("%s: the output %d,%d is in two rows of digits", user,
			    outputs[i] / TMLED_MAX_SEGMENTS, outputs[i] % TMLED_MAX_SEGMENTS);
		rows[outputs[i]] = row;
	}
}

void check_rows(const struct layout *layout, const char *user)
{
	int rows[TMLED_MAX_OUTPUTS] = { }, row = 0, row_end = 0;

	for (int i = 0; i < layout->num_digits; i++) {
		const struct digit *digit = &layout->digits[i];

		if (i == row_end) {
			row_end += row < layout->num_fields ? layout->fields[row].num_digits :
							      layout->num_digits;
			row++;
		}
		give_to_row(rows, row, digit->segments, digit->num_segments, user);
		give_to_row(rows, row, digit->colon, digit->num_colon, user);
	}
}

static bool is_free_for_icon(struct builder *builder, int output)
{
	const struct layout *layout = &builder->layout;

	for (int i = 0; i < layout->num_icons; i++) {
		if (!icon_has_output(&layout->icons[i], output))
			continue;
		format_into(builder->wiring.why, sizeof(builder->wiring.why),
			    "the icon %s has that output already", layout->icons[i].name);
		return false;
	}

	return true;
}

struct icon *try_icon(struct builder *builder, const char *name, const struct output *outputs,
		      int count)
{
	struct layout *layout = &builder->layout;
	struct icon icon = { };

	format_into(icon.name, sizeof(icon.name), "%s", name);
	for (int i = 0; i < count; i++) {
		int index = tmled_wiring_add_output(&builder->wiring, outputs[i].grid,
						    outputs[i].segment);

		if (index < 0 || !is_free_for_icon(builder, index))
			return NULL;
		if (i && icon_has_output(&icon, index)) {
			format_into(builder->wiring.why, sizeof(builder->wiring.why),
				    "the output %d,%d is listed twice", outputs[i].grid,
				    outputs[i].segment);
			return NULL;
		}

		if (i)
			icon.more[index / TMLED_MAX_SEGMENTS] |= BIT(index % TMLED_MAX_SEGMENTS);
		else
			icon.output = index;
	}

	layout->icons[layout->num_icons] = icon;
	return &layout->icons[layout->num_icons++];
}
