// SPDX-License-Identifier: GPL-2.0-only
/* Compiled devicetrees and overlays, for libfdt. */

#include "tree.h"

void check_tree(const char *path, const void *bytes, size_t len)
{
	int err;

	if (len < sizeof(struct fdt_header) || fdt_magic(bytes) != FDT_MAGIC)
		die("%s is no compiled devicetree", path);

	err = fdt_check_full(bytes, len);
	if (err)
		die("%s is a damaged devicetree: %s", path, fdt_strerror(err));
}

void *read_tree(const char *path)
{
	size_t len;
	void *tree = read_whole(path, MAX_TREE_BYTES, &len);

	check_tree(path, tree, len);
	return tree;
}

const char *tree_string(const void *tree, int node, const char *property)
{
	return fdt_stringlist_get(tree, node, property, 0, NULL);
}

bool tree_node_in_use(const void *tree, int node)
{
	for (; node >= 0; node = fdt_parent_offset(tree, node))
		if (strncmp(tree_string(tree, node, "status") ?: "ok", "ok", 2) != 0)
			return false;

	return true;
}
