// SPDX-License-Identifier: GPL-2.0-only
/* Compiled devicetrees and overlays, for libfdt. */

#include "text.h"
#include "tree.h"

void check_tree(const char *path, const void *bytes, size_t len)
{
	int err;

	if (len < sizeof(struct fdt_header) || fdt_magic(bytes) != FDT_MAGIC)
		die("%s is no compiled devicetree", path);

	/* Some releases of libfdt crash on what older formats allow, and on odd offsets. */
	if (fdt_version(bytes) < FDT_LAST_SUPPORTED_VERSION || fdt_off_dt_struct(bytes) % 4)
		die("%s is a damaged devicetree, or one from before 2007", path);

	err = fdt_check_full(bytes, len);
	if (err)
		die("%s is a damaged devicetree: %s", path, fdt_strerror(err));

	for (int node = 0, depth = 0; node >= 0; node = fdt_next_node(bytes, node, &depth))
		if (depth > MAX_TREE_DEPTH)
			die("%s has nodes more than %d deep", path, MAX_TREE_DEPTH);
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

bool tree_has(const void *tree, int node, const char *property)
{
	return fdt_getprop(tree, node, property, NULL);
}

uint32_t tree_cell(const void *tree, int node, const char *property, int index, uint32_t absent)
{
	int len;
	const fdt32_t *cells = fdt_getprop(tree, node, property, &len);

	return cells && index < len / 4 ? fdt32_ld(cells + index) : absent;
}

bool tree_node_enabled(const void *tree, int node)
{
	return !strncmp(tree_string(tree, node, "status") ?: "ok", "ok", 2);
}

bool tree_node_in_use(const void *tree, int node)
{
	for (; node >= 0; node = fdt_parent_offset(tree, node))
		if (!tree_node_enabled(tree, node))
			return false;

	return true;
}

bool is_pi(const void *tree)
{
	for (int i = 0; i < fdt_stringlist_count(tree, 0, "compatible"); i++) {
		const char *name = fdt_stringlist_get(tree, 0, "compatible", i, NULL);

		if (strstr(name, "raspberrypi,") || strstr(name, "brcm,bcm2"))
			return true;
	}

	return false;
}

bool tree_is_field(const void *tree, int node)
{
	const char *name = fdt_get_name(tree, node, NULL) ?: "";

	return !strncmp(name, TMLED_FIELD_PREFIX, strlen(TMLED_FIELD_PREFIX)) &&
	       tree_node_enabled(tree, node);
}

bool tree_has_digits(const void *tree, int node)
{
	int child;

	fdt_for_each_subnode(child, tree, node)
		if (tree_is_field(tree, child))
			return true;

	return fdt_subnode_offset(tree, node, "digits") >= 0;
}
