/* SPDX-License-Identifier: GPL-2.0-only */
/* Running the tools. */
#ifndef SUPPORT_PROCESS_H
#define SUPPORT_PROCESS_H

#include <sys/types.h>

#include "system.h"

struct process {
	pid_t pid;
	FILE *input, *output;	/* its standard input; both of its outputs */
};

/* A shell command. With "exec" in front, @pid is that of the tool. */
struct process start(const char *format, ...) __printf(1, 2);
void type(struct process process, const char *line);
/* What it prints up to and with @ending. It must not end before. */
char *read_until(struct process process, const char *ending);
/* Closes its input, checks its exit status, and returns the rest of what it prints. */
char *finish(struct process process, int status);
/* What a command prints that has to exit with 1. */
char *refusal(const char *format, ...) __printf(1, 2);
/* A copy of a shipped overlay without its labels, which a running kernel would leak. */
char *shipped_overlay(const char *name);

#endif
