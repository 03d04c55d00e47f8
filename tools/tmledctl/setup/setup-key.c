// SPDX-License-Identifier: GPL-2.0-only
/* tmledctl setup: from a display's name to the key by which its files go. */

#include <ctype.h>
#include <string.h>
#include <unistd.h>

#include "dts.h"
#include "overlay.h"
#include "setup.h"

static const char *plain_key(const char *name)
{
	char *key = kept("%.*s", DISPLAY_NAME_SIZE - 1, name), *end = key;

	/* What FAT, U-Boot's shell and config.txt all take as it is. */
	for (const char *c = key; *c; c++) {
		if (isalnum((unsigned char)*c))
			*end++ = (char)tolower(*c);
		else if (end > key && end[-1] != '-')
			*end++ = '-';
	}
	end[end > key && end[-1] == '-' ? -1 : 0] = '\0';

	return *key ? key : "display";
}

/* Of the first display that is installed under @key. NULL if its file does not tell. */
static const char *installed_label(const struct boot *boot, const char *key)
{
	struct strings paths = listed_for(boot, key);
	const void *overlay;
	size_t len;

	if (!paths.count || access(paths.items[paths.count - 1], R_OK))
		return NULL;

	overlay = keep(read_whole(paths.items[paths.count - 1], MAX_TREE_BYTES, &len));
	if (len < sizeof(struct fdt_header) || fdt_check_full(overlay, len))
		return NULL;

	return tree_string(overlay, next_display(overlay, 0), "label");
}

/* Several displays of one name have numbers. */
static bool is_label_of(const char *label, const char *name)
{
	return label && (!strcmp(label, name) || !strcmp(label, FORMAT("%s-1", name)));
}

const char *key_for(const struct boot *boot, const char *name)
{
	const char *key = plain_key(ASCII_NAME(name)), *old = plain_key(name);

	/* The first release of setup left out all that is not ASCII. */
	return strcmp(key, old) != 0 && is_label_of(installed_label(boot, old), name) ? old : key;
}

void warn_of_namesake(const struct boot *boot, const char *name)
{
	const char *label = installed_label(boot, key_for(boot, name));

	if (label && !is_label_of(label, name))
		caution("'%s' replaces '%s', since both go by the file name %s", name, label,
			key_for(boot, name));
}
