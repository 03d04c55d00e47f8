// SPDX-License-Identifier: GPL-2.0-only
/* The commands that use a display, on a fake one. */

#include <linux/input.h>

#include "mock.h"

TEST(text_from_arguments_and_lines)
{
	static const char * const cases[][2] = {
		{ "tmledctl text --:--", "--:--\n" },
		{ "tmledctl text -- -lo-", "-lo-\n" },
		{ "tmledctl text %s%n", "%s%n\n" },
		{ "tmledctl text ''", "\n" },
		{ "printf '\\357\\273\\277one\\r\\n' | tmledctl text", "one\n" },
		{ "printf 'one\\rtwo\\r' | tmledctl text", "two\n" },
		{ "printf 'one\\nlast' | tmledctl text --delay 1 --scroll 70", "last\n" },
		{ "printf 'one\\r\\n\\r\\n \\t\\n' >file; tmledctl text <file", "one\n" },
		{ "cat file | tmledctl text", " \t\n" },
		{ "printf '\\none\\n\\ntwo\\n\\n' >file; tmledctl text <file", "two\n" },
		{ "printf '\\357\\273\\277\\n\\n' >file; tmledctl text <file", "\n" },
	};

	mock_display("panel", "tm1668");
	for (int i = 0; i < COUNT(cases); i++) {
		run("%s", cases[i][0]);
		CHECK_STR(mock_get("message"), cases[i][1]);
	}
	CHECK_STR(mock_get("scroll_step_ms"), "70\n");

	run("printf '\\357\\273\\277%%01024d\\r\\n' 7 | tmledctl text");
	CHECK_STR(mock_get("message"), text("%01024d\n", 7));
}

TEST(bad_input_changes_nothing)
{
	static const char * const cases[][2] = {
		{ "tmledctl text --scroll 1 $(printf %01025d 0)", "has 1025 bytes" },
		{ "tmledctl text $(printf %09000d 0)", "has 9000 bytes" },
		{ "printf %01025d 0 | tmledctl text", "line 1: is longer than 1024" },
		{ "printf %09000d 0 | tmledctl text", "line 1: is longer than 1024" },
		{ "printf '\\377\\3761\\0\\n\\0' | tmledctl text", "UTF-16" },
		{ "tmledctl text <.", "Is a directory" },
		{ "tmledctl text --delay 1s x", "--delay is '1s'" },
		{ "tmledctl text --align top x", "must be left, centre or right" },
		{ "tmledctl text --map hex x", "must be default or distinct" },
		{ "tmledctl text --loops -1 x", "--loops is '-1'" },
		{ "tmledctl text --for 5s x", "--for is '5s', but must be a number of seconds" },
		{ "tmledctl text --for 5 --loops 1 x", "give one" },
		{ "tmledctl text --rotate 180 x", "--rotate is for a matrix" },
		{ "tmledctl text --size 4x4 --map distinct x", "--map is for digits" },
		{ "printf %01025d 0 | tmledctl text --map distinct", "is longer than 1024" },
		{ "tmledctl -d other text x", "no display called 'other', only: panel" },
		{ "tmledctl brightness 9", "must be 0 to 8" },
		{ "tmledctl brightness -1", "must be 0 to 8" },
		{ "tmledctl brightness 101%", "0% to 100%" },
		{ "tmledctl brightness 100.5%", "0% to 100%" },
		{ "tmledctl brightness .%", "must be 0 to 8" },
		{ "tmledctl brightness +10%", "must be 0 to 8" },
		{ "tmledctl brightness 2.5", "must be 0 to 8" },
		{ "tmledctl brightness 1.2.3%", "must be 0 to 8" },
		{ "tmledctl bar --colour red 1", "has no icon red:bar-1" },
		{ "tmledctl blink --for 0", "seconds from 0.001 to 86400" },
		{ "tmledctl blink --for nan", "seconds from 0.001 to 86400" },
		{ "tmledctl blink --digits 0", "too old" },
		{ "tmledctl blink --digits 4", "must list digits from 0 to 3" },
		{ "tmledctl blink --digits 3-2", "must list digits from 0 to 3" },
		{ "tmledctl blink --digits 1,", "must list digits from 0 to 3" },
		{ "tmledctl text --field a x", "has no fields" },
		{ "tmledctl text --field a --size 4x4 x", "give one" },
		{ "tmledctl text --latest x", "--latest needs --for" },
		{ "tmledctl text --latest --for 1 --delay 1", "takes no --delay" },
		{ "tmledctl text --decimals 10 x", "from 0 to 9" },
		{ "tmledctl text --gap 101 x", "from 0 to 100" },
		{ "tmledctl text --gap 5 $(printf %01020d 0)", "and its gap have 1025 bytes" },
		{ "tmledctl text --gap 1 --size 4x4 x", "--gap is for digits" },
		{ "tmledctl brightness 99999999999999999999", "must be 0 to 8" },
		{ "tmledctl brightness ''", "must be 0 to 8" },
		{ "tmledctl led ../panel on", "has no icon" },
		{ "tmledctl led lna on", "has no icon 'lna'; did you mean 'lan'?" },
		{ "tmledctl led lan 2", "must be 0 to 1" },
		{ "tmledctl bar 11", "must be 0 to 10" },
		{ "tmledctl clock --hours 13", "12 or 24" },
		{ "tmledctl keys", "has no keys" },
		{ "tmledctl frame missing.pbm", "cannot open missing.pbm" },
	};

	mock_display("panel", "tm1668");
	run("cp -a sys before");
	for (int i = 0; i < COUNT(cases); i++)
		CHECK_HAS(refusal("%s", cases[i][0]), cases[i][1]);
	run("diff -r --no-dereference before sys");
}

