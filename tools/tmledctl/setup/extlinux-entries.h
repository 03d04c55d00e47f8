/* SPDX-License-Identifier: GPL-2.0-only */
/* The entries of extlinux.conf, as U-Boot's boot/pxe_utils.c reads them. */
#ifndef TMLEDCTL_EXTLINUX_ENTRIES_H
#define TMLEDCTL_EXTLINUX_ENTRIES_H

#include "boot-text.h"

/*
 * An overlay that fails spoils the tree, and U-Boot goes on to the next entry. This one, a copy
 * without setup's overlays, then stands before any rescue entry.
 */
#define FALLBACK "tmled-fallback"

/* Each points into the text, or is NULL. */
struct entry {
	const char *name, *kernel, *tree, *folder, *overlays;
	struct boot_line last;
};

/* What follows the line's first word, if that is among the @keywords in either case. */
const char *after_keyword(struct boot_line line, const char *keywords);
const char *overlay_list(struct boot_line line);
bool is_menu(struct boot_line line, const char *keyword);
/* The last entry that has the default's name, or else the first of all. */
struct entry default_entry(const char *text);

/* Adds the default entry of @original after that of @text, unless that would be unsafe. */
const char *with_fallback(const char *text, const char *original);
const char *without_fallback(const char *text);

#endif
