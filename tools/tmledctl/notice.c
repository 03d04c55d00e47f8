// SPDX-License-Identifier: GPL-2.0-only
/* tmledctl text --for: one text after another, each on a layer of its own for a time. */

#include <linux/minmax.h>
#include <stdlib.h>

#include "notice.h"
#include "stop.h"

static void draw_step(struct notice *notice)
{
	long long step_ns = notice->draw(notice->text, &notice->layer, notice->step++);

	show_layer(&notice->layer);
	notice->step_due_ns = step_ns ? now_ns() + step_ns : LLONG_MAX;
}

void extend_notice(struct notice *notice)
{
	notice->end_ns = now_ns() + notice->duration_ns;
}

void start_notice(struct notice *notice)
{
	struct layer old = notice->layer;

	if (!notice->shows)
		catch_stop();

	/* The old layer stays until the new one hides it, so nothing shows through in between. */
	notice->layer = open_layer(notice->display);
	extend_notice(notice);
	notice->step = 0;
	draw_step(notice);
	if (notice->shows)
		close_layer(&old);
	notice->shows = true;
}

void keep_notice(struct notice *notice, struct text_input *input)
{
	while (notice->shows && now_ns() < notice->end_ns) {
		if (told_to_stop())
			end_notice(notice);
		if (input && line_waiting(input, 0))
			return;
		if (now_ns() >= notice->step_due_ns)
			draw_step(notice);

		keep_layer(&notice->layer, min(notice->end_ns, notice->step_due_ns),
			   input ? fileno(input->stream) : -1);
	}
}

void end_notice(struct notice *notice)
{
	if (!notice->shows)
		return;

	if (is_plain(&notice->layer))
		notice->erase(notice->text);
	close_layer(&notice->layer);
	notice->shows = false;

	if (told_to_stop())
		exit(EXIT_SUCCESS);
	release_stop();
}