TEST(levels_and_bars)
{
	mock_display("panel", "tm1668");
	CHECK_STR(run("tmledctl brightness 1%% && tmledctl brightness"), "1\n");
	CHECK_STR(run("tmledctl brightness ON && tmledctl brightness"), "8\n");
	CHECK_STR(run("tmledctl led panel::lan 1 && tmledctl led lan"), "1\n");
	CHECK_STR(run("tmledctl bar on && tmledctl bar 2 && tmledctl led | grep ' 1$'"),
		  "bar-1 1\nbar-2 1\nlan 1\n");

	run("rm -r %s", mock_file("::bar-1"));
	run("tmledctl bar 75%%");
	CHECK_STR(mock_get("message"), "===\n");
	run("rm %s", mock_file("num_chars"));
	CHECK_HAS(refusal("tmledctl bar 1"), "neither digits nor");
	CHECK_HAS(refusal("tmledctl text 1"), "has no digits");
	CHECK_HAS(refusal("tmledctl clock"), "needs 4 digits");
}

TEST(percentages_have_decimals)
{
	static const char * const cases[][2] = {
		{ "37.5%", "3\n" }, { "37,5 %", "3\n" }, { "43.74%", "3\n" }, { "43.75%", "4\n" },
		{ "100.000%", "8\n" }, { "0.0%", "0\n" }, { "0.00001%", "1\n" },
		{ "57.142857142857146%", "5\n" }, { ".5%", "1\n" }, { " 50%\r", "4\n" },
		{ " 2 ", "2\n" },
	};

	mock_display("panel", "tm1668");
	for (int i = 0; i < COUNT(cases); i++)
		CHECK_STR(run("tmledctl brightness '%s' && tmledctl brightness", cases[i][0]),
			  cases[i][1]);
}

TEST(names_stay_text)
{
	CHECK_STR(run("tmledctl list --json"), "[]\n");
	mock_display("[a]\"\\\033\xe9 \xc3\xa9\xed\xa0\x80", "tm1668");

	CHECK_HAS(run("tmledctl list --json"),
		  "\"name\": \"[a]\\\"\\\\\\u001b\\u00e9 \xc3\xa9\\u00ed\\u00a0\\u0080\",");
	CHECK_HAS(run("tmledctl list --json"), "\"bar-9\", \"bar-10\", \"lan\"]\n  }\n]\n");
	CHECK_HAS(run("tmledctl list"), "[a]\"\\\\x1b\\xe9 \xc3\xa9\\xed\\xa0\\x80");
}

TEST(keys_until_the_device_goes)
{
	static const struct input_event events[] = {
		{ .type = EV_MSC }, { .type = EV_KEY, .code = KEY_UP, .value = 2 },
		{ .type = EV_KEY, .code = KEY_UP }, { .type = EV_KEY, .code = 0xffff, .value = 1 },
		{ .type = EV_KEY, .code = 0x2f0, .value = 1 },
		{ .type = EV_KEY, .code = 0x2f0, .value = 2 },
		{ .type = EV_KEY, .code = 0x2f0, .value = -1 },
		{ .type = EV_SYN, .code = SYN_DROPPED }, { .type = EV_KEY, .code = 0x2f0 },
	};

	mock_display("panel", "tm1668");
	run("mkdir -p dev/input %s/input/input3/event7", DEVICE);
	CHECK_EQ(try_write("dev/input/event7", events, sizeof(events)), 0);
	CHECK_STR(refusal("tmledctl keys"),
		  "752 down\n752 repeat\n752 up\ntmledctl: the keys of panel are gone\n");
	CHECK_STR(refusal("tmledctl keys --presses"), "tmledctl: the keys of panel are gone\n");
}

TEST(on_a_driver_without_layers_they_leave_it_blank_at_its_level)
{
	mock_display("panel", "tm1668");
	write_file(mock_file("message"), "\n");
	/* With many CPUs, this file is longer than a page. */
	write_file(mock_file("::lan/trigger"), text("[none] %05000d\n", 0));
	run("cp -a sys before");
	CHECK_HAS(run("tmledctl test --delay 0"), "digit 4\nicon bar-1\n");
	CHECK_HAS(run("tmledctl blink --for 0.01"), "writing to sysfs instead");
	CHECK_HAS(run("tmledctl text --for 0.01 1"), "writing to sysfs instead");
	run("diff -r --no-dereference before sys");
}

