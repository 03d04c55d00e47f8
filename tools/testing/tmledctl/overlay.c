// SPDX-License-Identifier: GPL-2.0-only
/* The overlays that tmledctl writes, applied to the simulated board. */

#include <fts.h>
#include <glob.h>
#include <libgen.h>
#include <linux/input.h>

#include "test.h"
#include "process.h"

static void apply(const char *arguments)
{
	CHECK_STR(run("tmledctl overlay %s >made.dtso && exec dtc -@ -o made.dtbo made.dtso",
		      arguments), "");
	overlay_file("made.dtbo");
}

TEST(a_described_layout_shows_text_and_reads_keys)
{
	struct panel panel = { add_chip_at("a\"b", "aip1628", 40, 41, 70),
			       transposed_wiring(4, 3) };
	int keys;

	panel.wiring.colon_after = 2;
	panel.wiring.colon = OUTPUT(6, 9);
	apply(text("AiP1628 --clk 40 --dio gpio:41 --stb expander:6 --name 'a\"b' %s %s",
		   "--transposed --order 3-6 --colon 2=6,9",
		   "--icon 'x\"; \\n=0,0' --key enter=1,9"));

	show(&panel, "12:34");
	put(panel.display, "::x\"; \\n/brightness", "1");
	expect(panel.display, with(draw(&panel.wiring, "12:34"), OUTPUT(0, 0)));
	keys = open_keys(panel.display);
	sim("%s press 1 9", panel.display->name);
	CHECK_STR(key_events(keys, KEY_MS), text("+%d", KEY_ENTER));
}

static int by_name(const FTSENT **a, const FTSENT **b)
{
	return strcmp((*a)->fts_name, (*b)->fts_name);
}

/* Every property of the one display's node and of those below it, but for its pins. */
static char *dump_display_node(void)
{
	char *frame = find("/sys/class/leds/*/frame"), *root;
	char *dump = NULL;
	FTSENT *entry;
	FTS *tree;

	CHECK(frame);
	root = realpath(text("%s/device/of_node", dirname(frame)), NULL);
	tree = fts_open((char *[]){ root, NULL }, FTS_PHYSICAL | FTS_NOCHDIR, by_name);
	while ((entry = fts_read(tree))) {
		size_t len;
		char *value;

		if (entry->fts_info != FTS_F || strstr(entry->fts_name, "-gpios") ||
		    !strcmp(entry->fts_name, "phandle") || !strcmp(entry->fts_name, "name"))
			continue;

		append(&dump, "\n%s", entry->fts_path + strlen(root));
		for (value = read_file(entry->fts_path, &len); len--; value++)
			if (*value || len % 4 == 0)
				append(&dump, " %zu:%x", len, *value);
	}

	return dump;
}

TEST(modules_are_the_shipped_overlays)
{
	glob_t shipped;

	CHECK_EQ(glob(text("%s/overlays/tmled-*-*.dtbo", getenv("BUILD")), 0, NULL, &shipped), 0);
	for (size_t i = 0; i < shipped.gl_pathc; i++) {
		char *module = text("%s", strrchr(shipped.gl_pathv[i], '/') + strlen("/tmled-"));
		char *chip = text("%.*s", (int)strcspn(module, "-"), module), *expected;
		int clk = strstr(module, "battery") ? 20 : 23;

		*strrchr(module, '.') = '\0';
		doing("%s", module);
		sim("add shipped %s %d %d %d\nadd made %s 40 41 42", chip, clk, clk + 1, clk + 2,
		    chip);
		sleep_ms(100);
		overlay_file(shipped_overlay(module));
		expected = dump_display_node();
		sim("remove-overlay");

		apply(text("%s --clk 40 --dio 41 %s", module,
			   sim_sheet_find(chip)->port == SIM_STROBE ? "--stb 42" : ""));
		CHECK_STR(dump_display_node(), expected);
		sim("reset");
	}
}
