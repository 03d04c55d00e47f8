/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef TMLEDCTL_LEVELS_H
#define TMLEDCTL_LEVELS_H

/* A number up to @most, a percentage of that, on or off. Dies of anything else. */
int parse_level(const char *given, int most);

#endif
