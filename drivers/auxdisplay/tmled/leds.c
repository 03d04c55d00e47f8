// SPDX-License-Identifier: GPL-2.0-only
/* The display and its icons as LED class devices. */

#include <linux/minmax.h>
#include <linux/property.h>
#include <linux/string.h>
#include <uapi/linux/uleds.h>

#include "tmled.h"

static void tmled_set_brightness(struct led_classdev *cdev, enum led_brightness value)
{
	struct tmled *display = container_of(cdev, struct tmled, cdev);
	u32 level = min_t(u32, value, display->max_brightness);
	u32 lit = level ?: READ_ONCE(display->brightness);

	if (lit)
		WRITE_ONCE(display->last_brightness, lit);
	WRITE_ONCE(display->brightness, level);
	tmled_update(display);
}

static void tmled_icon_set_brightness(struct led_classdev *cdev, enum led_brightness value)
{
	struct tmled_icon *icon = container_of(cdev, struct tmled_icon, cdev);

	WRITE_ONCE(icon->level, value);
	tmled_update(icon->display);
}

/*
 * The LED core removes the trigger before the sysfs files, so a write in between
 * would leave a new trigger running on freed memory. Refuse such writes first.
 */
static void tmled_led_close(void *data)
{
	struct led_classdev *cdev = data;

	mutex_lock(&cdev->led_access);
	led_sysfs_disable(cdev);
	mutex_unlock(&cdev->led_access);
}

static int tmled_led_register(struct device *dev, struct led_classdev *cdev,
			      struct led_init_data *init_data)
{
	int err = devm_led_classdev_register_ext(dev, cdev, init_data);

	if (err)
		return dev_err_probe(dev, err, "%pfw: cannot register the LED\n",
				     init_data->fwnode);

	return devm_add_action_or_reset(dev, tmled_led_close, cdev);
}

static int tmled_icon_register(struct tmled_icon *icon)
{
	struct tmled *display = icon->display;
	struct led_init_data init_data = {
		.fwnode = icon->node,
		.devicename = dev_name(display->cdev.dev),
		.devname_mandatory = true,
		.default_label = "led",
	};
	char name[LED_MAX_NAME_SIZE];

	/* The LED core would cut the name short, and then fail on the twins that this makes. */
	if (!led_compose_name(display->dev, &init_data, name) && strlen(name) == sizeof(name) - 1)
		return dev_err_probe(display->dev, -EINVAL,
				     "%pfw: with the display's label, its name is too long\n",
				     icon->node);

	icon->cdev.brightness = icon->level;
	icon->cdev.brightness_set = tmled_icon_set_brightness;

	return tmled_led_register(display->dev, &icon->cdev, &init_data);
}

int devm_tmled_leds_register(struct tmled *display)
{
	struct led_init_data init_data = { .fwnode = dev_fwnode(display->dev) };
	struct led_classdev *cdev = &display->cdev;
	unsigned int i;
	int err;

	cdev->brightness = display->brightness;
	cdev->max_brightness = display->max_brightness;
	cdev->brightness_set = tmled_set_brightness;
	cdev->groups = tmled_sysfs_groups(display);

	err = tmled_led_register(display->dev, cdev, &init_data);
	if (err)
		return err;

	/* Since Linux 6.6 the LED core copies max-brightness, even above the chip's own. */
	if (cdev->max_brightness != display->max_brightness) {
		mutex_lock(&cdev->led_access);
		cdev->max_brightness = display->max_brightness;
		mutex_unlock(&cdev->led_access);
	}

	for (i = 0; i < display->num_icons && !err; i++)
		err = tmled_icon_register(&display->icons[i]);

	return err;
}
