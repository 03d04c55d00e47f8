// SPDX-License-Identifier: GPL-2.0-only
/* Prints the source of a module's ready overlay. It runs on the build machine only. */

#include "../tools/tmledctl/modules.h"
#include "output.h"

int main(int argc, char **argv)
{
	const struct module *module = argc == 2 ? module_by_name(argv[1]) : NULL;

	if (!module)
		die("name one module of tools/tmledctl/modules.c");

	/* The tag stands apart, or scanners would take it for this file's. */
	printf("// %s: (GPL-2.0-only OR BSD-2-Clause)\n", "SPDX-License-Identifier");
	printf("/* The module %s: %s. */\n", module->name, module->summary);
	print_described_overlay(stdout, &(struct arguments){ .operands = { module->name } }, true);
	flush_output();

	return 0;
}
