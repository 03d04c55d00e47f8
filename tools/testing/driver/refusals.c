// SPDX-License-Identifier: GPL-2.0-only
/* Nodes that fail the probe: one message names the cause, and nothing is left. */

#include "test.h"

#define SEVEN "0 0 0 1 0 2 0 3 0 4 0 5 0 6"
#define DIGIT(properties) "digits { digit@0 { reg = <0>; " properties " }; };"
#define FIELD(name, properties) "digits-" name " { digit@0 { reg = <0>; " properties " }; };"
#define LED(properties) "leds { led@0 { " properties " }; };"

static void expect_refusal(const char *nodes, const char *cause)
{
	doing("%s", nodes);
	log_mark();
	overlay("%s", nodes);
	CHECK_HAS(log_text(), cause);
	CHECK_EQ(log_count(": error -"), 1);
	CHECK(!find("/sys/class/leds/*"));
	CHECK(!find("/sys/class/input/*") && !find("/dev/tmled/*"));
	sim("remove-overlay");
}

struct refusal {
	const char *body, *cause;
};

static void expect_refusals(const char *chip, const struct refusal *cases, int count)
{
	struct display *display = add_chip(chip, NATIVE);

	for (int i = 0; i < count; i++)
		expect_refusal(node(display, cases[i].body), cases[i].cause);
	CHECK_EQ(state(display, "frames"), 0);
}

TEST(impossible_wirings)
{
	static const struct refusal cases[] = {
		{ LED("reg = <7 0>;"),
		  "/panel/leds/led@0: output <7 0>: TM1668 has only grids 0 to 6" },
		{ LED("reg = <0 10>;"), "TM1668 has no pin for segment 10" },
		{ LED("reg = <0 4000000000>;"), "no pin for segment 4000000000" },
		{ LED("reg = <4 13>;"), "segment 13 shares its pin with one of the 5 grids" },
		{ "leds { a { reg = <0 11>; }; b { reg = <6 0>; }; };", "segment 11 shares" },
		{ "titanmec,num-grids = <4>; " LED("reg = <4 0>;"), "num-grids is only 4" },
		{ "titanmec,num-grids = <3>;", "TM1668 scans 4 to 7 grids, not 3" },
		{ "leds { a { reg = <0 0>; }; b { reg = <0 0>; }; };", "belongs to another LED" },
		{ "digits { a { reg = <0>; segments = <" SEVEN ">; };"
		  "b { reg = <1>; segments = <" SEVEN ">; }; };", "belongs to another digit" },
		{ "linux,keymap = <0x02000001>;", "row 2, column 0: TM1668 has rows 0 to 1" },
		{ "linux,keymap = <0x000a0001>;", "and columns 0 to 9" },
		{ "linux,keymap = <1 2>;", "row 0, column 0 is listed twice" },
		{ "led-max-microamp = <9000>;", "TM1668 has no setting for led-max-microamp" },
	};

	expect_refusals("tm1668", cases, COUNT(cases));
}

