// SPDX-License-Identifier: GPL-2.0-only
/* The files that every display has: its frame, its last level, and the state of its wires. */

#include <linux/kstrtox.h>
#include <linux/string.h>

#include "tmled.h"

/* sysfs keeps the offset and count within the file's size. */
static ssize_t frame_read(struct file *file, struct kobject *kobj,
			  TMLED_BIN_CONST struct bin_attribute *attr, char *buf, loff_t offset,
			  size_t count)
{
	struct tmled *display = tmled_from_led_device(kobj_to_dev(kobj));

	mutex_lock(&display->content_lock);
	memcpy(buf, display->scene.base->frame + offset, count);
	mutex_unlock(&display->content_lock);

	return count;
}

static ssize_t frame_write(struct file *file, struct kobject *kobj,
			   TMLED_BIN_CONST struct bin_attribute *attr, char *buf, loff_t offset,
			   size_t count)
{
	struct tmled *display = tmled_from_led_device(kobj_to_dev(kobj));

	mutex_lock(&display->content_lock);
	memcpy(display->scene.base->frame + offset, buf, count);
	mutex_unlock(&display->content_lock);

	tmled_update(display);
	return count;
}

static ssize_t refresh_ms_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", READ_ONCE(tmled_from_led_device(dev)->refresh_ms));
}

static ssize_t refresh_ms_store(struct device *dev, struct device_attribute *attr, const char *buf,
				size_t count)
{
	struct tmled *display = tmled_from_led_device(dev);
	unsigned int ms;
	int err;

	err = kstrtouint(buf, 10, &ms);
	if (err)
		return err;

	WRITE_ONCE(display->refresh_ms, ms);
	tmled_update(display);
	return count;
}
static DEVICE_ATTR_RW(refresh_ms);

static ssize_t last_brightness_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", READ_ONCE(tmled_from_led_device(dev)->last_brightness));
}
static DEVICE_ATTR_RO(last_brightness);

static ssize_t status_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	bool lost = READ_ONCE(tmled_from_led_device(dev)->lost);

	return sysfs_emit(buf, "%s\n", lost ? "no-response" : "ok");
}
static DEVICE_ATTR_RO(status);

static struct tmled_signal tmled_signal_of(struct device *dev)
{
	struct tmled *display = tmled_from_led_device(dev);
	struct tmled_signal signal;

	mutex_lock(&display->content_lock);
	signal = display->signal;
	mutex_unlock(&display->content_lock);

	return signal;
}

static ssize_t bit_rate_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", tmled_signal_of(dev).hz);
}
static DEVICE_ATTR_RO(bit_rate);

static ssize_t rise_ns_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", tmled_signal_of(dev).rise_ns);
}
static DEVICE_ATTR_RO(rise_ns);

static ssize_t readback_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	static const char * const names[] = {
		[TMLED_READS] = "ok",
		[TMLED_NO_PULL_UP] = "no-pull-up",
		[TMLED_WRITE_ONLY] = "write-only",
	};

	return sysfs_emit(buf, "%s\n", names[tmled_signal_of(dev).readback]);
}
static DEVICE_ATTR_RO(readback);

static struct attribute *tmled_attrs[] = {
	&dev_attr_bit_rate.attr,
	&dev_attr_last_brightness.attr,
	&dev_attr_readback.attr,
	&dev_attr_refresh_ms.attr,
	&dev_attr_rise_ns.attr,
	&dev_attr_status.attr,
	NULL
};

/*
 * Returns all groups of the display's LED, or NULL if there is no memory. They are made for each
 * display, since its fields differ and older kernels cannot size a shared binary file by device.
 */
const struct attribute_group **devm_tmled_sysfs_groups(struct tmled *display)
{
	static const struct bin_attribute frame = __BIN_ATTR_RW(frame, 0);
	unsigned int num_rows = display->scene.num_rows, row;
	const struct attribute_group **groups;

	display->frame_attr = frame;
	display->frame_attr.size = display->scene.frame_size;
	sysfs_bin_attr_init(&display->frame_attr);

	display->bin_attrs[0] = &display->frame_attr;
	display->group.attrs = tmled_attrs;
	display->group.bin_attrs = display->bin_attrs;

	/* One for each row, one for the files above, and the NULL that ends the list. */
	groups = devm_kcalloc(display->dev, num_rows + 2, sizeof(*groups), GFP_KERNEL);
	if (!groups)
		return NULL;

	for (row = 0; row < num_rows; row++) {
		groups[row] = devm_tmled_row_group(display, row);
		if (!groups[row])
			return NULL;
	}
	groups[num_rows] = &display->group;

	return groups;
}
