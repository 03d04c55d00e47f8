// SPDX-License-Identifier: GPL-2.0-only
/* The guided mode's dialogue. It is on standard error, so that the overlay can be redirected. */

#include <linux/bitops.h>
#include <string.h>
#include <unistd.h>

#include "answers.h"
#include "bus.h"
#include "guide.h"
#include "key-names.h"
#include "offer.h"
#include "output.h"
#include "panel.h"

static const char keys_help[] =
	"Name the panel's keys, such as: power menu up down enter\n"
	"You will then press each. If it has none, just press Enter.\n";

static const char lights_help[] =
	"Say what is lit. Digits count from 1 on the left.\n"
	"\n"
	"     aaa      2      all seven segments of digit 2\n"
	"    f   b     2 2.   those and its point\n"
	"     ggg  :   2:     only the colon after it\n"
	"    e   c     2af    only its segments a and f\n"
	"     ddd  .   1-4g   segment g of digits 1 to 4; just g, once all have been named\n"
	"              wifi   an icon, by one word of your choice, such as sd-card\n"
	"\n"
	"Put spaces between them. If nothing is lit, just press Enter.\n";

struct guide {
	struct panel panel;
	struct answers answers;
	struct text_input input;
	const char *explained;	/* the last help that was printed */
};

static void ask(struct guide *guide)
{
	const struct survey *survey = &guide->answers.survey;
	const char *help = survey->stage <= FIND_KEY ? keys_help : lights_help;
	char question[32], numbers[MAX_DIGITS + 1] = "";
	u8 picture[TMLED_MAX_OUTPUTS];

	panel_show(&guide->panel, survey_picture(survey, picture), picture);
	if (survey->stage != CONFIRM && guide->explained != help)
		fprintf(stderr, "\n%s\n", help);
	guide->explained = help;

	if (survey->stage == FIND_KEY)
		say(stderr, "Press %s on the panel, or Enter here to leave it out.",
		    key_name(survey->named_keys[survey->index]));
	if (survey->stage == CONFIRM) {
		for (int i = 0; i < survey->layout.num_digits; i++)
			numbers[i] = (char)('0' + (i + 1) % 10);
		say(stderr,
		    "The display should %s%s%shave every icon, point and colon lit. Yes or no?",
		    *numbers ? "read " : "", numbers, *numbers ? " and " : "");
	}

	fprintf(stderr, "%s> ", survey_question(survey, question));
	fflush(stderr);
}

/* Waits for a key that has no name yet, and gives its place as an answer; NULL on typing. */
static char *await_press(struct guide *guide, char answer[32])
{
	const struct tmled_wiring *wiring = &guide->answers.survey.wiring;
	struct panel *panel = &guide->panel;
	bool warned = false;

	panel->last_read = 0;
	panel->held = 0;
	while (!line_waiting(&guide->input, KEY_POLL_MS)) {
		struct key key;

		panel_poll_keys(panel);
		if (panel->failing && !warned)
			fprintf(stderr, "\n" KEYS_ADVICE "\n");
		warned |= panel->failing;
		if (__builtin_popcountll(panel->held & ~wiring->keys) != 1)
			continue;

		key = key_at(wiring->chip->keys, __builtin_ctzll(panel->held & ~wiring->keys));
		say(stderr, "row %d, column %d", key.row, key.column);
		return format_into(answer, 32, "%d %d", key.row, key.column);
	}

	return NULL;
}

static const char *next_answer(struct guide *guide, char place[32])
{
	char *line;

	if (guide->answers.survey.stage == FIND_KEY && await_press(guide, place))
		return place;

	line = next_line(&guide->input);
	if (!line) {
		fputc('\n', stderr);
		die("the input ended; the answers are in %s, and the same command goes on",
		    guide->answers.path);
	}

	return normalize(line);
}

static bool is_yes(const char *answer)
{
	return !strcmp(answer, "yes") || !strcmp(answer, "y");
}

