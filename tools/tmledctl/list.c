// SPDX-License-Identifier: GPL-2.0-only
/* tmledctl list */

#include <string.h>
#include <unistd.h>

#include "commands.h"
#include "display.h"

static void print_json_member(const char *name, const char *value)
{
	printf("    \"%s\": ", name);
	if (value && *value)
		print_json_string(value);
	else
		printf("null");
	puts(",");
}

static void print_json_blink(const char *row)
{
	printf("\"blink\": ");
	print_json_string(FIRST_LINE(row, "blink"));
}

static const char *json_covered(const char *row)
{
	return is_covered(row) ? "\"covered\": true" : "\"covered\": false";
}

static void print_json_fields(const char *display)
{
	glob_t fields = find_fields(display);

	printf("    \"fields\": [");
	for (size_t i = 0; i < fields.gl_pathc; i++) {
		const char *field = fields.gl_pathv[i];

		printf("%s\n      { \"name\": ", i ? "," : "");
		print_json_string(field_name(field));
		printf(", \"digits\": %d, ", display_digits(field));
		print_json_blink(field);
		printf(", %s }", json_covered(field));
	}
	puts(fields.gl_pathc ? "\n    ]," : "],");
	globfree(&fields);
}

static void print_json(const char *display, const glob_t *icons, const char *keys)
{
	const char *device = LAYER_DEVICE(display);

	puts("  {");
	print_json_member("name", basename(display));
	print_json_member("path", display);
	print_json_member("chip", display_part(display).name);
	print_json_member("status", FIRST_LINE(display, "status"));
	print_json_member("keys", keys);
	printf("    \"digits\": %d,\n", display_digits(display));
	printf("    \"grids\": %d,\n", display_grids(display));
	printf("    \"brightness\": %d,\n", get_number(display, "brightness"));
	printf("    \"max_brightness\": %d,\n", get_number(display, "max_brightness"));
	printf("    ");
	print_json_blink(display);
	printf(",\n    %s,\n", json_covered(display));
	print_json_member("layers", access(device, F_OK) ? NULL : device);
	print_json_fields(display);

	printf("    \"icons\": [");
	for (size_t i = 0; i < icons->gl_pathc; i++) {
		printf("%s", i ? ", " : "");
		print_json_string(icon_name(display, icons->gl_pathv[i]));
	}
	printf("]\n  }");
}

static int count_all_digits(const char *display)
{
	glob_t rows = find_rows(display);
	int count = 0;

	for (size_t i = 0; i < rows.gl_pathc; i++)
		count += display_digits(rows.gl_pathv[i]);
	globfree(&rows);

	return count;
}

static void print_row(const char *display, const glob_t *icons, const char *keys)
{
	say(stdout, "%-16s %-8s %6d %5zu %-4s %-10s %s", basename(display),
	    display_part(display).name ?: "?", count_all_digits(display), icons->gl_pathc,
	    *keys ? "yes" : "no",
	    FORMAT("%d/%d", get_number(display, "brightness"),
		   get_number(display, "max_brightness")),
	    FIRST_LINE(display, "status"));
}

int run_list(const struct arguments *args)
{
	glob_t displays = find_displays();
	bool json = option(args, "json");
	char keys[PATH_MAX];

	if (json)
		printf("[");
	else if (displays.gl_pathc)
		puts("NAME             CHIP     DIGITS ICONS KEYS BRIGHTNESS STATUS");
	else
		choose_display(args);	/* which says why there is none */

	for (size_t i = 0; i < displays.gl_pathc; i++) {
		const char *display = displays.gl_pathv[i];
		glob_t icons = find_icons(display);

		if (json)
			puts(i ? "," : "");
		(json ? print_json : print_row)(display, &icons, display_keys(display, keys));
		globfree(&icons);
	}

	if (json)
		puts(displays.gl_pathc ? "\n]" : "]");
	globfree(&displays);
	return 0;
}
