/* SPDX-License-Identifier: GPL-2.0-only */
/* What a program's tables say about its use. */
#ifndef LIB_HELP_H
#define LIB_HELP_H

#include <limits.h>

#include "arguments.h"

bool takes(const struct command *command, const struct option_row *row);
/* The command with its own options and its operands, on one line. Returns @text. */
char *synopsis(const struct program *program, const struct command *command, char text[PATH_MAX]);
void print_help(const struct program *program);
void print_command_help(const struct program *program, const struct command *command);

#endif
