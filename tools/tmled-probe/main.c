// SPDX-License-Identifier: GPL-2.0-only
/* tmled-probe: talk to a chip without the driver, and find out how its panel is wired. */

#include <linux/bitops.h>
#include <poll.h>
#include <string.h>
#include <time.h>

#include "files.h"
#include "guide.h"
#include "panel.h"
#include "wiring.h"

#define MODE_SHOW_MS	2000
#define RELEASE_WAIT_S	5

static int run_chips(const struct arguments *args)
{
	static const char * const wires[] = {
		[TMLED_THREE_WIRE] = "--clk --dio --stb",
		[TMLED_TWO_WIRE] = "--clk --dio",
		[TMLED_I2C] = "--i2c",
	};

	puts("CHIP     GRIDS SEGMENTS KEYS CONNECTION");
	for (unsigned int i = 0; part_at(i).chip; i++) {
		const struct tmled_chip *chip = part_at(i).chip;

		printf("%-8s %5d %8d %4d %s\n", part_at(i).name, last_mode(chip)->grids,
		       __builtin_popcount(chip->modes->segments),
		       chip->keys ? chip->keys->rows * __builtin_popcount(chip->keys->columns) : 0,
		       wires[chip->wire]);
	}

	return 0;
}

static void light_mode(struct panel *panel, const struct tmled_mode *mode)
{
	u8 picture[TMLED_MAX_OUTPUTS];

	panel_show(panel, mode, memset(picture, TMLED_FULL, sizeof(picture)));
	printf("lit: %d grids of %d segments\n", mode->grids, __builtin_popcount(mode->segments));
	flush_output();
}

static int run_light(const struct arguments *args)
{
	int grids = number_option(args, "grids", 1, TMLED_MAX_GRIDS, 0);
	const struct tmled_mode *mode;
	struct tmled_wiring wiring;
	struct panel panel;

	panel_init(&panel, args);
	if (tmled_wiring_init(&wiring, panel.link.chip, grids))
		die("--grids: %s", wiring.why);
	panel_open(&panel, args);

	/* Where grids and segments share pins, no one mode has every output. */
	for (mode = wiring.mode; !grids && mode[1].grids; mode++) {
		if (mode->segments == mode[1].segments)
			continue;
		light_mode(&panel, mode);
		poll(NULL, 0, MODE_SHOW_MS);
	}
	light_mode(&panel, mode);

	return 0;
}

static int run_off(const struct arguments *args)
{
	struct panel panel;

	panel_init(&panel, args);
	panel_open(&panel, args);

	return 0;
}

static void print_keys(const struct tmled_keyscan *scan, u64 codes, const char *action)
{
	for (; codes; codes &= codes - 1) {
		struct key key = key_at(scan, __builtin_ctzll(codes));

		printf("row %d column %d %s\n", key.row, key.column, action);
	}
	flush_output();
}

static time_t uptime(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec;
}

/* Or the next run would count the same press. A key may be stuck, though. */
static void await_release(struct panel *panel)
{
	for (time_t end = uptime() + RELEASE_WAIT_S; panel->held && uptime() <= end;) {
		poll(NULL, 0, KEY_POLL_MS);
		panel_poll_keys(panel);
	}
}

static int run_keys(const struct arguments *args)
{
	static const u8 dark[TMLED_MAX_OUTPUTS];
	int count = number_option(args, "count", 1, INT_MAX, 0);
	const struct tmled_keyscan *scan;
	struct panel panel;

	panel_init(&panel, args);
	scan = panel.link.chip->keys;
	if (!scan)
		die("no keys can be read from %s", panel.connection.part.name);

	/* Some chips scan their keys only while the display is on. */
	panel_open(&panel, args);
	panel_show(&panel, panel.link.mode, dark);

	for (long long presses = 0; !count || presses < count;) {
		u64 before = panel.held;

		poll(NULL, 0, KEY_POLL_MS);
		panel_poll_keys(&panel);
		if (panel.failing)
			die(KEYS_ADVICE);

		print_keys(scan, before & ~panel.held, "up");
		print_keys(scan, panel.held & ~before, "down");
		presses += __builtin_popcountll(panel.held & ~before);
	}
	await_release(&panel);

	return 0;
}

static void offer_chips(const struct arguments *args)
{
	for (unsigned int i = 0; part_at(i).chip; i++)
		puts(part_at(i).name);
}

static void offer_buses(const struct arguments *args)
{
	glob_t buses = find_files(ROOT "/dev", "i2c-[0-9]*");

	for (size_t i = 0; i < buses.gl_pathc; i++)
		puts(buses.gl_pathv[i] + strlen(ROOT));
	globfree(&buses);
}

static const struct command commands[] = {
	{ "chips", run_chips, 0, 0, NULL, "List the chips.", "tmled-probe chips" },
	{ "light", run_light, 1, 1, "CHIP CONNECTION", "Light everything, and leave it lit.",
	  "tmled-probe light tm1637 --clk 23 --dio 24", offer_chips },
	{ "off", run_off, 1, 1, "CHIP CONNECTION", "Switch the display off.",
	  "tmled-probe off tm1637 --clk 23 --dio 24", offer_chips },
	{ "keys", run_keys, 1, 1, "CHIP CONNECTION",
	  "Print the row and the column of each key that is pressed.",
	  "tmled-probe keys tm1638 --clk 23 --dio 24 --stb 25", offer_chips },
	{ "guide", run_guide, 1, 1, "CHIP CONNECTION",
	  "Ask what lights up, and print the panel's devicetree overlay.",
	  "tmled-probe guide tm1637 --clk 23 --dio 24 > display.dtso", offer_chips },
	{ "help", run_help, 0, 1, "[COMMAND]", "Print this help, or one command's with an example.",
	  "tmled-probe help guide", offer_commands },
	{ }
};

#define ON_A_CHIP "light off keys guide"
#define CONNECTION "CONNECTION; a LINE is like 23, GPIO23, gpiochip0:23 or gpio1:5:"

static const struct option_row options[] = {
	{ "brightness", "LEVEL", "light guide", "by default a quarter of the chip's levels" },
	{ "grids", "COUNT", "light", "scan this many grids" },
	{ "count", "PRESSES", "keys", "end after this many" },
	{ "name", "NAME", "guide", "the display's name" },
	{ "answers", "FILE", "guide", "where the answers are kept", .offer = offer_files },

	{ "clk", "LINE", ON_A_CHIP, "the clock line", CONNECTION },
	{ "dio", "LINE", ON_A_CHIP, "the data line", CONNECTION },
	{ "stb", "LINE", ON_A_CHIP, "the strobe line, if the chip has one", CONNECTION },
	{ "open-drain", NULL, ON_A_CHIP, "never drive the lines high", CONNECTION },
	{ "i2c", "BUS", ON_A_CHIP, "or a bus's number, or its device: /dev/i2c-1", CONNECTION,
	  offer_buses },
	{ "help", NULL, "", "print this help", "Options:", .letter = 'h' },
	{ "version", NULL, "", "print the version", "Options:", .letter = 'V' },
	{ }
};

int main(int argc, char **argv)
{
	static const struct program probe = {
		commands, options,
		"Usage: tmled-probe COMMAND [CHIP CONNECTION] [OPTION...]\n"
		"Talk to an LED display chip without the driver, and find out its wiring.\n",
		.operands_first = true,
	};

	return run_program(&probe, argc, argv);
}
