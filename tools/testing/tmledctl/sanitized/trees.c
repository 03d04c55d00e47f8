// SPDX-License-Identifier: GPL-2.0-only
/* Making compiled trees, and importing them. */

#include "test.h"
#include "trees.h"

static char *meson_gpio(const char *label, const char *kind)
{
	return text("%s { compatible = \"amlogic,meson-gxl-%s-pinctrl\"; %s: bank { %s }; };",
		    kind, kind, label, "gpio-controller; #gpio-cells = <2>;");
}

const char *make_tree(const char *file, const char *options, const char *nodes)
{
	write_file("made.dts",
		   text("/dts-v1/; / { soc { %s %s %s }; %s %s };", meson_gpio("gpio", "periphs"),
			meson_gpio("gpio_ao", "aobus"), "i2c1: i2c@100 { }; spi0: spi@200 { };",
			"gpio_pins: power { gpios = <&gpio 1 0>, <&gpio_ao 1 0>; };", nodes));
	run("dtc -q %s -o %s made.dts", options, file);

	return file;
}

const char *make_overlay(const char *file, const char *nodes)
{
	write_file("made.dts", text("/dts-v1/; /plugin/; &{/} { %s };", nodes));
	run("dtc -q -@ -o %s made.dts", file);

	return file;
}

char *import(const char *arguments)
{
	/* dtc warns of every phandle that is given as a number. */
	CHECK_STR(run("tmledctl overlay --from %s >new.dtso 2>doubts && dtc %s", arguments,
		      "-Wno-gpios_property -o new.dtbo new.dtso"), "");

	return run("sed 's| /\\*.*||' new.dtso | tr -d '\\n\\t'");
}

char *doubts(void)
{
	return read_file("doubts", NULL);
}

char *imported_layout(void)
{
	return run("sed -En '%s; %s; %s' new.dtso | tr -d '<> \\n\\t'",
		   "s/segments = (.*);/\\1|/p; s/reg = (<. .>);/\\1/p",
		   "s/function = \"(.*)\";/\\1/p", "s/function-enumerator = (.*);/-\\1,/p");
}
