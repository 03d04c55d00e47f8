// SPDX-License-Identifier: GPL-2.0-only
/* tmledctl off and on. The driver remembers the level to come back to. */

#include "commands.h"
#include "display.h"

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
	put_number(display, "brightness", level_for_on(display));
	return 0;
}
