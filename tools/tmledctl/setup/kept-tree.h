/* SPDX-License-Identifier: GPL-2.0-only */
/* Changing copies of a devicetree. What these return is kept. */
#ifndef TMLEDCTL_KEPT_TREE_H
#define TMLEDCTL_KEPT_TREE_H

#include "kept.h"
#include "parts.h"
#include "tree.h"

/* For one overlay: twice what Armbian has for all. */
#define TREE_ROOM (128 << 10)

/* For a check that fails before any file is touched. */
#define refuse(...) die("%s. Nothing was changed.", FORMAT(__VA_ARGS__))

/* With TREE_ROOM bytes to grow. */
void *copy_tree(const void *tree);
/* Dies if libfdt has failed to change a tree, or else returns @result. */
int must(int result);
const char *kept_path(const void *tree, int node);
/* Whether @path is @node's or lies below it. */
bool is_within(const char *path, const char *node);
/* One cell of a property, or -1. */
long long cell_of(const void *tree, int node, const char *property, int index);
struct part part_of(const void *tree, int node);
/* The next display after @node, or a negative number. */
int next_display(const void *tree, int node);

/* Returns 0 and points *@tree at the result, or returns libfdt's error. */
int try_overlay(const void **tree, const void *overlay);
/* Dies unless it applies. */
const void *apply_overlay(const void *tree, const void *overlay, const char *name);

#endif
