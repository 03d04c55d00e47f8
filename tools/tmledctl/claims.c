// SPDX-License-Identifier: GPL-2.0-only
/* Who uses which GPIO line in a tree, and whether an overlay's lines are free. */

#include <fnmatch.h>
#include <linux/minmax.h>
#include <string.h>

#include "board.h"
#include "overlay.h"

#define MAX_GPIO_CELLS 8

struct claim {
	int node, controller;
	long long line, flags;		/* the line is -1 if the property makes no sense */
	const char *user, *property;
	bool by_pinctrl;
};

struct claims {
	const void *tree;
	size_t count;
	struct claim *items;
};

static void add_claim(struct claims *claims, struct claim claim)
{
	if (claim.by_pinctrl && claim.controller < 0)
		return;

	claim.user = kept_path(claims->tree, claim.node);
	claims->items = grow(claims->items, claims->count, sizeof(claim));
	claims->items[claims->count++] = claim;
}

static int node_at(const void *tree, int node, const char *property, int index)
{
	return fdt_node_offset_by_phandle(tree, cell_of(tree, node, property, index));
}

/* A hog's lines are its parent's, and come without a phandle. */
static void add_gpios(struct claims *claims, int node, const char *property)
{
	const void *tree = claims->tree;
	bool hog = tree_has(tree, node, "gpio-hog");

	for (int at = 0; cell_of(tree, node, property, at) >= 0;) {
		struct claim claim = { node, .line = -1, .property = property };
		long long first, second, cells;

		/* A gap in a list */
		if (!hog && !cell_of(tree, node, property, at++))
			continue;
		claim.controller = hog ? fdt_parent_offset(tree, node) :
					 node_at(tree, node, property, at - 1);
		cells = cell_of(tree, claim.controller, "#gpio-cells", 0);
		if (cells < 1 || cells > MAX_GPIO_CELLS ||
		    cell_of(tree, node, property, at + (int)cells - 1) < 0) {
			add_claim(claims, claim);
			return;
		}

		first = cell_of(tree, node, property, at);
		second = cell_of(tree, node, property, at + 1);
		if (cells != BANKED_GPIO_CELLS)
			claim.line = first;
		else if (second < GPIO_BANK_SIZE)
			claim.line = first * GPIO_BANK_SIZE + second;
		at += (int)cells;
		claim.flags = cells > 1 ? cell_of(tree, node, property, at - 1) : 0;
		add_claim(claims, claim);
	}
}

/* "gpio14", or Allwinner's "PA12", whose second controller starts at bank L. Or -1. */
static int line_by_name(const char *name)
{
	const char *rest = name;
	int bank = 0, line;

	if (!strncmp(name, "gpio", strlen("gpio"))) {
		rest += strlen("gpio");
	} else if (!fnmatch("P[A-N][0-9]*", name, 0)) {
		bank = name[1] - (name[1] < 'L' ? 'A' : 'L');
		rest += 2;
	}
	line = rest > name ? take_number(&rest) : -1;

	return line < 0 || *rest ? -1 : bank * GPIO_BANK_SIZE + line;
}

static int rockchip_bank(const void *tree, long long bank)
{
	const char *name = FORMAT("gpio%lld", bank);
	int symbols = fdt_path_offset(tree, "/__symbols__");

	/* A label, or else an alias */
	return fdt_path_offset(tree, tree_string(tree, symbols, name) ?: name);
}

static void add_pin_group(struct claims *claims, int node, int group)
{
	struct claim claim = { node, group, .property = "pinctrl-0", .by_pinctrl = true };
	const void *tree = claims->tree;

	while (claim.controller >= 0 && cell_of(tree, claim.controller, "#gpio-cells", 0) < 0)
		claim.controller = fdt_parent_offset(tree, claim.controller);
	/* A controller's own state only sets its pins up for whoever comes. */
	if (claim.controller == node)
		return;

	for (int i = 0; (claim.line = cell_of(tree, group, "brcm,pins", i)) >= 0; i++)
		add_claim(claims, claim);
	for (int i = 0; i < fdt_stringlist_count(tree, group, "pins"); i++) {
		claim.line = line_by_name(fdt_stringlist_get(tree, group, "pins", i, NULL));
		if (claim.line >= 0)
			add_claim(claims, claim);
	}
	/* The bank, the pin, its function and its settings */
	for (int i = 0; (claim.line = cell_of(tree, group, "rockchip,pins", i + 1)) >= 0; i += 4) {
		claim.controller = rockchip_bank(tree, cell_of(tree, group, "rockchip,pins", i));
		add_claim(claims, claim);
	}
}

static void add_pin_groups(struct claims *claims, int node)
{
	int group, part;

	for (int i = 0; (group = node_at(claims->tree, node, "pinctrl-0", i)) >= 0; i++) {
		add_pin_group(claims, node, group);
		fdt_for_each_subnode(part, claims->tree, group)
			add_pin_group(claims, node, part);
	}
}

static bool names_gpios(const char *property)
{
	return !fnmatch("@(gpio?(s)|*[-,]gpio?(s)|openvfd_gpio_@(clk|dat|stb))", property,
			FNM_EXTMATCH) && fnmatch("*nr-gpio*", property, 0);
}

static struct claims find_claims(const void *tree)
{
	struct claims claims = { tree };
	int property;