TEST(malformed_properties)
{
	static const struct refusal cases[] = {
		{ DIGIT(""), "/panel/digits/digit@0: segments is missing" },
		{ DIGIT("segments = <0 0 0 1>;"), "segments has 2 outputs, not 7, 8 or 14 to 17" },
		{ DIGIT("segments = <" SEVEN " " SEVEN " " SEVEN ">;"), "pairs, at most 17" },
		{ "rotation = <90>;", "rotation is 90, but must be 0 or 180" },
		{ DIGIT("segments = <" SEVEN " 0>;"), "segments must be <grid segment> pairs" },
		{ DIGIT("segments = <" SEVEN ">; colon-segments;"), "colon-segments must be" },
		{ "digits { a { segments = <" SEVEN ">; }; };", "reg is missing" },
		{ "digits { a { reg = <1>; segments = <" SEVEN ">; };"
		  "b { reg = <1>; segments = <" SEVEN ">; }; };", "another digit has reg 1" },
		{ "digits { a { reg = <0>; segments = <" SEVEN ">; };"
		  "b { reg = <1>; segments = <" SEVEN " " SEVEN ">; }; };", "cannot be mixed" },
		{ LED("reg = <1>;"), "reg must be <grid segment> pairs" },
		{ LED("reg = <0 0>; default-state = \"lit\";"), "default-state must be" },
		{ LED("reg = <0 0>; max-brightness = <255>;"), "max-brightness is 255" },
		{ LED("reg = <0 0>; color = <99>;"), "color is 99" },
		{ LED("reg = <0 0>; function = <0x01010101>;"), "function must be a string" },
		{ "max-brightness = <9>;", "max-brightness is 9, but must be from 1 to 8" },
		{ "max-brightness = <0>;", "max-brightness is 0" },
		{ "default-brightness = \"bright\";", "default-brightness must be one number" },
		{ "label = \"\";", "label must be a string that is not empty" },
		{ "label = \"a/b\";", "label must be a file name" },
		{ "clock-frequency = <0>;", "clock-frequency is 0" },
		{ "linux,keymap;", "linux,keymap must be" },
		{ "linux,keymap = <0xffff>;", "65535 is no key code" },
		{ "linux,keymap = <1>; poll-interval = <0>;", "poll-interval is 0" },
	};

	expect_refusals("tm1668", cases, COUNT(cases));
}

TEST(impossible_fields_and_icons)
{
	static const struct refusal cases[] = {
		{ DIGIT("segments = <" SEVEN ">;") FIELD("a", "segments = <" SEVEN ">;"),
		  "/panel/digits/digit@0: output <0 0> already belongs to another row" },
		{ DIGIT("segments = <" SEVEN ">; colon-segments = <1 6>;")
		  FIELD("a", "segments = <1 0 1 1 1 2 1 3 1 4 1 5 1 6>;"),
		  "output <1 6> already belongs to another row" },
		{ DIGIT("segments = <" SEVEN ">;")
		  FIELD("a", "segments = <1 0 1 1 1 2 1 3 1 4 1 5 1 6>; colon-segments = <0 3>;"),
		  "output <0 3> already belongs to another row" },
		{ FIELD("Timer", "segments = <" SEVEN ">;"), "/digits-Timer: a field's name" },
		{ FIELD("", "segments = <" SEVEN ">;"), "made of a-z, 0-9 and -" },
		{ FIELD("a@1", "segments = <" SEVEN ">;"), "made of a-z, 0-9 and -" },
		{ FIELD("a", ""), "/panel/digits-a/digit@0: segments is missing" },
		{ "digits-a { };", "/panel/digits-a: a field needs at least one digit" },
		{ LED("reg = <0 0>, <1 0>, <0 0>;"), "output <0 0> already belongs to this LED" },
		{ "leds { a { reg = <0 0>, <1 0>; }; b { reg = <2 0>, <1 0>; }; };",
		  "output <1 0> already belongs to another LED" },
		{ LED("reg = <0 0>, <7 0>;"), "TM1668 has only grids 0 to 6" },
		{ LED("reg = <0 0 1>;"), "reg must be <grid segment> pairs" },
		{ LED("reg = <0 0>; default-brightness = <256>;"), "default-brightness is 256" },
	};

	expect_refusals("tm1668", cases, COUNT(cases));
}

TEST(icon_name_that_would_be_cut_short)
{
	char *body = text("label = \"%060d\"; %s", 0, leds_node("0 0 lan, 0 1 usb"));

	expect_refusal(node(add_chip("tm1668", NATIVE), body), "its name is too long");
}

