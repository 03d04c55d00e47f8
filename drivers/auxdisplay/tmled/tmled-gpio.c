// SPDX-License-Identifier: GPL-2.0-only
/* Two- and three-wire chips on GPIO lines: what bitbang.c needs, from gpiolib. */

#include <dt-bindings/gpio/gpio.h>
#include <linux/delay.h>
#include <linux/err.h>
#include <linux/gpio/consumer.h>
#include <linux/gpio/driver.h>
#include <linux/input.h>
#include <linux/ktime.h>
#include <linux/math.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/pinctrl/pinconf-generic.h>
#include <linux/platform_device.h>
#include <linux/property.h>

#include "bitbang.h"
#include "bus.h"
#include "compat.h"

/* The chips' limits are for 5 V and short traces, not for 3.3 V and jumper wires. */
#define TMLED_DEFAULT_HZ	250000
/* Delays from this length on sleep. */
#define TMLED_SLEEP_NS		10000

#define TMLED_BIAS_FLAGS	(GPIO_PULL_UP | GPIO_PULL_DOWN | GPIO_PULL_DISABLE)

struct tmled_gpio_line {
	struct gpio_desc *desc;
	u32 flags;		/* from the devicetree */
	bool inverted;		/* the chip sees the opposite of the pin's level */
	bool releases_by_value;	/* setting it high makes it an input, as in gpiolib's open drain */
};

struct tmled_gpio {
	struct tmled_bus bus;
	struct tmled_bitbang bb;
	struct tmled_gpio_line lines[TMLED_PINS];
};

static struct tmled_gpio_line *tmled_gpio_line(struct tmled_bitbang *bb, enum tmled_pin pin)
{
	return &container_of(bb, struct tmled_gpio, bb)->lines[pin];
}

/* Open source, or open drain in front of an inverter: bitbang.c leaves those to gpiolib. */
static bool tmled_gpio_is_unusual(struct tmled_bitbang *bb, enum tmled_pin pin)
{
	return tmled_gpio_line(bb, pin)->flags & GPIO_SINGLE_ENDED && !(bb->open_drain & BIT(pin));
}

/* The raw call does not set the drive mode and the bias again. */
static int tmled_gpio_output(struct tmled_bitbang *bb, enum tmled_pin pin, bool level)
{
	struct tmled_gpio_line *line = tmled_gpio_line(bb, pin);

	if (tmled_gpio_is_unusual(bb, pin))
		return gpiod_direction_output(line->desc, level ^ (pin == TMLED_STB));

	return gpiod_direction_output_raw(line->desc, level ^ line->inverted);
}

static int tmled_gpio_set(struct tmled_bitbang *bb, enum tmled_pin pin, bool level)
{
	struct tmled_gpio_line *line = tmled_gpio_line(bb, pin);

	if (tmled_gpio_is_unusual(bb, pin))
		return tmled_gpio_output(bb, pin, level);

	gpiod_set_raw_value_cansleep(line->desc, level ^ line->inverted);
	return 0;
}

static int tmled_gpio_input(struct tmled_bitbang *bb, enum tmled_pin pin)
{
	struct tmled_gpio_line *line = tmled_gpio_line(bb, pin);

	if (!line->releases_by_value)
		return gpiod_direction_input(line->desc);

	gpiod_set_value_cansleep(line->desc, !gpiod_is_active_low(line->desc));
	return 0;
}

static int tmled_gpio_get(struct tmled_bitbang *bb, enum tmled_pin pin)
{
	struct tmled_gpio_line *line = tmled_gpio_line(bb, pin);
	int raw = gpiod_get_raw_value_cansleep(line->desc);

	return raw < 0 ? raw : raw ^ line->inverted;
}

/* A flag in the node wins. Whether the controller obliges shows in what the line then does. */
static void tmled_gpio_pull_up(struct tmled_bitbang *bb, enum tmled_pin pin, bool on)
{
	enum pin_config_param bias = on ? PIN_CONFIG_BIAS_PULL_UP : PIN_CONFIG_BIAS_DISABLE;
	struct tmled_gpio_line *line = tmled_gpio_line(bb, pin);

	if (!(line->flags & TMLED_BIAS_FLAGS))
		gpiod_set_config(line->desc, pinconf_to_config_packed(bias, on));
}

static void tmled_gpio_delay(struct tmled_bitbang *bb, u32 ns)
{
	unsigned int us = DIV_ROUND_UP(ns, NSEC_PER_USEC);

	if (ns < TMLED_SLEEP_NS)
		ndelay(ns);
	else
		usleep_range(us, us + us / 8);
}

