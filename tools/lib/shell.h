/* SPDX-License-Identifier: GPL-2.0-only */
/* Names within commands that the user is told to paste. */
#ifndef LIB_SHELL_H
#define LIB_SHELL_H

#include "output.h"

/* @text as one word for a shell, in quotes if it needs them. It lasts as FORMAT() does. */
#define SHELL_WORD(text) shell_word(text, (char[PATH_MAX]) { "" })

const char *shell_word(const char *text, char word[PATH_MAX]);

#endif
