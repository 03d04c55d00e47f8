// SPDX-License-Identifier: GPL-2.0-only
/*
 * Commands start, pause, stop and are killed at random beside the clock. After each event the
 * pins must show a picture that is worked out here, from the rules of Documentation/layers.rst.
 */

#include <sys/wait.h>
#include <time.h>

#include "appliance.h"
#include "clock.h"

#define EVENTS		250
#define MOST_COMMANDS	6
/* Within this, a command has started or the clock has noticed a change. */
#define SETTLE_MS	300

enum kind { NOTICE, FIELD_NOTICE, BLINK_ALL, BLINK_DIGITS, WALK, NUM_KINDS };

struct command {
	enum kind kind;
	char *text;
	bool lights;		/* it started on a dark display, and lights it */
	struct process process;
};

/* What the user has put in sysfs, and the commands that run, from the oldest. */
static struct {
	struct appliance oven;
	char *temp;
	bool is_on, heat;
	struct command commands[MOST_COMMANDS];
	int count;
} world;

static void start_one(void)
{
	struct command command = { pick(NUM_KINDS), text("%d", pick(1000)) };
	const char * const lines[NUM_KINDS] = {
		text("text --for 9000 %s", command.text),
		text("text --for 9000 --field temp %s", command.text),
		"blink", "blink --digits 2-3", "test --delay 3600000 >/dev/null",
	};

	command.lights = !world.is_on && command.kind >= BLINK_ALL;
	command.process = start("exec tmledctl %s", lines[command.kind]);
	world.commands[world.count++] = command;
}

static void end_one(void)
{
	static const int signals[] = { SIGINT, SIGTERM, SIGHUP, SIGKILL };
	struct command *command = &world.commands[pick(world.count)];
	int signal = signals[pick(COUNT(signals))], status = command->kind == WALK;

	kill(command->process.pid, signal);
	kill(command->process.pid, SIGCONT);
	if (signal == SIGINT || signal == SIGKILL)
		status = 128 + signal;
	CHECK_STR(finish(command->process, status), "");

	world.count--;
	memmove(command, command + 1, (world.commands + world.count - command) * sizeof(*command));
}

static void make_event(void)
{
	int event = pick(12);

	if (event < 4 && world.count < MOST_COMMANDS) {
		start_one();
	} else if (event < 7 && world.count) {
		end_one();
	} else if (event == 7 && world.count) {
		kill(world.commands[pick(world.count)].process.pid, SIGSTOP);
	} else if (event == 8) {
		run("tmledctl text --for 0.1 1 & tmledctl blink --for 0.2 & %s",
		    "tmledctl blink --for 1; wait");
	} else if (event == 9) {
		world.is_on = !world.is_on || pick(2);
		run("exec tmledctl %s", world.is_on ? "on" : "off");
	} else if (event == 10) {
		world.heat = !world.heat;
		run("exec tmledctl led heat %d", world.heat);
	} else {
		world.temp = pick(4) ? text("%d", pick(1000)) : "";
		run("exec tmledctl %s%s", *world.temp ? "text --field temp " : "clear", world.temp);
	}
}

/* Paints the commands over sysfs, from the oldest to the newest. */
static struct picture expected(bool dark_phase)
{
	bool lit = world.is_on, heat = world.heat, blinks_all = false, blinks_digits = false;
	char now[8], *own = now, *temp = world.temp;
	time_t seconds = time(NULL);

	strftime(now, sizeof(now), "%H:%M", gmtime(&seconds));
	for (struct command *it = world.commands; it < world.commands + world.count; it++) {
		lit |= it->lights;
		if (it->kind == FIELD_NOTICE) {
			temp = it->text;
		} else if (it->kind == NOTICE || it->kind == WALK) {
			own = it->kind == NOTICE ? it->text : "8";
			temp = "";
			blinks_digits = false;
			heat &= it->kind == NOTICE;
			blinks_all &= it->kind == NOTICE;
		} else {
			blinks_all = it->kind == BLINK_ALL;
			blinks_digits = !blinks_all;
		}
	}

	if (dark_phase && blinks_digits)
		own = text("%.*s", strchr(own, ':') ? 3 : 2, own);
	lit &= !(dark_phase && blinks_all);

	return lit ? both(draw_rows(&world.oven, own, temp), heat ? with_heat(DARK) : DARK) : DARK;
}

static void judge(void)
{
	sleep_ms(SETTLE_MS);
	/* The minute must not change between the two looks. */
	while (time(NULL) % 60 > 56 || time(NULL) % 60 == 0)
		sleep_ms(500);
	expect_phases(world.oven.display, expected(false), expected(true));
}

TEST(commands_come_and_go_beside_the_clock)
{
	int seed = atoi(getenv("TMLED_SEED"));
	struct process clock;

	srandom(seed);
	world.oven = add_appliance("default-brightness = <5>;");
	world.temp = "";
	world.is_on = true;
	set_time(SUMMER_TIME);
	clock = start("TZ=UTC exec tmledctl clock --no-blink");

	for (int event = 0; event < EVENTS; event++) {
		doing("seed %d, event %d", seed, event);
		make_event();
		judge();
	}
	while (world.count) {
		end_one();
		judge();
	}

	run("tmledctl on && tmledctl clear && tmledctl led heat 0");
	CHECK_STR(get(world.oven.display, "brightness"), "5\n");
	sleep_ms(SETTLE_MS);
	stop_clock(clock, world.oven.display);
}
