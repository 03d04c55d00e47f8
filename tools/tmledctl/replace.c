// SPDX-License-Identifier: GPL-2.0-only
/* The nodes of displays in a tree, and switching off those whose place a new one takes. */

#include "display-node.h"
#include "dts.h"
#include "replace.h"

struct display_nodes find_display_nodes(const struct origin *origin)
{
	const void *tree = origin->tree;
	struct display_nodes found = { };

	for (int node = 0; tree && (node = fdt_next_node(tree, node, NULL)) >= 0;) {
		struct part part = part_in_tree(tree, node);

		if (!part.chip && fdt_node_check_compatible(tree, node, "open,vfd"))
			continue;
		if (found.count == MAX_DISPLAY_NODES)
			die("%s has more than %d displays", origin->file, MAX_DISPLAY_NODES);
		found.nodes[found.count++] =
			(struct display_node){ node, part, tree_node_in_use(tree, node) };
	}

	return found;
}

struct connection connection_of(const struct origin *origin, const struct display_node *node)
{
	return read_connection(origin, node->offset,
			       node->part.chip ? node->part : part_by_name("fd628"));
}

static bool clash(const struct connection *a, const struct connection *b)
{
	for (int pin = 0; pin < NUM_PINS; pin++)
		for (int other = 0; other < NUM_PINS; other++)
			if (*a->pins[pin] && !strcmp(a->pins[pin], b->pins[other]))
				return true;

	return *a->bus && !strcmp(a->bus, b->bus) && a->address == b->address;
}

/* An earlier import has made it, and the new node merges with it. */
static bool is_written_again(const void *tree, int node, const struct connection *first)
{
	const char *name = fdt_get_name(tree, top_node(tree, node), NULL);

	for (const struct connection *new = first; new; new = new->next)
		if (new->node &&
		    !strcmp(name, *new->bus ? FORMAT("%s@%x", new->node, new->address) : new->node))
			return true;

	return false;
}

static bool is_replaced(const struct origin *origin, const struct display_node *node,
			const struct connection *first)
{
	struct connection old;

	if (is_written_again(origin->tree, node->offset, first))
		return false;
	/* A node that is off may be so only through the overlay that this one succeeds. */
	if (!node->in_use || !node->part.chip || old_binding_mark(origin->tree, node->offset))
		return true;

	old = connection_of(origin, node);
	for (const struct connection *new = first; new; new = new->next)
		if (clash(&old, new))
			return true;

	return !*old.pins[CLK] && !*old.bus;
}

/*
 * The node is opened from its parent, and not by its path. So the overlay still applies once
 * the node is gone, as when the old overlay is removed or a new kernel brings another tree.
 */
static void emit_disabled(const struct origin *origin, int node)
{
	const void *tree = origin->tree;
	int top = top_node(tree, node);
	bool has_address = tree_has(tree, node, "reg");
	char place[PATH_MAX];

	open_node(name_place(origin, fdt_parent_offset(tree, top), place));
	if (top != node) {
		open_node(source_name(origin, top));
		emit_string("status", "disabled");
	}
	if (has_address && (top != node || strcmp(place, "&{/}") != 0))
		emit_address_cells(1);

	open_node(source_name(origin, node));
	if (has_address)
		emit("reg = <0x%x>;\n", tree_cell(tree, node, "reg", 0, 0));
	emit_string("status", "disabled");
	close_all_nodes();
}

void emit_replaced(const struct origin *origin, const struct connection *first)
{
	struct display_nodes found = find_display_nodes(origin);

	for (struct display_node *node = found.nodes; node < found.nodes + found.count; node++)
		if (is_replaced(origin, node, first))
			emit_disabled(origin, node->offset);
}
