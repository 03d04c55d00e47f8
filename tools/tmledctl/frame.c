// SPDX-License-Identifier: GPL-2.0-only
/* tmledctl frame: a picture, or several as an animation. */

#include <fcntl.h>
#include <linux/minmax.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "commands.h"
#include "conversion.h"
#include "display.h"
#include "matrix.h"
#include "rivals.h"
#include "stop.h"

#define LEAST_FPS	0.001
#define MOST_FPS	10000
/* Of an animation that is read before it plays */
#define MAX_PICTURES	65536

struct player {
	struct matrix matrix;
	struct netpbm reader;
	const char *name;
	double period_ns;
	long long start_ns, shown;	/* pictures since that time */
	u8 frame[TMLED_MAX_OUTPUTS];	/* the last of them */
};

static double parse_fps(const char *text)
{
	char *rest;
	double fps = strtod(text, &rest);

	if (*rest || !(fps >= LEAST_FPS && fps <= MOST_FPS))
		die("--fps is '%s', but must be a number from %g to %d", text, LEAST_FPS, MOST_FPS);

	return fps;
}

static long long due_ns(const struct player *player)
{
	return player->start_ns + (long long)((double)player->shown * player->period_ns);
}

/* Until another program writes. Its text must not be left on top of the last picture. */
static void animate(struct player *player, const struct image *pictures, int count, int passes)
{
	const struct matrix *matrix = &player->matrix;
	struct steps steps = { matrix->display, "frame" };

	player->start_ns = now_ns();
	for (;;) {
		long long planned_ns, wake_ns;

		draw_picture(matrix, &pictures[player->shown++ % count], player->frame);
		put_step(&steps, player->frame, matrix->frame_len);
		if (player->shown == (long long)passes * count)
			return;

		planned_ns = due_ns(player);
		wake_ns = planned_ns;
		if (!await_next_step(&steps, &wake_ns))
			break;
		player->start_ns += wake_ns - planned_ns;
	}

	erase_step(&steps, dark_picture, matrix->frame_len);
}

static void show(struct player *player, const struct image *picture)
{
	const struct matrix *matrix = &player->matrix;

	draw_picture(matrix, picture, player->frame);
	put_file(matrix->display, "frame", player->frame, matrix->frame_len);
	player->shown++;
}

/* Shows nothing unless every picture is good. */
static void play_whole(struct player *player, int passes)
{
	static struct image *pictures;
	int count = 0;

	pictures = pictures ?: calloc(MAX_PICTURES + 1, sizeof(*pictures));
	if (!pictures)
		die("cannot read %s: %m", player->name);

	while (next_picture(&player->reader, &pictures[count]))
		if (++count > MAX_PICTURES)
			die("%s has more than %d pictures; a pipe may play more, once",
			    player->name, MAX_PICTURES);
	if (*player->reader.error)
		return;

	if (count > 1 || passes != 1)
		animate(player, pictures, max(count, 1), passes);
	else
		show(player, pictures);
}

static void await_turn(struct player *player)
{
	if (!player->shown)
		player->start_ns = now_ns();
	wait_until(due_ns(player));
	/* A single picture goes under a layer, as any write does. */
	if (player->shown)
		player->start_ns += await_uncovered(player->matrix.display);
}

/* Shows each picture as it comes, and after a bad one what was there before. */
static void play_live(struct player *player)
{
	const struct matrix *matrix = &player->matrix;
	u8 before[TMLED_MAX_OUTPUTS] = { };
	long long asked_ns = now_ns();
	struct image picture;

	read_bytes(matrix->display, "frame", before, sizeof(before));
	while (next_picture(&player->reader, &picture)) {
		/* After a pause in the input, catching up would rush what follows. */
		if ((double)(now_ns() - max(asked_ns, due_ns(player))) > player->period_ns)
			player->shown = 0;
		await_turn(player);
		show(player, &picture);
		asked_ns = now_ns();
	}

	if (*player->reader.error && player->shown)
		put_frame(matrix->display, before);
}

int run_frame(const struct arguments *args)
{
	int passes = number_option(args, "loops", 0, MAX_PASSES, 1);
	const char *path = args->operands[0];
	bool piped = !strcmp(path, "-");
	struct player player = {
		.matrix = matrix_of(choose_display(args), args, false),
		.name = piped ? "standard input" : path,
		.period_ns = NS_PER_S / parse_fps(option(args, "fps") ?: "10"),
	};
	int fd = piped ? STDIN_FILENO : open(path, O_RDONLY | O_CLOEXEC);
	struct stat file;

	if (fd < 0 || fstat(fd, &file))
		die("cannot open %s: %m", player.name);

	player.reader = (struct netpbm){ fd, player.matrix.width, player.matrix.height };
	if (S_ISREG(file.st_mode) || passes != 1)
		play_whole(&player, passes);
	else
		play_live(&player);
	if (*player.reader.error) {
		advise_conversion(&player.reader, piped ? NULL : path);
		die("%s%s", player.name, player.reader.error);
	}

	return 0;
}
