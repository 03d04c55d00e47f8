// SPDX-License-Identifier: GPL-2.0-only
/* Makes and frees the parts of a scene: its layers, their texts and their blink lists. */

#include <linux/bitmap.h>
#include <linux/err.h>
#include <linux/export.h>
#include <linux/overflow.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "compat.h"
#include "scene.h"

/* Returns a message for kfree(), or an error pointer. */
struct tmled_message *tmled_message_new(const struct tmled_row *row, const char *text, size_t len)
{
	const struct tmled_line *line = &row->line;
	size_t room = TMLED_MAX_CELLS(len, line->num_digits);
	struct tmled_message *message;

	if (len > TMLED_MAX_TEXT)
		return ERR_PTR(-EMSGSIZE);

	message = kzalloc(size_add(struct_size(message, cells, room), len), GFP_KERNEL_ACCOUNT);
	if (!message)
		return ERR_PTR(-ENOMEM);

	message->text = memcpy(message->cells + room, text, len);
	message->len = len;
	message->num_cells = tmled_text_layout(line->marks, line->num_digits, text, len,
					       message->cells);
	return message;
}
EXPORT_SYMBOL_IF_KUNIT(tmled_message_new);

/* Reads "all" or a list such as "0,2-3". It trims @text, and an error leaves @blink undefined. */
int tmled_blink_parse(const struct tmled_row *row, char *text, struct tmled_blink *blink)
{
	text = strim(text);
	*blink = (struct tmled_blink){ .all = !row->folder && !strcasecmp(text, "all") };
	if (blink->all || !*text)
		return 0;

	/* The kernel's parser would ignore a second line. */
	if (!row->line.num_digits || strchr(text, '\n') ||
	    bitmap_parselist(text, blink->digits, row->line.num_digits))
		return -EINVAL;

	return 0;
}

/* Returns a transparent layer that is in no stack yet, or NULL if there is no memory. */
struct tmled_layer *tmled_layer_new(const struct tmled_scene *scene)
{
	struct tmled_layer *layer;
	unsigned int i;

	layer = kzalloc(struct_size(layer, rows, scene->num_rows), GFP_KERNEL_ACCOUNT);
	if (!layer)
		return NULL;

	layer->num_rows = scene->num_rows;
	for (i = 0; i <= TMLED_BRIGHTNESS; i++)
		layer->levels[i] = TMLED_UNSET;

	return layer;
}
EXPORT_SYMBOL_IF_KUNIT(tmled_layer_new);

void tmled_scene_add_layer(struct tmled_scene *scene, struct tmled_layer *layer)
{
	layer->below = scene->top;
	scene->top = layer;
}
EXPORT_SYMBOL_IF_KUNIT(tmled_scene_add_layer);

/* Takes a layer out from anywhere in the stack, and does not free it. */
void tmled_scene_remove_layer(struct tmled_scene *scene, struct tmled_layer *layer)
{
	struct tmled_layer **link = &scene->top;

	while (*link != layer)
		link = &(*link)->below;
	*link = layer->below;
}
EXPORT_SYMBOL_IF_KUNIT(tmled_scene_remove_layer);

/* A layer refers to nothing in its scene, so it can be freed after that has gone. */
void tmled_layer_free(struct tmled_layer *layer)
{
	unsigned int i;

	for (i = 0; i < layer->num_rows; i++)
		kfree(layer->rows[i].message);
	kfree(layer);
}
EXPORT_SYMBOL_IF_KUNIT(tmled_layer_free);

/* Completes a scene whose rows and icons are known. The caller frees its base layer. */
int tmled_scene_init(struct tmled_scene *scene)
{
	struct tmled_layer *base = tmled_layer_new(scene);
	unsigned int i;

	if (!base)
		return -ENOMEM;

	base->has_frame = true;
	for (i = 0; i < scene->num_rows; i++) {
		tmled_line_init(&scene->rows[i].line);
		base->rows[i].has_blink = true;
		base->rows[i].has_scroll_ms = true;
		base->rows[i].scroll_ms = TMLED_DEFAULT_SCROLL_MS;
	}

	scene->base = base;
	scene->top = base;
	return 0;
}
EXPORT_SYMBOL_IF_KUNIT(tmled_scene_init);
