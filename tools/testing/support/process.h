/* SPDX-License-Identifier: GPL-2.0-only */
/* Shell commands. */
#ifndef SUPPORT_PROCESS_H
#define SUPPORT_PROCESS_H

#include <sys/types.h>

#include "system.h"

struct process {
	const char *command;
	pid_t pid;
	FILE *input, *output;	/* its standard input; both of its outputs */
};

/* With "exec" in front, @pid is that of the tool. */
#define start(...) start_command(text(__VA_ARGS__))
/* What a command prints that has to succeed, or to exit with 1. */
#define run(...) finish(start(__VA_ARGS__), 0)
#define refusal(...) finish(start(__VA_ARGS__), 1)

struct process start_command(const char *command);
void type(struct process process, const char *line);
/* What it prints up to and with @ending. It must not end before. */
char *read_until(struct process process, const char *ending);
/* Closes its input, checks its exit status, and returns the rest of what it prints. */
char *finish(struct process process, int status);
/* A number in its /proc/PID/status, such as VmRSS. */
long long status_of(struct process process, const char *name);
#define wake_ups(process) status_of(process, "voluntary_ctxt_switches")

#endif
