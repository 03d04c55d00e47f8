// SPDX-License-Identifier: GPL-2.0-only
/* Frames played straight onto the wires, with any timing, right or wrong. */

#include "waveform.h"

struct waveform waveform_for(const struct display *display)
{
	return (struct waveform){
		.display = display, .low = 2500, .high = 2500, .data_at = 350, .condition = 2000,
		.idle = 2000, .cut_after = -1,
	};
}

static void set(char **script, int wire, char level, int ns)
{
	append(script, "drive %d %c\nwait %d\n", wire, level, ns);
}

/* @level is '0', '1' or 'z'. The pulse ends at its rising edge, but for @high. */
static void pulse(char **script, const struct waveform *wave, char level, int high)
{
	set(script, wave->display->clk, '0', wave->data_at);
	set(script, wave->display->dio, level, wave->low - wave->data_at);
	set(script, wave->display->clk, '1', wave->hold ?: high);
	if (wave->hold)
		set(script, wave->display->dio, level == '0' ? '1' : '0', high - wave->hold);
}

void play(const struct waveform *wave, const unsigned char *bytes, int count, int reads)
{
	const struct display *display = wave->display;
	enum sim_port port = display->sheet->port;
	int bits = port == SIM_ACK || port == SIM_I2C ? 9 : 8;
	int pulses = (count + reads) * bits - wave->drop_bits;
	char free = wave->drives_high ? '1' : 'z', *script = NULL;

	set(&script, display->dio, free, 0);
	set(&script, display->clk, '1', 0);
	if (port == SIM_STROBE)
		set(&script, display->stb, '0', 100);
	else
		set(&script, display->dio, '0', wave->condition);

	for (int i = 0; i < pulses && i != wave->cut_after; i++) {
		int byte = i / bits, bit = i % bits, shift = port == SIM_I2C ? 7 - bit : bit;
		bool sends = byte < count && bit < 8;

		if (i == count * bits)
			append(&script, "wait %d\n", wave->read_wait);
		pulse(&script, wave, sends && !(bytes[byte] >> shift & 1) ? '0' : free,
		      port == SIM_STROBE && i == pulses - 1 ? wave->condition : wave->high);
	}

	if (wave->cut_after < 0 && port == SIM_STROBE) {
		set(&script, display->stb, '1', wave->idle);
	} else if (wave->cut_after < 0) {
		pulse(&script, wave, '0', wave->condition);
		set(&script, display->dio, free, wave->idle);
	}

	sim("%s", script);
}
