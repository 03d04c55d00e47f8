// SPDX-License-Identifier: GPL-2.0-only
/* Shell commands. */

#include <fcntl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "process.h"

struct process start_command(const char *command)
{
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
	return (struct process){ command, pid, fdopen(input[1], "w"), fdopen(output[0], "r") };
}

void type(struct process process, const char *line)
{
	CHECK(fputs(line, process.input) >= 0 && !fflush(process.input));
}

char *read_until(struct process process, const char *ending)
{
	char *seen = strdup("");

	while (!strstr(seen, ending)) {
		int c = getc(process.output);

		if (c == EOF)
			fail("%s ended before \"%s\":\n%s", process.command, ending, seen);
		append(&seen, "%c", c);
	}

	return seen;
}

char *finish(struct process process, int status)
{
	char *rest;
	int ended;

	fclose(process.input);
	rest = read_stream(process.output, NULL);
	fclose(process.output);
	waitpid(process.pid, &ended, 0);

	ended = WIFEXITED(ended) ? WEXITSTATUS(ended) : 128 + WTERMSIG(ended);
	if (ended != status)
		fail("%s ended with %d, not %d:\n%s", process.command, ended, status, rest);

	return rest;
}

long long status_of(struct process process, const char *name)
{
	char *status = read_file(text("/proc/%d/status", process.pid), NULL);
	char *line = strstr(status, text("\n%s:", name));

	CHECK(line);
	return atoll(strchr(line, ':') + 1);
}
