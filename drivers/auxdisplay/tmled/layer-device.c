// SPDX-License-Identifier: GPL-2.0-only
/*
 * /dev/tmled/NAME, on which each open file is a layer.
 *
 * An open file can outlive its display. So the device has a reference count of its own, and
 * reaches the display only under its lock, through a pointer that an unbind clears.
 */

#include <linux/fs.h>
#include <linux/kref.h>
#include <linux/miscdevice.h>
#include <linux/module.h>
#include <linux/poll.h>
#include <linux/slab.h>
#include <linux/uio.h>
#include <linux/wait.h>

#include "tmled.h"

#define TMLED_MAX_LAYERS 256

struct tmled_layer_device {
	struct miscdevice misc;		/* its name and nodename go with the display */
	struct kref users;		/* the display, and each open file */
	wait_queue_head_t unbound;

	/*
	 * Protects this group and each row's "covered". Changing the stack, or an open file's
	 * layer, takes this lock and then content_lock.
	 */
	struct mutex lock;
	struct tmled *display;		/* NULL after an unbind; poll() tests it without the lock */
	unsigned int num_layers;
};

struct tmled_layer_file {
	struct tmled_layer_device *device;
	struct tmled_layer *layer;
};

static void tmled_layer_device_free(struct kref *users)
{
	struct tmled_layer_device *device = container_of(users, struct tmled_layer_device, users);

	mutex_destroy(&device->lock);
	kfree(device);
}

/* Shows a change of the layers, and wakes those who wait for a row to be covered or uncovered. */
static void tmled_layers_changed(struct tmled *display)
{
	struct tmled_scene *scene = &display->scene;
	unsigned int i;

	lockdep_assert_held(&display->content_lock);

	tmled_update(display);
	for (i = 0; i < scene->num_rows; i++) {
		struct tmled_row *row = &scene->rows[i];
		bool covered = tmled_scene_covers(scene, i);

		if (covered != row->covered) {
			WRITE_ONCE(row->covered, covered);
			sysfs_notify(&display->cdev.dev->kobj, row->folder, "covered");
		}
	}
}

static int tmled_layer_device_add(struct tmled_layer_device *device, struct tmled_layer *layer)
{
	struct tmled *display = device->display;
	int err = -EBUSY;

	mutex_lock(&device->lock);
	if (device->num_layers < TMLED_MAX_LAYERS) {
		mutex_lock(&display->content_lock);
		tmled_scene_add_layer(&display->scene, layer);
		mutex_unlock(&display->content_lock);
		device->num_layers++;
		err = 0;
	}
	mutex_unlock(&device->lock);

	return err;
}

/* The misc core calls this under the lock that misc_deregister() takes, so the display exists. */
static int tmled_layer_open(struct inode *inode, struct file *file)
{
	struct tmled_layer_device *device =
		container_of(file->private_data, struct tmled_layer_device, misc);
	struct tmled_layer_file *client;
	int err = -ENOMEM;

	if (!(file->f_mode & FMODE_WRITE))
		return -EACCES;

	client = kzalloc(sizeof(*client), GFP_KERNEL_ACCOUNT);
	if (!client)
		return -ENOMEM;

	client->device = device;
	client->layer = tmled_layer_new(&device->display->scene);
	if (client->layer)
		err = tmled_layer_device_add(device, client->layer);
	if (err) {
		kfree(client->layer);
		kfree(client);
		return err;
	}

	kref_get(&device->users);
	file->private_data = client;
	return stream_open(inode, file);
}

static int tmled_layer_release(struct inode *inode, struct file *file)
{
	struct tmled_layer_file *client = file->private_data;
	struct tmled_layer_device *device = client->device;
	struct tmled *display;

	mutex_lock(&device->lock);
	display = device->display;
	if (display) {
		mutex_lock(&display->content_lock);
		tmled_scene_remove_layer(&display->scene, client->layer);
		tmled_layers_changed(display);
		mutex_unlock(&display->content_lock);
	}
	device->num_layers--;
	mutex_unlock(&device->lock);

	tmled_layer_free(client->layer);
	kfree(client);
	kref_put(&device->users, tmled_layer_device_free);
	return 0;
}

