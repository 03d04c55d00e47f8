// SPDX-License-Identifier: GPL-2.0-only
/*
 * The first process of the two-CPU kernel. Threads use every file and the keys of
 * the example displays, while the drivers are unbound and bound again under them.
 * Processes open and write layers, and are killed in the middle of that.
 * Two more displays are on the examples' lines, and come and go at a pace of their own.
 */

#include <fcntl.h>
#include <glob.h>
#include <linux/input.h>
#include <poll.h>
#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>
#include <sys/mman.h>
#include <sys/mount.h>
#include <sys/reboot.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <termios.h>
#include <unistd.h>

#include "picture.h"

/* In time and not in rounds, since a frame takes as long as the emulation makes it. */
#define RUN_S		480
#define STALL_S		60
#define FIRST_SHARER	4

static struct display examples[] = {
	{ "tm1668" }, { "tm1651" }, { "tm2622" }, { "spi" }, { "chained" }, { "beside" },
};

static struct binding bindings[COUNT(examples)];
static atomic_bool stopping;
static atomic_int rebinds, writes, reads, key_presses, sharers_rounds, suspends, kills;
/* In memory that the child processes share */
static struct {
	atomic_int taken, orphaned;
} *layer_writes;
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
	{ "blink", { "all", "0-1", "\n" } },
	{ "digits-side/message", { "1", "scrolls", "\n" } },
	{ "digits-side/covered" },
	{ "covered" },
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

		snprintf(path, sizeof(path), "/dev/input/event%d", pick(5));
		fd = open(path, O_RDONLY | O_NONBLOCK);
		ioctl(fd, EVIOCSKEYCODE, remap);
		for (int i = 0; i < 2; i++) {
			const char *verb = i ? "release" : "press";

			sim("tm1668 %s 0 0\ntm1651 %s 0 0\nspi %s 0 0", verb, verb, verb);
			sim("chained %s 0 0\nbeside %s 0 0", verb, verb);
			sleep_ms(fd < 0 ? 5 : 60);
		}
		while (read(fd, &event, sizeof(event)) > 0)
			key_presses += event.type == EV_KEY && event.value == 1;
		close(fd);
	}

	return NULL;
}

/* Keeps a few layers open at a time, so that some outlive their display. */
static __noreturn void use_layers(void)
{
	static const char * const values[] = {
		"message=a text that scrolls\nscroll_step_ms=1\nblink=1", "message\nframe",
		"frame=ff", "blink=all\nbrightness=3", "led/lan=1\nled/wlan=0", "message=2\nbad",
		"digits-side/message=scrolls\ndigits-side/scroll_step_ms=1", "brightness=0",
	};
	struct pollfd layers[] = { { -1 }, { -1 }, { -1 }, { -1 } };
	unsigned int seed = getpid();
	char path[64];

	/* pick() takes a lock, which another thread may have had at the fork. */
	for (;;) {
		int *fd = &layers[rand_r(&seed) % COUNT(layers)].fd;
		const char *value = values[rand_r(&seed) % COUNT(values)];

		if (*fd < 0 || rand_r(&seed) % 8 == 0) {
			close(*fd);
			snprintf(path, sizeof(path), "/dev/tmled/%s",
				 examples[rand_r(&seed) % COUNT(examples)].name);
			*fd = open(path, O_WRONLY);
		}

		if (write(*fd, value, strlen(value)) > 0)
			layer_writes->taken++;
		else if (errno == ENODEV)
			layer_writes->orphaned++;

		poll(layers, COUNT(layers), 1);
		usleep(rand_r(&seed) % 8000);
	}
}

static void *kill_layer_users(void *unused)
{
	while (!stopping) {
		pid_t child = fork();

		if (!child)
			use_layers();

		CHECK(child > 0);
		sleep_ms(pick(1000));
		kill(child, SIGKILL);
		waitpid(child, NULL, 0);
		kills++;
	}

	return NULL;
}

static void rebind(int example)
{
	unbind(bindings[example]);
	CHECK_EQ(try_bind(bindings[example]), 0);
	sleep_ms(pick(40));
}

static void *disturb_shared_lines(void *unused)
{
	while (!stopping) {
		for (int i = FIRST_SHARER; i < COUNT(examples); i++) {
			rebind(i);
			sim("%s unplug", examples[i].name);
			sleep_ms(pick(200));
			sim("%s plug bare", examples[i].name);
		}
		/* It fails if a wake-up comes first. */
		if (++sharers_rounds % 4 == 0)
			suspends += !try_write("/sys/power/state", "freeze", strlen("freeze"));
	}

	return NULL;
}

