// SPDX-License-Identifier: GPL-2.0-only
/* Overlays at run time, for which the kernel has no interface of its own. */

#include <linux/module.h>
#include <linux/of.h>
#include <linux/sizes.h>
#include <linux/slab.h>

#include "sim.h"

static DEFINE_MUTEX(sim_overlay_lock);
static int sim_overlay_ids[64];
static unsigned int sim_overlay_count;

/* One write() is one compiled overlay. */
static ssize_t sim_overlay_write(struct file *file, const char __user *from, size_t len,
				 loff_t *offset)
{
	int id = 0, err = -ENOSPC;
	void *blob;

	if (len > SZ_1M)
		return -EFBIG;

	blob = vmemdup_user(from, len);
	if (IS_ERR(blob))
		return PTR_ERR(blob);

	mutex_lock(&sim_overlay_lock);
	if (sim_overlay_count < ARRAY_SIZE(sim_overlay_ids))
		err = of_overlay_fdt_apply(blob, len, &id, NULL);
	/* An overlay stays applied when only a device in it could not be created. */
	if (id)
		sim_overlay_ids[sim_overlay_count++] = id;
	mutex_unlock(&sim_overlay_lock);

	kvfree(blob);
	return err ?: len;
}

const struct file_operations sim_overlay_fops = {
	.owner = THIS_MODULE,
	.write = sim_overlay_write,
};

int sim_overlay_remove_last(void)
{
	int err = -ENOENT;

	mutex_lock(&sim_overlay_lock);
	if (sim_overlay_count)
		err = of_overlay_remove(&sim_overlay_ids[--sim_overlay_count]);
	mutex_unlock(&sim_overlay_lock);

	return err;
}
