// SPDX-License-Identifier: GPL-2.0-only
/* Lines of text, as any system or editor writes them. */

#include <ctype.h>
#include <fcntl.h>
#include <poll.h>
#include <string.h>
#include <unistd.h>

#include "output.h"
#include "text-input.h"

#define BYTE_ORDER_MARK "\xef\xbb\xbf"

char *without_bom(char *text)
{
	size_t len = strlen(BYTE_ORDER_MARK);

	return strncmp(text, BYTE_ORDER_MARK, len) != 0 ? text : text + len;
}

static void read_byte(struct text_input *input)
{
	int c = getc(input->stream);
	bool ends_crlf = c == '\n' && input->after_return;

	if (ferror(input->stream))
		die("cannot read %s: %m", input->name);
	if (!c)
		die("%s, line %d: " HAS_NUL, input->name, input->number + 1);

	input->after_return = c == '\r';
	if (ends_crlf)
		return;

	/* A full buffer holds more than MAX_LINE, so next_line() refuses it. */
	input->is_whole = c == EOF || c == '\n' || c == '\r' ||
			  input->len == sizeof(input->line) - 1;
	if (!input->is_whole)
		input->line[input->len++] = (char)c;
}

char *next_line(struct text_input *input)
{
	char *line;

	while (!input->is_whole)
		read_byte(input);

	input->line[input->len] = '\0';
	input->len = 0;
	input->is_whole = false;
	input->number++;

	line = without_bom(input->line);
	if (strlen(line) > MAX_LINE)
		die("%s, line %d: is longer than %d bytes", input->name, input->number, MAX_LINE);

	return feof(input->stream) && !*line ? NULL : line;
}

bool line_waiting(struct text_input *input, int ms)
{
	struct pollfd wanted = { .fd = fileno(input->stream), .events = POLLIN };

	for (; !input->is_whole && poll(&wanted, 1, ms) > 0; ms = 0)
		read_byte(input);

	return input->is_whole;
}

const char *peek_first_line(const char *path, char line[MAX_LINE + 1], char cause[PATH_MAX])
{
	int fd = open(path, O_RDONLY | O_NONBLOCK | O_NOCTTY | O_CLOEXEC);
	char content[MAX_LINE + sizeof("BOM\n")] = "", *start;
	ssize_t got = fd < 0 ? -1 : read(fd, content, sizeof(content) - 1);
	size_t len;

	if (got < 0)
		format_into(cause, PATH_MAX, "cannot read %s: %m", path);
	if (fd >= 0)
		close(fd);
	if (got < 0)
		return cause;

	start = without_bom(content);
	len = strcspn(start, "\r\n");
	if (len > MAX_LINE)
		return format_into(cause, PATH_MAX, "%s, line 1: is longer than %d bytes", path,
				   MAX_LINE);
	if (!start[len] && start + len < content + got)
		return format_into(cause, PATH_MAX, "%s, line 1: " HAS_NUL, path);

	format_into(line, len + 1, "%s", start);
	return NULL;
}

char *trim(char *text)
{
	size_t len = strlen(text);

	while (len && isspace((unsigned char)text[len - 1]))
		text[--len] = '\0';
	while (isspace((unsigned char)*text))
		text++;

	return text;
}
