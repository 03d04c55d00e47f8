/* SPDX-License-Identifier: GPL-2.0-only */
/* The modules that have a ready overlay. */
#ifndef TMLEDCTL_MODULES_H
#define TMLEDCTL_MODULES_H

#include <stdio.h>

#include "arguments.h"

struct module {
	const char *name;	/* the chip's, a dash, and more */
	const char *summary;
	/* Options of the overlay command, without their dashes */
	const char *pins;	/* only for the ready overlay, whose parameters move them */
	const char *layout;
};

/* Ends in an entry without a name. */
extern const struct module modules[];

/* In either case; NULL if there is none. */
const struct module *module_by_name(const char *name);
/* For the module or chip that is the first operand. Only a module has a @ready form. */
void print_described_overlay(FILE *stream, const struct arguments *given, bool ready);

#endif
