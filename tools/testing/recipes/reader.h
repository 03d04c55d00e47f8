/* SPDX-License-Identifier: GPL-2.0-only */
/* Someone who follows a recipe, block by block, on a machine made of stand-ins. */
#ifndef RECIPES_READER_H
#define RECIPES_READER_H

#include "test.h"

/* In virtual time, a command has started by then. */
#define START_MS 2000

/* Gives this process a /boot, /etc, /sys/class and home of its own. Call it first. */
void make_machine(void);
/* Writes a file there, and its folder. */
void provide(const char *path, const char *content);

/* For the blocks that are run in the clone of the project, which is read-only here. */
void go_to_clone(void);

/* Goes to the start of a section, and returns the one that it leaves. */
const char *turn_to(const char *section);
/* The lines of the section's next block, which must be in this language. */
char *next_block(const char *language);
/* Fails if the section has a block left, or if the clock service has complained. */
void end_recipe(void);

/* Puts a chip on the pins that the next block draws. */
struct display *wire_up(const char *name, const char *chip);

/* In a shell with stand-ins.sh, where any command that fails ends it. */
struct process start_typed(const char *commands);
/* The next block: one that has to succeed, or one that goes on until press_ctrl_c(). */
char *paste(void);
struct process start_pasted(void);
void press_ctrl_c(struct process process);

#endif