static u32 tmled_gpio_now(struct tmled_bitbang *bb)
{
	return ktime_get_ns();
}

static const struct tmled_pin_ops tmled_gpio_ops = {
	.output = tmled_gpio_output,
	.set = tmled_gpio_set,
	.input = tmled_gpio_input,
	.get = tmled_gpio_get,
	.pull_up = tmled_gpio_pull_up,
	.delay = tmled_gpio_delay,
	.now = tmled_gpio_now,
};

static struct tmled_bitbang *tmled_gpio_bitbang(struct tmled_bus *bus)
{
	return &container_of(bus, struct tmled_gpio, bus)->bb;
}

static int tmled_gpio_transfer(struct tmled_bus *bus, const struct tmled_frame *frame)
{
	struct tmled_bitbang *bb = tmled_gpio_bitbang(bus);
	int err = tmled_bitbang_transfer(bb, frame);

	bus->signal = bb->signal;
	return err;
}

static void tmled_gpio_recheck(struct tmled_bus *bus)
{
	tmled_gpio_bitbang(bus)->surveyed = false;
}

static void tmled_gpio_release(struct tmled_bus *bus)
{
	tmled_bitbang_release(tmled_gpio_bitbang(bus));
}

static void tmled_gpio_drop_pull_ups(void *bb)
{
	tmled_bitbang_drop_pull_ups(bb);
}

static void tmled_gpio_log_refusal(struct device *dev, int err, const char *property,
				   const struct fwnode_reference_args *cells)
{
	const char *cause = err == -EBUSY ? "is already in use" : "is not available";

	/* Three cells are bank, line and flags, as on Allwinner. */
	if (cells->nargs == 3)
		dev_err_probe(dev, err, "%s: line %llu in bank %llu of %pfw %s\n", property,
			      cells->args[1], cells->args[0], cells->fwnode, cause);
	else
		dev_err_probe(dev, err, "%s: line %llu of %pfw %s\n", property,
			      cells->nargs ? cells->args[0] : 0, cells->fwnode, cause);
}

static bool tmled_gpio_try_input(struct gpio_desc *desc)
{
	struct gpio_chip *chip = tmled_gpio_chip(desc);

	/* gpiolib reports success where a controller has no way to make an input, as on 74x164. */
	if (!chip || !chip->direction_input)
		return false;
	if (!gpiod_direction_input(desc))
		return true;

	/* One failure may be an expander's bus. */
	return !gpiod_direction_input(desc);
}

/* As it is: the chip may have no supply yet, or be driving DIO. */
static int tmled_gpio_claim(struct device *dev, struct tmled_gpio *gpio, enum tmled_pin pin)
{
	static const char * const names[] = { "clk", "dio", "stb" };
	struct tmled_gpio_line *line = &gpio->lines[pin];
	struct fwnode_reference_args cells;
	char property[sizeof("clk-gpios")];
	bool biased, open_drain;
	int err;

	snprintf(property, sizeof(property), "%s-gpios", names[pin]);
	/* gpiolib also takes the old spelling. */
	if (!device_property_present(dev, property))
		snprintf(property, sizeof(property), "%s-gpio", names[pin]);
	if (!device_property_present(dev, property))
		return dev_err_probe(dev, -EINVAL, "%s-gpios is missing\n", names[pin]);
	if (fwnode_property_get_reference_args(dev_fwnode(dev), property, "#gpio-cells", 0, 0,
					       &cells))
		return dev_err_probe(dev, -EINVAL, "%s is malformed\n", property);

	/*
	 * gpiod_direction_input() sets a flagged bias each time, which is slow. gpiolib's
	 * open drain turns a line without that, and the raw calls still drive it high.
	 */
	line->flags = cells.nargs > 1 ? cells.args[cells.nargs - 1] : 0;
	biased = line->flags & TMLED_BIAS_FLAGS;
	open_drain = line->flags & GPIO_SINGLE_ENDED ? line->flags & GPIO_LINE_OPEN_DRAIN :
						       biased && pin == TMLED_DIO;
	line->desc = devm_gpiod_get(dev, names[pin],
				    open_drain ? GPIOD_FLAGS_BIT_OPEN_DRAIN : GPIOD_ASIS);
	err = PTR_ERR_OR_ZERO(line->desc);
	if (err)
		tmled_gpio_log_refusal(dev, err, property, &cells);
	fwnode_handle_put(cells.fwnode);
	if (err)
		return err;

	line->inverted = gpiod_is_active_low(line->desc) ^ (pin == TMLED_STB);
	if (open_drain && line->flags & GPIO_SINGLE_ENDED && !line->inverted)
		gpio->bb.open_drain |= BIT(pin);

	/* What gpiod_direction_output() would do each time: the drive mode, and the bias. */
	if (!(line->flags & GPIO_SINGLE_ENDED))
		gpiod_set_config(line->desc, PIN_CONF_PACKED(PIN_CONFIG_DRIVE_PUSH_PULL, 0));
	if (biased)
		line->releases_by_value = tmled_gpio_try_input(line->desc) && open_drain;

	return 0;
}

