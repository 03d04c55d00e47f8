/* SPDX-License-Identifier: GPL-2.0-only */
/* What marks a node that was written for an earlier driver, for the driver and the tools. */
#ifndef TMLED_OLD_BINDINGS_H
#define TMLED_OLD_BINDINGS_H

/*
 * The TM1628 series of 2022 has titanmec,grid and titanmec,segment-mapping. The rest is from
 * tm16xx-display, which changed its prefix twice. The lists of digits come first, since they
 * tell the bindings apart.
 */
#define TMLED_OLD_PROPERTIES \
	"titanmec,grid", "tm16xx,digits", "titanmec,digits", "titan,digits", \
	"titanmec,segment-mapping", "tm16xx,segment-mapping", "titan,segment-mapping", \
	"titanmec,transposed", "tm16xx,transposed"

#define TMLED_CONVERT_COMMAND "tmledctl setup --from /sys/firmware/fdt"

#endif
