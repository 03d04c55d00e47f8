/* SPDX-License-Identifier: GPL-2.0-only */
/* A fake sysfs in the current folder. */
#ifndef TMLEDCTL_MOCK_H
#define TMLEDCTL_MOCK_H

#include "test.h"

#define NODE	"sys/firmware/devicetree/base/panel"
#define DEVICE	"sys/bus/platform/devices/panel"

/* A node for the chip, and a device for the node. */
void mock_device(const char *chip);
/* Those, bound: four digits, four grids, and the icons lan and bar-1 to bar-10. */
void mock_display(const char *name, const char *chip);
/* Adds an icon, such as "::usb". */
void mock_led(const char *icon, int max_brightness);
/* A display called panel that has a colon. */
void mock_clock_display(void);
/* A display without digits or icons. */
void mock_matrix(const char *chip, int grids);
/* A file of the display, or of an icon: "message", "::lan/brightness". */
char *mock_file(const char *name);
char *mock_get(const char *name);
/* Writes a file, and its folders. */
void mock_path(const char *path, const char *content);

/* tmledctl clock on the display, once it has written its first text. */
struct process mock_clock(const char *options);
/* Returns what it has printed. */
char *stop_mock_clock(struct process clock);
/* Starts and stops it. Returns that text, and then what it has printed. */
char *first_text(const char *options);

#endif
