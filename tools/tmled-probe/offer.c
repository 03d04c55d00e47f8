// SPDX-License-Identifier: GPL-2.0-only
/* The guide's last word: how to install the overlay that it has printed. */

#include <stdlib.h>
#include <sys/stat.h>

#include "files.h"
#include "offer.h"
#include "shell.h"

#define SOME_FILE "display.dtso"

/* Whether the overlay went to a file that has no dialogue in it, and a name that can be shown. */
static bool find_output(char path[PATH_MAX])
{
	struct stat file;

	return realpath("/proc/self/fd/1", path) && !stat(path, &file) && S_ISREG(file.st_mode) &&
	       !same_file(path, "/proc/self/fd/2") && is_printable(path);
}

void offer_setup(void)
{
	char path[PATH_MAX];
	bool is_saved = find_output(path);

	flush_output();
	fputc('\n', stderr);
	if (!is_saved)
		say(stderr,
		    "To save the overlay, repeat the command with >%s at its end, and say yes.",
		    SOME_FILE);
	say(stderr, "To install it for the next boot, run:");
	say(stderr, "  sudo tmledctl setup %s", is_saved ? SHELL_WORD(path) : SOME_FILE);
}
