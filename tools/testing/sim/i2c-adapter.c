// SPDX-License-Identifier: GPL-2.0-only
/*
 * The host's own I2C adapter, played by the i2c-gpio at i2c-parent. With tmled,smbus it has
 * only those SMBus functions; with tmled,max-write, a length limit.
 */

#include <linux/delay.h>
#include <linux/i2c-algo-bit.h>
#include <linux/i2c.h>
#include <linux/of.h>

#include "sim.h"

#define SIM_I2C_TIMEOUT_MS 1000

struct sim_i2c {
	struct i2c_adapter adapter, *parent;
	struct i2c_adapter_quirks quirks;
	u32 functions;
};

static int sim_i2c_transfer(struct i2c_adapter *adapter, struct i2c_msg *msgs, int count)
{
	struct sim_i2c *i2c = container_of(adapter, struct sim_i2c, adapter);
	const struct sim_profile *profile = sim_host.profile;
	struct i2c_algo_bit_data *pins = i2c->parent->algo_data;
	u64 begin;
	int i, sent;

	if (sim_fails_now(&sim_host.fail_bus))
		return -ETIMEDOUT;

	/* A controller takes a low SCL for a stretched clock, and its driver sleeps. */
	if (!pins->getscl(pins->data)) {
		msleep(SIM_I2C_TIMEOUT_MS);
		return -ETIMEDOUT;
	}

	for (i = 0; i < count && profile->nak == SIM_NAK_ENDS; i++)
		msgs[i].flags &= ~I2C_M_IGNORE_NAK;

	begin = sim_hardware_begin();
	sent = i2c_transfer(i2c->parent, msgs, count);
	sim_hardware_end(begin);

	if (sent == -ENXIO || sent == -EIO)
		return profile->nak_is_remote_io ? -EREMOTEIO : -ENXIO;
	return sent;
}

static int sim_smbus_transfer(struct i2c_adapter *adapter, u16 address, unsigned short flags,
			      char direction, u8 command, int size, union i2c_smbus_data *data)
{
	struct sim_i2c *i2c = container_of(adapter, struct sim_i2c, adapter);
	u32 needed = direction == I2C_SMBUS_READ ? I2C_FUNC_SMBUS_READ_BYTE :
		     size == I2C_SMBUS_BYTE ? I2C_FUNC_SMBUS_WRITE_BYTE :
		     size == I2C_SMBUS_BYTE_DATA ? I2C_FUNC_SMBUS_WRITE_BYTE_DATA :
						   I2C_FUNC_SMBUS_WRITE_I2C_BLOCK;

	if (WARN_ON(!(i2c->functions & needed)))
		return -EOPNOTSUPP;

	return i2c_smbus_xfer(i2c->parent, address, flags, direction, command, size, data);
}

static u32 sim_i2c_functionality(struct i2c_adapter *adapter)
{
	return container_of(adapter, struct sim_i2c, adapter)->functions;
}

static const struct i2c_algorithm sim_i2c_algorithm = {
	.master_xfer = sim_i2c_transfer,
	.functionality = sim_i2c_functionality,
};

static const struct i2c_algorithm sim_smbus_algorithm = {
	.smbus_xfer = sim_smbus_transfer,
	.functionality = sim_i2c_functionality,
};

static void sim_i2c_put_parent(void *parent)
{
	i2c_put_adapter(parent);
}

static int sim_i2c_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct device_node *parent;
	struct sim_i2c *i2c;
	u32 max_write = 0;
	int err;

	i2c = devm_kzalloc(dev, sizeof(*i2c), GFP_KERNEL);
	if (!i2c)
		return -ENOMEM;

	parent = of_parse_phandle(dev->of_node, "i2c-parent", 0);
	i2c->parent = of_get_i2c_adapter_by_node(parent);
	of_node_put(parent);
	if (!i2c->parent)
		return -EPROBE_DEFER;

	err = devm_add_action_or_reset(dev, sim_i2c_put_parent, i2c->parent);
	if (err)
		return err;

	i2c->functions = I2C_FUNC_I2C;
	if (sim_host.profile->nak == SIM_NAK_IGNORED)
		i2c->functions |= I2C_FUNC_PROTOCOL_MANGLING;
	of_property_read_u32(dev->of_node, "tmled,smbus", &i2c->functions);
	of_property_read_u32(dev->of_node, "tmled,max-write", &max_write);
	i2c->quirks.max_write_len = max_write;

	strscpy(i2c->adapter.name, dev_name(dev), sizeof(i2c->adapter.name));
	i2c->adapter.algo = i2c->functions & I2C_FUNC_I2C ? &sim_i2c_algorithm :
							    &sim_smbus_algorithm;
	i2c->adapter.quirks = &i2c->quirks;
	/* As a mux does, so that lockdep tells the two bus locks apart. */
	i2c->adapter.dev.parent = &i2c->parent->dev;
	i2c->adapter.dev.of_node = dev->of_node;

	return devm_i2c_add_adapter(dev, &i2c->adapter);
}

static const struct of_device_id sim_i2c_of_match[] = { { .compatible = "tmled,sim-i2c" }, { } };

struct platform_driver sim_i2c_driver = {
	.driver = { .name = "tmled-sim-i2c", .of_match_table = sim_i2c_of_match },
	.probe = sim_i2c_probe,
};
