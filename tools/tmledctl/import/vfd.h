/* SPDX-License-Identifier: GPL-2.0-only */
/* What the openvfd driver is told about a display, and what it makes of that. */
#ifndef TMLEDCTL_VFD_H
#define TMLEDCTL_VFD_H

#include "builder.h"
#include "import.h"

#define MAX_VFD_CONF_BYTES	(64 << 10)
/* The icons, and then the four digits. */
#define VFD_POSITIONS		5
#define VFD_DOTS		8

enum { VFD_BANK, VFD_LINE, VFD_PIN_FLAGS, VFD_PIN_FIELDS };
enum { VFD_TYPE, VFD_RESERVED, VFD_FLAGS, VFD_CONTROLLER, VFD_DISPLAY_FIELDS };

/* Of a pin that is not there. */
#define VFD_NO_PIN		0xff

struct vfd {
	const char *file;
	char controller[64];		/* the GPIO controller's name, in place of the banks */
	unsigned int pins[NUM_PINS][VFD_PIN_FIELDS];
	unsigned int protocol[2];
	unsigned int chars[VFD_DOTS];	/* the address of each position */
	unsigned int dot_bits[VFD_DOTS];
	unsigned int display[VFD_DISPLAY_FIELDS];
};

/* vfd-conf.c; both die of what openvfd would not take. */
struct vfd parse_vfd_conf(const char *file, char *bytes, size_t len);
/* All but the pins of an open,vfd node. */
struct vfd read_vfd_node(const char *file, const void *tree, int node);

/* vfd-layout.c */
/* Dies if it is no LED chip. */
struct part vfd_part(const struct vfd *vfd);
void vfd_layout(const struct vfd *vfd, struct builder *builder);

/* vfd-pins.c */
/* As "&gpio 23". False if it is not there. */
bool vfd_pin(const struct vfd *vfd, int pin, struct connection *connection);
/* After the pins or the bus. */
void vfd_rate(const struct vfd *vfd, struct connection *connection);

#endif
