/* SPDX-License-Identifier: GPL-2.0-only */
/* The commands of tmledctl. Each returns its exit status, or dies. */
#ifndef TMLEDCTL_COMMANDS_H
#define TMLEDCTL_COMMANDS_H

#include <stdio.h>

#include "arguments.h"

#define MAX_DELAY_MS	3600000
#define MAX_PASSES	1000000

int run_bar(const struct arguments *args);
int run_blink(const struct arguments *args);
int run_brightness(const struct arguments *args);
int run_clear(const struct arguments *args);
int run_clock(const struct arguments *args);
int run_doctor(const struct arguments *args);
int run_frame(const struct arguments *args);
int run_keys(const struct arguments *args);
int run_led(const struct arguments *args);
int run_list(const struct arguments *args);
int run_off(const struct arguments *args);
int run_on(const struct arguments *args);
int run_overlay(const struct arguments *args);
int run_setup(const struct arguments *args);
int run_test(const struct arguments *args);
int run_text(const struct arguments *args);

/* Prints what doctor finds, and returns the number of problems. */
int diagnose(FILE *stream);

#endif
