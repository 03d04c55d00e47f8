// SPDX-License-Identifier: GPL-2.0-only
/* Reads a display's devicetree node, and refuses what is malformed or impossible. */

#include <linux/bitmap.h>
#include <linux/err.h>
#include <linux/export.h>
#include <linux/input.h>
#include <linux/input/matrix_keypad.h>
#include <linux/minmax.h>
#include <linux/property.h>
#include <linux/slab.h>
#include <linux/sort.h>
#include <linux/stdarg.h>
#include <linux/string.h>
#include <uapi/linux/uleds.h>

#include "old-bindings.h"
#include "tmled.h"
#include "wiring.h"

#define TMLED_DEFAULT_POLL_MS	20

/* What has been read of a node so far. */
struct tmled_parser {
	struct tmled *display;
	struct tmled_wiring wiring;
	bool turned;
	struct tmled_row *row;				/* whose digits are being read */
	DECLARE_BITMAP(in_row, TMLED_MAX_OUTPUTS);	/* as a segment or a colon of any row */
	DECLARE_BITMAP(in_earlier_row, TMLED_MAX_OUTPUTS);
	DECLARE_BITMAP(in_digit, TMLED_MAX_OUTPUTS);
	DECLARE_BITMAP(in_icon, TMLED_MAX_OUTPUTS);
};

static __printf(3, 4) int tmled_refuse(struct device *dev, struct fwnode_handle *node,
				       const char *format, ...)
{
	va_list args;
	struct va_format cause = { .fmt = format, .va = &args };
	int err;

	va_start(args, format);
	err = dev_err_probe(dev, -EINVAL, "%pfw: %pV\n", node, &cause);
	va_end(args);

	return err;
}

/* An absent property leaves @value as it is. */
static int tmled_read_u32(struct device *dev, struct fwnode_handle *node, const char *name,
			  u32 least, u32 most, u32 *value)
{
	if (!fwnode_property_present(node, name))
		return 0;

	if (fwnode_property_count_u32(node, name) != 1 ||
	    fwnode_property_read_u32(node, name, value))
		return tmled_refuse(dev, node, "%s must be one number", name);
	if (*value < least || *value > most)
		return tmled_refuse(dev, node, "%s is %u, but must be from %u to %u",
				    name, *value, least, most);

	return 0;
}

/* An absent property leaves @value as it is. */
static int tmled_read_string(struct device *dev, struct fwnode_handle *node, const char *name,
			     const char **value)
{
	if (!fwnode_property_present(node, name))
		return 0;

	if (fwnode_property_read_string(node, name, value) || !**value)
		return tmled_refuse(dev, node, "%s must be a string that is not empty", name);

	return 0;
}

/* Sets @index to the value's place among four choices; an absent property leaves it. */
static int tmled_read_choice(struct device *dev, const char *name, const u32 choices[4], u8 *index)
{
	u32 value = choices[*index];
	int err;

	err = tmled_read_u32(dev, dev_fwnode(dev), name, 0, U32_MAX, &value);
	if (err)
		return err;

	for (*index = 0; *index < 4; ++*index)
		if (choices[*index] == value)
			return 0;

	return tmled_refuse(dev, dev_fwnode(dev), "%s is %u, but must be %u, %u, %u or %u",
			    name, value, choices[0], choices[1], choices[2], choices[3]);
}

/* Returns the number of <grid segment> pairs, from 1 to @most, or an error. */
static int tmled_read_outputs(struct tmled_parser *parser, struct fwnode_handle *node,
			      const char *name, int most, u8 *outputs)
{
	int cells = fwnode_property_count_u32(node, name), count = cells / 2, i, output;
	struct device *dev = parser->display->dev;
	u32 *pairs;

	if (!fwnode_property_present(node, name))
		return tmled_refuse(dev, node, "%s is missing", name);
	if (cells < 2 || cells % 2 || count > most)
		return tmled_refuse(dev, node, "%s must be <grid segment> pairs, at most %d",
				    name, most);

	pairs = kcalloc(cells, sizeof(*pairs), GFP_KERNEL);
	if (!pairs)
		return -ENOMEM;

	if (fwnode_property_read_u32_array(node, name, pairs, cells))
		count = tmled_refuse(dev, node, "%s cannot be read", name);
	for (i = 0; i < count; i++) {
		output = tmled_wiring_add_output(&parser->wiring, pairs[2 * i], pairs[2 * i + 1]);
		if (output < 0) {
			count = tmled_refuse(dev, node, "%s", parser->wiring.why);
			break;
		}
		outputs[i] = output;
	}

	kfree(pairs);
	return count;
}

