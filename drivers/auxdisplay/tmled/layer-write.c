// SPDX-License-Identifier: GPL-2.0-only
/* Applies the FILE=VALUE lines of one write to a layer: all of them, or none. */

#include <linux/err.h>
#include <linux/export.h>
#include <linux/kernel.h>
#include <linux/kstrtox.h>
#include <linux/minmax.h>
#include <linux/overflow.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "compat.h"
#include "scene.h"

#define TMLED_ICON_PREFIX "led/"

/* A write under way. In the functions that take one, a @value of NULL unsets the file. */
struct tmled_write {
	const struct tmled_scene *scene;
	const struct tmled_layer *before;
	struct tmled_layer *draft;	/* a copy, which shares the messages that it keeps */
	struct tmled_refusal *refusal;
};

static int tmled_refuse_line(struct tmled_write *write, int err, const char *cause)
{
	write->refusal->cause = cause;
	return err;
}

/* Frees the message that @layer has for a row, unless @other has it too. */
static void tmled_free_unshared(const struct tmled_layer *layer, const struct tmled_layer *other,
				unsigned int row)
{
	if (layer->rows[row].message != other->rows[row].message)
		kfree(layer->rows[row].message);
}

static int tmled_write_message(struct tmled_write *write, unsigned int row, const char *value)
{
	struct tmled_message *old = write->draft->rows[row].message, *message = NULL;

	if (value) {
		size_t len = tmled_text_trim(&value, strlen(value));

		/* A program that sends its whole panel each time must not restart a scroll. */
		if (old && old->len == len && !memcmp(old->text, value, len))
			return 0;

		message = tmled_message_new(&write->scene->rows[row], value, len);
		if (IS_ERR(message))
			return tmled_refuse_line(write, PTR_ERR(message), "the text is too long");
	}

	tmled_free_unshared(write->draft, write->before, row);
	write->draft->rows[row].message = message;
	return 0;
}

static int tmled_write_number(struct tmled_write *write, char *value, unsigned int *number)
{
	if (value && kstrtouint(strim(value), 10, number))
		return tmled_refuse_line(write, -EINVAL, "the value must be a decimal number");

	return 0;
}

/* A level above @most is lowered to that, as the LED core does in sysfs. */
static int tmled_write_level(struct tmled_write *write, unsigned int index, char *value, u32 most)
{
	unsigned int number = 0;
	int err = tmled_write_number(write, value, &number);

	write->draft->levels[index] = value ? min(number, most) : TMLED_UNSET;
	return err;
}

static int tmled_write_frame(struct tmled_write *write, char *value)
{
	const char *hex = value ? strim(value) : "";
	struct tmled_layer *draft = write->draft;
	size_t len = strlen(hex);

	if (len > 2 * write->scene->frame_size)
		return tmled_refuse_line(write, -EMSGSIZE,
					 "frame has more than 16 bytes for each grid that is scanned");

	draft->has_frame = value;
	memset(draft->frame, 0, sizeof(draft->frame));
	if (len % 2 || hex2bin(draft->frame, hex, len / 2))
		return tmled_refuse_line(write, -EINVAL,
					 "frame must be two hexadecimal digits for each output");

	return 0;
}

/* An icon's name may have an equals sign of its own, but its level cannot. */
static int tmled_write_icon(struct tmled_write *write, char *line)
{
	const struct tmled_scene *scene = write->scene;
	char *equals = strrchr(line, '=');
	unsigned int i;

	for (i = 0; i < scene->num_icons; i++) {
		const struct tmled_icon *icon = &scene->icons[i];
		char *rest = line + str_has_prefix(line, icon->name);

		if (rest > line && (!*rest || rest == equals))
			return tmled_write_level(write, i, *rest ? rest + 1 : NULL,
						 icon->max_brightness);
	}

	return tmled_refuse_line(write, -ENOENT, "the display has no such icon");
}

/* Returns the index of the row that @file is in, and moves @file past the row's folder. */
static int tmled_parse_folder(const struct tmled_scene *scene, char **file)
{
	const char *folder;
	unsigned int row;

	if (!strchr(*file, '/'))
		return 0;

	folder = strsep(file, "/");
	for (row = 1; row < scene->num_rows; row++)
		if (!strcmp(scene->rows[row].folder, folder))
			return row;

	return -ENOENT;
}

