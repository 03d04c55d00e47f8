// SPDX-License-Identifier: GPL-2.0-only
/* What the running system knows about a device that has no driver. */

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/utsname.h>
#include <unistd.h>

#include "doctor.h"
#include "files.h"

/* Longer than any record of /dev/kmsg, which cannot be read in pieces. */
#define LOG_RECORD_SIZE 8192

/* Copies what follows the first @separator of the last line that has @part. */
static bool search_file(const char *path, const char *part, char separator, char found[PATH_MAX])
{
	int fd = open(path, O_RDONLY | O_NONBLOCK | O_CLOEXEC);
	FILE *stream = fd < 0 ? NULL : fdopen(fd, "r");
	char buffer[LOG_RECORD_SIZE], line[PATH_MAX] = "\n";

	*found = '\0';
	if (!stream)
		return false;

	setvbuf(stream, buffer, _IOFBF, sizeof(buffer));
	/* With the newline in front, @part can ask for the start of a line. */
	while (fgets(line + 1, sizeof(line) - 1, stream)) {
		const char *rest = strchr(line, separator) ?: line;

		if (strstr(line, part))
			format_into(found, PATH_MAX, "%.*s", (int)strcspn(rest + 1, "\n"),
				    rest + 1);
	}

	fclose(stream);
	return true;
}

bool last_logged(const char *part, char line[PATH_MAX])
{
	return search_file(ROOT "/dev/kmsg", part, ';', line);
}

bool probe_deferred(const char *device, char reason[PATH_MAX])
{
	char line[PATH_MAX];

	search_file(ROOT "/sys/kernel/debug/devices_deferred", FORMAT("\n%s\t", basename(device)),
		    '\n', line);
	format_into(reason, PATH_MAX, "%s", *line ? strchr(line, '\t') + 1 : "");

	return *line || !strcmp(FIRST_LINE(device, "waiting_for_supplier"), "1");
}

bool module_installed(const char *module)
{
	struct utsname system;
	char line[PATH_MAX];

	uname(&system);
	search_file(FORMAT(ROOT "/lib/modules/%s/modules.dep", system.release),
		    FORMAT("%s.ko", module), '\n', line);

	return *line;
}
