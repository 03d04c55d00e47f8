/* SPDX-License-Identifier: GPL-2.0-only */
/* The overlay for what --from names: a vfd.conf, a compiled tree, or both. */
#ifndef TMLEDCTL_IMPORT_H
#define TMLEDCTL_IMPORT_H

#include <limits.h>
#include <stdio.h>

#include "arguments.h"
#include "output.h"

#define MAX_ADDED_LABELS 16

/* Says on standard error what may be wrong with a file, or a place in it. */
#define doubt(where, ...) caution("%s: %s", where, FORMAT(__VA_ARGS__))

/* The labels that an overlay uses and its tree lacks, each with the path of its node. */
struct added_labels {
	int count;
	struct {
		char name[32], path[PATH_MAX];
	} labels[MAX_ADDED_LABELS];
};

/*
 * @board is the tree that the overlay is for, or NULL if only --from tells. A node without a
 * label is named by its phandle, which holds for that one build of the tree, unless the caller
 * offers to give the tree the labels in @added. Doubts go to standard error.
 */
void print_imported_overlay(FILE *stream, const struct arguments *args, const void *board,
			    struct added_labels *added);
/* Dies if the LED of an icon's @node cannot have both names. @where starts the error. */
void check_icon_node(const char *where, const char *display, const void *tree, int node);

#endif