static int tmled_write_row(struct tmled_write *write, char *file, char *value)
{
	int index = tmled_parse_folder(write->scene, &file);
	struct tmled_row_content *content;
	const struct tmled_row *row;

	if (index < 0)
		return tmled_refuse_line(write, index, "the display has no such field");

	row = &write->scene->rows[index];
	content = &write->draft->rows[index];
	if (!strcmp(file, "blink")) {
		content->has_blink = value;
		if (value && tmled_blink_parse(row, value, &content->blink))
			return tmled_refuse_line(write, -EINVAL,
						 "blink must be \"all\", or list digits that exist, from 0");
		return 0;
	}
	if (row->line.num_digits && !strcmp(file, "scroll_step_ms")) {
		content->has_scroll_ms = value;
		return tmled_write_number(write, value, &content->scroll_ms);
	}
	if (row->line.num_digits && !strcmp(file, "message"))
		return tmled_write_message(write, index, value);

	return tmled_refuse_line(write, -ENOENT, "this display's layers have no such file");
}

static int tmled_write_line(struct tmled_write *write, char *line)
{
	char *value = line, *file;

	if (str_has_prefix(line, TMLED_ICON_PREFIX))
		return tmled_write_icon(write, line + strlen(TMLED_ICON_PREFIX));

	file = strsep(&value, "=");
	if (!strcmp(file, "frame"))
		return tmled_write_frame(write, value);
	if (!strcmp(file, "brightness"))
		return tmled_write_level(write, TMLED_BRIGHTNESS, value,
					 write->scene->max_brightness);

	return tmled_write_row(write, file, value);
}

/* A line ends in LF, CRLF or CR, as editors on any system save it. */
static int tmled_write_lines(struct tmled_write *write, char *lines, size_t len)
{
	char *last = lines + len, *line, *end, *next;
	int err = 0;

	line = lines + str_has_prefix(lines, TMLED_BYTE_ORDER_MARK);
	for (; line < last && !err; line = next) {
		write->refusal->line++;
		end = line + strcspn(line, "\r\n");
		if (!*end && end < last)
			return tmled_refuse_line(write, -EINVAL, "it has a NUL byte");

		next = end + 1 + (end[0] == '\r' && end[1] == '\n');
		*end = '\0';
		if (*skip_spaces(line))
			err = tmled_write_line(write, line);
	}

	return err;
}

/**
 * tmled_layer_draft() - work out what one write makes of a layer, without changing it
 * @scene: the one that the layer is in
 * @layer: has to stay as it is until the draft is committed, though its texts may scroll
 * @lines: the bytes and then a NUL, which are cut up in place
 * @len: the number of bytes before that NUL
 * @refusal: filled in for any error but -ENOMEM
 *
 * Return: a draft for tmled_layer_commit(), or an error pointer: -ENOENT for an unknown file,
 * -EINVAL for a bad value, -EMSGSIZE for one that is too long, or -ENOMEM.
 */
struct tmled_layer *tmled_layer_draft(const struct tmled_scene *scene,
				      const struct tmled_layer *layer, char *lines, size_t len,
				      struct tmled_refusal *refusal)
{
	struct tmled_write write = { .scene = scene, .before = layer, .refusal = refusal };
	unsigned int row;
	int err;

	write.draft = kmemdup(layer, struct_size(layer, rows, layer->num_rows), GFP_KERNEL);
	if (!write.draft)
		return ERR_PTR(-ENOMEM);

	refusal->line = 0;
	err = tmled_write_lines(&write, lines, len);
	if (!err)
		return write.draft;

	for (row = 0; row < layer->num_rows; row++)
		tmled_free_unshared(write.draft, layer, row);
	kfree(write.draft);
	return ERR_PTR(err);
}
EXPORT_SYMBOL_IF_KUNIT(tmled_layer_draft);

/* Gives a layer the content of its draft, and frees the draft. This cannot fail. */
void tmled_layer_commit(struct tmled_layer *layer, struct tmled_layer *draft)
{
	unsigned int row;

	for (row = 0; row < layer->num_rows; row++)
		tmled_free_unshared(layer, draft, row);
	memcpy(layer, draft, struct_size(layer, rows, layer->num_rows));
	kfree(draft);
}
EXPORT_SYMBOL_IF_KUNIT(tmled_layer_commit);
