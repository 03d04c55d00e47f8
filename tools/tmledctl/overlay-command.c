// SPDX-License-Identifier: GPL-2.0-only
/* tmledctl overlay */

#include "commands.h"
#include "modules.h"
#include "output.h"
#include "parts.h"

static void list_modules(void)
{
	puts("Modules:");
	for (const struct module *module = modules; module->name; module++)
		printf("  %-16s %s\n", module->name, module->summary);

	puts("Chips:");
	for (unsigned int i = 0; part_at(i).chip; i++)
		printf("  %s\n", part_at(i).name);
}

int run_overlay(const struct arguments *args)
{
	if (args->operands[0])
		print_described_overlay(stdout, args, false);
	else if (args->num_settings)
		die("name a module or a chip; 'tmledctl overlay' alone lists them");
	else
		list_modules();

	return 0;
}
