// SPDX-License-Identifier: GPL-2.0-only
/* From the lines that the user names to claimed ones. */

#include <errno.h>

#include "bus.h"
#include "controllers.h"
#include "files.h"

static __noreturn void cannot_open(const char *user, const char *chip)
{
	die("%s: cannot open %s: %m%s", user, chip,
	    errno == EACCES ? "; join the group that owns it, or use sudo" : "");
}

static bool find_by_name(const char *user, const char *name, struct place *place)
{
	glob_t chips = find_files(ROOT "/dev", "gpiochip*");

	*place = (struct place){ .offset = -1 };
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

	return place->offset >= 0;
}

static void find_place(const char *user, const char *text, struct place *place)
{
	struct labelled_line line;

	if (parse_place(text, place) || find_by_name(user, text, place))
		return;

	/* Some trees name a Raspberry Pi's lines by their other use, as SDA1, or not at all. */
	if (!parse_labelled(text, &line) && !(runs_on_pi() && parse_pi_name(text, &line)))
		die("%s: no line has this name; see gpioinfo, or write it like gpiochip0:23", user);
	if (!find_labelled_line(user, &line, place))
		die("%s: no GPIO controller here has the devicetree label '%s'; %s",
		    user, line.label, "see gpioinfo, and write it like gpiochip0:23");
}

static void find_free_line(const char *user, const char *text, struct place *place)
{
	char holder[64];
	int used;

	find_place(user, text, place);
	used = line_holder(place->chip, place->offset, holder, sizeof(holder));
	if (used < 0 && errno == EINVAL)
		die("%s: %s has no line %d", user, place->chip, place->offset);
	if (used < 0)
		cannot_open(user, place->chip);
	if (used)
		die("%s: line %d of %s is in use by '%s'", user, place->offset, place->chip,
		    *holder ? holder : "the kernel");
}

static void describe(const struct place *place, char pin[PIN_SIZE])
{
	struct labelled_line line;

	if (!label_place(place, &line))
		format_into(line.label, sizeof(line.label), UNKNOWN_LABEL);
	spell_line(&line, pin);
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
		describe(&places[pin], connection->pins[pin]);
	}

	pins_attach(link, lines, connection->open_drain);
}
