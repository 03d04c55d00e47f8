// SPDX-License-Identifier: GPL-2.0-only
/* Files, time and checks. */

#include <fcntl.h>
#include <glob.h>
#include <time.h>
#include <unistd.h>

#include "system.h"

static char *activity;
static int log_fd = -1;
static char *log_lines;

void (*on_failure)(const char *message);

void fail_with(char *message)
{
	if (activity)
		append(&message, "\n    while at: %s", activity);
	if (on_failure)
		on_failure(message);

	printf("    %s\n", message);
	exit(1);
}

void note_activity(char *what)
{
	free(activity);
	activity = what;
}

void check(bool holds, const char *what, const char *file, int line)
{
	if (!holds)
		fail("%s:%d: not true: %s", file, line, what);
}

void check_range(long long value, long long least, long long most, const char *what,
		 const char *file, int line)
{
	if (value < least || value > most)
		fail("%s:%d: %s is %lld, not %lld to %lld", file, line, what, value, least, most);
}

void check_equal(long long value, long long expected, const char *what, const char *file, int line)
{
	if (value != expected)
		fail("%s:%d: %s is %lld, not %lld", file, line, what, value, expected);
}

void check_string(const char *value, const char *expected, const char *what, const char *file,
		  int line)
{
	if (strcmp(value, expected) != 0)
		fail("%s:%d: %s is \"%s\", not \"%s\"", file, line, what, value, expected);
}

void check_contains(const char *whole, const char *part, const char *what, const char *file,
		    int line)
{
	if (!strstr(whole, part))
		fail("%s:%d: %s lacks \"%s\":\n%s", file, line, what, part, whole);
}

char *text(const char *format, ...)
{
	va_list args;
	char *string;

	va_start(args, format);
	if (vasprintf(&string, format, args) < 0)
		abort();
	va_end(args);

	return string;
}

void join(char **string, char *end)
{
	char *start = *string;

	*string = text("%s%s", start ?: "", end);
	free(start);
	free(end);
}

bool exists(const char *path)
{
	return access(path, F_OK) == 0;
}

char *find(const char *pattern)
{
	char *path = NULL;
	glob_t found;

	if (glob(pattern, 0, NULL, &found) == 0)
		path = strdup(found.gl_pathv[0]);
	globfree(&found);

	return path;
}

int try_write(const char *path, const void *data, size_t len)
{
	int fd = open(path, O_WRONLY | O_CREAT | O_TRUNC, 0644), err;

	if (fd < 0)
		return errno;

	err = write(fd, data, len) < 0 ? errno : 0;
	close(fd);
	return err;
}

void write_file(const char *path, const char *string)
{
	int err = try_write(path, string, strlen(string));

	if (err)
		fail("cannot write \"%s\" to %s: %s", string, path, strerror(err));
}

char *read_stream(FILE *stream, size_t *len)
{
	char buffer[4096], *content;
	size_t size, count;
	FILE *copy = open_memstream(&content, &size);

	while ((count = fread(buffer, 1, sizeof(buffer), stream)))
		fwrite(buffer, 1, count, copy);
	fclose(copy);
	if (len)
		*len = size;

	return content;
}

char *read_file(const char *path, size_t *len)
{
	FILE *stream = fopen(path, "r");
	char *content;

	if (!stream)
		fail("cannot read %s: %s", path, strerror(errno));

	content = read_stream(stream, len);
	fclose(stream);
	return content;
}

long long read_field(const char *path, const char *name)
{
	char *field = strstr(text("\n%s", read_file(path, NULL)), text("\n%s ", name));

	if (!field)
		fail("%s has no %s", path, name);

	return strtoll(field + strlen(name) + 2, NULL, 10);
}

long long now_us(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * 1000000LL + now.tv_nsec / 1000;
}

void set_time(long long seconds)
{
	CHECK(exists("/sys/kernel/debug/tmled-sim"));
	CHECK_EQ(clock_settime(CLOCK_REALTIME, &(struct timespec){ seconds }), 0);
}

void sleep_ms(int ms)
{
	usleep(ms * 1000);
}

int pick(int below)
{
	return (int)(random() % below);
}

void log_mark(void)
{
	close(log_fd);
	log_fd = open("/dev/kmsg", O_RDONLY | O_NONBLOCK | O_CLOEXEC);
	CHECK(log_fd >= 0);
	lseek(log_fd, 0, SEEK_END);
	log_lines = strdup("");
}

const char *log_text(void)
{
	char record[8192];
	ssize_t len;

	/* A record is "header;message", and then lines about its device. */
	while ((len = read(log_fd, record, sizeof(record) - 1)) > 0) {
		record[len] = '\0';
		*strchrnul(record, '\n') = '\0';
		append(&log_lines, "%s\n", strchr(record, ';') + 1);
	}

	return log_lines;
}

int log_count(const char *part)
{
	const char *at = log_text();
	int count = 0;

	for (; (at = strstr(at, part)); at++)
		count++;

	return count;
}
