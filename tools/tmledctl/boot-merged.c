// SPDX-License-Identifier: GPL-2.0-only
/* The name of a tree's merged copy, from which that of the original can be told again. */

#include <fnmatch.h>
#include <string.h>
#include <unistd.h>

#include "boot.h"
#include "files.h"

/* Armbian's package removes the whole folder at an upgrade. ophub's own updates spare the copy. */
static bool upgrades_remove_dtb_folder(const struct boot *boot)
{
	char target[PATH_MAX];

	return !has_file(ROOT "/etc", "ophub-release") &&
	       (readlink(FORMAT("%s/dtb", boot->folder), target, sizeof(target)) > 0 ||
		kept_files(ROOT "/var/lib/dpkg/info", "linux-dtb-*").count);
}

/* Changes the suffix, and from the folder "dtb" on each character @from into @to. */
static const char *rename_tree(const char *text, const char *value, const char *old_suffix,
			       const char *suffix, char from, char to)
{
	const char *old = rest_of_line(value), *start = line_at(value).word;
	char *name;

	if (fnmatch(FORMAT("*%s", old_suffix), old, 0))
		return text;

	name = kept("%.*s%s", (int)(strlen(old) - strlen(old_suffix)), old, suffix);
	for (char *c = strstr(name, FORMAT("dtb%c", from)); c && *c; c++)
		if (*c == from)
			*c = to;

	return splice_text(text, start, start + strlen(old), name);
}

const char *name_original(const char *text, const char *value)
{
	return value ? rename_tree(text, value, MERGED_SUFFIX, ".dtb", '+', '/') : text;
}

const char *name_merged(const struct boot *boot, const char *text, const char *value)
{
	if (!value || strstr(rest_of_line(value), MERGED_SUFFIX))
		return text;

	return rename_tree(text, value, ".dtb", MERGED_SUFFIX, '/',
			   upgrades_remove_dtb_folder(boot) ? '+' : '/');
}
