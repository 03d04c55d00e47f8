// SPDX-License-Identifier: GPL-2.0-only
/* Seeded random runs. TMLED_SEED=N in the environment picks other ones. */

#include <linux/input.h>

#include "test.h"

static void seed(const char *name)
{
	unsigned int value = strtoul(getenv("TMLED_SEED"), NULL, 10);

	while (*name)
		value = 31 * value + *name++;
	srandom(value);
}

static int pick_output(const struct sim_sheet *sheet, int grids, struct picture *taken)
{
	int output;

	do {
		output = pick(OUTPUT(grids, 0));
	} while (!has_output(sheet, grids, output) || taken->pin[output]);

	taken->pin[output] = 1;
	return output;
}

/* What has been asked of a display. */
struct wishes {
	struct wiring wiring;
	int grids, icon, icon_level, brightness, row, column;
	bool pressed;
	char text[4];
	struct picture frame;
};

static struct picture picture_of(const struct sim_sheet *sheet, const struct wishes *wishes)
{
	struct picture picture = draw(&wishes->wiring, wishes->text);

	for (int i = 0; i < COUNT(picture.pin); i++) {
		int level = picture.pin[i];

		if (wishes->frame.pin[i] > level)
			level = wishes->frame.pin[i];
		if (i == wishes->icon && wishes->icon_level > level)
			level = wishes->icon_level;
		if (!has_output(sheet, wishes->grids, i) || !wishes->brightness)
			level = 0;
		if (level && sheet->commands == SIM_TM2622)
			level = (int)(level * wishes->brightness / 255.0 + 0.5) ?: 1;
		picture.pin[i] = level;
	}

	return picture;
}

static void random_write(struct display *display, struct wishes *wishes)
{
	switch (pick(4)) {
	case 0:
		snprintf(wishes->text, sizeof(wishes->text), "%d", pick(1000));
		put(display, "message", "%s", wishes->text);
		break;
	case 1:
		wishes->frame.pin[pick(OUTPUT(wishes->grids, 0))] = pick(2) ? pick(256) : 0;
		put_frame(display, &wishes->frame);
		break;
	case 2:
		wishes->icon_level = pick(2) ? pick(256) : 0;
		put(display, "::icon/brightness", "%d", wishes->icon_level);
		break;
	default:
		wishes->brightness = pick(5) ? 1 + pick(255) : 0;
		put(display, "brightness", "%d", wishes->brightness);
	}
}

static void random_fault(struct display *display)
{
	switch (pick(6)) {
	case 0:
		sim("panel power %d", pick(3) != 0);
		break;
	case 1:
		sim("panel scramble %d", pick(1000));
		break;
	case 2:
		sim("panel deaf %d %d", pick(4), pick(3));
		break;
	case 3:
		sim("panel bad-reads %d %d", pick(3), pick(256));
		break;
	case 4:
		sim("stick %d %c", display->dio, "01zz"[pick(4)]);
		break;
	default:
		sim("pull %d 1 %d", display->dio, pick(2) * pick(150000));
	}
}

static void random_key(const struct sim_sheet *sheet, struct wishes *wishes)
{
	wishes->pressed = !wishes->pressed;
	if (wishes->pressed) {
		wishes->row = pick(sheet->k_lines);
		wishes->column = sheet->first_ks - 1 + pick(sheet->last_ks - sheet->first_ks + 1);
	}
	sim("panel %s %d %d", wishes->pressed ? "press" : "release", wishes->row, wishes->column);
}

static void expect_keys(int keys, const struct wishes *wishes)
{
	unsigned char held[KEY_CNT / 8] = { }, expected[KEY_CNT / 8] = { };
	int code = key_code(wishes->row, wishes->column);

	expected[code / 8] = wishes->pressed << code % 8;
	CHECK(ioctl(keys, EVIOCGKEY(sizeof(held)), held) > 0);
	CHECK(!memcmp(held, expected, sizeof(held)));
}

CHIP_TEST(writes_faults_and_keys, any_chip)
{
	const struct sim_sheet *sheet = display->sheet;
	struct wishes wishes = { .wiring = { 3, 7 }, .brightness = 255 };
	struct picture taken = DARK, expected;
	int keys;

	seed(text("%s%d", sheet->name, display->bus));
	wishes.grids = fewest_grids(sheet, 3 + pick(5)) ?: fewest_grids(sheet, 4);
	for (int i = 0; i < 3 * 7; i++)
		wishes.wiring.output[i / 7][i % 7] = pick_output(sheet, wishes.grids, &taken);
	wishes.icon = pick_output(sheet, wishes.grids, &taken);

	display->excused = "any";
	probe(display, "titanmec,num-grids = <%d>; %s %s %s", wishes.grids, every_key(sheet),
	      digits_node(&wishes.wiring),
	      leds_node(text("%d %d icon", wishes.icon / 16, wishes.icon % 16)));
	keys = sheet->k_lines ? open_keys(display) : -1;

	for (int round = 0; round < 4; round++) {
		/* Without faults the picture has to be right with no refresh to mend it. */
		bool faults = round % 2;

		doing("round %d", round);
		put(display, "refresh_ms", faults ? "300" : "0");
		for (int step = 0; step < 25; step++) {
			if (faults && !pick(3))
				random_fault(display);
			else if (keys >= 0 && !pick(5))
				random_key(sheet, &wishes);
			else
				random_write(display, &wishes);
			usleep(pick(2) * pick(30000));
		}

		sim("stick %d z\npull %d 1 0\npanel deaf 0 0\npanel bad-reads 0 0\npanel power 1",
		    display->dio, display->dio);
		sleep_ms(faults ? 800 : KEY_MS);
		expected = picture_of(sheet, &wishes);
		expect_within(display, expected, 0);
		if (sheet->commands == SIM_TM2622)
			CHECK(!memcmp(pins(display).pin, expected.pin, sizeof(expected.pin)));
		if (keys >= 0)
			expect_keys(keys, &wishes);
		CHECK_STR(get(display, "status"), "ok\n");
	}
}

