// SPDX-License-Identifier: GPL-2.0-only
/* tmledctl text and clear */

#include <ctype.h>
#include <poll.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "commands.h"
#include "display.h"
#include "doctor.h"
#include "old-bindings.h"
#include "show-text.h"
#include "text-input.h"

/* Between two passes, so that input without end still lets the text be seen. */
#define MOST_REPEATS_SKIPPED 1000

struct job {
	const char *display;
	const char *text;	/* or NULL for the lines of the input */
	struct text_input input;
	off_t blank_from;	/* where the input is a file, the offset after its last text */
	struct style style;
	int delay_ms;
};

/* 0 if standard input is no file, or has no text. */
static off_t end_of_text(void)
{
	struct stat status;
	unsigned char c;

	if (fstat(STDIN_FILENO, &status) || !S_ISREG(status.st_mode))
		return 0;
	while (status.st_size && pread(STDIN_FILENO, &c, 1, status.st_size - 1) == 1 && isspace(c))
		status.st_size--;

	return status.st_size;
}

/* Editors leave blank lines at a file's end. In a pipe, one is meant to clear the display. */
static const char *next_text(struct job *job)
{
	const char *line = next_line(&job->input);

	if (line && !line[strspn(line, " \t")] && job->input.number > 1 && job->blank_from &&
	    ftello(stdin) > job->blank_from)
		return NULL;

	return line;
}

static enum map parse_map(const char *word)
{
	if (!strcmp(word, "default"))
		return MAP_DEFAULT;
	if (!strcmp(word, "distinct"))
		return MAP_DISTINCT;

	die("--map is '%s', but must be default or distinct", word);
}

static void run_on_digits(struct job *job, const struct arguments *args)
{
	static const char * const for_a_matrix[] = { "font", "rotate", "mirror", "transposed" };
	enum map map = parse_map(option(args, "map") ?: "default");
	const char *text;

	for (size_t i = 0; i < ARRAY_SIZE(for_a_matrix); i++)
		if (option(args, for_a_matrix[i]))
			die("--%s is for a matrix, and %s has digits; see --size",
			    for_a_matrix[i], basename(job->display));
	require_writable(job->display, "message");

	text = job->text ?: next_text(job);
	/* Only now, so that a text that is refused changes nothing. */
	if (option(args, "map"))
		put_map(job->display, map);

	for (; text; text = job->text ? NULL : next_text(job)) {
		show_on_digits(job->display, text, job->style);
		poll(NULL, 0, job->delay_ms);
	}
}

/* After a pass of @shown: the first other line that has come, or @shown again. NULL at the end. */
static const char *line_after_pass(struct job *job, const char *shown)
{
	for (int i = 0; i < MOST_REPEATS_SKIPPED && line_waiting(&job->input, 0); i++) {
		const char *line = next_text(job);

		if (!line || strcmp(line, shown) != 0)
			return line;
	}

	return shown;
}

static void run_on_matrix(struct job *job, const struct arguments *args)
{
	bool until_next_line = !job->text && !job->style.passes;
	struct matrix matrix = matrix_of(job->display, args, true);
	struct font font = open_font(option(args, "font"), matrix.height);
	char shown[MAX_LINE + 1];
	const char *text;

	if (option(args, "map"))
		die("--map is for digits, and %s is a matrix, which takes a --font",
		    basename(job->display));
	require_writable(job->display, "frame");
	/* So that line_waiting() sees every line that has not been shown. */
	setvbuf(stdin, NULL, _IONBF, 0);
	job->style.passes += until_next_line;

	for (text = job->text ?: next_text(job); text;) {
		bool passed = show_on_matrix(&matrix, &font, text, job->style);

		poll(NULL, 0, job->delay_ms);
		if (passed && until_next_line)
			text = line_after_pass(job, memmove(shown, text, strlen(text) + 1));
		else
			text = job->text ? NULL : next_text(job);
	}
}

static bool has_icons(const char *display)
{
	glob_t icons = find_icons(display);
	bool any = icons.gl_pathc;

	globfree(&icons);
	return any;
}

int run_text(const struct arguments *args)
{
	struct job job = {
		.text = args->operands[0],
		.input = { .stream = stdin, .name = "standard input" },
		.blank_from = args->operands[0] ? 0 : end_of_text(),
		.style.align = parse_align(option(args, "align") ?: "left"),
		.style.scroll_ms = number_option(args, "scroll", 0, MAX_DELAY_MS, -1),
		.style.passes = number_option(args, "loops", 0, MAX_PASSES, 0),
		.style.hold_ns = seconds_option(args, "for"),
		.delay_ms = number_option(args, "delay", 0, MAX_DELAY_MS, 0),
	};

	if (job.style.hold_ns && option(args, "loops"))
		die("--for and --loops both say how long the text stays; give one");

	job.display = choose_display(args);
	if (job.text)
		require_short(job.text);

	if (!option(args, "size") && old_property(FORMAT("%s/device/of_node", job.display)))
		die("the node of %s is in an older binding; run 'sudo %s', and restart",
		    basename(job.display), TMLED_CONVERT_COMMAND);

	if (option(args, "size") || (!display_digits(job.display) && !has_icons(job.display)))
		run_on_matrix(&job, args);
	else if (display_digits(job.display))
		run_on_digits(&job, args);
	else
		die("%s has no digits, only icons, for 'led' or 'bar'; a matrix needs --size",
		    basename(job.display));

	return 0;
}

int run_clear(const struct arguments *args)
{
	static const u8 dark[TMLED_MAX_OUTPUTS];
	const char *display = choose_display(args);

	put_frame(display, dark);
	if (display_digits(display))
		put_text(display, "");

	return 0;
}
