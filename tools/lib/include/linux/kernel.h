/* SPDX-License-Identifier: GPL-2.0-only */
/* What the driver's portable files need of the kernel's header of this name. */
#ifndef TOOLS_LINUX_KERNEL_H
#define TOOLS_LINUX_KERNEL_H

#include_next <linux/kernel.h>
#include <stdarg.h>
#include <stdio.h>

#define __printf(string, first) __attribute((__format__(__printf__, string, first)))
#define __noreturn __attribute((__noreturn__))
#define ARRAY_SIZE(array) (sizeof(array) / sizeof(*(array)))

#endif