static int tmled_refuse_reuse(struct device *dev, struct fwnode_handle *node, u8 output,
			      const char *user)
{
	return tmled_refuse(dev, node, "output <%u %u> already belongs to %s",
			    output / TMLED_MAX_SEGMENTS, output % TMLED_MAX_SEGMENTS, user);
}

/* As tmled_read_outputs(), for outputs that belong to the row that is being read. */
static int tmled_read_row_outputs(struct tmled_parser *parser, struct fwnode_handle *node,
				  const char *name, int most, u8 *outputs)
{
	int count = tmled_read_outputs(parser, node, name, most, outputs), i;

	for (i = 0; i < count; i++) {
		if (test_bit(outputs[i], parser->in_earlier_row))
			return tmled_refuse_reuse(parser->display->dev, node, outputs[i],
						  "another row of digits");
		__set_bit(outputs[i], parser->in_row);
	}

	return count;
}

static int tmled_read_digit(struct tmled_parser *parser, struct fwnode_handle *node)
{
	struct tmled_line *line = &parser->row->line;
	struct tmled_digit *digit = &line->digits[line->num_digits], *other;
	struct device *dev = parser->display->dev;
	int count, i, err;
	bool seg14;

	if (!fwnode_property_present(node, "reg"))
		return tmled_refuse(dev, node, "reg is missing");

	err = tmled_read_u32(dev, node, "reg", 0, U32_MAX, &digit->position);
	if (err)
		return err;

	for (other = line->digits; other < digit; other++)
		if (other->position == digit->position)
			return tmled_refuse(dev, node, "another digit has reg %u", digit->position);

	count = tmled_read_row_outputs(parser, node, "segments", TMLED_MAX_DIGIT_OUTPUTS,
				       digit->segments);
	if (count < 0)
		return count;
	if (count != 7 && count != 8 && count < 14)
		return tmled_refuse(dev, node, "segments has %d outputs, not 7, 8 or 14 to 17",
				    count);

	seg14 = count >= 14;
	if (line->num_digits && line->seg14 != seg14)
		return tmled_refuse(dev, node, "7-segment digits cannot be mixed with others");

	line->seg14 = seg14;
	digit->has_point = count == 8 || count == 15 || count == 17;
	digit->num_segments = count - digit->has_point;

	/* In two passes, since a digit may name one of its own outputs twice. */
	for (i = 0; i < count; i++)
		if (test_bit(digit->segments[i], parser->in_digit))
			return tmled_refuse_reuse(dev, node, digit->segments[i], "another digit");
	for (i = 0; i < count; i++)
		__set_bit(digit->segments[i], parser->in_digit);

	if (fwnode_property_present(node, "colon-segments")) {
		count = tmled_read_row_outputs(parser, node, "colon-segments",
					       TMLED_MAX_COLON_OUTPUTS, digit->colon);
		if (count < 0)
			return count;
		digit->num_colon = count;
	}

	line->num_digits++;
	return 0;
}

static int tmled_read_icon_outputs(struct tmled_parser *parser, struct fwnode_handle *node,
				   struct tmled_icon *icon)
{
	u8 outputs[TMLED_MAX_OUTPUTS];
	int count = tmled_read_outputs(parser, node, "reg", TMLED_MAX_OUTPUTS, outputs), i;

	for (i = 0; i < count; i++) {
		if (__test_and_set_bit(outputs[i], parser->in_icon))
			return tmled_refuse_reuse(parser->display->dev, node, outputs[i],
						  test_bit(outputs[i], icon->outputs) ?
						  "this LED" : "another LED");
		__set_bit(outputs[i], icon->outputs);
	}

