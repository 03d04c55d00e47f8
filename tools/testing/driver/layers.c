// SPDX-License-Identifier: GPL-2.0-only
/* /dev/tmled/NAME. KUnit has the rules of the stack; these are about the device. */

#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <sys/syscall.h>
#include <sys/uio.h>

#include "appliance.h"
#include "test.h"

TEST(a_layer_shows_above_sysfs_and_changes_none_of_it)
{
	struct appliance oven = add_appliance("default-brightness = <0>;");
	struct display *display = oven.display;
	int layer;

	put(display, "digits-temp/message", "E");
	layer = open_layer(display, "message=12:30\nblink=2-3\ndigits-temp/message=180\n"
				    "led/heat=1\nbrightness=3\nscroll_step_ms=9");
	expect_phases(display, with_heat(draw_rows(&oven, "12:30", "180")),
		      with_heat(draw_rows(&oven, "12:", "180")));
	CHECK_STR(run("cd %s && cat message blink digits-temp/message %s", file(display, ""),
		      "../*::heat/brightness *brightness scroll_step_ms"),
		  "\n\nE\n0\n0\n0\n8\n500\n");

	put(display, "message", "7");
	put(display, "brightness", "2");
	put(display, "::fan/brightness", "1");
	set(layer, "blink");
	expect(display, with(with_heat(draw_rows(&oven, "12:30", "180")), FAN));
	close(layer);
	expect(display, with(draw_rows(&oven, "7", "E"), FAN));
}

CHIP_TEST(a_killed_program_leaves_what_sysfs_holds, each_bus)
{
	struct panel panel = probe_panel(display, "");
	struct process program = start("exec 3>%s; echo message=180 >&3; exec sleep 99",
				       layer_device(display));

	put(display, "message", "E");
	expect_within(display, draw(&panel.wiring, "180"), 2000);
	kill(program.pid, SIGKILL);
	finish(program, 128 + SIGKILL);
	expect(display, draw(&panel.wiring, "E"));
}

TEST(the_later_open_is_on_top_whoever_writes_last)
{
	struct appliance oven = add_appliance("");
	int older = open_layer(oven.display, ""), newer = open_layer(oven.display, "message=2");
	int copy = dup(newer);

	set(older, "message=1\ndigits-temp/message=1");
	expect(oven.display, draw_rows(&oven, "2", "1"));
	close(newer);
	expect_phases(oven.display, draw_rows(&oven, "2", "1"), draw_rows(&oven, "2", "1"));
	close(copy);
	expect(oven.display, draw_rows(&oven, "1", "1"));
}

TEST(a_write_is_all_or_nothing)
{
	struct appliance oven = add_appliance("");
	int layer = open_layer(oven.display, "message=1");
	struct iovec pieces[] = { { "message=2\nled/", 14 }, { "fan=x", 5 } };

	sleep_ms(100);
	put(oven.display, "refresh_ms", "0");
	sim("panel clear");
	CHECK_EQ(try_set(layer, "message=2\nled/heat=1\nled/oven=1\n"), ENOENT);
	CHECK_HAS(log_text(), "refused line 3 of a write to a layer: the display has no such icon");
	CHECK_EQ(try_set(layer, text("message=2%4088s", "\n")), EMSGSIZE);
	CHECK(writev(layer, pieces, COUNT(pieces)) < 0 && errno == EINVAL);
	CHECK(syscall(SYS_write, layer, NULL, 1) < 0 && errno == EFAULT);
	sleep_ms(100);
	CHECK_EQ(state(oven.display, "frames"), 0);

	pieces[1].iov_base = "fan=1";
	CHECK_EQ(writev(layer, pieces, COUNT(pieces)), 19);
	expect(oven.display, with(draw_rows(&oven, "2", ""), FAN));
	set(layer, "message=3%s", (char *)memset(calloc(4096, 1), '\n', 4096 - 9));
	expect(oven.display, with(draw_rows(&oven, "3", ""), FAN));
}

TEST(icons_and_the_device_go_by_their_registered_names)
{
	struct display *first = add_chip("tm1668", NATIVE), *second = add_chip("tm1642", NATIVE);

	probe(first, "%s", "");
	overlay("%s", node(second, "label = \"panel\"; leds { a { reg = <0 0>; label = \"x y\"; };"
				   "b { reg = <0 1>; color = <1>; function = \"bar\"; }; };"));
	CHECK_STR(run("tmledctl -d panel_1 led; ls /dev/tmled"),
		  "red:bar 0\nx y 0\npanel\npanel_1\n");

	open_layer(&(struct display){ "panel_1" }, "led/x y=1\nled/red:bar=1");
	expect(second, with(with(DARK, 0), 1));
	CHECK_EQ(try_set(open_layer(first, ""), "message=1"), ENOENT);
}

