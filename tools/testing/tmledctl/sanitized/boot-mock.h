/* SPDX-License-Identifier: GPL-2.0-only */
/* A system that boots, in the current folder, and a boot loader for it. */
#ifndef TMLEDCTL_BOOT_MOCK_H
#define TMLEDCTL_BOOT_MOCK_H

#include "test.h"

#define SETUP		"tmledctl setup "
#define CLOCK		"tm1637-clock --clk 23 --dio 24"
#define BOARD_FILE	"boot/dtb/maker/board.dtb"

#define PI_LINES	"# Added by tmledctl setup, whose --undo removes it\n[all]\n"
#define EXTLINUX_ENTRY	"label linux\n\tlinux /Image\n\tfdt /dtb/maker/board.dtb\n\tappend rw\n"

struct system {
	const char *file, *text;
	/* A command that prints the tree which the loader loads, and then its overlays */
	const char *loader;
};

enum { PI, EXTLINUX, ARMBIAN, OPHUB, OLD_U_BOOT, NUM_SYSTEMS };
extern const struct system systems[NUM_SYSTEMS];

/* Starts afresh, with @content in its file, or with NULL the usual. */
const struct system *mock_system(int kind, const char *content);
/* Gives it another tree, with more @source after that of a Raspberry Pi, and boots that. */
void mock_board(const char *dtc_options, const char *source);
void mock_overlay(const char *path, const char *source);

/* Fails if the system would not boot. Returns the lines of the displays, as in "23 24 ". */
char *next_boot(const struct system *system);
/* The same, and that is then the running tree. */
char *reboot(const struct system *system);

/* The names, modes and contents in /boot; with @inodes also what a needless write would change. */
char *snapshot(bool inodes);
/* Setup has to refuse and change nothing. Returns what it says. */
char *refused(const char *arguments);

#endif