	for (int node = 0; node >= 0; node = fdt_next_node(tree, node, NULL)) {
		/* Their properties are named after labels and parameters. */
		if (!fnmatch("@(__*|aliases)", fdt_get_name(tree, node, NULL), FNM_EXTMATCH))
			continue;

		fdt_for_each_property_offset(property, tree, node) {
			const char *name = "";

			fdt_getprop_by_offset(tree, property, &name, NULL);
			if (names_gpios(name) && tree_node_in_use(tree, node))
				add_gpios(&claims, node, name);
			if (!strcmp(name, "pinctrl-0") && tree_node_in_use(tree, node))
				add_pin_groups(&claims, node);
		}
	}

	return claims;
}

/* -1 if the tree does not tell. */
static long long count_lines(const void *tree, int controller)
{
	static const struct {
		const char *compatible;
		int lines;
	} known[] = {
		{ "brcm,bcm2711-gpio", 58 }, { "brcm,bcm2835-gpio", 54 },
		{ "raspberrypi,rp1-gpio", 54 }, { "rockchip,gpio-bank", 32 }, { "arm,pl061", 8 },
	};
	long long count = cell_of(tree, controller, "ngpios", 0), len;

	if (count >= 0)
		return count;
	for (size_t i = 0; i < ARRAY_SIZE(known); i++)
		if (!fdt_node_check_compatible(tree, controller, known[i].compatible))
			return known[i].lines;

	/* A phandle, the first line, the first pin, and how many */
	for (int i = 0; (len = cell_of(tree, controller, "gpio-ranges", i + 3)) > 0; i += 4)
		count = max(count, cell_of(tree, controller, "gpio-ranges", i + 1) + len);

	return count;
}

static __noreturn void refuse_claim(const struct claim *claim, const char *why)
{
	refuse("%s of %s: %s", claim->property, claim->user, why);
}

static void check_line(const void *tree, const struct claim *claim)
{
	const char *controller = kept_path(tree, claim->controller);
	long long count = count_lines(tree, claim->controller);

	if (cell_of(tree, claim->controller, "#gpio-cells", 0) < 0)
		refuse_claim(claim, "it names no GPIO controller");
	if (claim->line < 0)
		refuse_claim(claim, FORMAT("it is no pin of %s, whose #gpio-cells is %lld",
					   controller,
					   cell_of(tree, claim->controller, "#gpio-cells", 0)));
	if (!tree_node_in_use(tree, claim->controller))
		refuse_claim(claim, FORMAT("%s is disabled", controller));
	if (count >= 0 && claim->line >= count)
		refuse_claim(claim, FORMAT("%s has no line %lld, only 0 to %lld", controller,
					   claim->line, count - 1));
}

/* Which of a display's pins it is, or NUM_PINS. */
static int display_pin(const void *tree, const struct claim *claim)
{
	int pin = part_of(tree, claim->node).chip ? 0 : NUM_PINS;

	while (pin < NUM_PINS && fnmatch(FORMAT("%s-gpio*", pin_names[pin]), claim->property, 0))
		pin++;

	return pin;
}

/* The node is a display, or a bus with one. */
static bool holds_display(const void *tree, int node)
{
	return part_of(tree, node).chip || part_of(tree, fdt_first_subnode(tree, node)).chip;
}

static void check_pair(const void *tree, const struct claim *ours, const struct claim *theirs)
{
	int pin = display_pin(tree, ours), their_pin = display_pin(tree, theirs);
	const char *why = "";

	/* A device may well set up the pins that it or its children then use. */
	if ((ours->by_pinctrl && is_within(theirs->user, ours->user)) ||
	    (theirs->by_pinctrl && is_within(ours->user, theirs->user)))
		return;

	if (pin < NUM_PINS && their_pin < NUM_PINS) {
		why = tmled_why_not_shared(part_of(tree, ours->node).chip, pin,
					   part_of(tree, theirs->node).chip, their_pin,
					   ours->flags == theirs->flags);
		if (!why)
			return;
		why = kept(", and %s", why);
	}

	refuse_claim(ours, FORMAT("line %lld of %s is taken by %s (%s)%s. %s", ours->line,
				  kept_path(tree, ours->controller), theirs->user, theirs->property,
				  why, holds_display(tree, theirs->node) ?
				  "Choose another pin; setup --undo removes what setup installed" :
				  "Choose another pin, or free it"));
}

static bool was_claimed(const struct claims *old, const void *tree, const struct claim *claim)
{
	for (size_t i = 0; i < old->count; i++) {
		const struct claim *other = &old->items[i];

		if (other->line == claim->line && !strcmp(other->user, claim->user) &&
		    !strcmp(other->property, claim->property) &&
		    !strcmp(kept_path(old->tree, other->controller),
			    kept_path(tree, claim->controller)))
			return true;
	}

	return false;
}

void check_claims(const void *before, const void *after)
{
	struct claims old = find_claims(before), all = find_claims(after);

	for (size_t i = 0; i < all.count; i++) {
		const struct claim *claim = &all.items[i];

		if (was_claimed(&old, after, claim))
			continue;

		check_line(after, claim);
		for (size_t other = 0; other < all.count; other++)
			if (other != i && all.items[other].controller == claim->controller &&
			    all.items[other].line == claim->line)
				check_pair(after, claim, &all.items[other]);
	}
}
