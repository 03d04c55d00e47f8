/* SPDX-License-Identifier: GPL-2.0-only */
/* Small files of sysfs and of the running devicetree. */
#ifndef LIB_FILES_H
#define LIB_FILES_H

#include <glob.h>
#include <linux/types.h>
#include <sys/types.h>

#include "output.h"

/* In front of every system path. The sanitized build sets it to a folder of mocks. */
#ifndef ROOT
#define ROOT ""
#endif

#define DEVICETREE ROOT "/sys/firmware/devicetree/base"

/* A GPIO controller with three cells, as Allwinner has them, counts in banks. */
#define BANKED_GPIO_CELLS	3
#define GPIO_BANK_SIZE		32

/* A file's first line, or "" if it cannot be read. It lasts as FORMAT() does. */
#define FIRST_LINE(folder, name) first_line(folder, name, (char[PATH_MAX]) { "" })

bool has_file(const char *folder, const char *name);
/* Returns the length, or -1 with errno set. */
ssize_t read_bytes(const char *folder, const char *name, void *buffer, size_t size);
/* All of a file or pipe, and a NUL after it. Dies if there is more than @limit. For free(). */
void *read_whole(const char *path, size_t limit, size_t *len);
char *first_line(const char *folder, const char *name, char line[PATH_MAX]);
/* Whether both exist and, links followed, are one file. */
bool same_file(const char *a, const char *b);
/* The paths in @folder that match @pattern, with bar-2 before bar-10. For globfree(). */
glob_t find_files(const char *folder, const char *pattern);
/* Appends more to what find_files() has found. */
void add_files(glob_t *found, const char *folder, const char *pattern);
/* Keeps the paths for which @wanted is true. */
glob_t keep_files(glob_t files, bool (*wanted)(const char *path, long long key), long long key);

/* One 32-bit cell of a devicetree property, or -1. */
long long read_cell(const char *node, const char *property, unsigned int index);
bool node_is_compatible(const char *node, const char *compatible);
bool node_enabled(const char *node);
/* The path of a node within the tree, from its folder or a link to that; "" if none. */
char *node_path(const char *folder, char path[PATH_MAX]);

#endif
