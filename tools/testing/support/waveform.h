/* SPDX-License-Identifier: GPL-2.0-only */
/* Frames played straight onto the wires, with any timing, right or wrong. */
#ifndef SUPPORT_WAVEFORM_H
#define SUPPORT_WAVEFORM_H

#include "board.h"

/* In nanoseconds */
struct waveform {
	const struct display *display;
	int low, high;
	int data_at;		/* from the falling edge to the change of DIO */
	int hold;		/* if not 0: DIO flips this long after the rising edge */
	int read_wait;		/* added before the first bit read */
	int condition;		/* around start and stop, or from the last clock to STB high */
	int idle;
	bool drives_high;	/* instead of letting go when the chip talks */
	int cut_after;		/* if not negative: stop dead after this many pulses */
	int drop_bits;		/* end the frame this many bits early */
};

/* Slow enough for every chip. */
struct waveform waveform_for(const struct display *display);
void play(const struct waveform *wave, const unsigned char *bytes, int count, int reads);

#endif
