// SPDX-License-Identifier: GPL-2.0-only
/* The running system's controllers and GPIO lines, by the names that its devicetree has. */

#include <stdlib.h>
#include <string.h>

#include "controllers.h"
#include "files.h"

#define SYMBOLS		DEVICETREE "/__symbols__"
#define GPIO_CHIPS	ROOT "/sys/bus/gpio/devices"
#define MAX_NAMES_BYTES	16384

bool runs_on_pi(void)
{
	char list[256];
	ssize_t len = read_bytes(DEVICETREE, "compatible", list, sizeof(list));

	return len > 0 && memmem(list, len, "brcm,bcm2", strlen("brcm,bcm2"));
}

/* Debian's trees for a Raspberry Pi have no symbols, and tmledctl setup adds this one. */
static const char *unwritten_label(const char *node)
{
	return node_is_compatible(node, "brcm,bcm2835-gpio") ||
	       node_is_compatible(node, "brcm,bcm2711-gpio") ? USUAL_LABEL : "";
}

char *node_label(const char *node, char label[PATH_MAX])
{
	glob_t symbols = find_files(SYMBOLS, "*");
	char path[PATH_MAX];

	*label = '\0';
	node_path(node, path);
	for (size_t i = 0; i < symbols.gl_pathc && *path; i++) {
		const char *name = basename(symbols.gl_pathv[i]);

		if (!strcmp(FIRST_LINE(SYMBOLS, name), path) &&
		    (!*label || strlen(name) < strlen(label)))
			format_into(label, PATH_MAX, "%s", name);
	}
	globfree(&symbols);

	return *label ? label : format_into(label, PATH_MAX, "%s", unwritten_label(node));
}

/* Some controllers have a chip for each bank, and their node counts from the first. */
static bool is_first_of_node(const char *chip, long long unused)
{
	glob_t nodes = find_files(GPIO_CHIPS, "*/of_node");
	size_t i = 0;
	bool first;

	while (i < nodes.gl_pathc && !same_file(nodes.gl_pathv[i], FORMAT("%s/of_node", chip)))
		i++;
	first = i < nodes.gl_pathc && !strcmp(nodes.gl_pathv[i], FORMAT("%s/of_node", chip));
	globfree(&nodes);

	return first;
}

static bool is_banked(const char *node)
{
	return read_cell(node, "#gpio-cells", 0) == BANKED_GPIO_CELLS;
}

/* Asks each controller for the offset of the line, which only one may have. */
static bool find_line(const char *user, int (*offset_on)(const char *node, const void *key),
		      const void *key, struct place *place)
{
	glob_t chips = keep_files(find_files(GPIO_CHIPS, "*"), is_first_of_node, 0);
	int count = 0;

	for (size_t i = 0; i < chips.gl_pathc; i++) {
		int offset = offset_on(FORMAT("%s/of_node", chips.gl_pathv[i]), key);

		if (offset < 0)
			continue;
		format_into(place->chip, sizeof(place->chip), ROOT "/dev/%s",
			    basename(chips.gl_pathv[i]));
		place->offset = offset;
		count++;
	}
	globfree(&chips);

	if (count > 1)
		die("%s: %d chips have such a line; use CHIP:OFFSET", user, count);
	return count;
}

static int offset_by_name(const char *node, const void *name)
{
	char names[MAX_NAMES_BYTES + 1] = "";
	ssize_t len = read_bytes(node, "gpio-line-names", names, MAX_NAMES_BYTES);
	int offset = 0;

	for (char *at = names; at - names < len; at += strlen(at) + 1, offset++)
		if (*at && !strcmp(at, name))
			return offset;

	return -1;
}

bool find_named_line(const char *user, const char *name, struct place *place)
{
	return find_line(user, offset_by_name, name, place);
}

static int offset_by_label(const char *node, const void *key)
{
	const struct labelled_line *line = key;
	const char *path = FIRST_LINE(SYMBOLS, line->label);

	if (*path ? !same_file(FORMAT(DEVICETREE "%s", path), node) :
		    strcmp(unwritten_label(node), line->label) != 0)
		return -1;
	if (is_banked(node) ? line->bank < 0 : line->bank >= 0)
		die("a pin of &%s is given as %s:%s", line->label, line->label,
		    line->bank < 0 ? "BANK:LINE" : "LINE");
	if (line->bank < 0)
		return line->number;

	return line->bank < INT_MAX / GPIO_BANK_SIZE && line->number < GPIO_BANK_SIZE ?
	       line->bank * GPIO_BANK_SIZE + line->number : INT_MAX;
}

bool find_labelled_line(const char *user, const struct labelled_line *line, struct place *place)
{
	return find_line(user, offset_by_label, line, place);
}

bool label_place(const struct place *place, struct labelled_line *line)
{
	char real[PATH_MAX], label[PATH_MAX];
	const char *chip = FORMAT(GPIO_CHIPS "/%s",
				  basename(realpath(place->chip, real) ?: place->chip));
	const char *node = FORMAT("%s/of_node", chip);

	line->bank = is_banked(node) ? place->offset / GPIO_BANK_SIZE : -1;
	line->number = is_banked(node) ? place->offset % GPIO_BANK_SIZE : place->offset;
	format_into(line->label, sizeof(line->label), "%s", node_label(node, label));

	return *label && is_first_of_node(chip, 0);
}

int find_bus(const char *text)
{
	const char *rest = strstr(text, "i2c-") ? strstr(text, "i2c-") + strlen("i2c-") : text;
	const char *path = FIRST_LINE(SYMBOLS, text);
	int number = take_number(&rest);
	glob_t buses;

	if (number >= 0 || !*path)
		return *rest ? -1 : number;

	buses = find_files(I2C_DEVICES, "i2c-[0-9]*");
	for (size_t i = 0; i < buses.gl_pathc; i++) {
		rest = strrchr(buses.gl_pathv[i], '-') + 1;
		if (same_file(FORMAT(DEVICETREE "%s", path),
			      FORMAT("%s/of_node", buses.gl_pathv[i])))
			number = take_number(&rest);
	}
	globfree(&buses);

	return number;
}
