// SPDX-License-Identifier: GPL-2.0-only
/*
 * Hands the tests to Check, once for each chip and board that they ask for. Check gives
 * each a process and a time limit, and reports in TAP.
 *
 * Usage: PROGRAM WORD [SHARE SHARES]
 * Of the tests whose names contain WORD, run all, or every SHARESth from number SHARE on.
 */

#include <check.h>
/* An old name of ck_abort_msg() */
#undef fail

#include "test.h"

#define MAX_RUNS	4096
#define MAX_MESSAGE	3900

static struct run {
	TTest entry;
	const struct test *test;
	struct variant on;
	int round;		/* how many runs of the same test come before it */
} runs[MAX_RUNS];

static int num_runs;

static __noreturn void report_failure(const char *message)
{
	ck_abort_msg("%.*s", MAX_MESSAGE, message);
}

static void run_test(int index)
{
	const struct run *run = &runs[index];

	on_failure = report_failure;
	run->test->body(set_up(run->entry.name, run->on));
	tear_down();
}

static void add_run(const struct test *test, struct variant on)
{
	char *name = text("%.*s.%s", (int)strlen(test->file) - 2, test->file, test->name);

	while (strchr(name, '/'))
		*strchr(name, '/') = '.';
	if (on.sheet)
		append(&name, ".%s%s", on.sheet->name, on.bus == SPI ? ".spi" : "");
	if (on.host)
		append(&name, ".%s.%s", on.host->name, on.module->name);

	CHECK(num_runs < MAX_RUNS);
	runs[num_runs] = (struct run){ { name, run_test, test->file }, test, on };
	if (num_runs && runs[num_runs - 1].test == test)
		runs[num_runs].round = runs[num_runs - 1].round + 1;
	num_runs++;
}

static void add_runs_on_bus(const struct test *test, const struct sim_sheet *sheet, enum bus bus)
{
	struct variant on = { sheet, bus };

	if (test->applies && (bus == NATIVE || sheet->port == SIM_STROBE) &&
	    test->applies(sheet, bus))
		add_run(test, on);

	/* The first host is the ideal one, which every other test has. */
	for (on.host = sim_profiles + 1; test->fits && on.host->name; on.host++)
		for (on.module = sim_modules; on.module->name; on.module++)
			if (test->fits(sheet, bus, on.host))
				add_run(test, on);
}

void add_test(const struct test *test)
{
	if (!test->applies && !test->fits)
		add_run(test, (struct variant){ });

	for (const struct sim_sheet *sheet = sim_sheets; sheet->name; sheet++) {
		add_runs_on_bus(test, sheet, NATIVE);
		add_runs_on_bus(test, sheet, sheet->port == SIM_I2C ? I2C : SPI);
	}
}

/* Each test runs once before any runs again, so that most faults show early. */
static int by_round(const void *a, const void *b)
{
	const struct run *first = a, *second = b;

	return first->round - second->round ?: strcmp(first->entry.name, second->entry.name);
}

int main(int argc, char **argv)
{
	int share = argc > 3 ? atoi(argv[2]) : 0, shares = argc > 3 ? atoi(argv[3]) : 1;
	TCase *tests = tcase_create(program_invocation_short_name);
	Suite *suite = suite_create("tmled");
	SRunner *runner = srunner_create(suite);
	const char *word = argv[1] ?: "";
	int matches = 0;

	if (!getenv("TOP"))
		fail("use 'make test'");

	qsort(runs, num_runs, sizeof(*runs), by_round);
	for (int i = 0; i < num_runs; i++)
		if (strstr(runs[i].entry.name, word) && runs_here(runs[i].entry.name) &&
		    matches++ % shares == share)
			tcase_add_loop_test(tests, &runs[i].entry, i, i + 1);
	/* Whoever shares the tests out counts them. */
	if (!matches && argc <= 3)
		fail("no test has '%s' in its name", word);

	setvbuf(stdout, NULL, _IOLBF, 0);
	tcase_set_timeout(tests, time_limit_s);
	tcase_add_unchecked_fixture(tests, NULL, clean_up);
	suite_add_tcase(suite, tests);
	srunner_set_tap(runner, "-");
	srunner_run_all(runner, CK_SILENT);

	return srunner_ntests_failed(runner) > 0;
}
