// SPDX-License-Identifier: GPL-2.0-only
/*
 * The host's own SPI controller, which unlike spi-gpio keeps to the rate it is given.
 * Besides the four modes it has the SPI_* mode bits that tmled,mode-bits names.
 */

#include <linux/delay.h>
#include <linux/gpio/consumer.h>
#include <linux/of.h>
#include <linux/spi/spi.h>

#include "sim.h"

#define SIM_SPI_TOP_HZ		50000000
#define SIM_SPI_AUTOSUSPEND_MS	2000

struct sim_spi {
	struct gpio_desc *sck, *mosi;
	unsigned long last_use;
};

/* The chip is not selected yet. */
static int sim_spi_wake(struct spi_controller *host)
{
	struct sim_spi *spi = spi_controller_get_devdata(host);

	if (sim_host.profile->spi == SIM_POLARITY_RESET &&
	    jiffies - spi->last_use >= msecs_to_jiffies(SIM_SPI_AUTOSUSPEND_MS))
		gpiod_set_value_cansleep(spi->sck, 0);

	return 0;
}

static int sim_spi_set_polarity(struct spi_controller *host, struct spi_message *message)
{
	struct sim_spi *spi = spi_controller_get_devdata(host);

	gpiod_set_value_cansleep(spi->sck, message->spi->mode & SPI_CPOL);
	return 0;
}

static int sim_spi_transfer(struct spi_controller *host, struct spi_device *device,
			    struct spi_transfer *transfer)
{
	unsigned int half_ns = DIV_ROUND_UP(NSEC_PER_SEC / 2, transfer->speed_hz), i;
	bool idle = device->mode & SPI_CPOL, sampling = idle ^ !(device->mode & SPI_CPHA);
	struct sim_spi *spi = spi_controller_get_devdata(host);
	const u8 *tx = transfer->tx_buf;
	u8 *rx = transfer->rx_buf;
	u64 begin;

	if (sim_fails_now(&sim_host.fail_bus))
		return -EIO;

	begin = sim_hardware_begin();
	gpiod_set_value_cansleep(spi->sck, idle);
	if (!host->prepare_message)
		ndelay(half_ns);
	if (rx && device->mode & SPI_3WIRE)
		gpiod_direction_input(spi->mosi);

	for (i = 0; i < 8 * transfer->len; i++) {
		u8 mask = device->mode & SPI_LSB_FIRST ? BIT(i % 8) : 0x80 >> i % 8;

		gpiod_set_value_cansleep(spi->sck, !sampling);
		if (tx || !(device->mode & SPI_3WIRE))
			gpiod_direction_output(spi->mosi, tx && tx[i / 8] & mask);
		ndelay(half_ns);
		gpiod_set_value_cansleep(spi->sck, sampling);
		if (rx)
			rx[i / 8] = (rx[i / 8] & ~mask) |
				    (gpiod_get_value_cansleep(spi->mosi) ? mask : 0);
		ndelay(half_ns);
	}

	gpiod_set_value_cansleep(spi->sck, idle);
	spi->last_use = jiffies;
	sim_hardware_end(begin);

	return 0;
}

static int sim_spi_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct spi_controller *host;
	struct sim_spi *spi;

	host = devm_spi_alloc_host(dev, sizeof(*spi));
	if (!host)
		return -ENOMEM;

	spi = spi_controller_get_devdata(host);
	spi->sck = devm_gpiod_get(dev, "sck", GPIOD_OUT_LOW);
	spi->mosi = devm_gpiod_get(dev, "mosi", GPIOD_IN);
	if (IS_ERR(spi->sck) || IS_ERR(spi->mosi))
		return PTR_ERR_OR_ZERO(spi->sck) ?: PTR_ERR(spi->mosi);

	of_property_read_u32(dev->of_node, "tmled,mode-bits", &host->mode_bits);
	host->mode_bits |= SPI_MODE_3;
	if (!sim_host.profile->spi_3wire)
		host->mode_bits &= ~SPI_3WIRE;
	if (sim_host.profile->spi == SIM_POLARITY_EARLY)
		host->prepare_message = sim_spi_set_polarity;

	host->prepare_transfer_hardware = sim_spi_wake;
	host->dev.of_node = dev->of_node;
	host->bus_num = -1;
	host->max_speed_hz = SIM_SPI_TOP_HZ;
	host->use_gpio_descriptors = true;
	host->transfer_one = sim_spi_transfer;

	return devm_spi_register_controller(dev, host);
}

static const struct of_device_id sim_spi_of_match[] = { { .compatible = "tmled,sim-spi" }, { } };

struct platform_driver sim_spi_driver = {
	.driver = { .name = "tmled-sim-spi", .of_match_table = sim_spi_of_match },
	.probe = sim_spi_probe,
};
