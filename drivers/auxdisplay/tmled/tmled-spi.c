// SPDX-License-Identifier: GPL-2.0-only
/* Three-wire chips as SPI peripherals, with STB as the chip select. */

#include <linux/bitops.h>
#include <linux/bitrev.h>
#include <linux/delay.h>
#include <linux/err.h>
#include <linux/input.h>
#include <linux/minmax.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/property.h>
#include <linux/spi/spi.h>
#include <linux/string.h>

#include "bus.h"
#include "compat.h"

/* Only the pull-up raises a key bit, which takes over 1 us in the datasheets' circuit. */
#define TMLED_SPI_READ_HZ	100000U
/* Over a millisecond at that rate; a line that has not risen by then never will. */
#define TMLED_SPI_WATCH_BYTES	16

struct tmled_spi {
	struct tmled_bus bus;
	struct spi_device *spi;
	u8 *tx, *rx;	/* allocations of their own, since the controller may use DMA */
	u32 hz;		/* highest bit rate that the wires allow */
	bool on_gpio;	/* the controller is spi-gpio, which has no rate */
	bool watches;	/* DIO can be read while the chip is not selected */
	bool stale;	/* that is due */
	bool has_risen;	/* it has found a pull-up at some time */
};

/* The chips are LSB first, which not every controller can be. */
static void tmled_spi_copy(struct spi_device *spi, u8 *to, const u8 *from, unsigned int len)
{
	while (len--)
		to[len] = spi->mode & SPI_LSB_FIRST ? from[len] : bitrev8(from[len]);
}

static u32 tmled_spi_limit(struct spi_device *spi, u32 hz, u32 most)
{
	return max(min(hz, most), spi->controller->min_speed_hz);
}

/* With the chip not selected, drive DIO low, let go, and count the bits that read 0. */
static void tmled_spi_survey(struct tmled_spi *port)
{
	struct spi_device *spi = port->spi;
	u32 hz = tmled_spi_limit(spi, spi->max_speed_hz, TMLED_SPI_READ_HZ);
	struct tmled_signal *signal = &port->bus.signal;
	struct spi_transfer transfers[] = {
		{ .tx_buf = port->tx, .len = 1, .speed_hz = hz, .cs_off = 1 },
		{ .rx_buf = port->rx, .len = TMLED_SPI_WATCH_BYTES, .speed_hz = hz, .cs_off = 1 },
	};
	unsigned int zeros = 0, i;

	/* The display may well work on a controller that fails at this. */
	port->tx[0] = 0;
	port->stale = false;
	port->watches = !spi_sync_transfer(spi, transfers, ARRAY_SIZE(transfers));
	if (!port->watches)
		return;

	for (i = 0; i < TMLED_SPI_WATCH_BYTES; i++)
		zeros += 8 - hweight8(port->rx[i]);

	signal->readback = port->rx[i - 1] == 0xff ? TMLED_READS : TMLED_NO_PULL_UP;
	signal->rise_ns = 0;
	port->has_risen |= signal->readback == TMLED_READS && zeros < 8 * i / 4;
	port->hz = spi->max_speed_hz;
	if (port->on_gpio)
		return;

	/* As on GPIO lines, half a period outlasts a rise that is slow enough to be seen. */
	if (signal->readback == TMLED_READS) {
		signal->rise_ns = (2 * zeros + 1) * (NSEC_PER_SEC / 2 / hz);
		if (zeros)
			port->hz = tmled_spi_limit(spi, port->hz, max(hz / (3 * zeros + 2), 1U));
	}
	signal->hz = port->hz;
}

