// SPDX-License-Identifier: GPL-2.0-only
/* Whether a boot folder is a partition of its own. */

#include <mntent.h>
#include <sys/stat.h>

#include "boot.h"
#include "files.h"

static bool table_has(const char *table, const char *folder)
{
	FILE *stream = setmntent(table, "re");
	const struct mntent *entry;

	if (!stream)
		return false;

	do
		entry = getmntent(stream);
	while (entry && (*entry->mnt_dir != '/' ||
			 !same_file(FORMAT(ROOT "%s", entry->mnt_dir), folder)));
	endmntent(stream);

	return entry;
}

bool is_mounted(const char *folder)
{
	struct stat inner, outer;

	return (!stat(folder, &inner) && !stat(FORMAT("%s/..", folder), &outer) &&
		inner.st_dev != outer.st_dev) || table_has(ROOT "/proc/mounts", folder);
}

bool should_be_mounted(const char *folder)
{
	return table_has(ROOT "/etc/fstab", folder);
}
