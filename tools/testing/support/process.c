// SPDX-License-Identifier: GPL-2.0-only
/* Running the tools. */

#include <fcntl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "process.h"

static __printf(1, 0) struct process vstart(const char *format, va_list args)
{
	char *command = vtext(format, args);
	int input[2], output[2];
	pid_t pid;

	CHECK(!pipe2(input, O_CLOEXEC) && !pipe2(output, O_CLOEXEC));
	pid = fork();
	if (!pid) {
		dup2(input[0], STDIN_FILENO);
		dup2(output[1], STDOUT_FILENO);
		dup2(output[1], STDERR_FILENO);
		execl("/bin/sh", "sh", "-c", command, NULL);
		_exit(127);
	}

	close(input[0]);
	close(output[1]);
	return (struct process){ pid, fdopen(input[1], "w"), fdopen(output[0], "r") };
}

struct process start(const char *format, ...)
{
	struct process process;
	va_list args;

	va_start(args, format);
	process = vstart(format, args);
	va_end(args);

	return process;
}

void type(struct process process, const char *line)
{
	CHECK(fputs(line, process.input) >= 0 && !fflush(process.input));
}

/* With @ending NULL, up to the end. */
char *read_until(struct process process, const char *ending)
{
	char *seen;
	size_t len;
	FILE *copy = open_memstream(&seen, &len);

	do {
		int c = getc(process.output);

		fflush(copy);
		if (c == EOF && ending)
			fail("the tool ended before \"%s\":\n%s", ending, seen);
		if (c == EOF)
			break;
		fputc(c, copy);
		fflush(copy);
	} while (!ending || len < strlen(ending) || strcmp(seen + len - strlen(ending), ending));

	fclose(copy);
	return seen;
}

char *finish(struct process process, int status)
{
	char *rest;
	int ended;

	fclose(process.input);
	rest = read_until(process, NULL);
	fclose(process.output);
	waitpid(process.pid, &ended, 0);

	ended = WIFEXITED(ended) ? WEXITSTATUS(ended) : 128 + WTERMSIG(ended);
	if (ended != status)
		fail("the tool ended with %d, not %d:\n%s", ended, status, rest);

	return rest;
}

char *refusal(const char *format, ...)
{
	struct process process;
	va_list args;

	va_start(args, format);
	process = vstart(format, args);
	va_end(args);

	return finish(process, 1);
}

char *shipped_overlay(const char *name)
{
	run("cp %s/overlays/tmled-%s.dtbo shipped.dtbo && exec fdtput -r shipped.dtbo /__symbols__",
	    getenv("BUILD"), name);

	return "shipped.dtbo";
}
