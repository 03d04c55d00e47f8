/* SPDX-License-Identifier: GPL-2.0-only */
/* The pins of an imported display: the options that overrule them, and their checks. */
#ifndef TMLEDCTL_IMPORT_PINS_H
#define TMLEDCTL_IMPORT_PINS_H

#include "references.h"

/* Of the nodes that an import makes, so that a later one knows them. */
#define NODE_PREFIX "tmled-"

/* Those that it needs: none on a bus. */
int count_pins(const struct connection *connection);
void overrule_pins(const struct origin *origin, const struct arguments *args,
		   struct connection *connection);
/* Dies unless it has them all. */
void check_pins(const char *where, const struct connection *connection);
/* Of a vfd.conf. A tree's own numbers are right for its kernel, so they can vouch for these. */
void doubt_pins(const char *file, const struct origin *board, const struct connection *connection,
		bool from_file);

#endif
