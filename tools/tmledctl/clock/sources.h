/* SPDX-License-Identifier: GPL-2.0-only */
/* What the icons stand for, as this system has it. */
#ifndef CLOCK_SOURCES_H
#define CLOCK_SOURCES_H

#include "output.h"

/* The interface to show: one with a link, and among equals @current. "" if there is none. */
char *find_interface(bool wireless, const char *current, char name[PATH_MAX]);
bool is_up(const char *interface);
/* The host, such as mmc1, that has an SD card; or "". */
char *find_sd_host(char name[PATH_MAX]);
/* Whether the USB port, such as 1-1-port2, has neither a hub nor a part of the board on it. */
bool is_users_port(const char *port);

#endif
