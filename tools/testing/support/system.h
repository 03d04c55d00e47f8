/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Files, time and checks. A call that cannot do its job ends the process, and returned
 * strings are never freed. Here and beside it, a macro with "..." takes what printf() does.
 */
#ifndef SUPPORT_SYSTEM_H
#define SUPPORT_SYSTEM_H

#include <errno.h>
#include <linux/kernel.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define COUNT(array) ((int)(sizeof(array) / sizeof(*(array))))

#define CHECK(condition) check(condition, #condition, __FILE__, __LINE__)
#define CHECK_RANGE(value, least, most) check_range(value, least, most, #value, __FILE__, __LINE__)
#define CHECK_EQ(value, expected) check_equal(value, expected, #value, __FILE__, __LINE__)
#define CHECK_STR(value, expected) check_string(value, expected, #value, __FILE__, __LINE__)
#define CHECK_HAS(whole, part) check_contains(whole, part, #whole, __FILE__, __LINE__)

#define fail(...) fail_with(text(__VA_ARGS__))
/* Says what a loop is at, for the message of a failure. */
#define doing(...) note_activity(text(__VA_ARGS__))
/* *@string is NULL or from malloc(). */
#define append(string, ...) join(string, text(__VA_ARGS__))

/* Takes the message of a failure, if it is set. */
extern void (*on_failure)(const char *message);
__noreturn void fail_with(char *message);
void note_activity(char *what);
void check(bool holds, const char *what, const char *file, int line);
void check_range(long long value, long long least, long long most, const char *what,
		 const char *file, int line);
void check_equal(long long value, long long expected, const char *what, const char *file,
		 int line);
void check_string(const char *value, const char *expected, const char *what, const char *file,
		  int line);
void check_contains(const char *whole, const char *part, const char *what, const char *file,
		    int line);

char *text(const char *format, ...) __printf(1, 2);
void join(char **string, char *end);

bool exists(const char *path);
/* The first path that matches, or NULL. */
char *find(const char *pattern);
/* In one write(). Returns 0 or the errno. */
int try_write(const char *path, const void *data, size_t len);
void write_file(const char *path, const char *string);
/* The content, with a NUL after it; @len may be NULL. */
char *read_file(const char *path, size_t *len);
char *read_stream(FILE *stream, size_t *len);
/* From a file of "name value" lines. */
long long read_field(const char *path, const char *name);

long long now_us(void);
void sleep_ms(int ms);
/* Only in a test kernel. */
void set_time(long long seconds);
/* From 0 to @below - 1, in the sequence that srandom() chose. */
int pick(int below);

/* The kernel's log since log_mark(). */
void log_mark(void);
const char *log_text(void);
int log_count(const char *part);

#endif
