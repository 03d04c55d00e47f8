// SPDX-License-Identifier: GPL-2.0-only
/*
 * The sysfs files of each row of digits, which follow the kernel's linedisp ABI. The kernel's own
 * implementation is private to its tree, knows no decimal point and takes no lock.
 */

#include <linux/err.h>
#include <linux/kstrtox.h>
#include <linux/minmax.h>
#include <linux/moduleparam.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "tmled.h"

static char *boot_message = "";
module_param(boot_message, charp, 0444);
MODULE_PARM_DESC(boot_message, "The first text of every display");

/* A file of one row. Every row has copies of its own, since they are all on one device. */
struct tmled_row_file {
	struct device_attribute attr;
	struct tmled *display;
	struct tmled_row *row;
	struct tmled_row_content *content;	/* in the base layer */
};

static struct tmled_row_file *to_row_file(struct device_attribute *attr)
{
	return container_of(attr, struct tmled_row_file, attr);
}

static ssize_t message_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct tmled_row_file *file = to_row_file(attr);
	const struct tmled_message *message;
	size_t len = 0;

	/* Not sysfs_emit(), which would stop at a NUL in the text. */
	mutex_lock(&file->display->content_lock);
	message = file->content->message;
	if (message) {
		len = message->len;
		memcpy(buf, message->text, len);
	}
	mutex_unlock(&file->display->content_lock);

	buf[len] = '\n';
	return len + 1;
}

static int tmled_set_message(const struct tmled_row_file *file, const char *text, size_t len)
{
	struct tmled_message *message;

	len = tmled_text_trim(&text, len);
	message = tmled_message_new(file->row, text, len);
	if (IS_ERR(message))
		return PTR_ERR(message);

	mutex_lock(&file->display->content_lock);
	swap(file->content->message, message);
	mutex_unlock(&file->display->content_lock);

	kfree(message);
	tmled_update(file->display);
	return 0;
}

static ssize_t message_store(struct device *dev, struct device_attribute *attr, const char *buf,
			     size_t count)
{
	return tmled_set_message(to_row_file(attr), buf, count) ?: count;
}
static DEVICE_ATTR_RW(message);

static ssize_t scroll_step_ms_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", READ_ONCE(to_row_file(attr)->content->scroll_ms));
}

static ssize_t scroll_step_ms_store(struct device *dev, struct device_attribute *attr,
				    const char *buf, size_t count)
{
	struct tmled_row_file *file = to_row_file(attr);
	unsigned int ms;
	int err;

	err = kstrtouint(buf, 10, &ms);
	if (err)
		return err;

	mutex_lock(&file->display->content_lock);
	WRITE_ONCE(file->content->scroll_ms, ms);
	/* As on the kernel's line displays, even the same value starts the step again. */
	if (file->content->message)
		file->content->message->step_ms = 0;
	mutex_unlock(&file->display->content_lock);

	tmled_update(file->display);
	return count;
}
static DEVICE_ATTR_RW(scroll_step_ms);

static ssize_t blink_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct tmled_row_file *file = to_row_file(attr);
	struct tmled_blink blink;

	mutex_lock(&file->display->content_lock);
	blink = file->content->blink;
	mutex_unlock(&file->display->content_lock);

	if (blink.all)
		return sysfs_emit(buf, "all\n");
	return sysfs_emit(buf, "%*pbl\n", file->row->line.num_digits, blink.digits);
}

static ssize_t blink_store(struct device *dev, struct device_attribute *attr, const char *buf,
			   size_t count)
{
	struct tmled_row_file *file = to_row_file(attr);
	char *text = kstrdup(buf, GFP_KERNEL);
	struct tmled_blink blink;
	int err;

	if (!text)
		return -ENOMEM;

	err = tmled_blink_parse(file->row, text, &blink);
	kfree(text);
	if (err)
		return err;

	mutex_lock(&file->display->content_lock);
	file->content->blink = blink;
	mutex_unlock(&file->display->content_lock);

	tmled_update(file->display);
	return count;
}
static DEVICE_ATTR_RW(blink);

