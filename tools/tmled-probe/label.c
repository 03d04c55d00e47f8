// SPDX-License-Identifier: GPL-2.0-only
/* How an overlay can refer to a controller of the running system. */

#include <string.h>

#include "bus.h"
#include "files.h"

#define SYMBOLS DEVICETREE "/__symbols__"

char *node_label(const char *node, char label[PATH_MAX])
{
	glob_t symbols = find_files(SYMBOLS, "*");
	char path[PATH_MAX];

	*label = '\0';
	node_path(node, path);
	for (size_t i = 0; i < symbols.gl_pathc && *path; i++) {
		const char *name = basename(symbols.gl_pathv[i]);

		if (!strcmp(FIRST_LINE(SYMBOLS, name), path) &&
		    (!*label || strlen(name) < strlen(label)))
			format_into(label, PATH_MAX, "%s", name);
	}
	globfree(&symbols);

	return label;
}
