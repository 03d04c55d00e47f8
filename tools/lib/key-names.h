/* SPDX-License-Identifier: GPL-2.0-only */
/* The names of linux/input-event-codes.h. */
#ifndef LIB_KEY_NAMES_H
#define LIB_KEY_NAMES_H

/* Such as "KEY_ENTER", or NULL. */
const char *key_name(int code);
/* From "enter", "KEY_ENTER" or "btn_0", in either case; -1 if there is no such key. */
int key_by_name(const char *name);
/* For the end of an error about an unknown name: as did_you_mean(), or "". */
const char *near_key(const char *name);

#endif
