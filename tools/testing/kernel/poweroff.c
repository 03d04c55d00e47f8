// SPDX-License-Identifier: GPL-2.0-only
/* Power off a test kernel, which has no init system to ask. */

#include <stdio.h>
#include <sys/reboot.h>
#include <unistd.h>

int main(void)
{
	/* Run by hand on a real machine, this would switch that off. */
	if (getpid() != 1) {
		fputs("sim-poweroff: only for the first process of a test kernel\n", stderr);
		return 1;
	}

	sync();
	return reboot(RB_POWER_OFF);
}
