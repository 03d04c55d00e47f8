/* SPDX-License-Identifier: GPL-2.0-only */
/* One display, as the files of the core module see it. */
#ifndef TMLED_H
#define TMLED_H

#include <linux/leds.h>
#include <linux/mutex.h>
#include <linux/ratelimit.h>
#include <linux/sysfs.h>
#include <linux/workqueue.h>

#include "bus.h"
#include "compat.h"
#include "text.h"

#define TMLED_MAX_KEYS 32

/**
 * struct tmled_icon - an output that is an LED of its own
 * @cdev: its LED
 * @display: the display it belongs to
 * @node: its devicetree node
 * @output: its index in a picture
 * @level: what it adds to the picture; written from any context
 */
struct tmled_icon {
	struct led_classdev cdev;
	struct tmled *display;
	struct fwnode_handle *node;
	u8 output;
	u8 level;
};

/**
 * struct tmled_message - a text and its layout, in one allocation
 * @text: the bytes that were written, after @cells
 * @len: their number
 * @num_cells: number of @cells in use
 * @first: the cell on the leftmost digit
 * @cells: from tmled_text_layout()
 */
struct tmled_message {
	char *text;
	size_t len;
	unsigned int num_cells;
	unsigned int first;
	u16 cells[];
};

/**
 * struct tmled_keymap - the keys that the devicetree describes
 * @keys: as made by MATRIX_KEY()
 * @num_keys: their number
 * @poll_ms: time between reads
 */
struct tmled_keymap {
	u32 keys[TMLED_MAX_KEYS];
	unsigned int num_keys;
	u32 poll_ms;
};

/**
 * struct tmled_counters - what debugfs reports
 * @frames: frames tried
 * @bytes: bytes in them
 * @failed_frames: frames that ended in an error
 * @key_reads: reads of the key matrix
 * @bad_key_reads: those that failed or that no chip could give
 * @refreshes: rewrites of the whole state
 * @losses: times the status went to no-response
 */
struct tmled_counters {
	unsigned long frames, bytes, failed_frames, key_reads, bad_key_reads, refreshes, losses;
};

/**
 * struct tmled - one display
 * @dev: the bus's device
 * @bus: the way to the chip
 * @vdd: the chip's supply, or NULL
 * @cdev: the LED that stands for the whole display
 * @icons: the LEDs of single outputs
 * @num_icons: their number
 * @keymap: the keys
 * @max_brightness: highest brightness that the devicetree allows
 * @retain: the picture stays after a shutdown
 * @frame_attr: the frame file, whose size depends on the mode
 * @bin_attrs: list of @frame_attr
 * @group: the files that every display has
 * @groups: the files of this display
 * @brightness: written from any context
 * @refresh_ms: time between rewrites of the whole state, or 0
 * @content_lock: covers the fields from here to @signal; never held on the wire
 * @line: the digits; only its map changes after the probe
 * @message: the text, or NULL
 * @scroll_ms: time between steps of a text that is too wide, or 0
 * @scroll_work: makes one such step
 * @frame: what was written to the frame file
 * @signal: a copy of the bus's, for readers
 * @work: brings the chip up to date, and refreshes it
 * @wire_lock: covers the wire and the fields below; taken before @content_lock
 * @link: what the chip holds
 * @powered: @vdd is enabled
 * @running: the wire may be used
 * @lost: the chip does not respond; may be read without the lock
 * @loss_logged: the latest loss was within @log_limit
 * @log_limit: of losses
 * @pull_up_missed: the log has said that DIO does not rise
 * @last_column: how far the latest key read went
 * @last_refresh: in jiffies
 * @status_node: the status file, to wake its pollers
 * @counters: for debugfs
 */
struct tmled {
	struct device *dev;
	struct tmled_bus *bus;
	struct regulator *vdd;
	struct led_classdev cdev;
	struct tmled_icon *icons;
	unsigned int num_icons;
	struct tmled_keymap keymap;
	u32 max_brightness;
	bool retain;

	TMLED_BIN_CONST struct bin_attribute *bin_attrs[2];
	struct bin_attribute frame_attr;
	struct attribute_group group;
	const struct attribute_group *groups[3];

	u32 brightness;
	unsigned int refresh_ms;

	struct mutex content_lock; /* the text and the frame */
	struct tmled_line line;
	struct tmled_message *message;
	unsigned int scroll_ms;
	struct delayed_work scroll_work;
	u8 frame[TMLED_MAX_OUTPUTS];
	struct tmled_signal signal;

	struct delayed_work work;
	struct mutex wire_lock; /* the wire and what is known of the chip */
	struct tmled_link link;
	bool powered;
	bool running;
	bool lost;
	bool loss_logged;
	struct ratelimit_state log_limit;
	bool pull_up_missed;
	unsigned int last_column;
	unsigned long last_refresh;
	struct kernfs_node *status_node;
	struct tmled_counters counters;
};

/* The display behind the device that its sysfs files are on. */
static inline struct tmled *tmled_from_led_device(struct device *dev)
{
	struct led_classdev *cdev = dev_get_drvdata(dev);

	return container_of(cdev, struct tmled, cdev);
}

static inline unsigned int tmled_icon_max_brightness(const struct tmled *display)
{
	return display->bus->chip->flags & TMLED_PWM ? TMLED_FULL : 1;
}

/* For probe.c */
int tmled_read_properties(struct tmled *display);
int devm_tmled_power_up(struct tmled *display);
int devm_tmled_message_init(struct tmled *display);
int devm_tmled_leds_register(struct tmled *display);
int devm_tmled_keypad_register(struct tmled *display);
int devm_tmled_debugfs_add(struct tmled *display);

/* For leds.c, from sysfs.c; and for that, from message.c */
const struct attribute_group **tmled_sysfs_groups(struct tmled *display);
extern const struct attribute_group tmled_message_group;

/* For all of those, from worker.c, which calls none of them */
void tmled_worker_init(struct tmled *display);
int tmled_worker_start(struct tmled *display);
void tmled_worker_stop(struct tmled *display, bool retain);
void tmled_worker_resume(struct tmled *display);
void tmled_update(struct tmled *display);
int tmled_read_keys(struct tmled *display, unsigned int last_column, u32 *keys);
void tmled_report_lost(struct tmled *display, int err);

#endif
