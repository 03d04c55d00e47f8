/* SPDX-License-Identifier: GPL-2.0-only */
/* The guide's last word: how to install the overlay that it has printed. */
#ifndef PROBE_OFFER_H
#define PROBE_OFFER_H

/* On standard error. It asks nothing, since a script may be giving the answers. */
void offer_setup(void);

#endif
