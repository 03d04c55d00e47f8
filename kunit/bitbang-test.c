// SPDX-License-Identifier: GPL-2.0-only
/* The waveforms and the survey, on lines with nothing but a pull-up behind them. */

#include <kunit/test.h>

#include "bitbang.h"

#define NEVER		U32_MAX
#define INTERRUPT_NS	500000

struct lines {
	struct tmled_bitbang bb;
	u32 now, rise_ns, released_at;
	int interrupted;	/* countdown to the release of DIO that an interrupt follows */
	int held_for;		/* falling edges of CLK until a chip lets go of DIO */
	bool dio_released, dio_level, opposed;
	char calls[512];	/* C, D and S for high; c, d and s for low; z: release; ?: read */
};

static struct lines *lines_of(struct tmled_bitbang *bb)
{
	return container_of(bb, struct lines, bb);
}

static void note(struct lines *lines, char call)
{
	const char string[] = { call, '\0' };

	strlcat(lines->calls, string, sizeof(lines->calls));
}

static int line_drive(struct tmled_bitbang *bb, enum tmled_pin pin, bool level)
{
	struct lines *lines = lines_of(bb);

	note(lines, (level ? "CDS" : "cds")[pin]);
	if (pin == TMLED_CLK && !level && lines->held_for)
		lines->held_for--;
	if (pin == TMLED_DIO) {
		lines->opposed |= level && lines->held_for;
		lines->dio_released = false;
		lines->dio_level = level;
	}

	return 0;
}

static int line_input(struct tmled_bitbang *bb, enum tmled_pin pin)
{
	struct lines *lines = lines_of(bb);

	note(lines, 'z');
	lines->dio_released = true;
	lines->released_at = lines->now;
	lines->interrupted--;
	return 0;
}

static int line_get(struct tmled_bitbang *bb, enum tmled_pin pin)
{
	struct lines *lines = lines_of(bb);

	note(lines, '?');
	if (pin != TMLED_DIO)
		return 1;
	if (lines->held_for)
		return 0;
	if (!lines->dio_released)
		return lines->dio_level;

	if (!lines->interrupted) {
		lines->now += INTERRUPT_NS;
		lines->interrupted--;
	}
	return lines->dio_level || lines->now - lines->released_at >= lines->rise_ns;
}

static void line_pull_up(struct tmled_bitbang *bb, enum tmled_pin pin, bool on)
{
}

static void line_delay(struct tmled_bitbang *bb, u32 ns)
{
	lines_of(bb)->now += ns;
}

static u32 line_now(struct tmled_bitbang *bb)
{
	return lines_of(bb)->now;
}

static u32 stopped_clock(struct tmled_bitbang *bb)
{
	return 0;
}

static const struct tmled_pin_ops line_ops = {
	.output = line_drive, .set = line_drive, .input = line_input, .get = line_get,
	.pull_up = line_pull_up, .delay = line_delay, .now = line_now,
};

static struct lines *make_lines(struct kunit *test, const char *compatible, u32 rise_ns)
{
	struct lines *lines = kunit_kzalloc(test, sizeof(*lines), GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, lines);
	lines->bb.chip = tmled_chip_find(compatible);
	lines->bb.ops = &line_ops;
	lines->bb.max_hz = 250000;
	lines->rise_ns = rise_ns;

	return lines;
}

static int send(struct lines *lines, u8 byte)
{
	const struct tmled_frame frame = { .tx = &byte, .tx_len = 1 };

	lines->calls[0] = '\0';
	return tmled_bitbang_transfer(&lines->bb, &frame);
}

static void frame_is_one_call_an_edge(struct kunit *test)
{
	static const struct {
		const char *compatible, *calls;
	} cases[] = {
		{ "titanmec,tm1668", "scdCcDCcdCcDCcdCcCcCcDCS" },
		{ "titanmec,tm1640", "dcCcDCcdCcDCcdCcCcCcDCcdCD" },
	};
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(cases); i++) {
		struct lines *lines = make_lines(test, cases[i].compatible, 0);

		KUNIT_EXPECT_EQ(test, send(lines, 0x80), 0);
		KUNIT_EXPECT_EQ(test, send(lines, 0x8a), 0);
		KUNIT_EXPECT_STREQ(test, lines->calls, cases[i].calls);
	}
}

