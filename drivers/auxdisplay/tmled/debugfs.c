// SPDX-License-Identifier: GPL-2.0-only
/* Counters for bug reports. */

#include <linux/debugfs.h>
#include <linux/module.h>
#include <linux/seq_file.h>

#include "tmled.h"

static struct dentry *tmled_debugfs_root;

static int tmled_counters_show(struct seq_file *file, void *unused)
{
	struct tmled *display = file->private;
	struct tmled_counters counters;

	mutex_lock(&display->wire_lock);
	counters = display->counters;
	mutex_unlock(&display->wire_lock);

	seq_printf(file, "chip %s\n", display->bus->chip->name);
	seq_printf(file, "grids %u\n", display->link.mode->grids);
	seq_printf(file, "frames %lu\n", counters.frames);
	seq_printf(file, "bytes %lu\n", counters.bytes);
	seq_printf(file, "failed_frames %lu\n", counters.failed_frames);
	seq_printf(file, "key_reads %lu\n", counters.key_reads);
	seq_printf(file, "bad_key_reads %lu\n", counters.bad_key_reads);
	seq_printf(file, "refreshes %lu\n", counters.refreshes);
	seq_printf(file, "losses %lu\n", counters.losses);
	seq_printf(file, "updates %lu\n", counters.updates);

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(tmled_counters);

static void tmled_debugfs_remove(void *file)
{
	debugfs_remove(file);
}

int devm_tmled_debugfs_add(struct tmled *display)
{
	struct dentry *file = debugfs_create_file(dev_name(display->cdev.dev), 0444,
						  tmled_debugfs_root, display,
						  &tmled_counters_fops);

	return devm_add_action_or_reset(display->dev, tmled_debugfs_remove, file);
}

static int __init tmled_debugfs_init(void)
{
	tmled_debugfs_root = debugfs_create_dir("tmled", NULL);
	return 0;
}
subsys_initcall(tmled_debugfs_init);

static void __exit tmled_debugfs_exit(void)
{
	debugfs_remove(tmled_debugfs_root);
}
module_exit(tmled_debugfs_exit);
