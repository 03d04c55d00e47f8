/* SPDX-License-Identifier: GPL-2.0-only */
/* What the driver's portable files need of the kernel's header of this name. */
#ifndef TOOLS_LINUX_EXPORT_H
#define TOOLS_LINUX_EXPORT_H

/* A program exports nothing, and has none of the kernel's options. */
#define EXPORT_SYMBOL_NS_GPL(...)
#define IS_ENABLED(...) 0

#endif
