// SPDX-License-Identifier: GPL-2.0-only
/* Which trigger the clock chooses for an icon, among fake devices. pi/on-pi has real ones. */

#include "mock.h"

#define TRIGGERS "[none] timer netdev usbport mmc0 mmc1 mmc2 disk-activity\n"

static void mock_icon(const char *icon)
{
	static const char * const files[] = { "device_name", "link" };

	if (!exists(mock_file(icon)))
		mock_led(icon, 1);
	write_file(mock_file(text("%s/trigger", icon)), TRIGGERS);
	for (int i = 0; i < COUNT(files); i++)
		write_file(mock_file(text("%s/%s", icon, files[i])), "");
}

/* @kind is a file that such an interface has. */
static void mock_interface(const char *name, const char *kind, int carrier)
{
	mock_path(text("sys/class/net/%s/type", name), "1\n");
	mock_path(text("sys/class/net/%s/carrier", name), text("%d\n", carrier));
	mock_path(text("sys/class/net/%s/%s", name, kind), "");
}

static char *interface_of(const char *icon)
{
	mock_icon(icon);
	CHECK_STR(stop_mock_clock(mock_clock("--icons")), "");
	return mock_get(text("%s/device_name", icon));
}

TEST(the_interface_is_found)
{
	mock_clock_display();
	mock_interface("br0", "bridge", 1);
	mock_interface("cpu0", "dsa", 1);
	mock_interface("cpu0", "device", 1);
	CHECK_STR(interface_of("::lan"), "");
	CHECK_STR(mock_get("::lan/trigger"), TRIGGERS);

	for (int i = 0; i < 2; i++) {
		mock_interface(i ? "wlx00c0ca" : "p2p0", "device", 0);
		mock_interface(i ? "wlx00c0ca" : "p2p0", i ? "phy80211" : "wireless", 0);
	}
	mock_interface("end0", "device", 0);
	mock_interface("enx0050b6123456", "device", 0);
	CHECK_STR(interface_of("::lan"), "end0");
	CHECK_STR(mock_get("::lan/trigger"), "netdev\n");
	CHECK_STR(mock_get("::lan/link"), "1\n");
	CHECK_STR(interface_of(":blue:wlan-2"), "wlx00c0ca");

	mock_interface("enx0050b6123456", "device", 1);
	CHECK_STR(interface_of("::eth"), "enx0050b6123456");
}

TEST(the_card_is_told_from_the_emmc_and_the_radio)
{
	mock_clock_display();
	mock_icon("::sd");
	mock_path("sys/bus/mmc/devices/mmc0:0001/type", "SDIO\n");
	mock_path("sys/bus/mmc/devices/mmc1:0001/type", "MMC\n");
	mock_path("sys/bus/mmc/devices/mmc2:aaaa/type", "SD\n");
	stop_mock_clock(mock_clock("--icons"));
	CHECK_STR(mock_get("::sd/trigger"), "mmc2\n");
}

TEST(hubs_and_built_in_devices_do_not_light_usb)
{
	mock_clock_display();
	mock_icon("::usb");
	run("cd %s; mkdir ports; cd ports; for port in usb1-port1 usb1-port2 1-1-port1 1-1-port2;"
	    "do echo 0 >$port; done", mock_file("::usb"));
	mock_path("sys/bus/usb/devices/1-1/bDeviceClass", "09\n");
	mock_path("sys/bus/usb/devices/1-1.1/removable", "fixed\n");
	stop_mock_clock(mock_clock("--icons"));
	CHECK_STR(run("cd %s; grep -l 1 *", mock_file("::usb/ports")), "1-1-port2\nusb1-port2\n");
}

TEST(an_icon_can_be_left_alone)
{
	static const char * const ways[] = { "", "--icons --leave lan", "--icons --leave all",
					     "--icons --leave=eth", "--icons --leave panel::lan" };

	mock_clock_display();
	mock_icon("::lan");
	mock_interface("eth0", "device", 1);
	for (int i = 0; i < COUNT(ways); i++) {
		CHECK_STR(stop_mock_clock(mock_clock(ways[i])), "");
		CHECK_STR(mock_get("::lan/trigger"), TRIGGERS);
	}

	write_file(mock_file("::lan/trigger"), "none [timer] netdev\n");
	stop_mock_clock(mock_clock("--icons"));
	CHECK_STR(mock_get("::lan/trigger"), "none [timer] netdev\n");

	mock_icon("::lan");
	run("tmledctl led lan on");
	stop_mock_clock(mock_clock("--icons"));
	CHECK_STR(mock_get("::lan/trigger"), TRIGGERS);
}

TEST(a_missing_trigger_is_named)
{
	mock_clock_display();
	mock_icon("::bt");
	CHECK_STR(stop_mock_clock(mock_clock("--icons")), "");
	run("mkdir sys/class/bluetooth");
	CHECK_HAS(stop_mock_clock(mock_clock("--icons")),
		  "panel::bt stays dark: the trigger bluetooth-power needs CONFIG_BT_LEDS");
}
