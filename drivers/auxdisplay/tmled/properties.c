// SPDX-License-Identifier: GPL-2.0-only
/* Reads a display's devicetree node, and refuses what is malformed or impossible. */

#include <linux/bitops.h>
#include <linux/err.h>
#include <linux/export.h>
#include <linux/input.h>
#include <linux/input/matrix_keypad.h>
#include <linux/minmax.h>
#include <linux/property.h>
#include <linux/sort.h>
#include <linux/stdarg.h>
#include <linux/string.h>
#include <uapi/linux/uleds.h>

#include "old-bindings.h"
#include "tmled.h"
#include "wiring.h"

#define TMLED_DEFAULT_POLL_MS	20
#define TMLED_MAX_POLL_MS	60000
/* Keeps the longest frame, and so any wait for the wire, under a second. */
#define TMLED_MIN_CLOCK_HZ	1000
/* The binding allows this much on every chip, also on those with fewer levels. */
#define TMLED_BINDING_LEVELS	8U

/* What has been read of a node so far. */
struct tmled_parser {
	struct tmled *display;
	struct tmled_wiring wiring;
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
	int cells = fwnode_property_count_u32(node, name), i, output;
	struct device *dev = parser->display->dev;
	u32 pairs[2 * TMLED_MAX_DIGIT_OUTPUTS];

	if (!fwnode_property_present(node, name))
		return tmled_refuse(dev, node, "%s is missing", name);
	if (cells < 2 || cells % 2 || cells > 2 * most ||
	    fwnode_property_read_u32_array(node, name, pairs, cells))
		return tmled_refuse(dev, node, "%s must be <grid segment> pairs, at most %d",
				    name, most);

	for (i = 0; i < cells / 2; i++) {
		output = tmled_wiring_add_output(&parser->wiring, pairs[2 * i], pairs[2 * i + 1]);
		if (output < 0)
			return tmled_refuse(dev, node, "%s", parser->wiring.why);
		outputs[i] = output;
	}

	return i;
}

static int tmled_refuse_reuse(struct device *dev, struct fwnode_handle *node, u8 output,
			      const char *user)
{
	return tmled_refuse(dev, node, "output <%u %u> already belongs to another %s",
			    output / TMLED_MAX_SEGMENTS, output % TMLED_MAX_SEGMENTS, user);
}

