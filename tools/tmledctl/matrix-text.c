// SPDX-License-Identifier: GPL-2.0-only
/* Text on a matrix. */

#include <linux/minmax.h>

#include "banner.h"
#include "display.h"
#include "notice.h"
#include "scroll.h"
#include "show-text.h"
#include "stop.h"

#define DEFAULT_STEP_MS 80

struct sign {
	const struct matrix *matrix;
	struct banner banner;
	int step_ms;		/* 0 if it stands still */
	enum align align;
};

/* In a pass the text comes in on the right, and goes until the last of it has left. */
static int steps_of_pass(const struct sign *sign)
{
	return sign->matrix->width - 1 + sign->banner.width;
}

static void draw_sign(const struct sign *sign, long long step, u8 frame[TMLED_MAX_OUTPUTS])
{
	const struct banner *banner = &sign->banner;
	struct image picture = { sign->matrix->width, sign->matrix->height };
	int spare = max(picture.width - banner->width, 0);
	/* Of the banner's first column, which may be off either edge */
	int left = sign->step_ms ? picture.width - 1 - (int)(step % steps_of_pass(sign)) :
				   spare * (int)sign->align / 2;

	for (int x = 0; x < picture.width; x++)
		for (int y = 0; y < picture.height; y++)
			if (x >= left && x - left < banner->width &&
			    banner->columns[x - left] >> y & 1)
				picture.level[y][x] = TMLED_FULL;

	draw_picture(sign->matrix, &picture, frame);
}

/* Where the overlay has digits on the matrix's pins, their text would show through. */
static void blank_digits(const char *display)
{
	if (display_digits(display))
		put_text(display, "");
}

static long long put_sign(const void *data, long long step)
{
	const struct sign *sign = data;
	u8 frame[TMLED_MAX_OUTPUTS];

	blank_digits(sign->matrix->display);
	draw_sign(sign, step, frame);
	put_frame(sign->matrix->display, frame);

	return sign->step_ms * NS_PER_MS;
}

static bool scroll_sign(const struct sign *sign, long long passes)
{
	static const u8 dark[TMLED_MAX_OUTPUTS];
	const struct matrix *matrix = sign->matrix;
	struct scroll scroll = start_scroll(matrix->display, "frame", sign->step_ms);
	u8 frame[TMLED_MAX_OUTPUTS];

	blank_digits(matrix->display);
	for (long long step = 0; !passes || step < passes * steps_of_pass(sign); step++) {
		draw_sign(sign, step, frame);
		if (!scroll_step(&scroll, frame, matrix->frame_len))
			break;
	}

	return end_scroll(&scroll, dark, matrix->frame_len);
}

bool show_on_matrix(const struct matrix *matrix, const struct font *font, const char *text,
		    struct style style)
{
	static struct sign sign;

	set_banner(&sign.banner, font, text, matrix->height);
	sign.matrix = matrix;
	sign.align = style.align;
	sign.step_ms = sign.banner.width <= matrix->width ? 0 :
		       style.scroll_ms < 0 ? DEFAULT_STEP_MS : style.scroll_ms;

	if (style.hold_ns)
		show_notice(&(struct notice){ matrix->display, style.hold_ns, put_sign, &sign });
	else if (!sign.step_ms)
		put_sign(&sign, 0);
	else
		return scroll_sign(&sign, style.passes);

	return false;
}
