// SPDX-License-Identifier: GPL-2.0-only
/* tmledctl overlay */

#include <stdlib.h>

#include "commands.h"
#include "import/import.h"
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

/* All or nothing, since an import may find a fault after its first lines. */
static void print_import(const struct arguments *args)
{
	size_t len;
	char *source;
	FILE *stream = open_memstream(&source, &len);

	if (!stream)
		die("%m");

	print_imported_overlay(stream, args, NULL, NULL);
	fclose(stream);
	fputs(source, stdout);
	free(source);
}

int run_overlay(const struct arguments *args)
{
	if (option(args, "from"))
		print_import(args);
	else if (args->operands[0])
		print_described_overlay(stdout, args, false);
	else if (args->num_settings)
		die("name a module or a chip, or give --from; 'tmledctl overlay' alone lists them");
	else
		list_modules();

	return 0;
}
