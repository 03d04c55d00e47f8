// SPDX-License-Identifier: GPL-2.0-only
/* Thermal zones and hwmon sensors. They are looked up at each reading, since they come and go. */

#include <stdlib.h>
#include <string.h>

#include "files.h"
#include "sensors.h"
#include "text-input.h"

#define ABSOLUTE_ZERO	(-273150)
#define HOTTEST		9999000

static const struct sensor_class {
	const char *readings, *name_file;
} classes[] = {
	{ "thermal/thermal_zone*/temp", "type" },
	{ "hwmon/hwmon*/temp*_input", "name" },
};

/* Fills in @path if it is empty and the class has the sensor, and adds the others to @names. */
static void find_sensor(const struct sensor_class *class, const char *sensor, char *path,
			char *names)
{
	glob_t readings = find_files(ROOT "/sys/class", class->readings);

	for (size_t i = 0; i < readings.gl_pathc && !*path; i++) {
		const char *reading = readings.gl_pathv[i];
		const char *folder = FORMAT("%.*s", (int)(basename(reading) - 1 - reading),
					    reading);
		const char *name = FIRST_LINE(folder, class->name_file);

		if (!sensor || !strcmp(sensor, name) || !strcmp(sensor, basename(folder)))
			format_into(path, PATH_MAX, "%s", reading);
		else if (!strstr(FORMAT("%s ", names), FORMAT(" %s ", name)))
			format_into(names, PATH_MAX, "%s", FORMAT("%s %s", names, name));
	}
	globfree(&readings);
}

const char *read_temperature(const char *sensor, long *millidegrees, char cause[PATH_MAX])
{
	char path[PATH_MAX] = "", names[PATH_MAX] = "", line[MAX_LINE + 1], *end;

	if (sensor && strchr(sensor, '/'))
		format_into(path, sizeof(path), "%s", sensor);
	for (size_t i = 0; i < ARRAY_SIZE(classes) && !*path; i++)
		find_sensor(&classes[i], sensor, path, names);

	if (!*path && !*names)
		return "there is no thermal zone, and no hwmon sensor of a temperature";
	if (!*path)
		return format_into(cause, PATH_MAX, "there is no sensor '%s', only:%s", sensor,
				   names);
	if (peek_first_line(path, line, cause))
		return cause;

	*millidegrees = strtol(line, &end, 10);
	if (end == line || *trim(end) || *millidegrees < ABSOLUTE_ZERO || *millidegrees > HOTTEST)
		return format_into(cause, PATH_MAX, "%s holds no thousandths of a degree", path);

	return NULL;
}
