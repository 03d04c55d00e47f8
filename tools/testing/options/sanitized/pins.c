// SPDX-License-Identifier: GPL-2.0-only
/* The ways to write a pin, in both tools. */

#include "../../tmledctl/sanitized/boot-mock.h"

#define TREE	"sys/firmware/devicetree/base"
#define OVERLAY	"tmledctl overlay tm1630 --digits 1 --clk x:0 --dio x:1 --stb "
#define GUIDE	"echo yes | tmled-probe guide tm1630 --clk 0:0 --dio 0:1 --stb "

static void mock_chip(int number, const char *node, const char *label)
{
	run("mkdir -p dev sys/bus/gpio/devices/gpiochip%d " TREE "/%s", number, node);
	run("touch dev/gpiochip%d", number);
	run("ln -sr " TREE "/%s sys/bus/gpio/devices/gpiochip%d/of_node", node, number);
	if (label)
		run("mkdir -p " TREE "/__symbols__ && printf '/%s\\0' >" TREE "/__symbols__/%s",
		    node, label);
	run("cp $TOP/tools/testing/samples/answers-1 tm1630.answers");
}

static void expect_in_both(const char *pin, const char *cells)
{
	doing("%s", pin);
	CHECK_HAS(run(OVERLAY "%s", pin), text("stb-gpios = <&%s 1>", cells));
	CHECK_HAS(run(GUIDE "%s", pin), text("stb-gpios = <&%s 1>", cells));
}

TEST(a_pi_takes_every_form_with_or_without_symbols)
{
	static const char * const forms[] = {
		"6", "GPIO6", "gpio6", "gpiochip0:6", "0:6", "/dev/gpiochip0:6", "gpio:6", "head:6",
	};

	for (int symbols = 0; symbols < 2; symbols++) {
		run("rm -rf sys dev");
		mock_chip(0, "soc/gpio", symbols ? "gpio" : NULL);
		run("ln -s gpiochip0 dev/head");
		run("printf 'pi\\0brcm,bcm2837\\0' >" TREE "/compatible");
		if (!symbols)
			run("printf 'brcm,bcm2835-gpio\\0' >" TREE "/soc/gpio/compatible");
		for (int i = 0; i < COUNT(forms); i++)
			expect_in_both(forms[i], "gpio 6");
	}
}

TEST(other_boards_go_by_their_labels)
{
	mock_chip(0, "first", "gpio0");
	mock_chip(1, "second", "gpio1");
	mock_chip(2, "banked", "pio");
	mock_chip(3, "second", NULL);
	run("printf '\\0\\0\\0\\3' >" TREE "/banked/#gpio-cells");

	expect_in_both("gpio1:6", "gpio1 6");
	expect_in_both("gpiochip1:6", "gpio1 6");
	expect_in_both("pio:0:6", "pio 0 6");
	CHECK_HAS(run(OVERLAY "gpiochip2:38"), "<&pio 1 6 1>");
	CHECK_HAS(refusal(GUIDE "pio:1:6"), "gpiochip2 has no line 38");
	CHECK_HAS(refusal(GUIDE "pio:6"), "is given as pio:BANK:LINE");
	CHECK_HAS(refusal(GUIDE "gpio6"), "no line has this name");
	/* Its lines do not count from 0 in the node that it shares. */
	CHECK_HAS(refusal(OVERLAY "gpiochip3:6"), "does not tell the devicetree label");
}

TEST(a_name_is_a_pis_unless_the_board_has_it)
{
	CHECK_STR(run(OVERLAY "GPIO23 | grep -o 'stb.*;'"), "stb-gpios = <&gpio 23 1>;\n");

	mock_system(ARMBIAN, NULL);
	mock_board("-@", "/ { compatible = \"maker,box\"; };");
	mock_chip(0, "gpio", "gpio");
	run("echo maker,box >" TREE "/compatible");
	run("printf '\\0PIN_7\\0GPIO5\\0' >" TREE "/gpio/gpio-line-names");
	CHECK_HAS(run(OVERLAY "GPIO23"), "so it is a Raspberry Pi's");
	CHECK_HAS(run(OVERLAY "GPIO5"), "for a Raspberry Pi, give 5");

	CHECK_HAS(refused("tm1637-clock --clk GPIO23 --dio 7"), "names no line here");
	run(SETUP "tm1637-clock --clk GPIO5 --dio PIN_7");
	CHECK_STR(next_boot(&systems[ARMBIAN]), "2 1 ");
}

TEST(a_bus_goes_by_its_number_or_its_label)
{
	static const char * const forms[] = { "12", "i2c-12", "/dev/i2c-12", "i2c_ao" };

	mock_chip(0, "ao", "i2c_ao");
	run("cd sys/bus && mkdir -p i2c/devices/i2c-1 i2c/devices/i2c-12 && %s",
	    "cp -P gpio/devices/gpiochip0/of_node i2c/devices/i2c-12");
	for (int i = 0; i < COUNT(forms); i++) {
		CHECK_HAS(run("tmledctl overlay tm1650-4digit --i2c %s", forms[i]), "&i2c_ao {");
		CHECK_HAS(refusal("tmled-probe off tm1650 --i2c %s", forms[i]), "./dev/i2c-12:");
	}

	CHECK_HAS(refusal("tmledctl overlay tm1650-4digit --i2c 1"), "does not tell");
	CHECK_HAS(refusal("tmled-probe off tm1650 --i2c i2c1"), "names no bus that is enabled");
}
