// SPDX-License-Identifier: GPL-2.0-only
/* Three-wire chips on SPI controllers of every kind. */

#include <linux/spi/spi.h>

#include "test.h"

static bool three_wires(const struct sim_sheet *sheet, enum bus bus)
{
	return bus == SPI;
}

static void expect_text_and_key(struct panel *panel)
{
	show(panel, "1234");
	expect_last_key(panel->display, KEY_MS);
	show(panel, "5678");
}

CHIP_TEST(on_spi_gpio, three_wires)
{
	struct panel panel;

	/* spi-gpio is as fast as its GPIO calls. */
	display->bus = SPI_GPIO;
	sim("latency 500");
	panel = probe_panel(display, "");
	expect_text_and_key(&panel);
}

static void controller(unsigned long mode_bits, const char *children)
{
	overlay("spi { compatible = \"tmled,sim-spi\"; tmled,mode-bits = <%lu>;"
		"#address-cells = <1>; #size-cells = <0>; sck-gpios = <&gpio 32 0>;"
		"mosi-gpios = <&gpio 33 0>; cs-gpios = <&gpio 34 1>, <&gpio 35 1>; %s };",
		mode_bits, children);
}

static char *peripheral(const struct panel *panel, int select, const char *properties)
{
	const struct sim_sheet *sheet = panel->display->sheet;

	return text("%s { reg = <%d>; %s %s %s %s };", panel->display->name, select,
		    compatible(sheet), properties, every_key(sheet), digits_node(&panel->wiring));
}

static struct panel chip_on_select(const char *name, const char *chip, int select)
{
	return panel_on(add_chip_at(name, chip, 32, 33, 34 + select));
}

TEST(two_chips_share_clock_and_data)
{
	struct panel left = chip_on_select("left", "tm1638", 0);
	struct panel right = chip_on_select("right", "tm1628", 1);

	/* One lets the controller reverse the bits, and one leaves it to the driver. */
	controller(SPI_3WIRE | SPI_LSB_FIRST,
		   text("%s %s", peripheral(&left, 0, "spi-3wire; spi-lsb-first;"),
			peripheral(&right, 1, "spi-3wire;")));
	expect_text_and_key(&left);
	expect_text_and_key(&right);
	show(&left, "90");
	expect(right.display, draw(&right.wiring, "5678"));
}

/* The one with keys is in mode 3, and the other leaves the clock low. */
TEST(two_modes_share_spi_gpio)
{
	struct panel left = chip_on_select("left", "tm1638", 0);
	struct panel right = chip_on_select("right", "tm1620", 1);

	sim("latency 500");
	overlay("spi { compatible = \"spi-gpio\"; #address-cells = <1>; #size-cells = <0>;"
		"sck-gpios = <&gpio 32 0>; mosi-gpios = <&gpio 33 0>; num-chipselects = <2>;"
		"cs-gpios = <&gpio 34 1>, <&gpio 35 1>; %s %s };",
		peripheral(&left, 0, "spi-3wire;"), peripheral(&right, 1, "spi-3wire;"));
	show(&right, "90");
	CHECK_EQ(read_file(SIM "/wires", NULL)[32], 0);
	expect_text_and_key(&left);
}

/* 10 kOhm and 100 pF, at the chip's top rate. */
TEST(keys_rise_through_the_datasheets_pull_up)
{
	struct panel panel = chip_on_select("panel", "tm1628", 0);

	sim("pull 33 1 1500");
	controller(SPI_3WIRE, peripheral(&panel, 0, "spi-3wire;"));
	expect_text_and_key(&panel);
}

TEST(controller_that_cannot_read)
{
	struct panel panel = chip_on_select("panel", "tm1638", 0);

	controller(0, peripheral(&panel, 0, "spi-max-frequency = <100000>;"));
	sim("panel clear");
	show(&panel, "1234");
	CHECK_RANGE(state(panel.display, "wire_ns") / state(panel.display, "pulses"), 10000, 11000);
	CHECK_HAS(log_text(), "its keys cannot be read: this controller cannot read DIO");
	CHECK_EQ(log_count("spi-3wire"), 0);
	CHECK_STR(get(panel.display, "readback"), "write-only\n");
	CHECK(!find("/sys/class/input/*"));

	sim("remove-overlay");
	controller(SPI_3WIRE, peripheral(&panel, 0, ""));
	CHECK_HAS(log_text(), "its keys cannot be read: that takes spi-3wire");
}

/* Across idle spells, in which Allwinner's controller forgets the clock's polarity. */
TEST(no_stray_clock_in_any_mode)
{
	static const struct {
		const char *host, *properties;
		int idle_level;
	} cases[] = {
		{ "pi", "", 0 }, { "pi", "spi-cpol; spi-cpha;", 1 },
		{ "pi", "spi-cpol;", 1 }, { "pi", "spi-cpha;", 0 },
		{ "amlogic", "spi-cpol; spi-cpha;", 1 },
		{ "allwinner", "", 0 }, { "allwinner", "spi-cpol; spi-cpha;", 0 },
		{ "pi5", "", 0 }, { "pi5", "spi-cpol; spi-cpha;", 0 },
	};
	struct display *display = add_chip("tm1628", SPI);

	for (int i = 0; i < COUNT(cases); i++) {
		const char *properties = cases[i].properties;
		struct panel panel;

		doing("%s, '%s'", cases[i].host, properties);
		log_mark();
		put_on_board(display, cases[i].host, "bare");
		panel = probe_panel(display, text("clock-frequency = <500000>; %s", properties));
		put(display, "refresh_ms", "0");
		show(&panel, "1234");
		sleep_ms(3000);
		show(&panel, "5678");

		CHECK_EQ(read_file(SIM "/wires", NULL)[display->clk], cases[i].idle_level);
		CHECK_EQ(log_count("using mode 0"),
			 strstr(properties, "cpol") && !cases[i].idle_level);
		CHECK_EQ(log_count("or neither"), !strstr(properties, "cpol") !=
						  !strstr(properties, "cpha"));
		sim("remove-overlay");
		check_no_breach(display);
	}
}

TEST(doctor_names_a_3wire_that_the_controller_lacks)
{
	sim("host allwinner");
	CHECK_EQ(try_overlay(node(add_chip("tm1638", SPI), "")), EINVAL);
	CHECK_HAS(refusal("exec tmledctl doctor"), "remove spi-3wire");
}
