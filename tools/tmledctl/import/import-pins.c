// SPDX-License-Identifier: GPL-2.0-only
/* The pins of an imported display: the options that overrule them, and their checks. */

#include "connections.h"
#include "import-pins.h"
#include "replace.h"

void overrule_pins(const struct origin *origin, const struct arguments *args,
		   struct connection *connection)
{
	const struct part *part = &connection->part;
	const char *bus = option(args, "i2c");

	if (bus && part->chip->wire != TMLED_I2C)
		die("%s is no I2C chip; name its pins instead of --i2c", part->name);
	if (bus) {
		*connection = new_connection(*part, NULL);
		parse_bus(bus, connection);
		resolve_bus(origin, connection->bus);
	}

	connection->open_drain = option(args, "open-drain");
	for (int pin = 0; pin < NUM_PINS; pin++) {
		const char *given = option(args, pin_names[pin]);

		if (!given)
			continue;
		if (bus || (pin == STB && part->chip->wire != TMLED_THREE_WIRE))
			die("%s%s takes no --%s", part->name, bus ? " on an I2C bus" : "",
			    pin_names[pin]);
		parse_pin(pin_names[pin], given, connection->pins[pin]);
		resolve_pin(origin, connection->pins[pin]);
		*connection->bus = '\0';
	}
}

int count_pins(const struct connection *connection)
{
	return *connection->bus ? 0 : connection->part.chip->wire == TMLED_THREE_WIRE ? 3 : 2;
}

void check_pins(const char *where, const struct connection *connection)
{
	for (int pin = 0; pin < count_pins(connection); pin++) {
		if (!*connection->pins[pin])
			die("%s does not say where %s has its %s line; give --%s", where,
			    connection->part.name, pin_names[pin], pin_names[pin]);
		for (int other = 0; other < pin; other++)
			if (!strcmp(connection->pins[other], connection->pins[pin]))
				die("%s: %s and %s are the same pin", where, pin_names[other],
				    pin_names[pin]);
	}
}

/* As options, which can be pasted. */
static char *list_pins(const struct origin *board, const struct connection *connection, int count,
		       char list[PATH_MAX])
{
	char pin[PIN_SIZE];

	*list = '\0';
	for (int i = 0; i < count && *connection->pins[i]; i++)
		format_into(list, PATH_MAX, "%s",
			    FORMAT("%s%s--%s %s", list, i ? " " : "", pin_names[i],
				   pin_as_option(board, connection->pins[i], pin)));

	return list;
}

void doubt_pins(const char *file, const struct origin *board, const struct connection *connection,
		bool from_file)
{
	struct display_nodes found = find_display_nodes(board);
	char ours[PATH_MAX], theirs[PATH_MAX];
	int count = count_pins(connection);

	list_pins(board, connection, count, ours);
	for (struct display_node *node = found.nodes; node < found.nodes + found.count; node++) {
		struct connection known = connection_of(board, node);

		if (!node->in_use || !*known.pins[CLK] ||
		    strstr(PATH_OF(board->tree, node->offset), NODE_PREFIX))
			continue;
		if (strcmp(list_pins(board, &known, count, theirs), ours) != 0)
			doubt(file, "the pins are %s; if it stays dark, try those of %s: %s", ours,
			      WHERE(board, node->offset), theirs);
		return;
	}

	if (from_file)
		doubt(file,
		      "the pins %s cannot be checked; give others if this kernel numbers them otherwise%s",
		      ours, !strstr(ours, " gpio:") ? "" :
		      ". On S905X2, S905X3 and S922X, Amlogic's own kernel counts &gpio one higher than others");
}
