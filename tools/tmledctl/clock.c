// SPDX-License-Identifier: GPL-2.0-only
/* tmledctl clock */

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/timerfd.h>
#include <time.h>

#include "commands.h"
#include "display.h"
#include "stop.h"

#define CLOCK_DIGITS	4
#define HALF_SECOND_NS	500000000

/* Where the time stands, and what is between hours and minutes while it blinks. */
struct face {
	int indent;
	const char *on, *off;
};

/* The indent nearest the middle that has @mark after the hours, or -1. */
static int best_indent(const char *marks, char mark, int digits)
{
	int spare = digits - CLOCK_DIGITS, best = -1;

	/* With no indent, the hours end in the second word. */
	for (int indent = -1; *marks && indent <= spare; indent += *marks++ == ' ')
		if (*marks == mark && indent >= 0 &&
		    (best < 0 || abs(2 * indent - spare) < abs(2 * best - spare)))
			best = indent;

	return best;
}

static struct face choose_face(const char *display)
{
	const char *marks = FIRST_LINE(display, "marks");
	int digits = display_digits(display);
	int colon = best_indent(marks, ':', digits), point = best_indent(marks, '.', digits);

	if (digits < CLOCK_DIGITS)
		die("a clock needs %d digits, and %s has %d", CLOCK_DIGITS, basename(display),
		    digits);
	if (!*marks)
		caution("the loaded driver is too old to tell where %s has a colon; reboot",
			basename(display));

	if (colon >= 0)
		return (struct face){ colon, ":", "" };
	if (point >= 0)
		return (struct face){ point, ".", "" };

	/* A mark takes a cell of its own here, and on four digits the time would scroll. */
	if (digits > CLOCK_DIGITS)
		return (struct face){ (digits - CLOCK_DIGITS - 1) / 2, "-", " " };
	return (struct face){ 0, "", "" };
}

/* Shows the time, and returns when the display next has to change. */
static struct timespec tick(const char *display, struct face face, bool twelve, bool blink)
{
	struct timespec now;
	struct tm local;
	bool late;

	clock_gettime(CLOCK_REALTIME, &now);
	/* The system's time zone may have been changed. */
	tzset();
	if (!localtime_r(&now.tv_sec, &local))
		die("cannot work out the local time: %m");

	late = blink && now.tv_nsec >= HALF_SECOND_NS;
	put_text(display, FORMAT("%*s%2.*d%s%02d", face.indent, "", twelve ? 1 : 2,
				 twelve ? (local.tm_hour + 11) % 12 + 1 : local.tm_hour,
				 late ? face.off : face.on, local.tm_min));

	if (blink)
		return (struct timespec){ now.tv_sec + late, late ? 0 : HALF_SECOND_NS };
	return (struct timespec){ now.tv_sec + (local.tm_sec < 60 ? 60 - local.tm_sec : 1), 0 };
}

/* Makes @timer readable at @when, or as soon as the system's time is set. */
static void arm(int timer, struct timespec when)
{
	struct itimerspec setting = { .it_value = when };

	if (timerfd_settime(timer, TFD_TIMER_ABSTIME | TFD_TIMER_CANCEL_ON_SET, &setting, NULL) &&
	    errno != ECANCELED)
		die("cannot set a timer: %m");
}

int run_clock(const struct arguments *args)
{
	const char *hours = option(args, "hours") ?: "24", *display;
	bool twelve = !strcmp(hours, "12"), blink;
	struct timespec next, now;
	struct face face;
	int timer;

	if (!twelve && strcmp(hours, "24") != 0)
		die("--hours is '%s', but must be 12 or 24", hours);

	display = choose_display(args);
	face = choose_face(display);
	blink = *face.on && !option(args, "no-blink");
	timer = timerfd_create(CLOCK_REALTIME, TFD_CLOEXEC);
	if (timer < 0)
		die("cannot make a timer: %m");

	catch_stop();
	do {
		next = tick(display, face, twelve, blink);
		arm(timer, next);
		/* The time may have been set back just before the timer was armed. */
		clock_gettime(CLOCK_REALTIME, &now);
	} while (wait_or_stop(timer, next.tv_sec - now.tv_sec > 60 ? 0 : -1));

	put_text(display, "");
	return 0;
}