static bool has_changed(int covered)
{
	struct pollfd wanted = { covered, POLLPRI };
	bool changed = poll(&wanted, 1, 10);
	char value[2];

	CHECK_EQ(pread(covered, value, sizeof(value), 0), sizeof(value));
	return changed;
}

TEST(covered_wakes_poll_at_each_change)
{
	struct display *display = add_appliance("").display;
	int own = open(file(display, "covered"), O_RDONLY);
	int field = open(file(display, "digits-temp/covered"), O_RDONLY), layer;

	has_changed(own);
	has_changed(field);
	layer = open_layer(display, "digits-temp/message=1\nblink=all");
	CHECK(has_changed(field) && !has_changed(own));
	CHECK_STR(get(display, "digits-temp/covered"), "1\n");
	CHECK_STR(get(display, "covered"), "0\n");

	set(layer, "frame=");
	CHECK(has_changed(own) && !has_changed(field));
	close(layer);
	CHECK(has_changed(own) && has_changed(field));
	CHECK_STR(get(display, "digits-temp/covered"), "0\n");
}

TEST(a_hidden_scroll_goes_on_where_it_was)
{
	struct appliance oven = add_appliance("");
	int layer;

	put(oven.display, "message", "0123456789");
	sleep_ms(1200);
	layer = open_layer(oven.display, "message=");
	sleep_ms(3000);
	close(layer);
	expect(oven.display, draw_rows(&oven, "2345", ""));
	expect_within(oven.display, draw_rows(&oven, "3456", ""), 550);
}

TEST(a_display_takes_256_layers_and_only_writers)
{
	struct appliance oven = add_appliance("");
	int layer = -1;

	CHECK(open(layer_device(oven.display), O_RDONLY) < 0 && errno == EACCES);
	for (int i = 1; i <= 256; i++)
		layer = open_layer(oven.display, text("message=%d", i));
	CHECK(open(layer_device(oven.display), O_WRONLY) < 0 && errno == EBUSY);
	CHECK_HAS(refusal("exec tmledctl blink"), "has as many layers as it can take");
	expect(oven.display, draw_rows(&oven, "256", ""));

	close(layer);
	expect(oven.display, draw_rows(&oven, "255", ""));
	open_layer(oven.display, "");
}

TEST(an_open_layer_outlives_its_display)
{
	struct appliance oven = add_appliance("retain-state-shutdown;");
	struct binding binding = binding_of(oven.display);
	int layer = open_layer(oven.display, "message=180"), newer;
	struct pollfd wanted = { layer, POLLOUT };
	struct process unbinder;
	long long since;

	put(oven.display, "message", "E");
	CHECK(poll(&wanted, 1, 0) == 1 && wanted.revents == POLLOUT);
	unbinder = start("sleep 1; echo %s >%s/unbind", binding.device, binding.driver);
	wanted.events = 0;
	since = now_us();
	CHECK(poll(&wanted, 1, 5000) == 1 && wanted.revents & POLLHUP);
	CHECK_RANGE((now_us() - since) / 1000, 900, 2000);
	finish(unbinder, 0);
	CHECK(!exists(layer_device(oven.display)));
	expect(oven.display, draw_rows(&oven, "E", ""));

	/* The display that is bound next is another one. */
	CHECK_EQ(try_bind(binding), 0);
	newer = open_layer(oven.display, "message=1");
	CHECK_EQ(try_set(layer, "message=2"), ENODEV);
	close(layer);
	expect(oven.display, draw_rows(&oven, "1", ""));

	run("exec rmmod tmled-gpio tmled-i2c tmled-spi");
	CHECK_HAS(refusal("exec rmmod tmled"), "in use");
	close(newer);
	run("exec rmmod tmled");
}

TEST(a_layer_comes_back_after_a_suspend_and_a_loss_of_power)
{
	struct appliance oven = add_appliance("");

	open_layer(oven.display, "message=180\nled/heat=1");
	suspend();
	expect(oven.display, with_heat(draw_rows(&oven, "180", "")));
	sim("panel power 0\npanel power 1");
	expect_within(oven.display, with_heat(draw_rows(&oven, "180", "")), REFRESH_MS);
}
