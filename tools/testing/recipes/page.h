/* SPDX-License-Identifier: GPL-2.0-only */
/* Documentation/recipes.rst, as sections of blocks. */
#ifndef RECIPES_PAGE_H
#define RECIPES_PAGE_H

struct block {
	const char *section, *language;
	char *lines;		/* without the page's indent */
	int number;		/* of the directive's line */
	struct block *next;
};

/* Fails on an indented line that belongs to no code-block, since no test would see it. */
struct block *read_page(void);

#endif
