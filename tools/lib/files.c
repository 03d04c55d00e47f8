// SPDX-License-Identifier: GPL-2.0-only
/* Small files of sysfs and of the running devicetree. */

#include <endian.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "files.h"

bool has_file(const char *folder, const char *name)
{
	return access(FORMAT("%s/%s", folder, name), F_OK) == 0;
}

ssize_t read_bytes(const char *folder, const char *name, void *buffer, size_t size)
{
	int fd = open(FORMAT("%s/%s", folder, name), O_RDONLY | O_CLOEXEC);
	ssize_t len;

	if (fd < 0)
		return -1;

	len = read(fd, buffer, size);
	close(fd);
	return len;
}

void *read_whole(const char *path, size_t limit, size_t *len)
{
	FILE *stream = fopen(path, "re");
	char *bytes = stream ? malloc(limit + 1) : NULL;

	if (!bytes)
		die("cannot read %s: %m", path);

	*len = fread(bytes, 1, limit + 1, stream);
	if (ferror(stream))
		die("cannot read %s: %m", path);
	if (*len > limit)
		die("%s is larger than %zu KiB", path, limit >> 10);
	fclose(stream);

	bytes[*len] = '\0';
	return realloc(bytes, *len + 1) ?: bytes;
}

char *first_line(const char *folder, const char *name, char line[PATH_MAX])
{
	ssize_t len = read_bytes(folder, name, line, PATH_MAX - 1);

	line[len < 0 ? 0 : len] = '\0';
	*strchrnul(line, '\n') = '\0';
	return line;
}

bool same_file(const char *a, const char *b)
{
	struct stat first, second;

	return !stat(a, &first) && !stat(b, &second) && first.st_dev == second.st_dev &&
	       first.st_ino == second.st_ino;
}

static int compare_paths(const void *a, const void *b)
{
	return strverscmp(*(char * const *)a, *(char * const *)b);
}

void add_files(glob_t *found, const char *folder, const char *pattern)
{
	char literal[2 * PATH_MAX], *end = literal;
	size_t before = found->gl_pathc;

	/* A display may well be called "[1]". */
	for (; *folder; folder++) {
		if (strchr("\\*?[", *folder))
			*end++ = '\\';
		*end++ = *folder;
	}
	*end = '\0';

	if (!glob(FORMAT("%s/%s", literal, pattern), GLOB_NOSORT | (before ? GLOB_APPEND : 0), NULL,
		  found))
		qsort(found->gl_pathv + before, found->gl_pathc - before, sizeof(char *),
		      compare_paths);
}

glob_t find_files(const char *folder, const char *pattern)
{
	glob_t found = { };

	add_files(&found, folder, pattern);
	return found;
}

glob_t keep_files(glob_t files, bool (*wanted)(const char *path, long long key), long long key)
{
	size_t kept = 0;

	for (size_t i = 0; i < files.gl_pathc; i++) {
		if (wanted(files.gl_pathv[i], key))
			files.gl_pathv[kept++] = files.gl_pathv[i];
		else
			free(files.gl_pathv[i]);
	}

	files.gl_pathc = kept;
	return files;
}

long long read_cell(const char *node, const char *property, unsigned int index)
{
	u32 cells[32];

	if (read_bytes(node, property, cells, sizeof(cells)) < (ssize_t)((index + 1) * sizeof(u32)))
		return -1;

	return be32toh(cells[index]);
}

bool node_is_compatible(const char *node, const char *compatible)
{
	char list[256] = "";
	ssize_t len = read_bytes(node, "compatible", list + 1, sizeof(list) - 2);
	const char *at = memmem(list, len + 1, compatible, strlen(compatible) + 1);

	return at && !at[-1];
}

bool node_enabled(const char *node)
{
	return !has_file(node, "status") || !strncmp(FIRST_LINE(node, "status"), "ok", 2);
}

char *node_path(const char *folder, char path[PATH_MAX])
{
	char base[PATH_MAX], real[PATH_MAX];
	bool found = realpath(DEVICETREE, base) && realpath(folder, real) &&
		     !strncmp(real, base, strlen(base));

	return format_into(path, PATH_MAX, "%s", found ? real + strlen(base) : "");
}