static ssize_t covered_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%d\n", READ_ONCE(to_row_file(attr)->row->covered));
}
static DEVICE_ATTR_RO(covered);

static ssize_t num_chars_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", to_row_file(attr)->row->line.num_digits);
}
static DEVICE_ATTR_RO(num_chars);

static ssize_t marks_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	const struct tmled_line *line = &to_row_file(attr)->row->line;
	unsigned int i;
	int len = 0;

	for (i = 0; i < line->num_digits; i++) {
		u8 marks = line->marks[i];

		len += sysfs_emit_at(buf, len, "%s%s%c",
				     marks & TMLED_POINT ? "." : marks ? "" : "-",
				     marks & TMLED_COLON ? ":" : "",
				     i + 1 < line->num_digits ? ' ' : '\n');
	}

	return len;
}
static DEVICE_ATTR_RO(marks);

static ssize_t tmled_map_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct tmled_row_file *file = to_row_file(attr);
	size_t size = tmled_line_map_size(&file->row->line);

	mutex_lock(&file->display->content_lock);
	memcpy(buf, &file->row->line.map, size);
	mutex_unlock(&file->display->content_lock);

	return size;
}

static ssize_t tmled_map_store(struct device *dev, struct device_attribute *attr, const char *buf,
			       size_t count)
{
	struct tmled_row_file *file = to_row_file(attr);

	if (count != tmled_line_map_size(&file->row->line))
		return -EINVAL;

	mutex_lock(&file->display->content_lock);
	memcpy(&file->row->line.map, buf, count);
	mutex_unlock(&file->display->content_lock);

	tmled_update(file->display);
	return count;
}

static const struct device_attribute dev_attr_map_seg7 =
	__ATTR(map_seg7, 0644, tmled_map_show, tmled_map_store);
static const struct device_attribute dev_attr_map_seg14 =
	__ATTR(map_seg14, 0644, tmled_map_show, tmled_map_store);

/* A display without digits has only the first two files. */
#define TMLED_FILES_WITHOUT_DIGITS	2
#define TMLED_ROW_FILES			7

struct tmled_row_group {
	struct attribute_group group;
	struct attribute *attrs[TMLED_ROW_FILES + 1];
	struct tmled_row_file files[TMLED_ROW_FILES];
};

/* The boot message goes on the display's own digits, or if there are none on every field. */
static bool tmled_gets_boot_message(const struct tmled_scene *scene, unsigned int row)
{
	bool has_own_digits = scene->rows[0].line.num_digits;

	return *boot_message && (row ? !has_own_digits : has_own_digits);
}

/* Returns the files of a row, which hold its first text; or NULL if there is no memory. */
const struct attribute_group *devm_tmled_row_group(struct tmled *display, unsigned int index)
{
	struct tmled_row *row = &display->scene.rows[index];
	const struct device_attribute *attrs[TMLED_ROW_FILES] = {
		&dev_attr_blink, &dev_attr_covered, &dev_attr_message, &dev_attr_scroll_step_ms,
		&dev_attr_num_chars, &dev_attr_marks,
		row->line.seg14 ? &dev_attr_map_seg14 : &dev_attr_map_seg7,
	};
	unsigned int count = row->line.num_digits ? TMLED_ROW_FILES : TMLED_FILES_WITHOUT_DIGITS, i;
	struct tmled_row_group *row_group;

	row_group = devm_kzalloc(display->dev, sizeof(*row_group), GFP_KERNEL);
	if (!row_group)
		return NULL;

	for (i = 0; i < count; i++) {
		struct tmled_row_file *file = &row_group->files[i];

		file->attr = *attrs[i];
		file->display = display;
		file->row = row;
		file->content = &display->scene.base->rows[index];
		row_group->attrs[i] = &file->attr.attr;
		sysfs_attr_init(&file->attr.attr);
	}
	row_group->group.name = row->folder;
	row_group->group.attrs = row_group->attrs;

	if (tmled_gets_boot_message(&display->scene, index) &&
	    tmled_set_message(row_group->files, boot_message, strlen(boot_message)))
		return NULL;

	return &row_group->group;
}
