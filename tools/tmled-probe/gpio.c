// SPDX-License-Identifier: GPL-2.0-only
/* From the lines that the user names to claimed ones. */

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "bus.h"
#include "files.h"

struct place {
	char chip[PATH_MAX];
	int offset;
};

static __noreturn void cannot_open(const char *user, const char *chip)
{
	die("%s: cannot open %s: %m%s", user, chip,
	    errno == EACCES ? "; join the group that owns it, or use sudo" : "");
}

static void find_by_name(const char *user, const char *name, struct place *place)
{
	glob_t chips = find_files(ROOT "/dev", "gpiochip*");

	place->offset = -1;
	for (size_t i = 0; i < chips.gl_pathc; i++) {
		const char *chip = chips.gl_pathv[i];
		int offset = line_find(chip, name);

		if (offset < 0 && errno != ENOENT)
			cannot_open(user, chip);
		/* Some systems have a second name for a chip. */
		if (offset < 0 || same_file(chip, place->chip))
			continue;
		if (place->offset >= 0)
			die("%s: both %s and %s have such a line; use CHIP:OFFSET", user,
			    place->chip, chip);

		format_into(place->chip, sizeof(place->chip), "%s", chip);
		place->offset = offset;
	}
	globfree(&chips);

	if (place->offset < 0)
		die("%s: no line has this name; see gpioinfo, or write it like gpiochip0:23", user);
}

/* GPIO23, 0:23, gpiochip0:23 or /dev/gpiochip0:23 */
static void find_free_line(const char *user, const char *text, struct place *place)
{
	const char *colon = strrchr(text, ':'), *rest = colon ? colon + 1 : "";
	const char *folder = *text >= '0' && *text <= '9' ? "/dev/gpiochip" : "/dev/";
	char holder[64];
	int used;

	place->offset = take_number(&rest);
	if (colon && place->offset >= 0 && !*rest)
		format_into(place->chip, sizeof(place->chip), ROOT "%s%.*s",
			    *text == '/' ? "" : folder, (int)(colon - text), text);
	else
		find_by_name(user, text, place);

	used = line_holder(place->chip, place->offset, holder, sizeof(holder));
	if (used < 0 && errno == EINVAL)
		die("%s: %s has no line %d", user, place->chip, place->offset);
	if (used < 0)
		cannot_open(user, place->chip);
	if (used)
		die("%s: line %d of %s is in use by '%s'", user, place->offset, place->chip,
		    *holder ? holder : "the kernel");
}

static void describe(const struct place *place, char *pin, size_t size)
{
	char real[PATH_MAX], label[PATH_MAX];
	const char *node = FORMAT(ROOT "/sys/bus/gpio/devices/%s/of_node",
				  basename(realpath(place->chip, real) ?: place->chip));
	const char *cells = read_cell(node, "#gpio-cells", 0) == BANKED_GPIO_CELLS ?
		FORMAT("%d %d", place->offset / GPIO_BANK_SIZE, place->offset % GPIO_BANK_SIZE) :
		FORMAT("%d", place->offset);

	format_into(pin, size, "&%s %s", *node_label(node, label) ? label : UNKNOWN_LABEL, cells);
}

void gpio_attach(struct tmled_link *link, struct connection *connection,
		 const struct arguments *args)
{
	int count = link->chip->wire == TMLED_THREE_WIRE ? NUM_PINS : STB;
	struct place places[NUM_PINS] = { };
	struct line *lines[NUM_PINS] = { };

	/* No line is touched until all are known to be free. */
	for (int pin = 0; pin < count; pin++) {
		const char *text = option(args, pin_names[pin]);

		find_free_line(FORMAT("--%s %s", pin_names[pin], text), text, &places[pin]);
		for (int other = 0; other < pin; other++)
			if (places[other].offset == places[pin].offset &&
			    same_file(places[other].chip, places[pin].chip))
				die("--%s and --%s are the same line", pin_names[other],
				    pin_names[pin]);
	}

	for (int pin = 0; pin < count; pin++) {
		lines[pin] = line_claim(places[pin].chip, places[pin].offset);
		if (!lines[pin])
			die("cannot claim the line of --%s: %m", pin_names[pin]);
		describe(&places[pin], connection->pins[pin], sizeof(connection->pins[pin]));
	}

	pins_attach(link, lines, connection->open_drain);
}
