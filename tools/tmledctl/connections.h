/* SPDX-License-Identifier: GPL-2.0-only */
/* The pins and buses that the options of tmledctl overlay name. */
#ifndef TMLEDCTL_CONNECTIONS_H
#define TMLEDCTL_CONNECTIONS_H

#include "overlay.h"

#define MAX_CONNECTIONS 32

/* The length of the devicetree label at the start of @text. */
int label_length(const char *text);
/* The option @name: 23, gpio1:5, or pio:0:12 for a controller with banks. */
void parse_pin(const char *name, const char *text, char pin[PIN_SIZE]);
void parse_bus(const char *text, struct connection *connection);
void warn_of_repeated_pins(const struct arguments *args);
/* One display, or a chain of them if a pin option is a list. Dies if they cannot work. */
void parse_connections(struct connection connections[MAX_CONNECTIONS], struct part part,
		       const struct arguments *args);

#endif
