/* SPDX-License-Identifier: GPL-2.0-only */
/* What the files of tmledctl setup share. */
#ifndef TMLEDCTL_SETUP_H
#define TMLEDCTL_SETUP_H

#include "board.h"

/* setup-key.c */
/* A display's name as a part of file names, which is the one that @boot has it by, if any. */
const char *key_for(const struct boot *boot, const char *name);
/* Warns if a display of another name has that key. */
void warn_of_namesake(const struct boot *boot, const char *name);

/* setup-overlay.c */
/* Dies unless it applies to @board and enables a display there. */
struct wanted build_overlay(const struct arguments *args, const struct board *board);
/* Dies unless each display has a place of its own in @after, which is @before with them. */
void check_displays(const struct wanted *wanted, const void *before, const void *after,
		    bool replaces);

/* setup-undo.c */
void undo_setup(const struct arguments *args, const struct boot boots[NUM_LOADERS], bool dry_run);

/* setup-advice.c */
void join_group(bool dry_run);
void advise(const struct boot *boot, const void *tree, const struct wanted *wanted, bool changed);

#endif