static int tmled_layer_apply(struct tmled *display, struct tmled_layer *layer, char *lines,
			     size_t len)
{
	struct tmled_refusal refusal;
	struct tmled_layer *draft;

	/* This may wait for memory, so it must not hold content_lock, which the worker needs. */
	draft = tmled_layer_draft(&display->scene, layer, lines, len, &refusal);
	if (IS_ERR(draft)) {
		/* An error number cannot say which line is wrong. */
		if (PTR_ERR(draft) != -ENOMEM)
			dev_info_ratelimited(display->dev,
					     "refused line %u of a write to a layer: %s\n",
					     refusal.line, refusal.cause);
		return PTR_ERR(draft);
	}

	mutex_lock(&display->content_lock);
	tmled_layer_commit(layer, draft);
	tmled_layers_changed(display);
	mutex_unlock(&display->content_lock);

	return 0;
}

/* This is a write_iter operation so that all pieces of a writev() are one write. */
static ssize_t tmled_layer_write_iter(struct kiocb *iocb, struct iov_iter *from)
{
	struct tmled_layer_file *client = iocb->ki_filp->private_data;
	struct tmled_layer_device *device = client->device;
	size_t len = iov_iter_count(from);
	int err = -EFAULT;
	char *lines;

	if (len > TMLED_MAX_WRITE)
		return -EMSGSIZE;

	lines = kzalloc(len + 1, GFP_KERNEL);
	if (!lines)
		return -ENOMEM;

	/* Copy first, so that a page fault cannot hold up an unbind. */
	if (copy_from_iter_full(lines, len, from)) {
		mutex_lock(&device->lock);
		if (device->display)
			err = tmled_layer_apply(device->display, client->layer, lines, len);
		else
			err = -ENODEV;
		mutex_unlock(&device->lock);
	}

	kfree(lines);
	return err ?: (ssize_t)len;
}

static __poll_t tmled_layer_poll(struct file *file, poll_table *wait)
{
	struct tmled_layer_file *client = file->private_data;
	struct tmled_layer_device *device = client->device;

	poll_wait(file, &device->unbound, wait);
	return READ_ONCE(device->display) ? EPOLLOUT | EPOLLWRNORM : EPOLLHUP | EPOLLERR;
}

static const struct file_operations tmled_layer_fops = {
	.owner = THIS_MODULE,
	.open = tmled_layer_open,
	.release = tmled_layer_release,
	.write_iter = tmled_layer_write_iter,
	.poll = tmled_layer_poll,
};

/* The layers leave the scene, and each is freed when its file is closed. */
static void tmled_layer_device_remove(void *data)
{
	struct tmled_layer_device *device = data;
	struct tmled *display = device->display;

	misc_deregister(&device->misc);

	mutex_lock(&device->lock);
	mutex_lock(&display->content_lock);
	display->scene.top = display->scene.base;
	mutex_unlock(&display->content_lock);
	WRITE_ONCE(device->display, NULL);
	mutex_unlock(&device->lock);

	wake_up_all(&device->unbound);
	kref_put(&device->users, tmled_layer_device_free);
}

/* The LEDs have to be registered, since the device and the icons take their names from them. */
int devm_tmled_layer_device_register(struct tmled *display)
{
	const char *name = dev_name(display->cdev.dev);
	struct tmled_layer_device *device;
	struct device *dev = display->dev;
	int err = -ENOMEM;

	device = kzalloc(sizeof(*device), GFP_KERNEL);
	if (!device)
		return -ENOMEM;

	kref_init(&device->users);
	init_waitqueue_head(&device->unbound);
	mutex_init(&device->lock);
	device->display = display;
	device->misc.minor = MISC_DYNAMIC_MINOR;
	device->misc.name = devm_kasprintf(dev, GFP_KERNEL, "tmled-%s", name);
	device->misc.nodename = devm_kasprintf(dev, GFP_KERNEL, "tmled/%s", name);
	device->misc.mode = 0200;
	device->misc.fops = &tmled_layer_fops;
	device->misc.parent = dev;

	if (device->misc.name && device->misc.nodename)
		err = misc_register(&device->misc);
	if (err) {
		tmled_layer_device_free(&device->users);
		return dev_err_probe(dev, err, "cannot register /dev/tmled/%s\n", name);
	}

	return devm_add_action_or_reset(dev, tmled_layer_device_remove, device);
}
