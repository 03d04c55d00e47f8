// SPDX-License-Identifier: GPL-2.0-only
/* What the kernel's log and doctor say of nodes that were written for other drivers. */

#include "test.h"

#define CONVERT "tmledctl setup --from /sys/firmware/fdt"
#define DISABLED "status = \"disabled\";"

#define OLD_ICON "#address-cells = <2>; #size-cells = <0>; usb@1,2 { reg = <1 2>; };"
#define SERIES_OF_2022 \
	"titanmec,segment-mapping = [01 02 03 04 05 06 07]; titanmec,grid = [02 03];" OLD_ICON

static char *early_tm16xx(const char *prefix)
{
	return text("%s,segment-mapping = [00 01 02 03 04 05 06]; %s,digits = [02 03]; %s", prefix,
		    prefix, OLD_ICON);
}

/* Each with a name of its own, since doctor quotes the log, which outlasts a test. */
static struct display *add_box(const char *name, const char *chip)
{
	struct display *display = add_chip_at(name, chip, 32, 33, 34);

	display->bus = display->sheet->port == SIM_STROBE ? SPI_GPIO : NATIVE;
	display->excused = display->bus == SPI_GPIO ? "partial-byte" : "";
	sim("latency 500");

	return display;
}

static char *replaced(const char *whole, const char *part, const char *by)
{
	const char *at = strstr(whole, part);

	CHECK(at);
	return text("%.*s%s%s", (int)(at - whole), whole, by, at + strlen(part));
}

static void expect_problem(const char *heading, const char *cause, const char *command)
{
	char *said = refusal("exec tmledctl doctor");

	CHECK_HAS(said, text("%s\n  problem: %s", heading, cause));
	CHECK_HAS(said, text("to do: run 'sudo %s'", command));
	CHECK(!strstr(said, "ok:"));
}

TEST(each_binding_is_named_and_still_binds)
{
	const struct { const char *chip, *property, *body; } cases[] = {
		{ "tm1628", "titanmec,grid", SERIES_OF_2022 },
		{ "fd628", "tm16xx,digits", text("tm16xx,transposed; %s", early_tm16xx("tm16xx")) },
		{ "fd6551", "titanmec,digits", early_tm16xx("titanmec") },
		{ "tm1650", "titan,digits", early_tm16xx("titan") },
		{ "tm1628", "titanmec,segment-mapping", "titanmec,segment-mapping = [01];" },
		{ "tm1628", "tm16xx,segment-mapping", "tm16xx,segment-mapping = [00];" },
		{ "tm1628", "titan,segment-mapping", "titan,segment-mapping = [00];" },
		{ "tm1628", "titanmec,transposed", "titanmec,transposed;" },
		{ "tm1628", "tm16xx,transposed", "tm16xx,transposed; digits { };" },
	};

	for (int i = 0; i < COUNT(cases); i++) {
		struct display *display = add_box(text("old%d", i), cases[i].chip);
		char *cause = text("%s is from an older binding", cases[i].property);
		int reg = display->bus == SPI_GPIO ? 0 : 0x24;

		doing("%s", cases[i].property);
		log_mark();
		probe(display, "%s", cases[i].body);
		CHECK_HAS(log_text(), text(": %s", cause));
		CHECK_EQ(log_count(CONVERT "\n"), 1);
		expect_problem(text("%s at /old%d-bus/old%d@%x", cases[i].chip, i, i, reg), cause,
			       CONVERT);
		check_no_breach(display);
		empty_board();
	}
}

TEST(frame_and_keys_work_on_an_old_node)
{
	struct display *display = add_box("keyed", "tm1650");
	struct picture picture = with(DARK, OUTPUT(2, 5));

	probe(display, "%s %s", every_key(display->sheet), early_tm16xx("tm16xx"));
	put_frame(display, &picture);
	expect(display, picture);
	expect_last_key(display, 2 * KEY_MS);
}

TEST(old_properties_beside_digits_are_no_alarm)
{
	struct wiring wiring = transposed_wiring(4, 3);
	struct display *display = add_box("both", "tm1628");

	probe(display, "tm16xx,digits = [00]; tm16xx,transposed; %s", digits_node(&wiring));
	put(display, "message", "1234");
	expect(display, draw(&wiring, "1234"));
	CHECK_EQ(log_count("older binding"), 0);
	CHECK_HAS(run("exec tmledctl doctor"), "ok: the driver runs it as both");
}

/* The SPI core matches it by the name alone, and the driver then refuses it. */
TEST(old_vendor_prefix)
{
	char *old = node(add_box("renamed", "tm1628"), early_tm16xx("titan"));

	overlay("%s", replaced(old, "titanmec,tm1628", "titan,tm1628"));
	CHECK_HAS(log_text(), "titan,digits is from an older binding");
	expect_problem("titan,tm1628 at /renamed-bus/renamed@0", "titan,digits is from", CONVERT);
}

TEST(i2c_address_on_spi)
{
	char *old = node(add_box("addressed", "fd628"), "");

	CHECK_EQ(try_overlay(replaced(old, "reg = <0>", "reg = <0x24>")), EINVAL);
	expect_problem("fd628 at /addressed-bus/addressed@0", "reg is 0x24, an I2C address",
		       CONVERT);
}

TEST(hbs658_on_i2c_gpio)
{
	char *old = node(add_box("misplaced", "tm1650"), "");

	overlay("%s", replaced(old, "titanmec,tm1650", "winrise,hbs658"));
	CHECK_HAS(log_text(), CONVERT);
	expect_problem("hbs658 at /misplaced-bus/misplaced@24", "HBS658 is no I2C chip", CONVERT);
}

TEST(openvfd)
{
	overlay("vfd { compatible = \"open,vfd\"; };");
	expect_problem("openvfd at /vfd", "the compatible \"open,vfd\"",
		       "tmledctl setup --from vfd.conf");
	CHECK(!strstr(refusal("exec tmledctl doctor"), CONVERT));

	/* In these two the tree alone may be enough. */
	probe_panel(add_chip("tm1651", NATIVE), "");
	CHECK_HAS(refusal("exec tmledctl doctor"), CONVERT);
	empty_board();
	overlay("vfd { compatible = \"open,vfd\"; openvfd_gpio_clk = <&gpio 40 0>; };");
	CHECK_HAS(refusal("exec tmledctl doctor"), CONVERT);
}

TEST(disabled_nodes_are_a_problem_only_without_another_display)
{
	static const char * const cases[][2] = {
		{ "was { compatible = \"titanmec,tm1628\";" DISABLED SERIES_OF_2022 "};",
		  "the node is disabled" },
		{ "was { compatible = \"titanmec,tm1628\";" DISABLED "};", "the node is disabled" },
		{ "was { compatible = \"fuda,fd6551\"; titan,digits = [01];" DISABLED "};",
		  "the node is disabled" },
		{ "was {" DISABLED "bus { chip { compatible = \"titanmec,tm1650\"; }; }; };",
		  "enable the bus" },
		{ "was {" DISABLED "chip { compatible = \"icore,aip650\"; }; };", "unknown chip" },
		{ "was { compatible = \"open,vfd\";" DISABLED "};", "no overlay is applied" },
	};

	for (int i = 0; i < COUNT(cases); i++) {
		doing("%s", cases[i][0]);
		overlay("%s", cases[i][0]);
		CHECK_HAS(refusal("exec tmledctl doctor"), cases[i][1]);
		probe_panel(add_chip("tm1651", NATIVE), "");
		CHECK_HAS(run("exec tmledctl doctor"), "ok: the driver runs it as panel");
		empty_board();
	}
}
