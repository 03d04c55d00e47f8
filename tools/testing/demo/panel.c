// SPDX-License-Identifier: GPL-2.0-only
/*
 * Draws what the pins of a simulated chip light, on the LEDs that the example
 * overlay of that name, or the oven's recipe, describes. It never asks the driver.
 * Usage: panel NAME [SECONDS]      with SECONDS, keep watching for that long
 */

#include <unistd.h>

#include "picture.h"

#define FRAME_MS 40

static bool terminal;

static void led(char **out, int duty, const char *shape, const char *blank)
{
	append(out, duty && terminal ? "\033[1;31m%s\033[0m" : "%s", duty ? shape : blank);
}

/*
 * Digit n is on GRIDn, with a to g on SEG1 to SEG7. @marks has a character for each, which says
 * what is on its SEG8: '.' for a point, ':' for a colon, and '-' or ' ' for nothing. After ' '
 * comes a wider gap.
 */
static void draw_digits(char **out, const unsigned char *pins, const char *marks)
{
	static const char * const rows[] = { "a", "fb", "g", "ec", "d" };

	for (int row = 0; row < COUNT(rows); row++) {
		for (int grid = 0; marks[grid]; grid++) {
			const unsigned char *segment = pins + OUTPUT(grid, 0);

			append(out, rows[row][1] ? " " : "  ");
			led(out, segment[rows[row][0] - 'a'], row % 2 ? "┃" : "━━━",
			    row % 2 ? " " : "   ");
			append(out, rows[row][1] ? "   " : " ");
			if (rows[row][1])
				led(out, segment[rows[row][1] - 'a'], "┃", " ");

			if (marks[grid] == ':' ? row % 2 : marks[grid] == '.' && row == 4)
				led(out, segment[7], " ●", "  ");
			else
				append(out, marks[grid] == ' ' ? "      " : "  ");
		}
		append(out, "\n");
	}
}

static void draw_clock(char **out, const unsigned char *pins)
{
	draw_digits(out, pins, "-:--");
}

static void draw_number(char **out, const unsigned char *pins)
{
	draw_digits(out, pins, "....");
}

static void draw_icon(char **out, int duty, const char *name)
{
	led(out, duty, text(" [%s]", name), text("   %*s", (int)strlen(name), ""));
}

static void draw_number_and_icons(char **out, const unsigned char *pins)
{
	static const char * const icons[] = { "power", "lan", "wlan", "alarm" };

	draw_number(out, pins);
	for (int i = 0; i < COUNT(icons); i++)
		draw_icon(out, pins[OUTPUT(4, i)], icons[i]);
	append(out, "\n");
}

static void draw_oven(char **out, const unsigned char *pins)
{
	static const char * const icons[] = { "top heat", "bottom heat", "fan", "bell" };

	draw_digits(out, pins, "-- -:--");
	for (int grid = 0; grid < COUNT(icons); grid++)
		draw_icon(out, pins[OUTPUT(grid, 8)], icons[grid]);
	append(out, "\n");
}

static void draw_bar(char **out, const unsigned char *pins)
{
	append(out, " [");
	for (int i = 0; i < 7; i++)
		led(out, pins[i], " ██", " ··");
	append(out, " ]\n");
}

/* The columns are on SEG1 to SEG4 and SEG9 to SEG12. */
static void draw_matrix(char **out, const unsigned char *pins)
{
	for (int grid = 0; grid < 8; grid++) {
		for (int column = 0; column < 8; column++)
			led(out, pins[OUTPUT(grid, column + (column & 4))], " ●", " ·");
		append(out, "\n");
	}
}

static void draw_shades(char **out, const unsigned char *pins)
{
	static const char * const shades[] = { "░░", "▒▒", "▓▓", "██" };

	for (int grid = 0; grid < 8; grid++) {
		append(out, " ");
		for (int segment = 0; segment < 10; segment++) {
			int duty = pins[OUTPUT(grid, segment)];

			led(out, duty, shades[duty / 64], "··");
		}
		append(out, "\n");
	}
}

static const struct {
	const char *name;
	void (*draw)(char **out, const unsigned char *pins);
} panels[] = {
	{ "tm1668", draw_number_and_icons }, { "tm1642", draw_clock }, { "tm1639", draw_matrix },
	{ "tm1651", draw_number }, { "battery", draw_bar }, { "tm2622", draw_shades },
	{ "oven", draw_oven },
};

static void watch(int which, double seconds)
{
	struct display display = { .name = panels[which].name };
	long long end = now_us() + (long long)(seconds * 1e6);
	char *shown = strdup("");

	do {
		char *picture = NULL;

		/* The first wait lets the driver's worker finish the latest write. */
		sleep_ms(FRAME_MS);
		panels[which].draw(&picture, pins(&display).pin);
		if (strcmp(picture, shown) != 0) {
			for (const char *at = shown; terminal && (at = strchr(at, '\n')); at++)
				fputs("\033[A", stdout);
			printf("%s%s", *shown && !terminal ? "\n" : "", picture);
			fflush(stdout);
		}
		free(shown);
		shown = picture;
	} while (now_us() < end);

	free(shown);
}

int main(int argc, char **argv)
{
	terminal = isatty(STDOUT_FILENO);
	for (int i = 0; argc > 1 && i < COUNT(panels); i++) {
		if (strcmp(argv[1], panels[i].name) == 0) {
			watch(i, argc > 2 ? strtod(argv[2], NULL) : 0);
			return 0;
		}
	}

	fputs("usage: panel NAME [SECONDS]\nNAME is one of:", stderr);
	for (int i = 0; i < COUNT(panels); i++)
		fprintf(stderr, " %s", panels[i].name);
	fputc('\n', stderr);
	return 2;
}
