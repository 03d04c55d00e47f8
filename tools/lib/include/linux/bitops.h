/* SPDX-License-Identifier: GPL-2.0-only */
/* What the driver's portable files need of the kernel's header of this name. */
#ifndef TOOLS_LINUX_BITOPS_H
#define TOOLS_LINUX_BITOPS_H

#include <linux/bits.h>
#include <strings.h>

static inline int fls(unsigned int word)
{
	return word ? 32 - __builtin_clz(word) : 0;
}

static inline int get_count_order(unsigned int count)
{
	return fls(count - 1);
}

#endif
