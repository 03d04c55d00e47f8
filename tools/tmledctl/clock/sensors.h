/* SPDX-License-Identifier: GPL-2.0-only */
/* Thermal zones and hwmon sensors. */
#ifndef CLOCK_SENSORS_H
#define CLOCK_SENSORS_H

#include "output.h"

/*
 * @sensor is a zone's type, a hwmon device's name, the folder name of either, a file's path,
 * or NULL for the first there is. Returns NULL, or why it failed, in @cause.
 */
const char *read_temperature(const char *sensor, long *millidegrees, char cause[PATH_MAX]);

#endif
