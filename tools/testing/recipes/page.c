// SPDX-License-Identifier: GPL-2.0-only
/* Documentation/recipes.rst, as sections of blocks. */

#include "page.h"
#include "system.h"

#define DIRECTIVE	".. code-block:: "
#define INDENT		"    "

static bool starts_with(const char *line, const char *start)
{
	return !strncmp(line, start, strlen(start));
}

struct block *read_page(void)
{
	char *rest = read_file(text("%s/Documentation/recipes.rst", getenv("TOP")), NULL), *line;
	struct block *first = NULL, **end = &first, *block = NULL;
	const char *section = "", *before = "";

	for (int number = 1; (line = strsep(&rest, "\n")); before = line, number++) {
		if (block && (!*line || starts_with(line, INDENT))) {
			if (*line || block->lines)
				append(&block->lines, "%s\n", *line ? line + strlen(INDENT) : "");
			continue;
		}

		block = NULL;
		if (starts_with(line, DIRECTIVE)) {
			block = malloc(sizeof(*block));
			*block = (struct block){ section, line + strlen(DIRECTIVE), NULL, number };
			*end = block;
			end = &block->next;
		} else if (starts_with(line, "===")) {
			section = before;
		} else if (strspn(line, " \t") && !starts_with(before, ".. contents::")) {
			fail("recipes.rst:%d is indented, but in no code-block", number);
		}
	}

	return first;
}
