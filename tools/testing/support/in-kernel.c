// SPDX-License-Identifier: GPL-2.0-only
/*
 * The fixture in a test kernel: an empty board, with the modules loaded. A test also fails
 * if a model saw a breach that the test has not excused, or if the kernel warned.
 */

#include <regex.h>
#include <sys/prctl.h>

#include "test.h"

/* In virtual time */
const int time_limit_s = 3600;

/* kmemleak slows everything down, so a kernel that has it on runs leaks.c alone. */
bool runs_here(const char *name)
{
	static const char *arguments;

	arguments = arguments ?: read_file("/proc/cmdline", NULL);
	return !strstr(arguments, "kmemleak=on") == !strstr(name, ".leaks.");
}

/* What the kernel says to this, boot finds in its log. */
void clean_up(void)
{
	sim("reset");
}

struct display *set_up(const char *name, struct variant on)
{
	clean_up();
	load_modules();
	prctl(PR_SET_TIMERSLACK, 1);
	write_file("/dev/kmsg", text("e2e: %s\n", name));
	log_mark();
	if (on.sheet)
		add_chip(on.sheet->name, on.bus);
	if (on.host)
		put_on_board(displays, on.host->name, on.module->name);

	return displays;
}

void tear_down(void)
{
	regex_t alarm;

	doing("the end of the test");
	for (struct display *display = displays; display; display = display->next)
		check_no_breach(display);

	CHECK_EQ(regcomp(&alarm, getenv("KERNEL_ALARM"), REG_EXTENDED | REG_NOSUB), 0);
	if (regexec(&alarm, log_text(), 0, NULL, 0) == 0)
		fail("the kernel warned");
}
