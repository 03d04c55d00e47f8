/* SPDX-License-Identifier: GPL-2.0-only */
/* Running dtc, cpp and other programs. What these return is kept. */
#ifndef TMLEDCTL_COMPILE_H
#define TMLEDCTL_COMPILE_H

#include <stddef.h>

/* What a program prints when it has read all of @input; NULL if it fails. Dies if it is missing. */
char *run_filter(const char * const *argv, const char *package, const char *input, size_t *len);

void *compile_source(const char *source);
/* A .dtso, or a .dtbo as it is. */
void *compile_file(const char *path);
/* From the kernel's folder of the running tree, which needs no root. NULL if that fails. */
void *compile_folder(const char *folder);

#endif
