/* SPDX-License-Identifier: GPL-2.0-only */
/* Naming the nodes of a compiled tree or overlay, as the source of a new overlay has to. */
#ifndef TMLEDCTL_REFERENCES_H
#define TMLEDCTL_REFERENCES_H

#include "import.h"
#include "overlay.h"
#include "tree.h"

/* What is read, and what the new overlay is for. */
struct origin {
	const char *file;
	const void *tree;		/* a tree or an overlay; NULL beside a vfd.conf */
	const void *target;		/* a whole tree, perhaps the same; or NULL */
	struct added_labels *added;	/* or NULL */
};

/* These last as FORMAT() does. */
#define PATH_OF(tree, node) path_of(tree, node, (char[PATH_MAX]) { "" })
/* The file and the node, to start a message with. */
#define WHERE(origin, node) where_is(origin, node, (char[PATH_MAX]) { "" })

char *path_of(const void *tree, int node, char path[PATH_MAX]);
char *where_is(const struct origin *origin, int node, char where[PATH_MAX]);
bool is_overlay(const void *tree);
/* Dies unless an overlay can name the node so, and then finds this one. */
const char *source_name(const struct origin *origin, int node);
/* What an overlay opens to get into the node: "&i2c1" or "&{/path}". */
char *name_place(const struct origin *origin, int node, char place[PATH_MAX]);

/* Names the controller of a @pin such as "&gpio 23" as the target has it. */
void resolve_pin(const struct origin *origin, char pin[PIN_SIZE]);
/* The same for a @bus such as "&i2c1". */
void resolve_bus(const struct origin *origin, char bus[PATH_MAX]);
/* Back to what --clk takes. */
char *pin_as_option(const struct origin *origin, const char *pin, char option[PIN_SIZE]);
/* Of the node that a cell refers to: "&gpio" or a phandle. NULL if there is none. */
char *name_referred(const struct origin *origin, int node, const char *property, int cell,
		    char name[PIN_SIZE]);

#endif
