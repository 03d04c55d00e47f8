// SPDX-License-Identifier: GPL-2.0-only
/* Who uses which GPIO line in a tree. */

#include <fnmatch.h>
#include <string.h>

#include "arguments.h"
#include "claims.h"

#define MAX_GPIO_CELLS 8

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

/*
 * Amlogic's groups have only names, and a GPIO request takes a pin away from its function. These
 * are the ones without which a box does not start, or cannot be reached.
 */
static void add_amlogic_group(struct claims *claims, struct claim claim, int group)
{
	static const struct {
		const char *soc, *group;
		int first, last;
	} vital[] = {
		{ "gxbb", "emmc_cmd", 20, 30 }, { "gxbb", "sdcard_cmd", 38, 43 },
		{ "gxl", "emmc_cmd", 26, 41 }, { "gxl", "sdcard_cmd", 42, 47 },
		{ "g12a", "emmc_cmd", 25, 38 }, { "g12a", "sdcard_cmd_c", 41, 46 },
		{ "s4", "emmc_cmd", 0, 11 }, { "s4", "sdcard_cmd_c", 14, 19 },
		{ "gxbb", "eth_txd0", 0, 13 }, { "gxl", "eth_txd0", 0, 13 },
		{ "g12a", "eth_txd0", 0, 13 },
	};
	const void *tree = claims->tree;

	for (size_t i = 0; i < ARRAY_SIZE(vital); i++) {
		int pinctrl;

		if (fdt_stringlist_search(tree, group, "groups", vital[i].group) < 0)
			continue;
		pinctrl = fdt_node_offset_by_compatible(tree, -1,
							FORMAT("amlogic,meson-%s-periphs-pinctrl",
							       vital[i].soc));
		if (pinctrl < 0)
			continue;

		fdt_for_each_subnode(claim.controller, tree, pinctrl)
			if (tree_has(tree, claim.controller, "#gpio-cells"))
				break;
		for (claim.line = vital[i].first; claim.line <= vital[i].last; claim.line++)
			add_claim(claims, claim);
	}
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

	add_amlogic_group(claims, claim, group);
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

struct claims find_claims(const void *tree)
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