static int tmled_gpio_claim_stb(struct device *dev, struct tmled_gpio *gpio)
{
	const struct tmled_chip *chip = gpio->bus.chip;
	int err;

	if (chip->wire != TMLED_THREE_WIRE) {
		if (device_property_present(dev, "stb-gpios"))
			return dev_err_probe(dev, -EINVAL, "stb-gpios: %s has no STB pin\n",
					     chip->name);
		return 0;
	}

	err = tmled_gpio_claim(dev, gpio, TMLED_STB);
	if (!err && gpio->lines[TMLED_STB].inverted)
		dev_warn(dev, "stb-gpios needs GPIO_ACTIVE_LOW, unless the board inverts STB\n");

	return err;
}

static int tmled_gpio_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	const struct tmled_chip *chip;
	struct tmled_gpio_line *dio;
	struct tmled_gpio *gpio;
	int err;

	chip = tmled_match_chip(dev);
	if (IS_ERR(chip))
		return PTR_ERR(chip);

	gpio = devm_kzalloc(dev, sizeof(*gpio), GFP_KERNEL);
	if (!gpio)
		return -ENOMEM;

	gpio->bus.chip = chip;
	gpio->bus.wires = BIT(TMLED_THREE_WIRE) | BIT(TMLED_TWO_WIRE);
	gpio->bus.transfer = tmled_gpio_transfer;
	gpio->bus.recheck = tmled_gpio_recheck;
	gpio->bus.release = tmled_gpio_release;
	gpio->bus.why_write_only = "the line of DIO can only be an output";
	gpio->bus.input_bustype = BUS_HOST;
	gpio->bb.chip = chip;
	gpio->bb.ops = &tmled_gpio_ops;
	gpio->bb.max_hz = TMLED_DEFAULT_HZ;

	err = tmled_read_clock_frequency(dev, chip->clock_hz, &gpio->bb.max_hz);
	if (err)
		return err;

	err = tmled_gpio_claim_stb(dev, gpio);
	if (err)
		return err;

	err = tmled_gpio_claim(dev, gpio, TMLED_CLK);
	if (err)
		return err;

	err = tmled_gpio_claim(dev, gpio, TMLED_DIO);
	if (err)
		return err;

	err = devm_add_action_or_reset(dev, tmled_gpio_drop_pull_ups, &gpio->bb);
	if (err)
		return err;

	dio = &gpio->lines[TMLED_DIO];
	if (!dio->releases_by_value && !tmled_gpio_try_input(dio->desc))
		gpio->bb.signal.readback = TMLED_WRITE_ONLY;
	gpio->bus.signal = gpio->bb.signal;

	return devm_tmled_register(dev, &gpio->bus);
}

static void tmled_gpio_shutdown(struct platform_device *pdev)
{
	tmled_shutdown(&pdev->dev);
}

static const struct of_device_id tmled_gpio_of_match[] = {
#define TMLED_LIST_GPIO
#define TMLED_CHIP(id, vendor, ...) { .compatible = vendor "," id },
#include "chip-list.h"
	{ }
};
MODULE_DEVICE_TABLE(of, tmled_gpio_of_match);

static struct platform_driver tmled_gpio_driver = {
	.driver = {
		.name = "tmled-gpio",
		.of_match_table = tmled_gpio_of_match,
		.pm = pm_sleep_ptr(&tmled_pm_ops),
	},
	.probe = tmled_gpio_probe,
	.shutdown = tmled_gpio_shutdown,
};
module_platform_driver(tmled_gpio_driver);

MODULE_AUTHOR("The tmled project");
MODULE_DESCRIPTION("Titan Micro LED display and key-scan chips on GPIO lines");
MODULE_LICENSE("GPL");
MODULE_IMPORT_NS(TMLED_NS);
