// SPDX-License-Identifier: GPL-2.0-only
/*
 * An oven's panel, on /dev/tmled/oven and evdev alone. Documentation/recipes.rst has its wiring.
 *
 * Enter steps through the temperature, the minutes and the seconds, and then starts the oven.
 * Up and Down change the value that blinks, and Esc stops.
 *
 * The program never tidies up. However it ends, the kernel closes its layer, and the panel
 * shows what sysfs holds.
 */

#include <err.h>
#include <fcntl.h>
#include <glob.h>
#include <linux/input.h>
#include <poll.h>
#include <stdio.h>
#include <string.h>
#include <sys/ioctl.h>
#include <time.h>
#include <unistd.h>

#define DISPLAY		"oven"
#define LEAST_CELSIUS	50
#define MOST_CELSIUS	250
#define CELSIUS_STEP	5

/* Enter leads from each of the first four to the next. */
enum state { IDLE, SET_CELSIUS, SET_MINUTES, SET_SECONDS, BAKING, DONE };

struct oven {
	enum state state;
	int celsius;
	int seconds;		/* that are left to bake */
	long long next_tick_ms;
};

static long long now_ms(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * 1000LL + now.tv_nsec / 1000000;
}

/* The keys are the input device that has the display's name. */
static int open_keys(void)
{
	glob_t devices = { 0 };

	glob("/dev/input/event*", 0, NULL, &devices);
	for (size_t i = 0; i < devices.gl_pathc; i++) {
		int fd = open(devices.gl_pathv[i], O_RDONLY);
		char name[64] = "";

		if (fd < 0)
			continue;

		ioctl(fd, EVIOCGNAME(sizeof(name) - 1), name);
		if (!strcmp(name, DISPLAY)) {
			/* Otherwise the keys would also type on the console. */
			ioctl(fd, EVIOCGRAB, 1);
			globfree(&devices);
			return fd;
		}
		close(fd);
	}

	errx(1, "cannot open the keys of " DISPLAY "; are you in the group tmled?");
}

/* One write sets the whole panel, so the user never sees half of a change. */
static void show(int layer, const struct oven *oven)
{
	enum state state = oven->state;
	char lines[256];
	int len;

	len = snprintf(lines, sizeof(lines),
		       "digits-temp/message=%3d\n"
		       "digits-temp/blink=%s\n"
		       "digits-timer/message=%02d:%02d\n"
		       "digits-timer/blink=%s\n"
		       "led/heat=%d\n"
		       "led/fan=%d\n"
		       "led/bell=%d\n"
		       "blink=%s\n",
		       oven->celsius,
		       state == SET_CELSIUS ? "0-2" : "",
		       oven->seconds / 60, oven->seconds % 60,
		       state == SET_MINUTES ? "0-1" : state == SET_SECONDS ? "2-3" : "",
		       state == BAKING,
		       state == BAKING,
		       state == DONE,
		       state == DONE ? "all" : "");

	if (write(layer, lines, len) != len)
		err(1, "cannot write to the panel");
}

/* @step is 1 or -1. The minutes and the seconds wrap around, and the temperature does not. */
static void adjust(struct oven *oven, int step)
{
	int minutes = oven->seconds / 60, seconds = oven->seconds % 60;
	int celsius = oven->celsius + step * CELSIUS_STEP;

	if (oven->state == SET_CELSIUS && celsius >= LEAST_CELSIUS && celsius <= MOST_CELSIUS)
		oven->celsius = celsius;
	else if (oven->state == SET_MINUTES)
		oven->seconds = (minutes + step + 100) % 100 * 60 + seconds;
	else if (oven->state == SET_SECONDS)
		oven->seconds = minutes * 60 + (seconds + step + 60) % 60;
}

static void press(struct oven *oven, int key)
{
	if (key == KEY_ESC || oven->state == DONE) {
		oven->state = IDLE;
	} else if (key == KEY_UP || key == KEY_DOWN) {
		adjust(oven, key == KEY_UP ? 1 : -1);
	} else if (key == KEY_ENTER && oven->state != BAKING) {
		oven->state++;
		oven->next_tick_ms = now_ms() + 1000;
	}
}

static void read_key(int keys, struct oven *oven)
{
	struct input_event event;

	if (read(keys, &event, sizeof(event)) != sizeof(event))
		err(1, "cannot read the keys");

	/* The value is 1 for a press, and 2 for a repeat, which only Up and Down should have. */
	if (event.type == EV_KEY &&
	    (event.value == 1 ||
	     (event.value == 2 && (event.code == KEY_UP || event.code == KEY_DOWN))))
		press(oven, event.code);
}

/* Counts down while it bakes. Returns the milliseconds to the next second, or -1 for none. */
static int count_down(struct oven *oven)
{
	long long now = now_ms();

	if (oven->state != BAKING)
		return -1;

	for (; oven->seconds && now >= oven->next_tick_ms; oven->next_tick_ms += 1000)
		oven->seconds--;
	if (oven->seconds)
		return (int)(oven->next_tick_ms - now);

	oven->state = DONE;
	return -1;
}

int main(void)
{
	struct oven oven = { .state = IDLE, .celsius = 180 };
	int layer = open("/dev/tmled/" DISPLAY, O_WRONLY | O_CLOEXEC);
	struct pollfd keys = { .events = POLLIN };

	if (layer < 0)
		err(1, "cannot open /dev/tmled/" DISPLAY);
	keys.fd = open_keys();

	for (;;) {
		int timeout_ms = count_down(&oven);

		show(layer, &oven);
		if (poll(&keys, 1, timeout_ms) > 0)
			read_key(keys.fd, &oven);
	}
}