	return min(count, 0);
}

static int tmled_read_icon(struct tmled_parser *parser, struct fwnode_handle *node)
{
	static const char * const strings[] = { "label", "function", "linux,default-trigger" };
	static const char * const states[] = { "on", "off", "keep" };
	struct tmled *display = parser->display;
	struct tmled_icon_led *led = &display->icon_leds[display->scene.num_icons];
	struct tmled_icon *icon = &display->scene.icons[display->scene.num_icons];
	u32 max_brightness = display->bus->chip->flags & TMLED_PWM ? TMLED_FULL : 1, number;
	const char *state = "off", *string;
	struct device *dev = display->dev;
	u32 initial = TMLED_FULL;
	int err, i;

	err = tmled_read_icon_outputs(parser, node, icon);
	if (err)
		return err;

	err = tmled_read_u32(dev, node, "default-brightness", 0, TMLED_FULL, &initial);
	if (err)
		return err;

	/* The LED core reads most of these, but passes over a malformed one. */
	err = tmled_read_u32(dev, node, "max-brightness", 1, max_brightness, &max_brightness);
	if (err)
		return err;

	err = tmled_read_u32(dev, node, "color", 0, LED_COLOR_ID_MAX - 1, &number);
	if (err)
		return err;

	err = tmled_read_u32(dev, node, "function-enumerator", 0, U32_MAX, &number);
	if (err)
		return err;

	err = tmled_read_string(dev, node, "default-state", &state);
	for (i = 0; i < ARRAY_SIZE(strings) && !err; i++)
		err = tmled_read_string(dev, node, strings[i], &string);
	if (err)
		return err;
	if (match_string(states, ARRAY_SIZE(states), state) < 0)
		return tmled_refuse(dev, node, "default-state must be \"on\", \"off\" or \"keep\"");

	/* No chip can be asked what it shows, so "keep" is "off". */
	icon->level.value = strcmp(state, "on") ? 0 : min(initial, max_brightness);
	icon->max_brightness = max_brightness;
	led->icon = icon;
	led->display = display;
	led->node = fwnode_handle_get(node);
	display->scene.num_icons++;

	return 0;
}

/* Counts the enabled children whose names start with @prefix. @parent may be NULL. */
static unsigned int tmled_count_children(struct fwnode_handle *parent, const char *prefix)
{
	struct fwnode_handle *child;
	unsigned int count = 0;

	fwnode_for_each_available_child_node(parent, child)
		count += strstarts(fwnode_get_name(child), prefix);

	return count;
}

/*
 * Calls @read for the children that tmled_count_children() has counted. It stops after @room,
 * should an overlay have added some since.
 */
static int tmled_read_children(struct tmled_parser *parser, struct fwnode_handle *parent,
			       const char *prefix, unsigned int room,
			       int (*read)(struct tmled_parser *parser, struct fwnode_handle *node))
{
	struct fwnode_handle *child;
	int err = 0;

	fwnode_for_each_available_child_node(parent, child) {
		if (strstarts(fwnode_get_name(child), prefix))
			err = room-- ? read(parser, child) : -EBUSY;
		if (err)
			break;
	}

	fwnode_handle_put(child);
	return err;
}

static int tmled_compare_digits(const void *a, const void *b)
{
	const struct tmled_digit *left = a, *right = b;

	return (left->position > right->position) - (left->position < right->position);
}

/* Reads the digits under @node, which may be NULL. */
static int tmled_read_row(struct tmled_parser *parser, struct fwnode_handle *node,
			  struct tmled_row *row)
{
	unsigned int count = tmled_count_children(node, "");
	struct tmled_line *line = &row->line;
	int err;

	line->turned = parser->turned;
	line->digits = devm_kcalloc(parser->display->dev, count, sizeof(*line->digits), GFP_KERNEL);
	if (!line->digits)
		return -ENOMEM;

	parser->row = row;
	bitmap_copy(parser->in_earlier_row, parser->in_row, TMLED_MAX_OUTPUTS);
	err = tmled_read_children(parser, node, "", count, tmled_read_digit);
	sort(line->digits, line->num_digits, sizeof(*line->digits), tmled_compare_digits, NULL);