TEST(doctor_on_what_the_test_kernels_lack)
{
	CHECK_HAS(refusal("tmledctl doctor"), "has no devicetree");
	mock_device("tm1628");
	CHECK_HAS(refusal("tmledctl doctor"), "not installed for this kernel");
	run("d=lib/modules/$(uname -r); mkdir -p $d; echo tmled-gpio.ko.xz: >$d/modules.dep");
	CHECK_HAS(refusal("tmledctl list"), "sudo modprobe tmled-gpio");

	run("mkdir -p sys/bus/platform/drivers/tmled-gpio tm16xx-spi");
	CHECK_HAS(refusal("tmledctl doctor"), "sudo tmledctl doctor");
	write_file("dev/kmsg", "3,1,1,-;tmled-gpio panel2: error -EINVAL: another's\n");
	CHECK_HAS(refusal("tmledctl doctor"), "does not say why");
	write_file("dev/kmsg", "3,1,1,-;tmled-gpio panel: error -EINVAL: why;\033\n DEVICE=x\n");
	CHECK_HAS(refusal("tmledctl doctor"),
		  "refused: tmled-gpio panel: error -EINVAL: why;\\x1b\n");

	run("ln -sr tm16xx-spi %s/driver", DEVICE);
	CHECK_HAS(refusal("tmledctl doctor"), "the driver tm16xx-spi has bound it");
	run("rm -r %s", DEVICE);
	CHECK_HAS(refusal("tmledctl doctor"), "made no device");
	write_file(NODE "/status", "disabled");
	CHECK_HAS(refusal("tmledctl doctor"), "the node is disabled");
}

TEST(doctor_knows_a_field_that_the_loaded_driver_does_not)
{
	mock_display("panel", "tm1668");
	run("mkdir %s/digits-timer", NODE);
	CHECK_HAS(refusal("tmledctl doctor"), "too old to know the field timer");
}

TEST(doctor_quotes_an_odd_device_name)
{
	mock_device("tm1628");
	run("mkdir -p sys/bus/platform/drivers/tmled-gpio && touch dev/kmsg");
	run("mv %s \"%s's *\"", DEVICE, DEVICE);
	CHECK_HAS(refusal("tmledctl doctor"), "echo 'panel'\\''s *' > /sys/bus/platform/");
}

TEST(doctor_names_the_compatible_that_was_meant)
{
	static const char * const cases[][2] = {
		{ "titanmec,tm1673", "titanmec,tm1637" }, { "titanmec,TM1638", "titanmec,tm1638" },
		{ "titanmicro,tm1650", "titanmec,tm1650" }, { "tm1651", "titanmec,tm1651" },
		{ "titanmec, tm1640", "titanmec,tm1640" }, { "titanmec-tm1668", "titanmec,tm1668" },
		{ "titanmec,fd655", "fdhisi,fd655" }, { "titamec,tm2262", "titanmec,tm2622" },
		{ "ti,tmp162", NULL }, { "acme,tm1673", NULL }, { "", NULL },
	};
	char *said;

	run("mkdir -p %s", NODE);
	for (int i = 0; i < COUNT(cases); i++) {
		doing("%s", cases[i][0]);
		CHECK_EQ(try_write(NODE "/compatible", cases[i][0], strlen(cases[i][0]) + 1), 0);
		said = refusal("tmledctl doctor");
		if (!cases[i][1]) {
			CHECK_HAS(said, "no overlay is applied");
			continue;
		}
		CHECK_HAS(said, "unknown chip at /panel");
		CHECK_HAS(said, text("\"%s\"; the nearest is \"%s\"", cases[i][0], cases[i][1]));
	}

	/* A node that is plainly a display may be further off, unless a driver has it. */
	write_file(NODE "/compatible", "acme,tm1673");
	run("mkdir %s/digits", NODE);
	CHECK_HAS(refusal("tmledctl doctor"), "the nearest is \"titanmec,tm1637\"");
	run("mkdir -p %s/driver && ln -sr %s %s/of_node", DEVICE, NODE, DEVICE);
	CHECK_HAS(refusal("tmledctl doctor"), "no overlay is applied");
}

TEST(writes_to_a_lost_chip_warn_once)
{
	static const char * const commands[] = {
		"text 1", "clear", "brightness 2", "led lan on", "bar 3", "test --delay 1",
		"frame dot.pbm",
	};

	mock_display("panel", "tm1668");
	write_file("dot.pbm", "P1 1 1 1\n");
	mock_path("dev/tmled/panel", "");
	for (int i = 0; i < COUNT(commands); i++) {
		doing("%s", commands[i]);
		write_file(mock_file("status"), "ok\n");
		CHECK_STR(run("tmledctl %s >/dev/null", commands[i]), "");
		write_file(mock_file("status"), "no-response\n");
		CHECK_STR(run("tmledctl %s >/dev/null", commands[i]),
			  "tmledctl: warning: the status of panel is no-response, so this may not show; see 'tmledctl doctor'\n");
	}
	CHECK_STR(run("tmledctl brightness"), "2\n");
}
