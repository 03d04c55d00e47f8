/* SPDX-License-Identifier: GPL-2.0-only */
/* The ways to write a pin, which both tools take. */
#ifndef LIB_PIN_FORMS_H
#define LIB_PIN_FORMS_H

#include "overlay.h"

#define MAX_LABEL 64

/* What a Raspberry Pi's trees call the controller of its header, and so what a bare 23 is on. */
#define USUAL_LABEL "gpio"

/* A GPIO line, by the path of its chip's device. */
struct place {
	char chip[PATH_MAX];
	int offset;
};

/* A line as an overlay has it. */
struct labelled_line {
	char label[MAX_LABEL + 1];
	int bank, number;	/* @bank is -1 for a controller without banks */
};

/* gpiochip0:23, 0:23 or /dev/gpiochip0:23. This and the next two are false for another form. */
bool parse_place(const char *text, struct place *place);
/* 23, gpio1:5 or pio:0:12 */
bool parse_labelled(const char *text, struct labelled_line *line);
/* GPIO23, as a Raspberry Pi means it */
bool parse_pi_name(const char *text, struct labelled_line *line);
/* The length of the devicetree label at the start of @text. */
int label_length(const char *text);

/* "&gpio 23" */
void spell_line(const struct labelled_line *line, char pin[PIN_SIZE]);

#endif
