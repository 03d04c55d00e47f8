// SPDX-License-Identifier: GPL-2.0-only
/* A panel with a field and icons, and the layers of any display. */

#include <fcntl.h>
#include <unistd.h>

#include "appliance.h"

struct appliance add_appliance(const char *properties)
{
	struct appliance appliance = {
		add_chip("tm1668", NATIVE), wiring_on_grids(0, 4, 7), wiring_on_grids(4, 3, 8),
	};

	appliance.own.colon_after = 2;
	appliance.own.colon = OUTPUT(1, 7);
	probe(appliance.display, "%s %s %s %s %s", properties, digits_node(&appliance.own),
	      field_node("temp", &appliance.temp),
	      "leds { heat { reg = <0 8>, <1 8>; function = \"heat\"; };",
	      "fan { reg = <2 8>; function = \"fan\"; }; };");

	return appliance;
}

struct picture draw_rows(const struct appliance *appliance, const char *own, const char *temp)
{
	return both(draw(&appliance->own, own), draw(&appliance->temp, temp));
}

struct picture with_heat(struct picture lit)
{
	return with(with(lit, HEAT_TOP), HEAT_BOTTOM);
}

char *layer_device(const struct display *display)
{
	return text("/dev/tmled/%s", display->name);
}

int try_set(int layer, const char *lines)
{
	return write(layer, lines, strlen(lines)) == (ssize_t)strlen(lines) ? 0 : errno;
}

int open_layer(const struct display *display, const char *lines)
{
	int layer = open(layer_device(display), O_WRONLY | O_CLOEXEC);

	CHECK(layer >= 0);
	set(layer, "%s", lines);
	return layer;
}

void sleep_until_phase(int ms)
{
	usleep((1000000 + 1000 * ms - now_us() % 1000000) % 1000000);
}

void expect_phases(const struct display *display, struct picture lit, struct picture dark)
{
	sleep_ms(50);
	sleep_until_phase(250);
	expect_within(display, lit, 0);
	sleep_until_phase(750);
	expect_within(display, dark, 0);
}
