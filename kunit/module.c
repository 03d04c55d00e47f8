// SPDX-License-Identifier: GPL-2.0-only
/* The module that holds the suites. They call the pure functions of tmled.ko. */

#include <linux/module.h>

#include "compat.h"

MODULE_IMPORT_NS(TMLED_NS);
MODULE_IMPORT_NS(TMLED_NAMESPACE(EXPORTED_FOR_KUNIT_TESTING));
MODULE_AUTHOR("The tmled project");
MODULE_DESCRIPTION("KUnit tests of the tmled driver");
MODULE_LICENSE("GPL");
