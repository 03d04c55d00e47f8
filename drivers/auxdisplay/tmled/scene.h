/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * All that a display has been asked to show, as a stack of layers. The lowest layer holds
 * what was written to sysfs. Documentation/layers.rst has the rules.
 *
 * This code takes no lock and reads no clock. Its caller does both.
 */
#ifndef TMLED_SCENE_H
#define TMLED_SCENE_H

#include <linux/limits.h>
#include <linux/types.h>

#include "digits.h"

#define TMLED_DEFAULT_SCROLL_MS	500
/* Digits are lit for this long, and then dark for as long. */
#define TMLED_BLINK_MS		500
/* Shorter steps and phases are lengthened to this, so that they cannot flood the wire. */
#define TMLED_SHORTEST_MS	10U
#define TMLED_NEVER		U64_MAX
#define TMLED_UNSET		(-1)
/* Among a layer's levels, the display's brightness comes after those of all possible icons. */
#define TMLED_BRIGHTNESS	TMLED_MAX_OUTPUTS

/* The level of an LED class device. Triggers write its members from any context. */
struct tmled_level {
	u32 value;
	u32 on_ms, off_ms;	/* it blinks if neither is 0 */
};

/* Outputs that light together, as an LED of their own. */
struct tmled_icon {
	const char *name;	/* of its LED, without the display's name */
	DECLARE_BITMAP(outputs, TMLED_MAX_OUTPUTS);
	u32 max_brightness;
	struct tmled_level level;
};

/* The display's own digits, of which there may be none, or a field. */
struct tmled_row {
	const char *folder;	/* "digits-NAME", or NULL for the display's own */
	struct tmled_line line;
	bool covered;		/* as the file of that name reports it; read without a lock */
};

/* A text and its layout, in one allocation. */
struct tmled_message {
	char *text;		/* as it was written; stored after the cells */
	size_t len;
	unsigned int num_cells;
	unsigned int first;	/* the cell on the leftmost digit */
	unsigned int step_ms;	/* at which it scrolls now, or 0 while it stands still */
	u64 step_due_ms;
	struct tmled_cell cells[];
};

/* The value of a blink file. */
struct tmled_blink {
	bool all;		/* the whole display, and not only this row */
	DECLARE_BITMAP(digits, TMLED_MAX_OUTPUTS);
};

/* What one layer sets for one row. */
struct tmled_row_content {
	struct tmled_message *message;	/* or NULL */
	bool has_scroll_ms, has_blink;
	unsigned int scroll_ms;		/* 0 stops the text */
	struct tmled_blink blink;
};

struct tmled_layer {
	struct tmled_layer *below;	/* NULL in the lowest */
	s16 levels[TMLED_BRIGHTNESS + 1];	/* by the icon's index; each may be TMLED_UNSET */
	bool has_frame;
	u8 frame[TMLED_MAX_OUTPUTS];
	unsigned int num_rows;
	struct tmled_row_content rows[];
};

struct tmled_scene {
	struct tmled_row *rows;		/* the first is the display's own */
	unsigned int num_rows;
	struct tmled_icon *icons;
	unsigned int num_icons;
	unsigned int frame_size;	/* the bytes of the grids that are scanned */
	u32 max_brightness;
	struct tmled_level brightness;

	struct tmled_layer *top;
	/*
	 * The lowest layer, which sysfs writes to. Its has_frame, has_blink and has_scroll_ms are
	 * always true, so a search down the stack for one of those ends here at the latest.
	 */
	struct tmled_layer *base;
};

/* What the chip should show at one moment. */
struct tmled_view {
	u8 picture[TMLED_MAX_OUTPUTS];
	unsigned int brightness;
	u64 until_ms;			/* when blinking next changes it, or TMLED_NEVER */
};

/* scene.c */
struct tmled_message *tmled_message_new(const struct tmled_row *row, const char *text, size_t len);
int tmled_blink_parse(const struct tmled_row *row, char *text, struct tmled_blink *blink);
int tmled_scene_init(struct tmled_scene *scene);
struct tmled_layer *tmled_layer_new(const struct tmled_scene *scene);
void tmled_scene_add_layer(struct tmled_scene *scene, struct tmled_layer *layer);
void tmled_scene_remove_layer(struct tmled_scene *scene, struct tmled_layer *layer);
void tmled_layer_free(struct tmled_layer *layer);

/* compose.c */
bool tmled_scene_covers(const struct tmled_scene *scene, unsigned int row);
u64 tmled_scene_scroll(struct tmled_scene *scene, u64 now_ms);
void tmled_scene_compose(const struct tmled_scene *scene, const struct tmled_layer *top,
			 u64 now_ms, struct tmled_view *view);

/* layer-write.c */
#define TMLED_MAX_WRITE 4096

/* Why a write was refused. */
struct tmled_refusal {
	unsigned int line;	/* from 1 */
	const char *cause;
};

struct tmled_layer *tmled_layer_draft(const struct tmled_scene *scene,
				      const struct tmled_layer *layer, char *lines, size_t len,
				      struct tmled_refusal *refusal);
void tmled_layer_commit(struct tmled_layer *layer, struct tmled_layer *draft);

#endif
