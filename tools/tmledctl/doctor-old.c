// SPDX-License-Identifier: GPL-2.0-only
/* tmledctl doctor, on nodes that were written for another driver and need converting. */

#include <string.h>

#include "doctor.h"
#include "files.h"
#include "old-bindings.h"

#define CONVERT		"run 'sudo " TMLED_CONVERT_COMMAND "', and restart"
#define CONVERT_VFD	"run 'sudo tmledctl setup --from vfd.conf' with the box's file, and restart"

/* TM1650's, which some trees give to every chip. */
#define I2C_ADDRESS 0x24

bool node_has_digits(const char *node)
{
	glob_t digits = find_files(node, "digits*/*/segments");
	bool found = digits.gl_pathc;

	globfree(&digits);
	return found;
}

const char *old_property(const char *node)
{
	static const char * const names[] = { TMLED_OLD_PROPERTIES };

	for (size_t i = 0; i < ARRAY_SIZE(names); i++)
		if (has_file(node, names[i]))
			return node_has_digits(node) ? NULL : names[i];

	return NULL;
}

bool examine_old_node(struct report *report, const char *node, struct part part)
{
	const char *property = old_property(node), *bus = FORMAT("%s/..", node);
	int before = report->problems;

	if (property)
		complain(report,
			 FORMAT("%s is from an older binding, so there are no digits or icons",
				property),
			 CONVERT);
	else if (node_is_compatible(bus, "spi-gpio") && read_cell(node, "reg", 0) == I2C_ADDRESS)
		complain(report,
			 FORMAT("reg is %#x, an I2C address, where SPI needs a chip select",
				I2C_ADDRESS),
			 CONVERT);
	else if (node_is_compatible(bus, "i2c-gpio") && !strcmp(part.name, "hbs658"))
		complain(report, "HBS658 is no I2C chip, but its node is on i2c-gpio", CONVERT);

	return report->problems > before;
}

bool examine_openvfd(struct report *report, const char *node, bool beside_display)
{
	if (!node_is_compatible(node, "open,vfd") || !node_enabled(node))
		return false;

	say(report->stream, "openvfd at %s", node + strlen(DEVICETREE));
	/* That driver reads the node only if it is given no vfd.conf. */
	complain(report, "the compatible \"open,vfd\" is for the openvfd driver, not for tmled",
		 beside_display || has_file(node, "openvfd_gpio_clk") ?
		 CONVERT_VFD "; if there is no such file, " CONVERT : CONVERT_VFD);
	return true;
}
