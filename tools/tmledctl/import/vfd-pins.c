// SPDX-License-Identifier: GPL-2.0-only
/* The pins and the rate that openvfd's settings stand for. */

#include <fnmatch.h>
#include <string.h>

#include "files.h"
#include "vfd.h"

#define SLOW_BUS	0x40
#define USUAL_HZ	100000
#define SLOW_HZ		20000

/* By the names that the kernel gives them. The first six are also openvfd's banks. */
static const struct controller {
	const char *name, *label;
	bool banked;
} controllers[] = {
	{ "periphs-banks", "gpio" }, { "aobus-banks", "gpio_ao" },
	{ "gpio0", "gpio0" }, { "gpio1", "gpio1" }, { "gpio2", "gpio2" }, { "gpio3", "gpio3" },
	{ "gpio4", "gpio4" }, { "banks", "gpio" }, { "ao-bank", "gpio_ao" },
	{ "pinctrl-bcm2*", "gpio" }, { "pinctrl-rp1", "gpio" },
	{ "*1c20800.pinctrl", "pio", true }, { "*1f02c00.pinctrl", "r_pio", true },
	{ "*300b000.pinctrl", "pio", true }, { "*7022000.pinctrl", "r_pio", true },
};

#define NUM_BANKS 6

static const struct controller *find_controller(const struct vfd *vfd, int pin)
{
	unsigned int bank = vfd->pins[pin][VFD_BANK];

	if (!*vfd->controller && bank >= NUM_BANKS)
		die("%s: openvfd has no GPIO bank %u; give --%s", vfd->file, bank, pin_names[pin]);
	if (!*vfd->controller)
		return &controllers[bank];

	for (size_t i = 0; i < ARRAY_SIZE(controllers); i++)
		if (!fnmatch(controllers[i].name, vfd->controller, 0))
			return &controllers[i];

	die("%s: the label of the GPIO controller '%s' is not known; give --%s LABEL:%u", vfd->file,
	    vfd->controller, pin_names[pin], vfd->pins[pin][VFD_LINE]);
}

bool vfd_pin(const struct vfd *vfd, int pin, struct connection *connection)
{
	unsigned int line = vfd->pins[pin][VFD_LINE], flags = vfd->pins[pin][VFD_PIN_FLAGS];
	const struct controller *controller;

	if (flags == VFD_NO_PIN)
		return false;

	controller = find_controller(vfd, pin);
	if (controller->banked)
		format_into(connection->pins[pin], PIN_SIZE, "&%s %u %u", controller->label,
			    line / GPIO_BANK_SIZE, line % GPIO_BANK_SIZE);
	else
		format_into(connection->pins[pin], PIN_SIZE, "&%s %u", controller->label, line);

	/* The pull-up has the same bit in both. */
	connection->flags[pin] |= flags & GPIO_PULL_UP;
	if (flags & ~GPIO_PULL_UP)
		caution("%s: the flags 0x%x of %s are left out", vfd->file, flags & ~GPIO_PULL_UP,
			pin_names[pin]);

	return true;
}

void vfd_rate(const struct vfd *vfd, struct connection *connection)
{
	unsigned int hz = vfd->display[VFD_FLAGS] & SLOW_BUS ? SLOW_HZ : USUAL_HZ;

	if (vfd->protocol[0] && !*connection->bus)
		caution("%s: vfd_gpio_protocol is left out, as openvfd does for this chip",
			vfd->file);

	if (connection->part.chip->wire != TMLED_I2C)
		connection->hz = hz;
	else if (!*connection->bus)
		connection->properties = strdup(FORMAT("i2c-gpio,delay-us = <%u>;\n", 500000 / hz));
}
