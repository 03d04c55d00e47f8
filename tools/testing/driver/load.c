// SPDX-License-Identifier: GPL-2.0-only
/* What the driver does under a flood of writes, and with none. */

#include <fcntl.h>

#include "appliance.h"
#include "test.h"

static bool slowest_and_fastest(const struct sim_sheet *sheet, enum bus bus)
{
	return bus == NATIVE && is_chip(sheet, "tm1668 tm1651");
}

CHIP_TEST(ten_thousand_writes_merge, slowest_and_fastest)
{
	struct panel panel = probe_panel(display, "clock-frequency = <20000>;");
	int message = open(file(display, "message"), O_WRONLY), keys = open_keys(display);

	sim("panel clear");
	for (int i = 0; i < 10000; i++) {
		CHECK_EQ(write(message, text("%04d", i), 4), 4);
		/* Virtual time passes only while the writer sleeps: 50 us for each write. */
		if (i % 10 == 0)
			usleep(500);
		if (i == 2000)
			sim("panel press 0 1");
		if (i == 6000)
			sim("panel release 0 1");
	}

	CHECK_STR(key_events(keys, 0), text("+%d -%d", key_code(0, 1), key_code(0, 1)));
	expect(display, draw(&panel.wiring, "9999"));
	CHECK_RANGE(state(display, "frames"), 10, 1000);
}

TEST(writers_do_not_wait_for_the_wire)
{
	struct display *display = add_chip("tm1668", NATIVE);
	long long start;

	/* At this rate a frame takes tens of milliseconds. */
	probe_panel(display, "clock-frequency = <1000>;");
	put(display, "message", "8888");
	sleep_ms(5);

	start = now_us();
	put(display, "message", "1234");
	put(display, "brightness", "3");
	put(display, "refresh_ms", "500");
	put(display, "frame", "x");
	CHECK_STR(get(display, "status"), "ok\n");
	CHECK_RANGE(now_us() - start, 0, 100);
}

static int wakeups_during(int ms)
{
	write_file(TRACING "/trace", "\n");
	write_file(TRACING "/set_event", "workqueue:workqueue_execute_start");
	sleep_ms(ms);
	write_file(TRACING "/set_event", "\n");

	return atoi(run("grep -cE 'tmled|input_dev_poller' " TRACING "/trace; :"));
}

CHIP_TEST(idle_means_no_traffic_and_no_wakeup, each_bus)
{
	struct panel panel = probe_panel(display, "");

	put(display, "message", "scrolls for a while");
	CHECK(wakeups_during(REFRESH_MS));

	put(display, "refresh_ms", "0");
	/* Nor does a blink that cannot be seen wake anything. */
	put(display, "message", "1");
	put(display, "blink", "0");
	for (int by_brightness = 0; by_brightness < 2; by_brightness++) {
		int layer = open_layer(display, by_brightness ? "brightness=0" : "message=1");

		sleep_ms(50);
		CHECK_EQ(wakeups_during(5000), 0);
		close(layer);
	}

	put(display, "blink", "\n");
	show(&panel, "1234");
	sleep_ms(10);
	sim("panel clear");
	CHECK_EQ(wakeups_during(20000), 0);

	show(&panel, "1234");
	put(display, "brightness", "%s", get(display, "brightness"));
	sleep_ms(10);
	CHECK_EQ(state(display, "pulses"), 0);
}
