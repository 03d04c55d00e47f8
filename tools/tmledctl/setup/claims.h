/* SPDX-License-Identifier: GPL-2.0-only */
/* Who uses which GPIO line in a tree. */
#ifndef TMLEDCTL_CLAIMS_H
#define TMLEDCTL_CLAIMS_H

#include "kept-tree.h"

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

struct claims find_claims(const void *tree);

#endif
