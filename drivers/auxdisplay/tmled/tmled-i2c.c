// SPDX-License-Identifier: GPL-2.0-only
/*
 * Chips on an I2C or SMBus adapter.
 *
 * TM1650 and its relatives put their command where I2C has the address, so each
 * frame names its own address, and all of a chip's addresses are reserved.
 */

#include <linux/delay.h>
#include <linux/err.h>
#include <linux/i2c-algo-bit.h>
#include <linux/i2c.h>
#include <linux/input.h>
#include <linux/minmax.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/property.h>
#include <linux/string.h>

#include "bus.h"
#include "compat.h"
#include "old-bindings.h"

/* A line that has not risen after this long never will. */
#define TMLED_MAX_RISE_US 1000

struct tmled_i2c {
	struct tmled_bus bus;
	struct i2c_adapter *adapter;
	/* Set if the adapter is i2c-gpio and can read the line. */
	int (*get_scl)(void *data);
	int (*get_sda)(void *data);
};

/* Is the line high while the bus is idle? True if nobody can tell. */
static bool tmled_i2c_line_is_high(struct tmled_i2c *i2c, int (*get)(void *data))
{
	struct i2c_algo_bit_data *bit = i2c->adapter->algo_data;
	bool high;

	if (!get)
		return true;

	i2c_lock_bus(i2c->adapter, I2C_LOCK_SEGMENT);
	high = get(bit->data);
	if (!high) {
		fsleep(TMLED_MAX_RISE_US);
		high = get(bit->data);
	}
	i2c_unlock_bus(i2c->adapter, I2C_LOCK_SEGMENT);

	return high;
}

static int tmled_i2c_message(struct tmled_i2c *i2c, const struct tmled_frame *frame)
{
	/* Without I2C_M_DMA_SAFE an adapter uses neither buffer for DMA. */
	struct i2c_msg msg = {
		.addr = frame->tx[0] >> 1,
		.flags = frame->rx_len ? I2C_M_RD : 0,
		.buf = frame->rx_len ? frame->rx : (u8 *)frame->tx + 1,
		.len = frame->rx_len ?: frame->tx_len - 1,
	};
	int sent;

	/* Whatever the adapter advertises: i2c-meson honours the flag, and others ignore it. */
	if (i2c->bus.chip->flags & TMLED_NO_ACK)
		msg.flags |= I2C_M_IGNORE_NAK;

	sent = i2c_transfer(i2c->adapter, &msg, 1);
	return sent < 0 ? sent : sent == 1 ? 0 : -EIO;
}

/* The same bytes on the wire, by the SMBus transaction of that length. */
static int tmled_smbus_message(struct tmled_i2c *i2c, const struct tmled_frame *frame)
{
	u16 address = frame->tx[0] >> 1;
	int size = I2C_SMBUS_BYTE, err;
	union i2c_smbus_data data;

	if (frame->rx_len) {
		err = i2c_smbus_xfer(i2c->adapter, address, 0, I2C_SMBUS_READ, 0, size, &data);
		if (!err)
			frame->rx[0] = data.byte;
		return err;
	}

	if (frame->tx_len == 3) {
		size = I2C_SMBUS_BYTE_DATA;
		data.byte = frame->tx[2];
	} else if (frame->tx_len > 3) {
		size = I2C_SMBUS_I2C_BLOCK_DATA;
		data.block[0] = frame->tx_len - 2;
		memcpy(data.block + 1, frame->tx + 2, data.block[0]);
	}

	return i2c_smbus_xfer(i2c->adapter, address, 0, I2C_SMBUS_WRITE, frame->tx[1], size, &data);
}

static int tmled_i2c_transfer(struct tmled_bus *bus, const struct tmled_frame *frame)
{
	struct tmled_i2c *i2c = container_of(bus, struct tmled_i2c, bus);
	int err;

	/* The pull-ups leave with the module. i2c-gpio would spin through eight time-outs. */
	if (!tmled_i2c_line_is_high(i2c, i2c->get_scl))
		return -ENXIO;

	if (i2c_check_functionality(i2c->adapter, I2C_FUNC_I2C))
		err = tmled_i2c_message(i2c, frame);
	else
		err = tmled_smbus_message(i2c, frame);

	/* An SDA that is always low passes for an ACK. */
	if (!err && !tmled_i2c_line_is_high(i2c, i2c->get_sda))
		return -ENXIO;

	/* Adapters have several names for a missing ACK. */
	return err == -EREMOTEIO || err == -EIO ? -ENXIO : err;
}

/* The longest frame, with its address byte, such that all from @shortest up can be sent. */
static unsigned int tmled_i2c_max_frame(struct i2c_adapter *adapter, unsigned int shortest)
{
	const struct i2c_adapter_quirks *quirks = adapter->quirks;
	u32 funcs = i2c_get_functionality(adapter);
	unsigned int longest;

	if (funcs & I2C_FUNC_I2C)
		longest = TMLED_MAX_FRAME;
	else if (shortest == 2 && !(funcs & I2C_FUNC_SMBUS_WRITE_BYTE))
		longest = 0;
	else if (!(funcs & I2C_FUNC_SMBUS_WRITE_BYTE_DATA))
		longest = 2;
	else if (!(funcs & I2C_FUNC_SMBUS_WRITE_I2C_BLOCK))
		longest = 3;
	else
		longest = 2 + I2C_SMBUS_BLOCK_MAX;

	if (quirks && quirks->max_write_len)
		longest = min(longest, 1U + quirks->max_write_len);

	return longest;
}

