// SPDX-License-Identifier: GPL-2.0-only
/* Works out what a stack of layers shows at a given time. */

#include <linux/bitmap.h>
#include <linux/export.h>
#include <linux/math64.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "compat.h"
#include "scene.h"

/* One picture in the making. */
struct tmled_composer {
	const struct tmled_scene *scene;
	const struct tmled_layer *top;
	u64 now_ms;
	struct tmled_view *view;
};

static bool tmled_hides_row(const struct tmled_layer *layer, unsigned int row)
{
	return layer->rows[row].message || layer->has_frame;
}

/* Whether a layer hides what sysfs holds for a row. */
bool tmled_scene_covers(const struct tmled_scene *scene, unsigned int row)
{
	const struct tmled_layer *layer = scene->top;

	while (!tmled_hides_row(layer, row))
		layer = layer->below;

	return layer != scene->base;
}
EXPORT_SYMBOL_IF_KUNIT(tmled_scene_covers);

/* Returns the time of the next step. A text that starts to move, or changes pace, waits a step. */
static u64 tmled_message_scroll(struct tmled_message *message, unsigned int step_ms, u64 now_ms)
{
	bool same_pace = step_ms == message->step_ms;

	message->step_ms = step_ms;
	if (!step_ms)
		return TMLED_NEVER;
	if (same_pace && now_ms < message->step_due_ms)
		return message->step_due_ms;

	if (same_pace)
		message->first = (message->first + 1) % message->num_cells;
	message->step_due_ms = now_ms + max(step_ms, TMLED_SHORTEST_MS);
	return message->step_due_ms;
}

static u64 tmled_row_scroll(struct tmled_scene *scene, unsigned int row, u64 now_ms)
{
	unsigned int num_digits = scene->rows[row].line.num_digits, step_ms;
	struct tmled_layer *layer = scene->top;
	u64 next_ms = TMLED_NEVER;

	while (!layer->rows[row].has_scroll_ms)
		layer = layer->below;
	step_ms = layer->rows[row].scroll_ms;

	for (layer = scene->top; layer; layer = layer->below) {
		struct tmled_message *message = layer->rows[row].message;

		if (message && message->num_cells > num_digits)
			next_ms = min(next_ms, tmled_message_scroll(message, step_ms, now_ms));
		/* The texts further down are hidden, so they pause. */
		if (tmled_hides_row(layer, row))
			step_ms = 0;
	}

	return next_ms;
}

/* Moves each text whose step is due. Returns the time of the next step, or TMLED_NEVER. */
u64 tmled_scene_scroll(struct tmled_scene *scene, u64 now_ms)
{
	u64 next_ms = TMLED_NEVER;
	unsigned int row;

	for (row = 0; row < scene->num_rows; row++)
		next_ms = min(next_ms, tmled_row_scroll(scene, row, now_ms));

	return next_ms;
}
EXPORT_SYMBOL_IF_KUNIT(tmled_scene_scroll);

/*
 * Says whether a blink is in its dark phase, and notes when that changes. Periods count from
 * time 0 and each begins lit, so blinks with the same times are in step, on all displays.
 */
static bool tmled_is_dark(struct tmled_composer *composer, u32 on_ms, u32 off_ms)
{
	u32 period_ms = on_ms + off_ms, into_ms;
	u64 until_ms;

	div_u64_rem(composer->now_ms, period_ms, &into_ms);
	until_ms = composer->now_ms - into_ms + (into_ms < on_ms ? on_ms : period_ms);
	composer->view->until_ms = min(composer->view->until_ms, until_ms);

	return into_ms >= on_ms;
}

/* The level with that index in the highest layer that sets it, or else that of its LED. */
static u32 tmled_level_now(struct tmled_composer *composer, unsigned int index,
			   const struct tmled_level *led)
{
	u32 on_ms = READ_ONCE(led->on_ms), off_ms = READ_ONCE(led->off_ms);
	const struct tmled_layer *layer;

	for (layer = composer->top; layer; layer = layer->below)
		if (layer->levels[index] != TMLED_UNSET)
			return layer->levels[index];

	if (on_ms && off_ms && tmled_is_dark(composer, on_ms, off_ms))
		return 0;

	return READ_ONCE(led->value);
}

/* Whether the whole display blinks, and is in its dark phase. No text or picture hides that. */
static bool tmled_all_is_dark(struct tmled_composer *composer)
{
	const struct tmled_layer *layer = composer->top;

	while (!layer->rows[0].has_blink)
		layer = layer->below;

	return layer->rows[0].blink.all && tmled_is_dark(composer, TMLED_BLINK_MS, TMLED_BLINK_MS);
}

static void tmled_draw_frame(struct tmled_composer *composer)
{
	const struct tmled_layer *layer = composer->top;

	while (!layer->has_frame)
		layer = layer->below;

	memcpy(composer->view->picture, layer->frame, sizeof(layer->frame));
}

static void tmled_draw_row(struct tmled_composer *composer, unsigned int row)
{
	struct tmled_line *line = &composer->scene->rows[row].line;
	const struct tmled_blink *blink = NULL;
	u8 *picture = composer->view->picture;
	const struct tmled_message *message;
	const struct tmled_layer *layer;

	/* Find the highest layer with a text or a picture here, which hides the blinking below. */
	for (layer = composer->top;; layer = layer->below) {
		if (!blink && layer->rows[row].has_blink)
			blink = &layer->rows[row].blink;
		if (tmled_hides_row(layer, row))
			break;
	}

	message = layer->rows[row].message;
	if (!layer->has_frame)
		tmled_line_erase(line, NULL, picture);
	if (message)
		tmled_line_draw(line, message->cells, message->num_cells, message->first, picture);
	if (blink && !bitmap_empty(blink->digits, line->num_digits) &&
	    tmled_is_dark(composer, TMLED_BLINK_MS, TMLED_BLINK_MS))
		tmled_line_erase(line, blink->digits, picture);
}

static void tmled_draw_icon(struct tmled_composer *composer, unsigned int index)
{
	const struct tmled_icon *icon = &composer->scene->icons[index];
	u8 level = tmled_level_now(composer, index, &icon->level);
	u8 *picture = composer->view->picture;
	unsigned int output;

	for_each_set_bit(output, icon->outputs, TMLED_MAX_OUTPUTS)
		picture[output] = max(picture[output], level);
}

/**
 * tmled_scene_compose() - work out the picture and the brightness
 * @scene: the display's
 * @top: the highest of its layers that count
 * @now_ms: the time, for what blinks; at 0 all of that is lit
 * @view: the result
 */
void tmled_scene_compose(const struct tmled_scene *scene, const struct tmled_layer *top,
			 u64 now_ms, struct tmled_view *view)
{
	struct tmled_composer composer = {
		.scene = scene, .top = top, .now_ms = now_ms, .view = view,
	};
	unsigned int i;

	*view = (struct tmled_view){ .until_ms = TMLED_NEVER };
	view->brightness = tmled_level_now(&composer, TMLED_BRIGHTNESS, &scene->brightness);
	/* While all is dark, the blinking of single digits and icons needs no timer. */
	if (!view->brightness || tmled_all_is_dark(&composer))
		return;

	tmled_draw_frame(&composer);
	for (i = 0; i < scene->num_rows; i++)
		tmled_draw_row(&composer, i);
	for (i = 0; i < scene->num_icons; i++)
		tmled_draw_icon(&composer, i);
}
EXPORT_SYMBOL_IF_KUNIT(tmled_scene_compose);
