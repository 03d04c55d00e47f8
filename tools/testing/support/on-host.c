// SPDX-License-Identifier: GPL-2.0-only
/*
 * Runs the tools' tests on the host, and prints "ok NAME" or "not ok NAME" for each.
 * Usage: tool-tests [WORD]      only the tests whose names contain WORD
 * Each has a process and an empty folder of its own.
 */

#include <signal.h>
#include <sys/wait.h>

#include "test.h"

#define TIMEOUT_S 600

static struct test *tests, **last_test = &tests;

void add_test(struct test *test)
{
	*last_test = test;
	last_test = &test->next;
}

/* The tests never free what they allocate. The tools are checked for leaks. */
const char *__asan_default_options(void)
{
	return "detect_leaks=0";
}

static bool passes(const struct test *test)
{
	char *folder = text("%s/tmled-tests.XXXXXX", getenv("TMPDIR") ?: "/tmp");
	int status;
	pid_t child;

	CHECK(mkdtemp(folder));
	child = fork();
	if (!child) {
		alarm(TIMEOUT_S);
		CHECK_EQ(chdir(folder), 0);
		test->plain();
		exit(0);
	}

	waitpid(child, &status, 0);
	run("rm -rf '%s'", folder);
	return !status;
}

int main(int argc, char **argv)
{
	bool passed = true;

	if (!getenv("TOP"))
		fail("use 'make -C tools check'");

	/* So that a sanitizer's report is not taken for a refusal. */
	setenv("ASAN_OPTIONS", "exitcode=99", 1);
	setenv("UBSAN_OPTIONS", "exitcode=99", 1);
	setvbuf(stdout, NULL, _IOLBF, 0);

	for (const struct test *test = tests; test; test = test->next) {
		char *name = text("sanitized.%s", test->name);
		bool ok;

		if (!strstr(name, argv[1] ?: ""))
			continue;

		ok = passes(test);
		printf("%s %s\n", ok ? "ok" : "not ok", name);
		passed &= ok;
	}

	return !passed;
}