static int tmled_i2c_reserve(struct i2c_client *client, const struct tmled_chip *chip)
{
	struct device *dev = &client->dev;
	struct i2c_client *dummy;
	const u8 *address;

	if (!memchr(chip->addresses, client->addr, TMLED_MAX_ADDRESSES))
		return dev_err_probe(dev, -EINVAL, "reg is 0x%02x, but %s is at 0x%02x\n",
				     client->addr, chip->name, chip->addresses[0]);

	for (address = chip->addresses; *address; address++) {
		if (*address == client->addr)
			continue;

		dummy = devm_i2c_new_dummy_device(dev, client->adapter, *address);
		if (IS_ERR(dummy))
			return dev_err_probe(dev, PTR_ERR(dummy),
					     "cannot reserve address 0x%02x, which %s also uses\n",
					     *address, chip->name);
	}

	return 0;
}

/* The I2C core has no call that looks at the lines, so this takes i2c-gpio's own. */
static void tmled_i2c_find_lines(struct tmled_i2c *i2c)
{
	struct i2c_algo_bit_data *bit = i2c->adapter->algo_data;
	struct device *host = i2c->adapter->dev.parent;

	if (!host || strcmp(dev_driver_string(host), "i2c-gpio"))
		return;

	i2c->get_scl = bit->getscl;
	/* With either property SDA may stay an output, which some controllers read as 0. */
	if (!device_property_present(host, "i2c-gpio,sda-open-drain") &&
	    !device_property_present(host, "i2c-gpio,sda-has-no-pullup"))
		i2c->get_sda = bit->getsda;

	i2c->bus.signal.hz = USEC_PER_SEC / 2 / bit->udelay;
}

static int tmled_i2c_probe(struct i2c_client *client)
{
	struct device *dev = &client->dev;
	const struct tmled_chip *chip;
	u32 bus_hz = 0, max_hz;
	struct tmled_i2c *i2c;
	unsigned int shortest;
	int err;

	chip = tmled_match_chip(dev);
	if (IS_ERR(chip))
		return PTR_ERR(chip);
	if (chip->wire != TMLED_I2C)
		return dev_err_probe(dev, -EINVAL,
				     "%s is no I2C chip; it needs a node with clk-gpios and dio-gpios; convert it with: %s\n",
				     chip->name, TMLED_CONVERT_COMMAND);

	i2c = devm_kzalloc(dev, sizeof(*i2c), GFP_KERNEL);
	if (!i2c)
		return -ENOMEM;

	shortest = chip->protocol->header_len + 1;
	i2c->adapter = client->adapter;
	i2c->bus.chip = chip;
	i2c->bus.wires = BIT(TMLED_I2C);
	i2c->bus.transfer = tmled_i2c_transfer;
	i2c->bus.why_write_only = "the I2C adapter can only write";
	i2c->bus.input_bustype = BUS_I2C;
	i2c->bus.max_frame = tmled_i2c_max_frame(client->adapter, shortest);
	if (i2c->bus.max_frame < shortest)
		return dev_err_probe(dev, -EOPNOTSUPP, "the adapter cannot write %u bytes\n",
				     shortest - 1);

	/* Such an i2c-gpio bus still claims to read, and trying leaves the chip holding SDA. */
	if (device_property_present(&client->adapter->dev, "i2c-gpio,sda-output-only") ||
	    !(i2c_get_functionality(client->adapter) & (I2C_FUNC_I2C | I2C_FUNC_SMBUS_READ_BYTE)))
		i2c->bus.signal.readback = TMLED_WRITE_ONLY;

	/* The rate is the adapter's to set; all that a client can do is complain. */
	max_hz = chip->clock_hz;
	err = tmled_read_clock_frequency(dev, max_hz, &max_hz);
	if (err)
		return err;

	device_property_read_u32(&client->adapter->dev, "clock-frequency", &bus_hz);
	if (bus_hz > max_hz)
		dev_warn(dev, "the bus runs at %u Hz; lower its clock-frequency to %u\n",
			 bus_hz, max_hz);

	i2c->bus.signal.hz = bus_hz;
	tmled_i2c_find_lines(i2c);

	err = tmled_i2c_reserve(client, chip);
	if (err)
		return err;

	return devm_tmled_register(dev, &i2c->bus);
}

static void tmled_i2c_shutdown(struct i2c_client *client)
{
	tmled_shutdown(&client->dev);
}

static const struct of_device_id tmled_i2c_of_match[] = {
#define TMLED_LIST_I2C
#define TMLED_CHIP(id, vendor, ...) { .compatible = vendor "," id },
#include "chip-list.h"
	/* One shipped tree gives it the wrong fallback. */
	{ .compatible = "fdhisi,fd650" },
	/* No I2C chip, but shipped trees say so; their owners are told why nothing lights. */
	{ .compatible = "winrise,hbs658" },
	{ }
};
MODULE_DEVICE_TABLE(of, tmled_i2c_of_match);

static struct i2c_driver tmled_i2c_driver = {
	.driver = {
		.name = "tmled-i2c",
		.of_match_table = tmled_i2c_of_match,
		.pm = pm_sleep_ptr(&tmled_pm_ops),
	},
	.TMLED_I2C_PROBE = tmled_i2c_probe,
	.shutdown = tmled_i2c_shutdown,
};
module_i2c_driver(tmled_i2c_driver);

MODULE_AUTHOR("The tmled project");
MODULE_DESCRIPTION("Titan Micro LED display and key-scan chips on I2C");
MODULE_LICENSE("GPL");
MODULE_IMPORT_NS(TMLED_NS);