	return err;
}

static int tmled_read_field(struct tmled_parser *parser, struct fwnode_handle *node)
{
	const char *folder = fwnode_get_name(node), *name = folder + strlen(TMLED_FIELD_PREFIX);
	struct tmled_scene *scene = &parser->display->scene;
	struct tmled_row *row = &scene->rows[scene->num_rows++];
	struct device *dev = parser->display->dev;
	int err;

	if (!*name || name[strspn(name, TMLED_FIELD_LETTERS)])
		return tmled_refuse(dev, node, "a field's name must be made of a-z, 0-9 and -");

	err = tmled_read_row(parser, node, row);
	if (err)
		return err;
	if (!row->line.num_digits)
		return tmled_refuse(dev, node, "a field needs at least one digit");

	row->folder = devm_kstrdup(dev, folder, GFP_KERNEL);
	return row->folder ? 0 : -ENOMEM;
}

/* The display's own row is the scene's first, but is read last, for tmled_adopt_colon(). */
static int tmled_read_rows(struct tmled_parser *parser, struct fwnode_handle *node)
{
	unsigned int fields = tmled_count_children(node, TMLED_FIELD_PREFIX);
	struct tmled_scene *scene = &parser->display->scene;
	struct fwnode_handle *digits;
	int err;

	scene->rows = devm_kcalloc(parser->display->dev, 1 + fields, sizeof(*scene->rows),
				   GFP_KERNEL);
	if (!scene->rows)
		return -ENOMEM;

	scene->num_rows = 1;
	err = tmled_read_children(parser, node, TMLED_FIELD_PREFIX, fields, tmled_read_field);
	if (err)
		return err;

	digits = fwnode_get_named_child_node(node, "digits");
	err = tmled_read_row(parser, digits, &scene->rows[0]);
	fwnode_handle_put(digits);

	return err;
}

/* If the display's own digits have no colon, the LEDs called "colon" are one in the middle. */
static void tmled_adopt_colon(struct tmled_parser *parser)
{
	struct tmled *display = parser->display;
	struct tmled_line *line = &display->scene.rows[0].line;
	struct tmled_digit *middle;
	unsigned int i, output;

	if (line->num_digits < 2)
		return;

	for (i = 0; i < line->num_digits; i++)
		if (line->digits[i].num_colon)
			return;

	middle = &line->digits[line->num_digits / 2 - 1];
	for (i = 0; i < display->scene.num_icons; i++) {
		const char *function = "";

		fwnode_property_read_string(display->icon_leds[i].node, "function", &function);
		if (strcmp(function, "colon"))
			continue;

		/* The fields are the earlier rows, and they keep their outputs. */
		for_each_set_bit(output, display->scene.icons[i].outputs, TMLED_MAX_OUTPUTS)
			if (middle->num_colon < TMLED_MAX_COLON_OUTPUTS &&
			    !test_bit(output, parser->in_earlier_row))
				middle->colon[middle->num_colon++] = output;
	}
}

static void tmled_put_icon_nodes(void *data)
{
	struct tmled *display = data;
	unsigned int i;

	for (i = 0; i < display->scene.num_icons; i++)
		fwnode_handle_put(display->icon_leds[i].node);
}

/* @node may be NULL. */
static int tmled_read_icons(struct tmled_parser *parser, struct fwnode_handle *node)
{
	unsigned int count = tmled_count_children(node, "");
	struct tmled *display = parser->display;
	struct device *dev = display->dev;
	int err;

	display->scene.icons = devm_kcalloc(dev, count, sizeof(*display->scene.icons), GFP_KERNEL);
	display->icon_leds = devm_kcalloc(dev, count, sizeof(*display->icon_leds), GFP_KERNEL);
	if (!display->scene.icons || !display->icon_leds)
		return -ENOMEM;

	err = devm_add_action_or_reset(dev, tmled_put_icon_nodes, display);
	if (err)
		return err;

	return tmled_read_children(parser, node, "", count, tmled_read_icon);
}

