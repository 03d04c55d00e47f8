/* SPDX-License-Identifier: GPL-2.0-only */
/* What the files of tmledctl setup share. */
#ifndef TMLEDCTL_SETUP_H
#define TMLEDCTL_SETUP_H

#include "board.h"

/* setup-overlay.c */
const char *key_for(const char *name);
/* Dies unless it applies to @board and enables a display there. */
struct wanted build_overlay(const struct arguments *args, const void *board);
/* Dies unless each display has a place of its own in @after, which is @before with them. */
void check_displays(const struct wanted *wanted, const void *before, const void *after,
		    bool replaces);

/* setup-undo.c */
void undo_setup(const struct arguments *args, const struct boot boots[NUM_LOADERS], bool dry_run);

/* setup-advice.c */
void join_group(bool dry_run);
void advise(const struct boot *boot, const void *tree, const struct wanted *wanted, bool changed);

#endif