/* Mostly @good; else something of the wrong kind, length or size. */
static char *property(const char *name, const char *good)
{
	static const char * const bad[] = {
		"", " = \"\"", " = \"text\"", " = [01]", " = [00 00 00 01 00]", " = <0>", " = <1>",
		" = <255>", " = <0xffffffff>", " = <1 2 3>", " = <0x80000000 0x80000000>",
	};

	switch (pick(24)) {
	case 0:
		return "";
	case 1:
		return text("%s%s;", name, bad[pick(COUNT(bad))]);
	default:
		return text("%s = %s;", name, good);
	}
}

static char *sometimes(const char *name, const char *good)
{
	return pick(4) ? "" : property(name, good);
}

static char *random_body(const struct sim_sheet *sheet)
{
	static const char * const functions[] = { "colon", "lan", "usb" };
	static const int counts[] = { 7, 7, 7, 7, 7, 8, 14, 15, 16 };
	int grids = fewest_grids(sheet, 4), digits = pick(2), icons = pick(4);
	struct picture taken = DARK;
	char *body = NULL;

	append(&body, "%s", sometimes("titanmec,num-grids", text("<%d>", grids + !pick(4))));
	append(&body, "%s", sometimes("max-brightness", text("<%d>", pick(10))));
	append(&body, "%s", sometimes("default-brightness", text("<%d>", pick(10))));
	append(&body, "%s", sometimes("clock-frequency", "<400000>"));
	append(&body, "%s", sometimes("poll-interval", "<30>"));
	append(&body, "%s", sometimes("linux,keymap", text("<0x%02x%02x%04x>", !pick(4), pick(8),
							   pick(0x340))));

	append(&body, "digits {");
	for (int digit = 0; digit < digits; digit++) {
		char *cells = NULL;

		for (int i = counts[pick(COUNT(counts))]; i > 0; i--) {
			int output = pick(60) ? pick_output(sheet, grids, &taken) : pick(300);

			append(&cells, " %d %d", output / 16, output % 16);
		}
		append(&body, "d%d { %s", digit, property("reg", "<1>"));
		append(&body, "%s", property("segments", text("<%s>", cells)));
		append(&body, "%s };", sometimes("colon-segments", "<0 1>"));
	}

	append(&body, "}; leds {");
	for (int icon = 0; icon < icons; icon++) {
		int output = pick(12) ? pick_output(sheet, grids, &taken) : pick(300);

		append(&body, "l%d { %s", icon,
		       property("reg", text("<%d %d>", output / 16, output % 16)));
		append(&body, "%s", property("function", text("\"%s\"", functions[icon])));
		append(&body, "%s", sometimes("color", "<1>"));
		append(&body, "%s", sometimes("default-state", "\"on\""));
		append(&body, "%s };", sometimes("linux,default-trigger", "\"timer\""));
	}

	return text("%s };", body);
}

TEST(nodes_probe_or_are_refused_cleanly)
{
	int sheets = 0, probed = 0, refused = 0;

	seed("nodes");
	while (sim_sheets[sheets].name)
		sheets++;

	for (int batch = 0; batch < 30; batch++) {
		int refused_before = refused;
		char *nodes = NULL;

		for (int i = 0; i < 10; i++) {
			struct display *display = add_chip(sim_sheets[pick(sheets)].name, pick(2));

			if (display->sheet->port != SIM_STROBE)
				display->bus = NATIVE;
			append(&nodes, "%s", node(display, random_body(display->sheet)));
		}
		doing("batch %d", batch);
		log_mark();
		overlay("%s", nodes);

		for (struct display *display = displays; display; display = display->next) {
			if (!present(display)) {
				CHECK(!find(file(display, ":*")));
				CHECK_EQ(state(display, "pulses"), 0);
				refused++;
				continue;
			}
			try_write(file(display, "message"), "8.:8", 4);
			sleep_ms(5);
			check_no_breach(display);
			probed++;
		}
		CHECK_EQ(log_count(text(": error -%d: ", EINVAL)), refused - refused_before);

		empty_board();
		CHECK(!find("/sys/class/leds/*") && !find("/sys/class/input/*"));
	}

	CHECK_RANGE(probed, 50, 250);
}