static int tmled_read_layout(struct tmled_parser *parser)
{
	struct tmled *display = parser->display;
	struct device *dev = display->dev;
	struct fwnode_handle *node = dev_fwnode(dev), *leds;
	u32 num_grids = 0, rotation = 0;
	int err;

	err = tmled_read_u32(dev, node, "rotation", 0, U32_MAX, &rotation);
	if (err)
		return err;
	if (rotation && rotation != 180)
		return tmled_refuse(dev, node, "rotation is %u, but must be 0 or 180", rotation);
	parser->turned = rotation;

	err = tmled_read_u32(dev, node, "titanmec,num-grids", 1, U32_MAX, &num_grids);
	if (err)
		return err;
	if (tmled_wiring_init(&parser->wiring, display->bus->chip, num_grids))
		return tmled_refuse(dev, node, "titanmec,num-grids: %s", parser->wiring.why);

	err = tmled_read_rows(parser, node);
	if (err)
		return err;

	leds = fwnode_get_named_child_node(node, "leds");
	err = tmled_read_icons(parser, leds);
	fwnode_handle_put(leds);
	if (err)
		return err;

	tmled_adopt_colon(parser);
	display->link.mode = parser->wiring.mode;
	display->scene.frame_size = TMLED_OUTPUT(parser->wiring.mode->grids, 0);

	return 0;
}

static int tmled_read_keymap(struct tmled_parser *parser)
{
	struct tmled_keymap *keymap = &parser->display->keymap;
	struct device *dev = parser->display->dev;
	struct fwnode_handle *node = dev_fwnode(dev);
	int count = fwnode_property_count_u32(node, "linux,keymap"), i;

	if (!fwnode_property_present(node, "linux,keymap"))
		return 0;
	if (count < 1 || count > TMLED_MAX_KEYS ||
	    fwnode_property_read_u32_array(node, "linux,keymap", keymap->keys, count))
		return tmled_refuse(dev, node, "linux,keymap must be 1 to %d MATRIX_KEY() values",
				    TMLED_MAX_KEYS);

	for (i = 0; i < count; i++) {
		u32 key = keymap->keys[i];

		if (tmled_wiring_add_key(&parser->wiring, KEY_ROW(key), KEY_COL(key)) < 0)
			return tmled_refuse(dev, node, "linux,keymap: %s", parser->wiring.why);
		if (KEY_VAL(key) > KEY_MAX)
			return tmled_refuse(dev, node, "linux,keymap: %u is no key code",
					    KEY_VAL(key));
	}

	keymap->num_keys = count;
	keymap->poll_ms = TMLED_DEFAULT_POLL_MS;
	return tmled_read_u32(dev, node, "poll-interval", 1, TMLED_MAX_POLL_MS, &keymap->poll_ms);
}

static int tmled_read_drive(struct tmled *display)
{
	static const char * const names[] = {
		"led-max-microamp", "titanmec,scan-time-ns", "titanmec,ghost-blanking",
	};
	static const u32 scan_times[] = { 285520, 142760, 71380, 35690 };
	static const u32 blankings[] = { 0, 9, 13, 17 };
	const struct tmled_chip *chip = display->bus->chip;
	struct tmled_drive *drive = &display->link.drive;
	u32 microamp = TMLED_LEAST_MICROAMP;
	struct device *dev = display->dev;
	int err, i;

	for (i = 0; i < ARRAY_SIZE(names); i++)
		if (!(chip->flags & TMLED_PWM) && device_property_present(dev, names[i]))
			return tmled_refuse(dev, dev_fwnode(dev), "%s has no setting for %s",
					    chip->name, names[i]);

	drive->blanking = 1;
	err = tmled_read_u32(dev, dev_fwnode(dev), "led-max-microamp", TMLED_LEAST_MICROAMP,
			     U32_MAX, &microamp);
	if (err)
		return err;

	err = tmled_read_choice(dev, "titanmec,scan-time-ns", scan_times, &drive->scan_time);
	if (err)
		return err;

	err = tmled_read_choice(dev, "titanmec,ghost-blanking", blankings, &drive->blanking);
	if (err)
		return err;

	drive->current_step = min_t(u32, (microamp - TMLED_LEAST_MICROAMP) / TMLED_STEP_MICROAMP,
				    TMLED_CURRENT_STEPS - 1);
	return 0;
}

