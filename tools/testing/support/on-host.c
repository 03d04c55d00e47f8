// SPDX-License-Identifier: GPL-2.0-only
/* The fixture outside a test kernel: an empty folder, which the tools take for the root. */

#include <sys/stat.h>

#include "test.h"

const int time_limit_s = 600;

/* The tests never free what they allocate. The tools are checked for leaks. */
const char *__asan_default_options(void)
{
	return "detect_leaks=0";
}

bool runs_here(const char *name)
{
	return true;
}

/* The makefile provides $TEMP, and removes it. */
struct display *set_up(const char *name, struct variant on)
{
	CHECK(!chdir(getenv("TEMP")) && !mkdir(name, 0700) && !chdir(name));

	/* So that a sanitizer's report is not taken for a refusal. */
	setenv("ASAN_OPTIONS", "exitcode=99", 1);
	setenv("UBSAN_OPTIONS", "exitcode=99", 1);
	return NULL;
}

void tear_down(void)
{
}

void clean_up(void)
{
}