TEST(tm2622_settings)
{
	static const struct refusal cases[] = {
		{ "led-max-microamp = <6749>;", "led-max-microamp is 6749, but must be from 6750" },
		{ "titanmec,scan-time-ns = <1000>;", "must be 285520, 142760, 71380 or 35690" },
		{ "titanmec,ghost-blanking = <10>;", "must be 0, 9, 13 or 17" },
		{ "linux,keymap = <1>;", "no keys can be read from TM2622" },
	};

	expect_refusals("tm2622", cases, COUNT(cases));
	expect_refusal("b { compatible = \"i2c-gpio\"; sda-gpios = <&gpio 40 6>;"
		       "scl-gpios = <&gpio 41 6>; #address-cells = <1>; #size-cells = <0>;"
		       "d@41 { compatible = \"titanmec,tm2622\"; reg = <0x41>; }; };",
		       "reg is 0x41, but TM2622 is at 0x40");
}

TEST(limits_of_other_chips)
{
	expect_refusal(node(add_chip("tm1639", NATIVE), "titanmec,num-grids = <4>;"),
		       "TM1639 always scans 8 grids, not 4");
	expect_refusal(node(add_chip("tm1651", NATIVE), LED("reg = <0 7>;")),
		       "TM1651 has no pin for segment 7");
	expect_refusal(node(add_chip("tm1642", NATIVE), "linux,keymap = <0x00080001>;"),
		       "columns 0 to 7");
	expect_refusal(node(add_chip("tm1630", NATIVE), "linux,keymap = <1>;"), "columns 1 to 7");
	expect_refusal(node(add_chip("fd655", NATIVE), "linux,keymap = <1>;"),
		       "no keys can be read from FD655");
	expect_refusal(node(add_chip("fd650", NATIVE), LED("reg = <4 0>;")),
		       "output <4 0>: FD650 has only grids 0 to 3");
}

#define LINES(chip, lines) "panel { compatible = \"titanmec," chip "\"; " lines " };"
#define CLK_DIO "clk-gpios = <&gpio 40 0>; dio-gpios = <&gpio 41 0>;"

TEST(missing_and_busy_lines)
{
	expect_refusal(LINES("tm1668", CLK_DIO), "stb-gpios is missing");
	expect_refusal(LINES("tm1651", "clk-gpios = <&gpio 40 0>;"), "dio-gpios is missing");
	expect_refusal(LINES("tm1651", "clk-gpios = <&gpio>;"), "clk-gpios is malformed");
	expect_refusal(LINES("tm1651", CLK_DIO "stb-gpios = <&gpio 42 1>;"), "TM1651 has no STB");
	/* Line 3 is the board's I2C clock. */
	expect_refusal(LINES("tm1668", CLK_DIO "stb-gpios = <&gpio 3 1>;"),
		       "stb-gpios: line 3 of /gpio is already in use");

	/* The GPIO core takes a line that does not exist for one that has not come yet. */
	overlay(LINES("tm1651", "clk-gpios = <&gpio 99 0>;"));
	CHECK_HAS(read_file("/sys/kernel/debug/devices_deferred", NULL),
		  "clk-gpios: line 99 of /gpio is not available");
}

TEST(strobe_that_is_not_active_low_warns)
{
	overlay(LINES("tm1668", CLK_DIO "stb-gpios = <&gpio 42 0>;"));
	CHECK_HAS(log_text(), "stb-gpios needs GPIO_ACTIVE_LOW");
	CHECK(exists("/sys/class/leds/panel"));
}

CHIP_TEST(absent_chip, acknowledges)
{
	sim("panel power 0");
	expect_refusal(node(display, ""), "does not answer; check its supply");
	CHECK_HAS(log_text(), text("error -%d:", ENXIO));

	/* A data line that is stuck low must not pass for an ACK. */
	if (display->sheet->port == SIM_ACK) {
		sim("stick %d 0", display->dio);
		expect_refusal(node(display, ""), text("error -%d:", ENXIO));
	}
}

TEST(busy_i2c_address)
{
	overlay("i2c { other@35 { compatible = \"tmled,other\"; reg = <0x35>; }; };");
	expect_refusal("i2c { panel@24 { compatible = \"titanmec,tm1650\"; reg = <0x24>; }; };",
		       "cannot reserve address 0x35");
}
