// SPDX-License-Identifier: GPL-2.0-only
/*
 * Runs the end-to-end tests, and prints "ok NAME" or "not ok NAME" for each.
 * Usage: tmled-e2e SHARE SHARES [WORD]
 * Of the tests whose names contain WORD, it runs every SHARESth, from number SHARE on.
 * kmemleak slows everything down, so a kernel that has it on runs leaks.c alone.
 */

#include <regex.h>
#include <signal.h>
#include <sys/prctl.h>
#include <sys/wait.h>

#include "test.h"

/* In virtual time */
#define TIMEOUT_S 3600

/* What a test runs on; all NULL for a plain one. */
struct variant {
	const struct sim_sheet *sheet;
	enum bus bus;
	const struct sim_profile *host;
	const struct sim_module *module;
};

static struct test *tests, **last_test = &tests;
static long share, shares, seen;
static const char *word = "";
static regex_t kernel_alarm;
static bool has_kmemleak;

void add_test(struct test *test)
{
	*last_test = test;
	last_test = &test->next;
}

static void run_child(const struct test *test, struct variant on)
{
	setpgid(0, 0);
	alarm(TIMEOUT_S);
	log_mark();
	if (on.sheet)
		add_chip(on.sheet->name, on.bus);
	if (on.host)
		put_on_board(displays, on.host->name, on.module->name);

	if (on.sheet)
		test->on_chip(displays);
	else
		test->plain();

	doing("the end of the test");
	for (struct display *display = displays; display; display = display->next)
		check_no_breach(display);
	exit(0);
}

static bool run_test(const struct test *test, struct variant on)
{
	const char *suite = strrchr(test->file, '/') + 1;
	char *name = text("%.*s.%s", (int)strlen(suite) - 2, suite, test->name);
	bool needs_kmemleak = strcmp(suite, "leaks.c") == 0;
	int status;
	pid_t child;

	if (on.sheet)
		append(&name, ".%s%s", on.sheet->name, on.bus == SPI ? ".spi" : "");
	if (on.host)
		append(&name, ".%s.%s", on.host->name, on.module->name);
	if (!strstr(name, word) || needs_kmemleak != has_kmemleak || seen++ % shares != share)
		return true;

	load_modules();
	write_file("/dev/kmsg", text("e2e: %s\n", name));
	log_mark();
	child = fork();
	if (!child)
		run_child(test, on);

	waitpid(child, &status, 0);
	kill(-child, SIGKILL);
	sim("reset");
	if (regexec(&kernel_alarm, log_text(), 0, NULL, 0) == 0) {
		printf("    the kernel warned\n");
		status = 1;
	} else if (WIFSIGNALED(status)) {
		printf("    %s\n", strsignal(WTERMSIG(status)));
	}

	printf("%s %s\n", status ? "not ok" : "ok", name);
	return !status;
}

static bool run_on_boards(const struct test *test, struct variant on)
{
	bool passed = true;

	/* The first host is the ideal one, which every other test has. */
	for (on.host = sim_profiles + 1; on.host->name; on.host++)
		for (on.module = sim_modules; on.module->name; on.module++)
			if (test->fits(on.sheet, on.bus, on.host))
				passed &= run_test(test, on);

	return passed;
}

static bool run_on_chip(const struct test *test, const struct sim_sheet *sheet)
{
	struct variant native = { sheet, NATIVE };
	struct variant other = { sheet, sheet->port == SIM_I2C ? I2C : SPI };
	bool passed = true;

	if (test->fits)
		return run_on_boards(test, native) & run_on_boards(test, other);

	if (test->applies(sheet, NATIVE))
		passed &= run_test(test, native);
	if (sheet->port == SIM_STROBE && test->applies(sheet, SPI))
		passed &= run_test(test, other);

	return passed;
}

int main(int argc, char **argv)
{
	bool passed = true;

	if (argc < 3 || !getenv("KERNEL_ALARM") || !exists(SIM))
		fail("this runs inside a test kernel; use 'make test'");

	share = strtol(argv[1], NULL, 10);
	shares = strtol(argv[2], NULL, 10);
	word = argv[3] ?: "";
	CHECK_EQ(regcomp(&kernel_alarm, getenv("KERNEL_ALARM"), REG_EXTENDED | REG_NOSUB), 0);
	has_kmemleak = strstr(read_file("/proc/cmdline", NULL), "kmemleak=on");
	setvbuf(stdout, NULL, _IOLBF, 0);
	prctl(PR_SET_TIMERSLACK, 1);

	for (const struct test *test = tests; test; test = test->next) {
		if (test->plain)
			passed &= run_test(test, (struct variant){ });
		for (const struct sim_sheet *sheet = sim_sheets; sheet->name; sheet++)
			passed &= test->plain || run_on_chip(test, sheet);
	}

	return !passed;
}
