/* SPDX-License-Identifier: GPL-2.0-only */
/* Compiled devicetrees and overlays, for libfdt. */
#ifndef TMLEDCTL_TREE_H
#define TMLEDCTL_TREE_H

#include <libfdt.h>
#include <stdbool.h>

#include "files.h"

/* What an arm64 kernel takes. */
#define MAX_TREE_BYTES	(2 << 20)
#define MAX_TREE_DEPTH	64
#define RUNNING_TREE	ROOT "/sys/firmware/fdt"

/* Dies unless the file is a sound tree. For free(). */
void *read_tree(const char *path);
/* The same for a file that is in memory, aligned as by malloc(). */
void check_tree(const char *path, const void *bytes, size_t len);

/* A property's first string, or NULL. */
const char *tree_string(const void *tree, int node, const char *property);
bool tree_has(const void *tree, int node, const char *property);
uint32_t tree_cell(const void *tree, int node, const char *property, int index, uint32_t absent);
/* By its own status. */
bool tree_node_enabled(const void *tree, int node);
/* Whether neither the node nor one above it is disabled. */
bool tree_node_in_use(const void *tree, int node);
bool is_pi(const void *tree);
bool tree_is_field(const void *tree, int node);
/* Whether a display's node has digits of its own, or a field. */
bool tree_has_digits(const void *tree, int node);

#endif
