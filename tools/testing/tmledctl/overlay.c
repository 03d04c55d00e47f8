// SPDX-License-Identifier: GPL-2.0-only
/* The overlays that tmledctl writes, applied to the simulated board. */

#include <linux/input.h>

#include "test.h"

TEST(a_described_layout_shows_text_and_reads_keys)
{
	struct panel panel = { add_chip_at("a\"b", "aip1628", 40, 41, 70),
			       transposed_wiring(4, 3) };
	int keys;

	panel.wiring.colon_after = 2;
	panel.wiring.colon = OUTPUT(6, 9);
	CHECK_STR(run("tmledctl overlay AiP1628 %s %s %s | dtc -@ -o made.dtbo -",
		      "--clk 40 --dio gpio:41 --stb expander:6 --name 'a\"b'",
		      "--transposed --order 3-6 --colon 2=6,9",
		      "--icon 'x\"; \\n=0,0' --key enter=1,9"), "");
	overlay_file("made.dtbo");

	show(&panel, "12:34");
	put(panel.display, "::x\"; \\n/brightness", "1");
	expect(panel.display, with(draw(&panel.wiring, "12:34"), OUTPUT(0, 0)));
	keys = open_keys(panel.display);
	sim("%s press 1 9", panel.display->name);
	CHECK_STR(key_events(keys, KEY_MS), text("+%d", KEY_ENTER));
}