/* "sd card" reads as two icons, and only its segment line would show that to be wrong. */
static void check_new_icons(struct guide *guide, int first)
{
	struct answers *answers = &guide->answers;
	const struct layout *layout = &answers->survey.layout;
	const char *text = answers->given[answers->count - 1].text;

	for (int i = first; i + 1 < layout->num_icons; i++) {
		const char *name = layout->icons[i].name, *next = layout->icons[i + 1].name;
		const char *joined = FORMAT("%s-%s", name, next);

		if (!strstr(text, FORMAT("%s %s", name, next)))
			continue;

		/* A script has no answer to spare. */
		if (!isatty(STDIN_FILENO)) {
			say(stderr, "Each word is an icon. If '%s %s' is one, undo, and write %s.",
			    name, next, joined);
			return;
		}

		fprintf(stderr, "Is each of those words an icon of its own? Yes or no> ");
		fflush(stderr);
		if (!is_yes(normalize(next_line(&guide->input) ?: FORMAT("no")))) {
			answers_undo(answers);
			say(stderr, "Not taken: write an icon's name as one word, such as %s.",
			    joined);
		}
		return;
	}
}

static void take_answer(struct guide *guide, const char *answer)
{
	struct answers *answers = &guide->answers;
	struct survey *survey = &answers->survey;
	int icons = survey->layout.num_icons;

	survey->typed_for = guide->panel.connection.name;
	if (!strcmp(answer, "help") || !strcmp(answer, "?")) {
		guide->explained = NULL;
	} else if (!strcmp(answer, "undo")) {
		if (answers_undo(answers))
			say(stderr, "Taken back: %s", answers->given[answers->count].text);
		else
			say(stderr, "There is nothing to take back.");
	} else if (survey->stage == CONFIRM) {
		say(stderr, "If it is not right, type undo; or stop, correct %s and start again.",
		    answers->path);
	} else if (!answers_add(answers, answer)) {
		say(stderr, "Not taken: %s%s", survey->remark,
		    strchr(survey->remark, '\0')[-1] == '?' ? "" : ".");
	} else if (*survey->remark) {
		say(stderr, "%s", survey->remark);
		check_new_icons(guide, icons);
	}
}

static bool lacks_label(const struct connection *connection)
{
	bool lacks = strstr(connection->bus, UNKNOWN_LABEL);

	for (int pin = 0; pin < NUM_PINS; pin++)
		lacks |= !!strstr(connection->pins[pin], UNKNOWN_LABEL);

	return lacks;
}

int run_guide(const struct arguments *args)
{
	static struct guide guide;
	struct connection *connection = &guide.panel.connection;
	struct answers *answers = &guide.answers;
	char default_path[64], place[32];

	panel_init(&guide.panel, args);
	format_into(default_path, sizeof(default_path), "%s.answers", connection->name);
	answers_load(answers, option(args, "answers") ?: default_path, connection->part);
	panel_open(&guide.panel, args);
	/* A place that cannot keep the answers should fail before any is given. */
	if (!answers->count)
		answers_save(answers);

	/* Unbuffered, so that typing can be noticed while the keys are watched. */
	setvbuf(stdin, NULL, _IONBF, 0);
	guide.input = (struct text_input){ .stream = stdin, .name = "standard input" };
	say(stderr, "Type undo to take an answer back, or help. Answers are kept in %s.",
	    answers->path);
	if (answers->count)
		say(stderr, "Going on after the %d there; remove it to start afresh.",
		    answers->count);

	for (;;) {
		int count = answers->count;
		const char *answer;

		ask(&guide);
		answer = next_answer(&guide, place);
		if (answers->survey.stage == CONFIRM && is_yes(answer))
			break;

		take_answer(&guide, answer);
		if (answers->count != count)
			answers_save(answers);
	}

	print_overlay(stdout, connection, &answers->survey.layout);
	if (lacks_label(connection))
		say(stderr, "The devicetree has no label for the controller; replace %s.",
		    UNKNOWN_LABEL);
	offer_setup();

	return 0;
}