/* A deadlock that lockdep cannot see ends the test with the stacks of those who wait. */
static void *watch_for_stalls(void *unused)
{
	glob_t tasks;
	int seen;

	do {
		seen = rebinds;
		sleep(STALL_S);
	} while (seen != rebinds);

	glob("/proc/[0-9]*/task/*", 0, NULL, &tasks);
	for (size_t i = 0; i < tasks.gl_pathc; i++)
		if (strstr(read_file(text("%s/stat", tasks.gl_pathv[i]), NULL), ") D "))
			printf("%s\n", read_file(text("%s/stack", tasks.gl_pathv[i]), NULL));

	printf("stress: stalled after %d unbinds\n", seen);
	reboot(RB_POWER_OFF);
	return NULL;
}

/* The kernel panics when its first process exits, and drops what the console has not sent. */
static void report_failure(const char *message)
{
	printf("stress: %s\n", message);
	tcdrain(STDOUT_FILENO);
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
	sim("add spi tm1628 32 33 34\nadd chained tm1638 23 24 35\nadd beside tm1637 19 36");
	/* A suspend goes as far as the devices, and straight back. */
	write_file("/sys/power/pm_test", "devices");
	write_file("/sys/module/suspend/parameters/pm_test_delay", "0");
	load_modules();
}

/* After all that, each display still shows just what it is told. */
static void check_displays(void)
{
	for (int i = 0; i < COUNT(examples); i++) {
		struct picture frame = with(DARK, OUTPUT(2, i));

		/* Only a refresh mends an unplug too short to notice, and it may be off. */
		if (i >= FIRST_SHARER)
			put(&examples[i], "refresh_ms", "500");
		put(&examples[i], "trigger", "none");
		put(&examples[i], "brightness", "8");
		put(&examples[i], "blink", "\n");
		CHECK_STR(get(&examples[i], "covered"), "0\n");
		try_write(file(&examples[i], "digits-side/message"), "\n", 1);
		try_write(file(&examples[i], "message"), "\n", 1);
		try_write(file(&examples[i], "::lan/brightness"), "0", 1);
		try_write(file(&examples[i], "::wlan/brightness"), "0", 1);
		put_frame(&examples[i], &frame);
		expect_within(&examples[i], frame, 5000);
	}

	/* These two were never unplugged, and have seen no frame but their own. */
	CHECK_STR(breaches(&examples[0]), "");
	CHECK_STR(breaches(&examples[1]), "");
}

int main(void)
{
	void *(*const jobs[])(void *) = {
		use_files, use_files, use_files, use_keys, use_keys, disturb_shared_lines,
		kill_layer_users, kill_layer_users,
	};
	pthread_t threads[COUNT(jobs)], watchdog;

	if (getpid() != 1)
		fail("this is the first process of a test kernel; use 'make stress'");

	on_failure = report_failure;
	start_system();
	CHECK_EQ(sysconf(_SC_NPROCESSORS_ONLN), 2);
	for (int i = 0; i < COUNT(examples); i++)
		bindings[i] = binding_of(&examples[i]);
	layer_writes = mmap(NULL, sizeof(*layer_writes), PROT_READ | PROT_WRITE,
			    MAP_SHARED | MAP_ANONYMOUS, -1, 0);
	CHECK(layer_writes != MAP_FAILED);
	memset(filler + 1, 0x55, sizeof(filler) - 1);
	for (int i = 0; i < COUNT(threads); i++)
		pthread_create(&threads[i], NULL, jobs[i], NULL);

	pthread_create(&watchdog, NULL, watch_for_stalls, NULL);
	for (long long end = now_us() + RUN_S * 1000000LL; now_us() < end;) {
		rebind(rebinds % FIRST_SHARER);
		if (++rebinds % 100 == 0)
			printf("stress: %d unbinds\n", rebinds);
	}

	stopping = true;
	for (int i = 0; i < COUNT(threads); i++)
		pthread_join(threads[i], NULL);

	printf("stress: %d unbinds, %d more with an unplug on shared lines, and %d suspends\n",
	       rebinds, (COUNT(examples) - FIRST_SHARER) * sharers_rounds, suspends);
	printf("stress: %d writes, %d reads and %d key presses\n", writes, reads, key_presses);
	CHECK(writes > 1000 && reads > 1000 && key_presses > 10 && rebinds > 40 && suspends);
	printf("stress: %d writes to layers, %d more after an unbind, and %d kills\n",
	       layer_writes->taken, layer_writes->orphaned, kills);
	CHECK(layer_writes->taken > 1000 && layer_writes->orphaned > 10 && kills > 40);
	check_displays();
	unload_modules();
	printf("stress: passed\n");
	return reboot(RB_POWER_OFF);
}
