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

static char *list_pins(const struct connection *connection, int count, char list[PATH_MAX])
{
	return format_into(list, PATH_MAX, "clk <%s>, dio <%s>%s", connection->pins[CLK],
			   connection->pins[DIO],
			   count > STB ? FORMAT(", stb <%s>", connection->pins[STB]) : "");
}

void doubt_pins(const char *file, const struct origin *board, const struct connection *connection)
{
	struct display_nodes found = find_display_nodes(board);
	char ours[PATH_MAX], theirs[PATH_MAX];

	list_pins(connection, count_pins(connection), ours);
	for (struct display_node *node = found.nodes; node < found.nodes + found.count; node++) {
		struct connection known = connection_of(board, node);

		if (!node->in_use || !*known.pins[CLK] ||
		    strstr(PATH_OF(board->tree, node->offset), NODE_PREFIX))
			continue;
		if (strcmp(list_pins(&known, count_pins(connection), theirs), ours) != 0)
			doubt(file,
			      "it has %s, but %s has %s; if the display stays dark, give those with --clk, --dio and --stb",
			      ours, WHERE(board, node->offset), theirs);
		return;
	}

	doubt(file,
	      "%s cannot be checked: another kernel may number them otherwise, and then --clk, --dio and --stb put that right%s",
	      ours, !strstr(ours, "&gpio ") ? "" :
	      ". On S905X2, S905X3 and S922X, Amlogic's own kernel counts &gpio one higher than others");
}
