// SPDX-License-Identifier: GPL-2.0-only
/* What the icons stand for, as this system has it. */

#include <string.h>

#include "files.h"
#include "sources.h"

#define ARPHRD_ETHER	"1"
#define USB_CLASS_HUB	"09"

static bool is_interface_of_kind(const char *folder, long long wireless)
{
	/* A bridge or a tunnel has no device, and a switch's own port always has a link. */
	return has_file(folder, "device") && !has_file(folder, "dsa") &&
	       !strcmp(FIRST_LINE(folder, "type"), ARPHRD_ETHER) &&
	       (has_file(folder, "wireless") || has_file(folder, "phy80211")) == wireless;
}

/* Without a link, eth0 and wlan0 are likelier than usb0 and p2p0. */
static int rank(const char *folder, const char *current)
{
	const char *name = basename(folder);

	return 4 * !strcmp(FIRST_LINE(folder, "carrier"), "1") + 2 * !!strchr("ew", *name) +
	       !strcmp(name, current);
}

char *find_interface(bool wireless, const char *current, char name[PATH_MAX])
{
	glob_t all = keep_files(find_files(ROOT "/sys/class/net", "*"), is_interface_of_kind,
				wireless);
	int best = -1;

	*name = '\0';
	for (size_t i = 0; i < all.gl_pathc; i++) {
		int its_rank = rank(all.gl_pathv[i], current);

		if (its_rank > best) {
			best = its_rank;
			format_into(name, PATH_MAX, "%s", basename(all.gl_pathv[i]));
		}
	}
	globfree(&all);

	return name;
}

/* One that is down refuses the read. */
bool is_up(const char *interface)
{
	return *FIRST_LINE(ROOT "/sys/class/net", FORMAT("%s/carrier", interface));
}

/* The other hosts have the eMMC and the radio. A card is called as in mmc1:aaaa. */
char *find_sd_host(char name[PATH_MAX])
{
	glob_t cards = find_files(ROOT "/sys/bus/mmc/devices", "*");

	*name = '\0';
	for (size_t i = 0; i < cards.gl_pathc && !*name; i++) {
		const char *card = basename(cards.gl_pathv[i]);

		if (!strcmp(FIRST_LINE(cards.gl_pathv[i], "type"), "SD"))
			format_into(name, strcspn(card, ":") + 1, "%s", card);
	}
	globfree(&cards);

	return name;
}

/* On usb1-port2 is the device 1-2, and on 1-2-port3 the device 1-2.3. */
bool is_users_port(const char *port)
{
	const char *number = strstr(port, "-port"), *device;
	bool is_root = !strncmp(port, "usb", 3);
	const char *hub = is_root ? port + 3 : port;

	if (!number)
		return false;

	device = FORMAT(ROOT "/sys/bus/usb/devices/%.*s%c%s", (int)(number - hub), hub,
			is_root ? '-' : '.', number + strlen("-port"));
	return strcmp(FIRST_LINE(device, "bDeviceClass"), USB_CLASS_HUB) != 0 &&
	       strcmp(FIRST_LINE(device, "removable"), "fixed") != 0;
}