static int tmled_spi_frame(struct tmled_spi *port, const struct tmled_frame *frame)
{
	struct spi_device *spi = port->spi;
	struct tmled_bus *bus = &port->bus;
	u32 read_hz = tmled_spi_limit(spi, port->hz, TMLED_SPI_READ_HZ);
	/* spi-gpio raises the clock after the chip select. A bit for nobody does so before. */
	bool unprimed = !port->on_gpio || !(spi->mode & SPI_CPOL);
	struct spi_transfer transfers[] = {
		{ .tx_buf = port->tx, .len = 1, .bits_per_word = 1, .cs_off = 1 },
		{
			.tx_buf = port->tx,
			.len = frame->tx_len,
			/* In mode 0 the wait before a read is the command's last half period. */
			.speed_hz = frame->rx_len && !(spi->mode & SPI_CPOL) ? read_hz : port->hz,
			.delay = {
				.value = frame->rx_len ? bus->chip->read_wait_ns : TMLED_STROBE_NS,
				.unit = SPI_DELAY_UNIT_NSECS,
			},
		}, {
			.rx_buf = port->rx,
			.len = frame->rx_len,
			.speed_hz = read_hz,
			.delay = { .value = TMLED_STROBE_NS, .unit = SPI_DELAY_UNIT_NSECS },
		},
	};
	int err;

	tmled_spi_copy(spi, port->tx, frame->tx, frame->tx_len);
	err = spi_sync_transfer(spi, transfers + unprimed, (frame->rx_len ? 3 : 2) - unprimed);
	if (!err)
		tmled_spi_copy(spi, frame->rx, port->rx, frame->rx_len);

	/* Lines that need a slow clock need as long to raise STB. */
	fsleep(USEC_PER_SEC / 2 / port->hz);
	return err;
}

static int tmled_spi_transfer(struct tmled_bus *bus, const struct tmled_frame *frame)
{
	struct tmled_spi *port = container_of(bus, struct tmled_spi, bus);
	int verdict;

	if (port->stale)
		tmled_spi_survey(port);
	if (bus->signal.readback != TMLED_NO_PULL_UP)
		return tmled_spi_frame(port, frame);

	/* If there was a pull-up, it has most likely gone with the wire. */
	verdict = port->has_risen ? -ENODATA : 0;
	if (frame->rx_len)
		return verdict ?: -EOPNOTSUPP;

	return tmled_spi_frame(port, frame) ?: verdict;
}

static void tmled_spi_recheck(struct tmled_bus *bus)
{
	struct tmled_spi *port = container_of(bus, struct tmled_spi, bus);

	port->stale = port->watches;
}

/* The chips sample on the rising edge, which leaves modes 0 and 3. */
static u32 tmled_spi_mode(struct spi_device *spi, bool on_gpio)
{
	struct device *dev = &spi->dev;
	bool cpol = device_property_present(dev, "spi-cpol");
	bool reads = spi->mode & SPI_3WIRE && device_property_present(dev, "linux,keymap");

	if (cpol != device_property_present(dev, "spi-cpha"))
		dev_warn(dev, "the chip needs both spi-cpol and spi-cpha, or neither\n");

	/* spi-gpio has no rate, so only a clock that idles high can wait before a read. */
	if (on_gpio)
		return cpol || reads ? SPI_MODE_3 : SPI_MODE_0;

	/* Such a controller raises the clock after the chip select, and the chip takes a bit. */
	if (cpol && !spi->controller->prepare_message) {
		dev_info(dev, "using mode 0, since spi-cpol gives a stray clock on this controller\n");
		return SPI_MODE_0;
	}

	return cpol ? SPI_MODE_3 : SPI_MODE_0;
}

static int tmled_spi_setup(struct spi_device *spi, struct tmled_spi *port)
{
	const struct spi_delay strobe = { .value = TMLED_STROBE_NS, .unit = SPI_DELAY_UNIT_NSECS };
	struct spi_controller *host = spi->controller;
	int err;

	spi->max_speed_hz = min_not_zero(spi->max_speed_hz, port->bus.chip->clock_hz);
	err = tmled_read_clock_frequency(&spi->dev, spi->max_speed_hz, &spi->max_speed_hz);
	if (err)
		return err;

	port->on_gpio = !strcmp(dev_driver_string(host->dev.parent), "spi_gpio");
	spi->mode = (spi->mode & ~SPI_MODE_X_MASK) | tmled_spi_mode(spi, port->on_gpio);
	spi->bits_per_word = 8;
	if (spi_delay_to_ns(&spi->cs_inactive, NULL) < TMLED_STROBE_NS)
		spi->cs_inactive = strobe;

	err = spi_setup(spi);
	if (err)
		return dev_err_probe(&spi->dev, err, "the controller refuses these settings\n");

	/* A controller that has a hand in the chip select may ignore cs_off, or hang on it. */
	port->watches = port->bus.signal.readback == TMLED_READS && tmled_spi_cs_gpio(spi) &&
			host->transfer_one &&
			(port->on_gpio || !(host->flags & TMLED_SPI_GPIO_SS));
	port->stale = port->watches;
	port->hz = spi->max_speed_hz;
	port->bus.signal.hz = port->on_gpio ? 0 : port->hz;
	port->bus.reads_only_for_keys = port->on_gpio;

	return 0;
}

