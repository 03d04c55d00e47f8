/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef TMLEDCTL_CONVERSION_H
#define TMLEDCTL_CONVERSION_H

#include "netpbm.h"

/* Dies if the input that @reader has refused is in a known format. @path is NULL for a pipe. */
void advise_conversion(const struct netpbm *reader, const char *path);

#endif
