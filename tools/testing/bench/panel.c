// SPDX-License-Identifier: GPL-2.0-only
/* How often a panel wakes the host, at rest and blinking. Exits with 1 if an aim is missed. */

#include <unistd.h>

#include "appliance.h"

#define ICONS		80
#define MINUTE_MS	60000
#define BLINKS		120
#define REFRESHES	30
/* The kernel's own housekeeping differs by this much from one minute to the next. */
#define NOISE		6

struct minute {
	long long updates, switches;
};

static long long updates(void)
{
	return read_field("/sys/kernel/debug/tmled/panel", "updates");
}

/* Fails unless the driver updates the chip at most that often. */
static struct minute measure(const char *what, int most_updates, bool *met)
{
	struct minute minute;

	sleep_ms(MINUTE_MS);
	sleep_until_phase(250);
	minute = (struct minute){ updates(), read_field("/proc/stat", "ctxt") };
	sleep_ms(MINUTE_MS);
	minute.switches = read_field("/proc/stat", "ctxt") - minute.switches;
	minute.updates = updates() - minute.updates;

	printf("%-42s %7lld %8lld%s\n", what, minute.updates, minute.switches,
	       minute.updates > most_updates ? "  MISSED" : "");
	*met &= minute.updates <= most_updates;
	return minute;
}

static void expect_alike(struct minute minute, struct minute other, bool *met)
{
	if (minute.switches > other.switches + NOISE) {
		puts("MISSED");
		*met = false;
	}
}

int main(void)
{
	struct wiring digit = wiring_on_grids(0, 1, 7);
	struct display *display;
	struct minute rest, one;
	char *icons = NULL;
	bool met = true;
	int layer;

	log_mark();
	load_modules();
	display = add_chip("tm2622", NATIVE);
	for (int i = 0; i < ICONS; i++)
		append(&icons, "%d %d n%d,", i / 10, i % 10, i);
	probe(display, "%s %s", digits_node(&digit), leds_node(icons));

	printf("\nWake-ups of a TM2622 with %d icons, in a minute\n%-42s %7s %8s\n", ICONS, "state",
	       "updates", "switches");
	measure("at rest", REFRESHES, &met);
	put(display, "refresh_ms", "0");
	rest = measure("at rest, refresh off", 0, &met);
	layer = open_layer(display, "message=8\nled/n20=1");
	expect_alike(measure("the same under a layer", 0, &met), rest, &met);
	close(layer);

	put(display, "::n0/trigger", "timer");
	one = measure("one icon blinks", BLINKS, &met);
	for (int i = 1; i < ICONS; i++) {
		sleep_ms(37);
		put(display, text("::n%d/trigger", i), "timer");
	}
	expect_alike(measure("80 icons blink, started apart", BLINKS, &met), one, &met);

	check_no_breach(display);
	return !met;
}
