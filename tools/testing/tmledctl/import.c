// SPDX-License-Identifier: GPL-2.0-only
/* Imported overlays, applied to the simulated board. */

#include "test.h"

/* Four digits from @first_grid on, with a to g on these segments, counted from '0'. */
static struct wiring wiring_on(int first_grid, const char *segments)
{
	struct wiring wiring = { .digits = 4, .segments = 7, .colon_after = 2 };

	for (int digit = 0; digit < 4; digit++)
		for (int i = 0; i < 7; i++)
			wiring.output[digit][i] = OUTPUT(first_grid + digit, segments[i] - '0');

	return wiring;
}

static void apply_import(const char *file)
{
	run("tmledctl overlay --from %s | dtc -o made.dtbo -", file);
	overlay_file("made.dtbo");
}

TEST(a_vfd_conf_lights_each_controller)
{
	/* In openvfd's order */
	static const char * const chips[] = {
		"fd628", "fd620", "tm1618", "fd650", "hbs658", "fd655", "fd6551",
	};

	for (int i = 0; i < COUNT(chips); i++) {
		bool is_fd650 = !strcmp(chips[i], "fd650");
		struct panel panel = {
			add_chip_at("display", chips[i], 40, 41, 42),
			wiring_on(!is_fd650, strcmp(chips[i], "tm1618") ? "3450126" : "34;012<"),
		};

		doing("%s", chips[i]);
		panel.wiring.colon = is_fd650 ? OUTPUT(3, 7) : OUTPUT(0, 4);
		run("printf 'vfd_%%s\\n' %s %s%d >conf",
		    "gpio_clk=0,40,0 gpio_dat=0,41,0 gpio_stb=0,42,0",
		    "chars=0,1,2,3,4 dot_bits=0,1,2,3,4,5,6 display_type=1,0,0,", i);
		apply_import("conf");
		show(&panel, "12:34");
		put(panel.display, "::usb/brightness", "1");
		expect(panel.display,
		       with(draw(&panel.wiring, "12:34"), is_fd650 ? OUTPUT(0, 7) : OUTPUT(0, 1)));
		check_no_breach(panel.display);
		empty_board();
	}
}

TEST(an_old_node_gives_up_its_pins)
{
	struct panel panel = { add_chip_at("display", "tm1628", 40, 41, 42),
			       wiring_on(1, "1023456") };

	panel.display->bus = SPI_GPIO;
	probe(panel.display, "titanmec,grid = [02 03 04 05]; %s %s",
	      "titanmec,segment-mapping = [02 01 03 04 05 06 07];",
	      "colon@1,5 { reg = <1 5>; function = \"colon\"; };");
	panel.wiring.colon = OUTPUT(0, 4);
	panel.display->excused = "any";
	CHECK_HAS(refusal("tmledctl text 12"), "display is in an older binding");

	apply_import("/dev/shm/test.dtbo");
	show(&panel, "12:34");
	CHECK_HAS(run("tmledctl doctor"), "ok");
	CHECK_HAS(binding_of(panel.display).driver, "tmled-gpio");
}
