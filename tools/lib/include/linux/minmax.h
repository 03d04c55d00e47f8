/* SPDX-License-Identifier: GPL-2.0-only */
/* What the driver's portable files need of the kernel's header of this name. */
#ifndef TOOLS_LINUX_MINMAX_H
#define TOOLS_LINUX_MINMAX_H

#include <sys/param.h>

#define min MIN
#define max MAX
#define max3(a, b, c) MAX(MAX(a, b), c)

#endif
