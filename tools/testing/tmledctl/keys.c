// SPDX-License-Identifier: GPL-2.0-only
/* tmledctl keys, as scripts use it. */

#include "test.h"

#define START_MS 2000

static struct display *panel_with_keys(void)
{
	return probe_panel(add_chip("tm1668", NATIVE), "autorepeat;").display;
}

static void hold_key(int row, int column, int ms)
{
	sim("panel press %d %d", row, column);
	sleep_ms(ms);
	sim("panel release %d %d", row, column);
	sleep_ms(200);
}

TEST(keys_are_named)
{
	struct display *display = probe_panel(add_chip("tm1668", NATIVE), "").display;
	struct process keys = start("exec tmledctl keys --count 2");

	sim("%s press 0 0", display->name);
	CHECK_STR(read_until(keys, "\n"), "KEY_1 down\n");
	sim("%s release 0 0\n%s press 1 4", display->name, display->name);
	CHECK_STR(finish(keys, 0), "KEY_1 up\nKEY_Q down\n");
}

static void check_a_loop_of_commands(void)
{
	struct process loop = start("for i in 1 2 3; do tmledctl keys --count 1; done");

	sleep_ms(START_MS);
	hold_key(0, 0, 150);
	hold_key(1, 4, 3000);
	hold_key(0, 0, 150);
	CHECK_STR(finish(loop, 0), "KEY_1 down\nKEY_Q down\nKEY_1 down\n");
}

TEST(one_line_a_press_in_a_loop)
{
	struct display *display = panel_with_keys();

	check_a_loop_of_commands();
	CHECK_STR(run("ls -l /proc/[0-9]*/fd 2>&1 | grep -c input/event || true"), "0\n");

	open_keys(display);
	check_a_loop_of_commands();
}

TEST(short_and_long_presses)
{
	struct process keys;
	long long pressed;

	panel_with_keys();
	sim("panel press 1 4");
	/* Until the chip has scanned it, the key is not yet held. */
	sleep_ms(KEY_MS);
	keys = start("exec tmledctl keys --presses --count 4");
	sleep_ms(START_MS);
	sim("panel release 1 4");
	hold_key(0, 0, 700);
	CHECK_STR(read_until(keys, "\n"), "KEY_1 short\n");

	/* A long one is told while the key is down, also with another pressed meanwhile. */
	pressed = now_us();
	sim("panel press 0 0");
	hold_key(1, 4, 150);
	CHECK_STR(read_until(keys, "long\n"), "KEY_Q short\nKEY_1 long\n");
	CHECK_RANGE((now_us() - pressed) / 1000, 800, 800 + KEY_MS);
	sleep_ms(2000);
	sim("panel release 0 0");
	sleep_ms(200);
	hold_key(1, 4, 150);
	CHECK_STR(finish(keys, 0), "KEY_Q short\n");
}

TEST(presses_are_timed_by_the_kernel)
{
	struct process keys;

	probe_panel(add_chip("tm1668", NATIVE), "");
	keys = start("exec tmledctl keys --long 300 --count 2");
	sleep_ms(START_MS);
	run("kill -STOP %d", keys.pid);
	hold_key(0, 0, 400);
	hold_key(0, 0, 200);
	sleep_ms(2000);
	run("kill -CONT %d", keys.pid);
	CHECK_STR(finish(keys, 0), "KEY_1 long\nKEY_1 short\n");
}
