// SPDX-License-Identifier: GPL-2.0-only
/* tmledctl off, on and blink. The driver remembers the level to come back to. */

#include "commands.h"
#include "display.h"
#include "stop.h"

#define BLINK_NS (500 * NS_PER_MS)

static void switch_on(const char *display)
{
	put_number(display, "brightness",
		   lit_level(display) ?: get_number(display, "max_brightness"));
}

int run_off(const struct arguments *args)
{
	put_number(choose_display(args), "brightness", 0);
	return 0;
}

int run_on(const struct arguments *args)
{
	const char *display = choose_display(args);

	if (!has_file(display, "last_brightness"))
		caution("the loaded driver is too old to remember a level; reboot");
	switch_on(display);
	return 0;
}

int run_blink(const struct arguments *args)
{
	long long duration = seconds_option(args, "for"), due = now_ns();
	long long end = duration ? due + duration : LLONG_MAX;
	const char *display = choose_display(args);
	bool was_lit = get_number(display, "brightness"), lit = was_lit;

	if (!has_file(display, "last_brightness"))
		die("the loaded driver is too old to remember a level; reboot");

	catch_stop();
	for (bool going = true; going || lit != was_lit;) {
		lit = !lit;
		if (lit)
			switch_on(display);
		else
			put_number(display, "brightness", 0);

		due += BLINK_NS;
		going = wait_until(due < end ? due : end) && due < end;
	}

	return 0;
}
