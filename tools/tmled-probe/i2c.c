// SPDX-License-Identifier: GPL-2.0-only
/* Frames on an I2C bus, through i2c-dev. */

#include <errno.h>
#include <fcntl.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <sys/ioctl.h>

#include "bus.h"
#include "controllers.h"
#include "files.h"

/* Short enough for any adapter, and long enough for every chip. */
#define MAX_FRAME 3

static int bus_fd;
static u16 nak_flag;

static int i2c_transfer(struct tmled_link *link, const struct tmled_frame *frame)
{
	struct i2c_msg message = { .addr = frame->tx[0] >> 1, .flags = nak_flag };
	struct i2c_rdwr_ioctl_data transfer = { .msgs = &message, .nmsgs = 1 };

	if (frame->rx_len) {
		message.flags |= I2C_M_RD;
		message.buf = frame->rx;
		message.len = frame->rx_len;
	} else {
		message.buf = (u8 *)frame->tx + 1;
		message.len = frame->tx_len - 1;
	}

	return ioctl(bus_fd, I2C_RDWR, &transfer) < 0 ? -errno : 0;
}

/* The target of an overlay, unlike a GPIO controller, can be named by its path. */
static void describe(int number, char target[PATH_MAX])
{
	const char *node = BUS_NODE(number);
	char name[PATH_MAX];

	if (*node_label(node, name))
		format_into(target, PATH_MAX, "&%s", name);
	else if (*node_path(node, name))
		format_into(target, PATH_MAX, "&{%s}", name);
	else
		format_into(target, PATH_MAX, "&" UNKNOWN_LABEL);
}

void i2c_attach(struct tmled_link *link, struct connection *connection, const char *bus)
{
	int number = find_bus(bus);
	const char *path = FORMAT(ROOT "/dev/i2c-%d", number);
	unsigned long functions;

	if (number < 0)
		die("--i2c is '%s', which names no bus that is enabled; %s", bus,
		    "it must be like 1, /dev/i2c-1 or i2c1");

	bus_fd = open(path, O_RDWR | O_CLOEXEC);
	if (bus_fd < 0)
		die("cannot open %s: %m; %s", path,
		    errno == ENOENT ? "enable the bus, and run 'sudo modprobe i2c-dev'" :
				      "join the group that owns it, or use sudo");
	if (ioctl(bus_fd, I2C_FUNCS, &functions) || !(functions & I2C_FUNC_I2C))
		die("%s cannot send plain I2C messages", path);

	for (const u8 *address = link->chip->addresses; *address; address++)
		if (ioctl(bus_fd, I2C_SLAVE, (unsigned long)*address))
			die("address 0x%02x on %s is in use by a driver", *address, path);

	if (link->chip->flags & TMLED_NO_ACK && functions & I2C_FUNC_PROTOCOL_MANGLING)
		nak_flag = I2C_M_IGNORE_NAK;
	link->transfer = i2c_transfer;
	link->max_frame = MAX_FRAME;
	describe(number, connection->bus);
}
