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

/* Takes the LF of a CRLF, and says whether there was one. */
static bool finish_line_ending(struct text_input *input)
{
	int c;

	if (!input->after_return)
		return false;

	input->after_return = false;
	c = getc(input->stream);
	if (c != '\n')
		ungetc(c, input->stream);
	return c == '\n';
}

char *next_line(struct text_input *input)
{
	char *line = input->line;
	size_t len = 0;
	int c;

	finish_line_ending(input);
	input->number++;
	while ((c = getc(input->stream)) != EOF && c != '\n' && c != '\r') {
		if (!c)
			die("%s, line %d: " HAS_NUL, input->name, input->number);
		if (len == sizeof(input->line) - 1)
			break;
		line[len++] = (char)c;
	}
	if (ferror(input->stream))
		die("cannot read %s: %m", input->name);

	line[len] = '\0';
	input->after_return = c == '\r';
	line = without_bom(line);
	if (strlen(line) > MAX_LINE || (c != EOF && c != '\n' && c != '\r'))
		die("%s, line %d: is longer than %d bytes", input->name, input->number, MAX_LINE);

	return c == EOF && !*line ? NULL : line;
}

bool line_waiting(struct text_input *input, int ms)
{
	struct pollfd wanted = { .fd = fileno(input->stream), .events = POLLIN };

	if (poll(&wanted, 1, ms) <= 0)
		return false;

	/* What came may have been only the LF of a CRLF. */
	return !finish_line_ending(input) || poll(&wanted, 1, 0) > 0;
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
