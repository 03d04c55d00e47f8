/* SPDX-License-Identifier: GPL-2.0-only */
/* The running system's controllers and GPIO lines, by the names that its devicetree has. */
#ifndef LIB_CONTROLLERS_H
#define LIB_CONTROLLERS_H

#include "pin-forms.h"

#define I2C_DEVICES		ROOT "/sys/bus/i2c/devices"
#define BUS_NODE(number)	FORMAT(I2C_DEVICES "/i2c-%d/of_node", number)

bool runs_on_pi(void);
/* The shortest label of the node in this folder, or "". */
char *node_label(const char *node, char label[PATH_MAX]);

/* These are false if the system does not tell. @user starts an error. */
bool find_named_line(const char *user, const char *name, struct place *place);
bool find_labelled_line(const char *user, const struct labelled_line *line, struct place *place);
/* Without a label, it still fills in the numbers. */
bool label_place(const struct place *place, struct labelled_line *line);

/* The number of the I2C bus that is written as 1, as /dev/i2c-1 or by its label; or -1. */
int find_bus(const char *text);

#endif