static const struct survey_case {
	const char *name;
	u32 rise_ns, clock;
	int interrupted;
	bool clock_stands;
	u32 least_hz, most_hz;
} survey_cases[] = {
	{ "the datasheets' circuit", 900, .least_hz = 250000, .most_hz = 250000 },
	{ "large capacitors", 80000, .least_hz = 3600, .most_hz = 4600 },
	{ "the clock wraps", 80000, .clock = -650000, .least_hz = 3600, .most_hz = 4600 },
	{ "the clock stands", 80000, .clock_stands = true, .least_hz = 3600, .most_hz = 4600 },
	{ "an interrupt hides a rise", 80000, .interrupted = 1, .least_hz = 3600, .most_hz = 4600 },
	{ "one feigns a rise", 900, .interrupted = 3, .least_hz = 250000, .most_hz = 250000 },
	{ "no pull-up", NEVER, .least_hz = 250000, .most_hz = 250000 },
};

static void survey_case_name(const struct survey_case *it, char *name)
{
	strscpy(name, it->name, KUNIT_PARAM_DESC_SIZE);
}

KUNIT_ARRAY_PARAM(survey, survey_cases, survey_case_name);

static void rate_follows_the_rise(struct kunit *test)
{
	const struct survey_case *it = test->param_value;
	struct lines *lines = make_lines(test, "titanmec,tm1668", it->rise_ns);
	const struct tmled_signal *signal = &lines->bb.signal;
	struct tmled_pin_ops ops = line_ops;

	ops.now = it->clock_stands ? stopped_clock : line_now;
	lines->bb.ops = &ops;
	lines->now = it->clock;
	lines->interrupted = it->interrupted;

	KUNIT_EXPECT_EQ(test, send(lines, 0x80), 0);
	KUNIT_EXPECT_GE(test, signal->hz, it->least_hz);
	KUNIT_EXPECT_LE(test, signal->hz, it->most_hz);
	KUNIT_EXPECT_GE(test, signal->rise_ns, it->rise_ns == NEVER ? 0 : it->rise_ns);
	KUNIT_EXPECT_EQ(test, signal->readback == TMLED_READS, it->rise_ns != NEVER);
}

/* A slow line is still low when the ACK is due, and an open one stays as it was. */
static void line_alone_gives_no_ack(struct kunit *test)
{
	KUNIT_EXPECT_EQ(test, send(make_lines(test, "titanmec,tm1637", 0), 0x40), -ENXIO);
	KUNIT_EXPECT_EQ(test, send(make_lines(test, "titanmec,tm1637", 150000), 0x40), -ENXIO);
	KUNIT_EXPECT_EQ(test, send(make_lines(test, "titanmec,tm1637", NEVER), 0x40), -ENODATA);
}

/* An ACK, a key byte of zeros and another ACK end at the eleventh falling edge. */
static void chip_that_holds_dio_is_clocked_free(struct kunit *test)
{
	struct lines *lines = make_lines(test, "titanmec,tm1637", 0);

	lines->held_for = 11;
	send(lines, 0x40);
	KUNIT_EXPECT_EQ(test, lines->held_for, 0);
	KUNIT_EXPECT_FALSE(test, lines->opposed);
}

static struct kunit_case bitbang_cases[] = {
	KUNIT_CASE(frame_is_one_call_an_edge),
	KUNIT_CASE_PARAM(rate_follows_the_rise, survey_gen_params),
	KUNIT_CASE(line_alone_gives_no_ack),
	KUNIT_CASE(chip_that_holds_dio_is_clocked_free),
	{ }
};

static struct kunit_suite bitbang_suite = { .name = "tmled-bitbang", .test_cases = bitbang_cases };

kunit_test_suite(bitbang_suite);
