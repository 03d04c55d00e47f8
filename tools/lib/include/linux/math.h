/* SPDX-License-Identifier: GPL-2.0-only */
/* What the driver's portable files need of the kernel's header of this name. */
#ifndef TOOLS_LINUX_MATH_H
#define TOOLS_LINUX_MATH_H

static inline unsigned int DIV_ROUND_CLOSEST(unsigned int dividend, unsigned int divisor)
{
	return (dividend + divisor / 2) / divisor;
}

static inline unsigned int DIV_ROUND_UP(unsigned int dividend, unsigned int divisor)
{
	return (dividend + divisor - 1) / divisor;
}

#endif
