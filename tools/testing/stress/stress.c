// SPDX-License-Identifier: GPL-2.0-only
/*
 * The first process of the two-CPU kernel. Threads use every file and the keys of
 * the example displays, while the drivers are unbound and bound again under them.
 */

#include <fcntl.h>
#include <glob.h>
#include <linux/input.h>
#include <pthread.h>
#include <stdatomic.h>
#include <sys/mount.h>
#include <sys/reboot.h>
#include <sys/stat.h>
#include <unistd.h>

#include "picture.h"

#define ROUNDS	200
#define STALL_S	40

static struct display examples[] = { { "tm1668" }, { "tm1651" }, { "tm2622" }, { "spi" } };
static atomic_bool stopping;
static atomic_int rounds, writes, reads, key_presses;
static char filler[256];

/* What is written to each file; NULL for nothing, and "" for as much as it holds. */
static const struct {
	const char *name, *values[3];
} files[] = {
	{ "message", { "12.34", "a text that scrolls", "\n" } },
	{ "message", { "1", "2:2", "another text that scrolls" } },
	{ "scroll_step_ms", { "1", "0", "3" } },
	{ "brightness", { "0", "1", "8" } },
	{ "refresh_ms", { "5", "0", "50" } },
	{ "trigger", { "heartbeat", "none", "none" } },
	{ "frame", { "", "x", "" } },
	{ "map_seg7", { "", "", "" } },
	{ "num_chars" },
	{ "marks" },
	{ "status" },
	{ "::lan/brightness", { "0", "1", "1" } },
	{ "::wlan/trigger", { "timer", "heartbeat", "timer" } },
	{ "::wlan/delay_on", { "1", "2", "3" } },
	{ "::wlan/delay_off", { "1", "2", "3" } },
};

/*
 * Any call may fail, since the display comes and goes. Each read follows a write, which
 * waits for the LED to be registered: the LED core initialises the lock behind "trigger"
 * only after the file appears, and a read in between would break that lock for good.
 */
static void *use_files(void *unused)
{
	char path[128], buffer[512];

	while (!stopping) {
		const char *display = examples[pick(COUNT(examples))].name;
		int which = pick(COUNT(files)), fd;
		const char *name = files[which].name, *value = files[which].values[pick(3)];

		snprintf(path, sizeof(path), "/sys/class/leds/%s%s%s", display,
			 *name == ':' ? "" : "/", name);
		if (!pick(20))
			snprintf(path, sizeof(path), "/sys/kernel/debug/tmled/%s", display);

		fd = open(path, value && path[5] == 'c' ? O_RDWR : O_RDONLY);
		for (int i = 0; fd >= 0 && i < 4; i++) {
			if (value)
				writes += pwrite(fd, *value ? value : filler, strlen(value) ?: 128,
						 0) > 0;
			reads += pread(fd, buffer, sizeof(buffer), 0) > 0;
		}
		close(fd);
		usleep(pick(4000));
	}

	return NULL;
}

static void *use_keys(void *unused)
{
	while (!stopping) {
		unsigned int remap[2] = { 4, pick(2) ? KEY_A : KEY_RESERVED };
		struct input_event event;
		char path[32];
		int fd;

		snprintf(path, sizeof(path), "/dev/input/event%d", pick(3));
		fd = open(path, O_RDONLY | O_NONBLOCK);
		ioctl(fd, EVIOCSKEYCODE, remap);
		for (int i = 0; i < 2; i++) {
			const char *verb = i ? "release" : "press";

			sim("tm1668 %s 0 0\ntm1651 %s 0 0\nspi %s 0 0", verb, verb, verb);
			sleep_ms(fd < 0 ? 5 : 60);
		}
		while (read(fd, &event, sizeof(event)) > 0)
			key_presses += event.type == EV_KEY && event.value == 1;
		close(fd);
	}

	return NULL;
}

/* A deadlock that lockdep cannot see ends the test with the stacks of those who wait. */
static void *watch_for_stalls(void *unused)
{
	glob_t tasks;
	int seen;

	do {
		seen = rounds;
		sleep(STALL_S);
	} while (seen != rounds);

	glob("/proc/[0-9]*/task/*", 0, NULL, &tasks);
	for (size_t i = 0; i < tasks.gl_pathc; i++)
		if (strstr(read_file(text("%s/stat", tasks.gl_pathv[i]), NULL), ") D "))
			printf("%s\n", read_file(text("%s/stack", tasks.gl_pathv[i]), NULL));

	printf("stress: stalled after %d rounds\n", seen);
	reboot(RB_POWER_OFF);
	return NULL;
}

static void start_system(void)
{
	static const char * const mounts[][2] = {
		{ "proc", "/proc" }, { "sysfs", "/sys" }, { "devtmpfs", "/dev" },
		{ "debugfs", "/sys/kernel/debug" },
	};

	for (int i = 0; i < COUNT(mounts); i++) {
		mkdir(mounts[i][1], 0755);
		CHECK_EQ(mount(mounts[i][0], mounts[i][1], mounts[i][0], 0, NULL), 0);
	}

	setvbuf(stdout, NULL, _IOLBF, 0);
	setenv("MODULES", "/", 1);
	load_module("tmled-sim");
	sim("%s", read_file("/examples.sim", NULL));
	sim("add spi tm1628 32 33 34");
	load_modules();
}

/* After all that, each display still shows just what it is told. */
static void check_displays(void)
{
	for (int i = 0; i < COUNT(examples); i++) {
		struct picture frame = with(DARK, OUTPUT(2, i));

		put(&examples[i], "trigger", "none");
		put(&examples[i], "brightness", "8");
		try_write(file(&examples[i], "message"), "\n", 1);
		try_write(file(&examples[i], "::lan/brightness"), "0", 1);
		try_write(file(&examples[i], "::wlan/brightness"), "0", 1);
		put_frame(&examples[i], &frame);
		expect_within(&examples[i], frame, 5000);
	}
}

int main(void)
{
	struct binding bindings[COUNT(examples)];
	pthread_t threads[5], watchdog;

	if (getpid() != 1)
		fail("this is the first process of a test kernel; use 'make stress'");

	start_system();
	CHECK_EQ(sysconf(_SC_NPROCESSORS_ONLN), 2);
	for (int i = 0; i < COUNT(examples); i++)
		bindings[i] = binding_of(&examples[i]);
	memset(filler + 1, 0x55, sizeof(filler) - 1);
	for (int i = 0; i < COUNT(threads); i++)
		pthread_create(&threads[i], NULL, i < 3 ? use_files : use_keys, NULL);

	pthread_create(&watchdog, NULL, watch_for_stalls, NULL);
	while (rounds < ROUNDS) {
		for (int i = 0; i < COUNT(examples); i++) {
			unbind(bindings[i]);
			CHECK_EQ(try_bind(bindings[i]), 0);
			sleep_ms(pick(40));
		}
		if (++rounds % 20 == 0)
			printf("stress: %d rounds of unbind and bind\n", rounds);
	}

	stopping = true;
	for (int i = 0; i < COUNT(threads); i++)
		pthread_join(threads[i], NULL);

	CHECK(writes > 1000 && reads > 1000 && key_presses > 10);
	check_displays();
	unload_modules();
	printf("stress: passed, with %d writes, %d reads and %d key presses\n", writes, reads,
	       key_presses);
	return reboot(RB_POWER_OFF);
}
