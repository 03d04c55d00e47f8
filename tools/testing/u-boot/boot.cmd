# SPDX-License-Identifier: GPL-2.0-only
# Runs before U-Boot finds extlinux.conf. Debian's builds lack these addresses, which most
# boards have.
if test "${board}" = rpi; then
	setenv console ttyS1
	setenv kernel_addr_r 0x10000000
	setenv fdtoverlay_addr_r 0x02400000
else
	setenv console ttyAMA0
	setenv fdtfile virt.dtb
	setenv fdt_addr_r 0x48000000
	setenv fdtoverlay_addr_r 0x49000000
fi