static int tmled_spi_probe(struct spi_device *spi)
{
	struct device *dev = &spi->dev;
	const struct tmled_chip *chip;
	struct tmled_spi *port;
	int err;

	chip = tmled_match_chip(dev);
	if (IS_ERR(chip))
		return PTR_ERR(chip);

	port = devm_kzalloc(dev, sizeof(*port), GFP_KERNEL);
	if (!port)
		return -ENOMEM;

	port->tx = devm_kzalloc(dev, TMLED_MAX_FRAME, GFP_KERNEL);
	port->rx = devm_kmalloc(dev, TMLED_SPI_WATCH_BYTES, GFP_KERNEL);
	if (!port->tx || !port->rx)
		return -ENOMEM;

	port->spi = spi;
	port->bus.chip = chip;
	port->bus.wires = BIT(TMLED_THREE_WIRE);
	port->bus.transfer = tmled_spi_transfer;
	port->bus.recheck = tmled_spi_recheck;
	port->bus.input_bustype = BUS_SPI;
	port->bus.max_frame = clamp_t(size_t, spi_max_transfer_size(spi),
				      chip->protocol->header_len + 1, TMLED_MAX_FRAME);

	/* In any other mode the controller would drive DIO against the chip. */
	if (!(spi->mode & SPI_3WIRE) || spi->controller->flags & SPI_CONTROLLER_NO_RX)
		port->bus.signal.readback = TMLED_WRITE_ONLY;

	/* The SPI core drops a device that asks for more than its controller has. */
	if (spi->controller->mode_bits & ~spi->mode & SPI_3WIRE)
		port->bus.why_write_only = "that takes spi-3wire, or the GPIO binding";
	else
		port->bus.why_write_only = "this controller cannot read DIO; use the GPIO binding";

	err = tmled_spi_setup(spi, port);
	if (err)
		return err;

	return devm_tmled_register(dev, &port->bus);
}

static void tmled_spi_shutdown(struct spi_device *spi)
{
	tmled_shutdown(&spi->dev);
}

static const struct of_device_id tmled_spi_of_match[] = {
#define TMLED_LIST_SPI
#define TMLED_CHIP(id, vendor, ...) { .compatible = vendor "," id },
#include "chip-list.h"
	/* No SPI chip, but a shipped tree says so; its owner is told why nothing lights. */
	{ .compatible = "fdhisi,fd6551" },
	{ }
};
MODULE_DEVICE_TABLE(of, tmled_spi_of_match);

/* An SPI device's alias comes from its first compatible alone, so clones are listed too. */
static const struct spi_device_id tmled_spi_ids[] = {
#define TMLED_LIST_SPI
#define TMLED_CHIP(id, ...) { id },
#define TMLED_VARIANT TMLED_CHIP
#define TMLED_CLONE TMLED_CHIP
#include "chip-list.h"
	{ "fd6551" },
	{ }
};
MODULE_DEVICE_TABLE(spi, tmled_spi_ids);

static struct spi_driver tmled_spi_driver = {
	.driver = {
		.name = "tmled-spi",
		.of_match_table = tmled_spi_of_match,
		.pm = pm_sleep_ptr(&tmled_pm_ops),
	},
	.id_table = tmled_spi_ids,
	.probe = tmled_spi_probe,
	.shutdown = tmled_spi_shutdown,
};
module_spi_driver(tmled_spi_driver);

MODULE_AUTHOR("The tmled project");
MODULE_DESCRIPTION("Titan Micro LED display and key-scan chips on SPI");
MODULE_LICENSE("GPL");
MODULE_IMPORT_NS(TMLED_NS);
