// SPDX-License-Identifier: GPL-2.0-only
/* The models themselves: they notice wrong waveforms. */

#include "test.h"
#include "waveform.h"

static void expect_breaches(const struct display *display, const char *expected)
{
	CHECK_STR(breaches(display), expected);
	sleep_ms(1);
	sim("%s clear", display->name);
}

/* Plays a frame twice, with one field of a good waveform changed. */
#define WITH(field, value, expected) \
	do { \
		struct waveform wave = good; \
		wave.field = (value); \
		doing("line %d", __LINE__); \
		play(&wave, frame, sizeof(frame), reads); \
		play(&wave, frame, sizeof(frame), reads); \
		expect_breaches(good.display, expected); \
	} while (0)

TEST(three_wire_timing)
{
	struct waveform good = waveform_for(add_chip("tm1639", NATIVE));
	unsigned char frame[] = { 0x40 };
	int reads = 0;

	WITH(high, 400, "");
	WITH(high, 399, " clock-high");
	WITH(hold, 100, "");
	WITH(hold, 99, " hold");
	WITH(data_at, 2400, "");
	WITH(data_at, 2401, " setup");
	WITH(condition, 1000, "");
	WITH(condition, 999, " condition");
	WITH(idle, 1000, "");
	WITH(idle, 999, " idle");
	WITH(drop_bits, 3, " partial-byte");
	good.data_at = 0;
	WITH(low, 399, " clock-low");
	good.low = 500;
	WITH(high, 500, "");
	WITH(high, 499, " clock-rate");

	frame[0] = 0x42;
	reads = 2;
	good.high = 500;
	WITH(read_wait, 1499, " read-wait");
	good.read_wait = 1500;
	WITH(drives_high, false, "");
	WITH(drives_high, true, " contention");
	reads = 3;
	WITH(drives_high, false, " over-read");
}

TEST(two_wire_timing)
{
	struct waveform good = waveform_for(add_chip("tm1651", NATIVE));
	unsigned char frame[] = { 0x80 };
	int reads = 0;

	WITH(drives_high, false, "");
	WITH(drives_high, true, " contention");
	WITH(drop_bits, 4, " partial-byte");
	good.low = 1000;
	WITH(high, 1000, "");
	WITH(high, 999, " clock-rate");

	frame[0] = 0x42;
	reads = 1;
	WITH(high, 3001, "");
	WITH(high, 3000, " read-rate");
}

TEST(i2c_timing)
{
	struct waveform good = waveform_for(add_chip("tm2622", NATIVE));
	unsigned char frame[] = { 0x80, 0xf2, 0x00 };
	int reads = 0;

	WITH(low, 1300, "");
	WITH(low, 1299, " clock-low");
	WITH(high, 699, " clock-high");
	WITH(condition, 599, " condition");
	WITH(idle, 1299, " idle");
}

static void send(const struct display *display, char *hex, const char *expected)
{
	struct waveform wave = waveform_for(display);
	unsigned char bytes[16];
	int count = 0;

	doing("%s, frame %s", display->sheet->name, hex);
	while (*hex)
		bytes[count++] = strtol(hex, &hex, 16);
	play(&wave, bytes, count, 0);
	expect_breaches(display, expected);
}

TEST(wrong_commands)
{
	struct display *tm1668 = add_chip("tm1668", NATIVE), *tm2622 = add_chip("tm2622", NATIVE);
	struct display *tm1650 = add_chip("tm1650", NATIVE);

	send(tm1668, "48", " test-mode");
	send(tm1668, "41", " bad-command");
	send(tm1668, "40 00", " extra-data");
	send(tm1668, "ce 00", " bad-address");
	send(tm1668, "42", "");
	send(tm1668, "c0 00", " write-in-read-mode");
	send(tm1668, "88", " garbage");
	send(add_chip("tm1639", NATIVE), "03", " bad-command");
	send(add_chip("fd628", NATIVE), "44", " bad-command");
	send(tm2622, "80 50 00", " bad-address");
	send(tm2622, "80 f1 01", " bad-command");
	send(tm1650, "68 00 00", " extra-data");
	sim("%s power 0\n%s power 1", tm1650->name, tm1650->name);
	send(tm1650, "48 00", " too-early");
}

/* "Write 3FH to address 00H to show 0", and a change of mode switches the display off. */
TEST(datasheet_example)
{
	struct display *display = add_chip("tm1668", NATIVE);
	struct wiring wiring = usual_wiring(display->sheet);

	send(display, "c0 3f 00 00 00 00 00 00 00 00 00 00 00 00 00", "");
	send(display, "8f", "");
	expect(display, draw(&wiring, "0"));
	send(display, "03", "");
	expect(display, draw(&wiring, "0"));
	send(display, "02", "");
	expect(display, DARK);
}
