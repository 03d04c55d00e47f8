// SPDX-License-Identifier: GPL-2.0-only
/*
 * Lines for the tests on the host. A chip is any file, with 32 lines called GPIO0 and
 * so on, of which the last is in use. They lead to a three-wire chip with no key pressed.
 */

#include <errno.h>
#include <string.h>
#include <unistd.h>

#include "line.h"
#include "output.h"

#define NUM_LINES	32
#define STB_LINE	6

static struct line {
	bool driven, value;
} lines[NUM_LINES];

int line_find(const char *chip, const char *name)
{
	/* A success may leave anything there. */
	errno = EIO;
	for (int offset = 0; offset < NUM_LINES; offset++)
		if (!strcmp(name, FORMAT("GPIO%d", offset)))
			return offset;

	errno = ENOENT;
	return -1;
}

int line_holder(const char *chip, unsigned int offset, char *holder, size_t size)
{
	if (access(chip, F_OK))
		return -1;

	format_into(holder, size, "led0");
	errno = EINVAL;
	return offset < NUM_LINES ? offset == NUM_LINES - 1 : -1;
}

struct line *line_claim(const char *chip, unsigned int offset)
{
	return &lines[offset];
}

int line_pull_up(struct line *line, bool on)
{
	return line_make_input(line);
}

int line_make_input(struct line *line)
{
	line->driven = false;
	return 0;
}

int line_make_output(struct line *line, bool value)
{
	line->driven = true;
	return line_set(line, value);
}

int line_set(struct line *line, bool value)
{
	line->value = value;
	return 0;
}

/* While it is selected, the chip sends zeros. */
int line_get(struct line *line)
{
	return line->driven ? line->value : !lines[STB_LINE].driven || lines[STB_LINE].value;
}