static int tmled_read_digit(struct tmled_parser *parser, struct fwnode_handle *node)
{
	struct tmled_line *line = &parser->display->line;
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

	count = tmled_read_outputs(parser, node, "segments", TMLED_MAX_DIGIT_OUTPUTS,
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
			return tmled_refuse_reuse(dev, node, digit->segments[i], "digit");
	for (i = 0; i < count; i++)
		__set_bit(digit->segments[i], parser->in_digit);

	if (fwnode_property_present(node, "colon-segments")) {
		count = tmled_read_outputs(parser, node, "colon-segments", TMLED_MAX_COLON_OUTPUTS,
					   digit->colon);
		if (count < 0)
			return count;
		digit->num_colon = count;
	}

	line->num_digits++;
	return 0;
}

static int tmled_read_icon(struct tmled_parser *parser, struct fwnode_handle *node)
{
	static const char * const strings[] = { "label", "function", "linux,default-trigger" };
	static const char * const states[] = { "on", "off", "keep" };
	struct tmled *display = parser->display;
	struct tmled_icon *icon = &display->icons[display->num_icons];
	u32 max_brightness = display->bus->chip->flags & TMLED_PWM ? TMLED_FULL : 1, number;
	const char *state = "off", *string;
	struct device *dev = display->dev;
	int err, i;

	err = tmled_read_outputs(parser, node, "reg", 1, &icon->output);
	if (err < 0)
		return err;
	if (__test_and_set_bit(icon->output, parser->in_icon))
		return tmled_refuse_reuse(dev, node, icon->output, "LED");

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
	icon->level = strcmp(state, "on") ? 0 : max_brightness;
	icon->cdev.max_brightness = max_brightness;
	icon->display = display;
	icon->node = fwnode_handle_get(node);
	display->num_icons++;

	return 0;
}

static unsigned int tmled_count_children(struct device *dev, const char *name)
{
	struct fwnode_handle *parent = device_get_named_child_node(dev, name), *child;
	unsigned int count = 0;

	fwnode_for_each_available_child_node(parent, child)
		count++;

	fwnode_handle_put(parent);
	return count;
}

/* Stops after @room children, should an overlay have added some since they were counted. */
static int tmled_read_children(struct tmled_parser *parser, const char *name, unsigned int room,
			       int (*read)(struct tmled_parser *parser, struct fwnode_handle *node))
{
	struct fwnode_handle *parent, *child;
	int err = 0;

	parent = device_get_named_child_node(parser->display->dev, name);
	fwnode_for_each_available_child_node(parent, child) {
		err = room-- ? read(parser, child) : -EBUSY;
		if (err)
			break;
	}

	fwnode_handle_put(child);
	fwnode_handle_put(parent);
	return err;
}

static int tmled_compare_digits(const void *a, const void *b)
{
	const struct tmled_digit *left = a, *right = b;

	return (left->position > right->position) - (left->position < right->position);
}

/* Where no digit has a colon, the LEDs called "colon" are the one in the middle. */
static void tmled_adopt_colon(struct tmled *display)
{
	struct tmled_line *line = &display->line;
	struct tmled_digit *middle;
	unsigned int i;

	if (line->num_digits < 2)
		return;

	for (i = 0; i < line->num_digits; i++)
		if (line->digits[i].num_colon)
			return;

	middle = &line->digits[line->num_digits / 2 - 1];
	for (i = 0; i < display->num_icons && middle->num_colon < TMLED_MAX_COLON_OUTPUTS; i++) {
		const char *function = "";

		fwnode_property_read_string(display->icons[i].node, "function", &function);
		if (!strcmp(function, "colon"))
			middle->colon[middle->num_colon++] = display->icons[i].output;
	}
}

static void tmled_put_icon_nodes(void *data)
{
	struct tmled *display = data;
	unsigned int i;

	for (i = 0; i < display->num_icons; i++)
		fwnode_handle_put(display->icons[i].node);
}

static int tmled_read_layout(struct tmled_parser *parser)
{
	struct tmled *display = parser->display;
	struct tmled_line *line = &display->line;
	struct device *dev = display->dev;
	unsigned int digits = tmled_count_children(dev, "digits");
	unsigned int icons = tmled_count_children(dev, "leds");
	u32 num_grids = 0, rotation = 0;
	int err;

	err = tmled_read_u32(dev, dev_fwnode(dev), "rotation", 0, U32_MAX, &rotation);
	if (err)
		return err;
	if (rotation && rotation != 180)
		return tmled_refuse(dev, dev_fwnode(dev), "rotation is %u, but must be 0 or 180",
				    rotation);
	line->turned = rotation;

	err = tmled_read_u32(dev, dev_fwnode(dev), "titanmec,num-grids", 1, U32_MAX, &num_grids);
	if (err)
		return err;
	if (tmled_wiring_init(&parser->wiring, display->bus->chip, num_grids))
		return tmled_refuse(dev, dev_fwnode(dev), "titanmec,num-grids: %s",
				    parser->wiring.why);

	line->digits = devm_kcalloc(dev, digits, sizeof(*line->digits), GFP_KERNEL);
	display->icons = devm_kcalloc(dev, icons, sizeof(*display->icons), GFP_KERNEL);
	if (!line->digits || !display->icons)
		return -ENOMEM;

	err = devm_add_action_or_reset(dev, tmled_put_icon_nodes, display);
	if (err)
		return err;

	err = tmled_read_children(parser, "digits", digits, tmled_read_digit);
	if (err)
		return err;

	err = tmled_read_children(parser, "leds", icons, tmled_read_icon);
	if (err)
		return err;

	sort(line->digits, line->num_digits, sizeof(*line->digits), tmled_compare_digits, NULL);
	tmled_adopt_colon(display);
	display->link.mode = parser->wiring.mode;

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

	display->max_brightness = min(limit, levels);
	display->brightness = min(initial, display->max_brightness);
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
	int i;

	if (tmled_count_children(dev, "digits"))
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
