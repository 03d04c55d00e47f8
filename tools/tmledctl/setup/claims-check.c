// SPDX-License-Identifier: GPL-2.0-only
/* Whether the lines of an overlay exist, and are free. */

#include <fnmatch.h>
#include <linux/minmax.h>
#include <string.h>

#include "board.h"
#include "claims.h"
#include "overlay.h"

/* Allwinner's go from A to K. */
#define MAX_BANKS 11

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

	if (count < 0 && cell_of(tree, controller, "#gpio-cells", 0) == BANKED_GPIO_CELLS)
		return (long long)MAX_BANKS * GPIO_BANK_SIZE;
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
	long long cells = cell_of(tree, claim->controller, "#gpio-cells", 0);

	if (cells < 0)
		refuse_claim(claim, "it names no GPIO controller");
	if (claim->line < 0)
		refuse_claim(claim, FORMAT("it is no pin of %s, whose #gpio-cells is %lld%s",
					   controller, cells, cells != BANKED_GPIO_CELLS ? "" :
					   "; give the bank too, as in pio:8:5 for PI5"));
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
