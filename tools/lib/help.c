// SPDX-License-Identifier: GPL-2.0-only
/* What a program's tables say about its use. */

#include <errno.h>
#include <string.h>

#include "help.h"
#include "output.h"

bool takes(const struct command *command, const struct option_row *row)
{
	return strstr(FORMAT(" %s ", row->commands), FORMAT(" %s ", command->name));
}

/* Appends a space and @word, unless that is NULL. */
static char *add_word(char text[PATH_MAX], const char *word)
{
	return word ? format_into(text, PATH_MAX, "%s", FORMAT("%s %s", text, word)) : text;
}

char *synopsis(const struct program *program, const struct command *command, char text[PATH_MAX])
{
	format_into(text, PATH_MAX, "%s", command->name);
	add_word(text, program->operands_first ? command->operands : NULL);
	for (const struct option_row *row = program->options; row->name; row++)
		if (!row->heading && takes(command, row))
			add_word(text,
				 FORMAT("[--%s]", add_word(FORMAT("%s", row->name), row->value)));

	return add_word(text, program->operands_first ? NULL : command->operands);
}

static void print_option(const struct option_row *row)
{
	printf("  %3s %-25s  %s\n", row->letter ? FORMAT("-%c,", row->letter) : "",
	       add_word(FORMAT("--%s", row->name), row->value), row->help);
}

static void print_own_options(const struct program *program, const struct command *command)
{
	for (const struct option_row *row = program->options; row->name; row++)
		if (!row->heading && takes(command, row))
			print_option(row);
}

/* Those of @command, or with NULL all. */
static void print_shared_options(const struct program *program, const struct command *command)
{
	const char *heading = "";

	for (const struct option_row *row = program->options; row->name; row++) {
		if (!row->heading || (command && !takes(command, row)))
			continue;
		if (strcmp(row->heading, heading) != 0)
			printf("\n%s\n", row->heading);
		heading = row->heading;
		print_option(row);
	}
}

void print_help(const struct program *program)
{
	printf("%s\nCommands:\n", program->introduction);
	for (const struct command *command = program->commands; command->name; command++) {
		printf("  %s\n      %.*s\n",
		       add_word(FORMAT("%s", command->name), command->operands),
		       (int)strcspn(command->help, "\n"), command->help);
		print_own_options(program, command);
	}

	print_shared_options(program, NULL);
}

void print_command_help(const struct program *program, const struct command *command)
{
	printf("Usage: %s %s\n%s\n", program_invocation_short_name,
	       add_word(FORMAT("%s", command->name), command->operands), command->help);
	print_own_options(program, command);
	print_shared_options(program, command);
	printf("\nExample:\n  %s\n", command->example);
}
