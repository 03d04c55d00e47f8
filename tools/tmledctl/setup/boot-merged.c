// SPDX-License-Identifier: GPL-2.0-only
/* The name of a tree's merged copy, from which that of the original can be told again. */

#include <fnmatch.h>
#include <string.h>
#include <unistd.h>

#include "boot.h"
#include "files.h"

/*
 * A copy outside the folder "dtb" is called "tmled+dtb+maker+board-tmled-setup.fdt". ophub's
 * scripts remove what starts with "dtb", and rewrite a name that ends so.
 */
#define MOVED_PREFIX	"tmled+"
#define MOVED_SUFFIX	MERGED_MARK "fdt"

/* The kernel packages of Armbian and ophub do. */
static bool upgrades_empty_dtb_folder(const struct boot *boot)
{
	char target[PATH_MAX];

	return has_file(ROOT "/etc", "ophub-release") || has_file(ROOT "/etc", "armbian-release") ||
	       readlink(FORMAT("%s/dtb", boot->folder), target, sizeof(target)) > 0;
}

/* A path, from its start at @value up to its suffix; NULL if it has another. */
static char *stem_of(const char *value, const char *suffix)
{
	const char *path = rest_of_line(value ?: "");

	return fnmatch(FORMAT("*%s", suffix), path, 0) ? NULL :
	       kept("%.*s", (int)(strlen(path) - strlen(suffix)), path);
}

static char *change_each(char *text, char from, char to)
{
	for (char *c = text; (c = strchr(c, from));)
		*c = to;

	return text;
}

static const char *with_path(const char *text, const char *value, const char *path)
{
	const char *start = line_at(value).word;

	return splice_text(text, start, start + strlen(rest_of_line(value)), path);
}

const char *name_original(const char *text, const char *value)
{
	char *stem = stem_of(value, MOVED_SUFFIX), *moved = strstr(stem ?: "", MOVED_PREFIX);

	if (moved)
		return with_path(text, value,
				 kept("%.*s%s.dtb", (int)(moved - stem), stem,
				      change_each(moved + strlen(MOVED_PREFIX), '+', '/')));

	stem = stem_of(value, MERGED_SUFFIX);
	return stem ? with_path(text, value, kept("%s.dtb", stem)) : text;
}

const char *name_merged(const struct boot *boot, const char *text, const char *value)
{
	char *stem = stem_of(value, ".dtb"), *folder = strstr(stem ?: "", "dtb/");

	if (!stem || stem_of(value, MERGED_SUFFIX))
		return text;
	/* A plus in the name would come back as a slash. */
	if (!folder || strchr(folder, '+') || !upgrades_empty_dtb_folder(boot))
		return with_path(text, value, kept("%s" MERGED_SUFFIX, stem));

	return with_path(text, value,
			 kept("%.*s" MOVED_PREFIX "%s" MOVED_SUFFIX, (int)(folder - stem), stem,
			      change_each(folder, '/', '+')));
}
