// SPDX-License-Identifier: GPL-2.0-only
/* Wirings, and the pictures that they should give, worked out without the driver. */

#include "picture.h"

/* Long enough for a whole picture on the slowest lines; shorter than any retry or step. */
#define WRITE_MS 150

struct wiring usual_wiring(const struct sim_sheet *sheet)
{
	struct wiring wiring = { .digits = 4 };

	for (int segment = 0; segment < 16 && wiring.segments < 8; segment++) {
		if (!has_output(sheet, fewest_grids(sheet, 4), segment))
			continue;
		for (int digit = 0; digit < wiring.digits; digit++)
			wiring.output[digit][wiring.segments] = OUTPUT(digit, segment);
		wiring.segments++;
	}

	return wiring;
}

struct wiring wiring_on_grids(int first, int digits, int segments)
{
	struct wiring wiring = { .digits = digits, .segments = segments };

	for (int digit = 0; digit < digits; digit++)
		for (int segment = 0; segment < segments; segment++)
			wiring.output[digit][segment] = OUTPUT(first + digit, segment);

	return wiring;
}

struct wiring transposed_wiring(int digits, int first)
{
	struct wiring wiring = { .digits = digits, .segments = 7 };

	for (int digit = 0; digit < digits; digit++)
		for (int segment = 0; segment < 7; segment++)
			wiring.output[digit][segment] = OUTPUT(segment, first + digit);

	return wiring;
}

char *digits_node(const struct wiring *wiring)
{
	char *node = text("digits { #address-cells = <1>; #size-cells = <0>;");

	for (int digit = 0; digit < wiring->digits; digit++) {
		append(&node, " digit@%x { reg = <%d>; segments = <", digit, digit);
		for (int i = 0; i < wiring->segments; i++)
			append(&node, " %d %d", wiring->output[digit][i] / 16,
			       wiring->output[digit][i] % 16);
		append(&node, ">;");
		if (wiring->colon_after == digit + 1)
			append(&node, " colon-segments = <%d %d>;", wiring->colon / 16,
			       wiring->colon % 16);
		append(&node, " };");
	}

	return text("%s };", node);
}

char *field_node(const char *name, const struct wiring *wiring)
{
	return text("digits-%s%s", name, digits_node(wiring) + strlen("digits"));
}

char *leds_node(const char *icons)
{
	char *node = text("leds { #address-cells = <2>; #size-cells = <0>;"), function[32];
	int grid, segment, len;

	for (; sscanf(icons, " %d %d %31[^,]%n", &grid, &segment, function, &len) == 3;
	     icons += len + (icons[len] == ','))
		append(&node, " led@%x,%x { reg = <%d %d>; function = \"%s\"; };", grid, segment,
		       grid, segment, function);

	return text("%s };", node);
}

int fewest_grids(const struct sim_sheet *sheet, int at_least)
{
	for (int grids = at_least; grids <= 16; grids++)
		if (sim_sheet_scans(sheet, grids))
			return grids;

	return 0;
}

bool has_output(const struct sim_sheet *sheet, int grids, int output)
{
	return output / 16 < grids && sim_sheet_drives(sheet, grids, output % 16 + 1);
}

static unsigned int glyph(char c)
{
	/* '*' stands for the degree sign, 'i' for the glyph of '.', '=' also for that of ':'. */
	static const char * const font[] = {
		"0abcdef", "1bc", "2abdeg", "3abcdg", "4bcfg", "5acdfg", "6acdefg", "7abc",
		"8abcdefg", "9abcdfg", "Aabcefg", "Cadef", "Eadefg", "Hbcefg", "Ldef", "Pabefg",
		"reg", "-g", "*abfg", "ie", "=dg", " ",
	};
	unsigned int segments = 0;

	for (int i = 0; i < COUNT(font); i++) {
		if (font[i][0] != c)
			continue;
		for (const char *segment = font[i] + 1; *segment; segment++)
			segments |= 1U << (*segment - 'a');
		return segments;
	}

	fail("the tests' font has no '%c'", c);
}

static void light(struct picture *picture, const struct wiring *wiring, int digit,
		  unsigned int segments)
{
	CHECK_RANGE(digit, 0, wiring->digits - 1);
	for (int i = 0; i < wiring->segments; i++)
		if (segments & 1U << i)
			picture->pin[wiring->output[digit][i]] = 255;
}

struct picture draw_segments(const struct wiring *wiring, int digit, unsigned int segments)
{
	struct picture picture = DARK;

	light(&picture, wiring, digit, segments);
	return picture;
}

struct picture draw(const struct wiring *wiring, const char *cells)
{
	struct picture picture = DARK;
	int digit = -1;

	for (; *cells; cells++) {
		if (*cells == '.')
			light(&picture, wiring, digit, 1U << 7);
		else if (*cells == ':')
			picture.pin[wiring->colon] = 255;
		else
			light(&picture, wiring, ++digit, glyph(*cells));
	}

	return picture;
}

struct picture with(struct picture lit, int output)
{
	lit.pin[output] = 255;
	return lit;
}

struct picture both(struct picture a, struct picture b)
{
	for (int i = 0; i < COUNT(a.pin); i++)
		a.pin[i] |= b.pin[i];

	return a;
}

struct picture pins(const struct display *display)
{
	return *(struct picture *)read_file(model_file(display, "pins"), NULL);
}

bool lights_same(struct picture a, struct picture b)
{
	for (int i = 0; i < COUNT(a.pin); i++)
		if (!a.pin[i] != !b.pin[i])
			return false;

	return true;
}

/* sysfs takes as much as the file holds. */
void put_frame(const struct display *display, const struct picture *picture)
{
	CHECK_EQ(try_write(file(display, "frame"), picture->pin, sizeof(picture->pin)), 0);
}

static char *describe(struct picture picture)
{
	char *lit = NULL;

	for (int i = 0; i < COUNT(picture.pin); i++)
		if (picture.pin[i])
			append(&lit, " %d/%d", i / 16, i % 16);

	return lit ?: " nothing";
}

void expect_within(const struct display *display, struct picture expected, int ms)
{
	long long deadline = now_us() + ms * 1000LL;
	int step = 1;

	do {
		sleep_ms(step);
		if (lights_same(pins(display), expected))
			return;
		step = ms / 50 + 1;
	} while (now_us() < deadline);

	fail("after %d ms %s lights%s\n    and not%s\n    breaches:%s", ms, display->name,
	     describe(pins(display)), describe(expected), breaches(display));
}

void expect(const struct display *display, struct picture expected)
{
	expect_within(display, expected, WRITE_MS);
}

struct panel panel_on(struct display *display)
{
	return (struct panel){ display, usual_wiring(display->sheet) };
}

struct panel probe_panel(struct display *display, const char *properties)
{
	struct panel panel = panel_on(display);

	probe(display, "%s %s %s", every_key(display->sheet), properties,
	      digits_node(&panel.wiring));
	return panel;
}

void show(const struct panel *panel, const char *message)
{
	put(panel->display, "message", "%s\n", message);
	expect(panel->display, draw(&panel->wiring, message));
}