static int tmled_read_display_led(struct tmled *display)
{
	u32 levels = display->bus->chip->max_brightness;
	u32 most = max(levels, TMLED_BINDING_LEVELS), limit = most, initial = most;
	struct device *dev = display->dev;
	struct fwnode_handle *node = dev_fwnode(dev);
	const char *label = "";
	int err;

	err = tmled_read_u32(dev, node, "max-brightness", 1, most, &limit);
	if (err)
		return err;

	err = tmled_read_u32(dev, node, "default-brightness", 0, most, &initial);
	if (err)
		return err;

	err = tmled_read_string(dev, node, "label", &label);
	if (err)
		return err;
	if (strlen(label) >= LED_MAX_NAME_SIZE || strchr(label, '/') ||
	    !strcmp(label, ".") || !strcmp(label, ".."))
		return tmled_refuse(dev, node, "label must be a file name of at most %d bytes",
				    LED_MAX_NAME_SIZE - 1);

	display->scene.max_brightness = min(limit, levels);
	display->scene.brightness.value = min(initial, display->scene.max_brightness);
	display->retain = fwnode_property_present(node, "retain-state-shutdown");

	return 0;
}

int tmled_read_properties(struct tmled *display)
{
	const struct tmled_chip *chip = display->bus->chip;
	struct tmled_parser parser = { .display = display };
	int err;

	err = tmled_read_display_led(display);
	if (err)
		return err;

	err = tmled_read_drive(display);
	if (err)
		return err;

	err = tmled_read_layout(&parser);
	if (err)
		return err;

	err = tmled_read_keymap(&parser);
	if (err)
		return err;

	if (!(display->bus->wires & BIT(chip->wire)))
		return tmled_refuse(display->dev, dev_fwnode(display->dev),
				    "%s cannot be wired to this kind of bus", chip->name);

	return 0;
}

/* Replaces @hz by the property's value, if there is one, and limits it to @most. */
int tmled_read_clock_frequency(struct device *dev, u32 most, u32 *hz)
{
	int err;

	err = tmled_read_u32(dev, dev_fwnode(dev), "clock-frequency", TMLED_MIN_CLOCK_HZ, U32_MAX,
			     hz);
	*hz = min(*hz, most);

	return err;
}
EXPORT_SYMBOL_NS_GPL(tmled_read_clock_frequency, TMLED_NS);

/* Only a warning, since brightness, frame and keys work on such a node. */
static void tmled_warn_of_old_binding(struct device *dev)
{
	static const char * const names[] = { TMLED_OLD_PROPERTIES };
	struct fwnode_handle *digits = device_get_named_child_node(dev, "digits");
	unsigned int count = tmled_count_children(digits, "");
	int i;

	fwnode_handle_put(digits);
	if (count || tmled_count_children(dev_fwnode(dev), TMLED_FIELD_PREFIX))
		return;

	for (i = 0; i < ARRAY_SIZE(names); i++) {
		if (device_property_present(dev, names[i])) {
			dev_warn(dev, "%s is from an older binding, so there are no digits or icons; convert it with: %s\n",
				 names[i], TMLED_CONVERT_COMMAND);
			return;
		}
	}
}

/* The first known chip in the compatible: a variant binds by its fallback, but has its own row. */
const struct tmled_chip *tmled_match_chip(struct device *dev)
{
	const struct tmled_chip *chip;
	const char *names[4];
	int count, i;

	/* Every probe starts here, and an old node may not get any further. */
	tmled_warn_of_old_binding(dev);

	count = device_property_read_string_array(dev, "compatible", names, ARRAY_SIZE(names));
	for (i = 0; i < count; i++) {
		chip = tmled_chip_find(names[i]);
		if (chip)
			return chip;
	}

	return ERR_PTR(dev_err_probe(dev, -ENODEV, "compatible names no known chip\n"));
}
EXPORT_SYMBOL_NS_GPL(tmled_match_chip, TMLED_NS);
