// SPDX-License-Identifier: GPL-2.0-only
/* tmledctl doctor: find the nodes of the devicetree that are meant for a display. */

#include <fts.h>
#include <string.h>

#include "commands.h"
#include "doctor.h"
#include "files.h"

/* Whether neither the node nor one above it is disabled. */
static bool in_use(const char *node)
{
	char *path = FORMAT("%s", node);

	for (; strlen(path) > strlen(DEVICETREE); *strrchr(path, '/') = '\0')
		if (!node_enabled(path))
			return false;

	return true;
}

static FTS *open_tree(void)
{
	FTS *tree = fts_open((char *[]){ DEVICETREE, NULL }, FTS_PHYSICAL | FTS_NOCHDIR, NULL);

	if (!tree)
		die("cannot read %s: %m", DEVICETREE);
	return tree;
}

/* Returns NULL after the last, and has then closed @tree. */
static const char *next_node(FTS *tree)
{
	FTSENT *entry;

	while ((entry = fts_read(tree)))
		if (entry->fts_info == FTS_D)
			return entry->fts_path;

	fts_close(tree);
	return NULL;
}

static bool has_display_in_use(void)
{
	FTS *tree = open_tree();
	bool found = false;

	for (const char *node; (node = next_node(tree));)
		found |= part_of_node(node).chip && in_use(node);

	return found;
}

/* Returns whether the node is meant for a display. */
static bool examine_any(struct report *report, const char *node, bool has_display)
{
	struct part part = part_of_node(node);
	/* A conversion leaves the old node so. */
	bool retired = has_display && !in_use(node);

	if (!part.chip && !old_property(node))
		return !retired && (examine_openvfd(report, node, has_display) ||
				    examine_stranger(report, node));

	say(report->stream, "%s at %s", part.name ?: FIRST_LINE(node, "compatible"),
	    node + strlen(DEVICETREE));
	if (retired)
		say(report->stream, "  note: it is disabled, and another display is in use");
	else if (!node_enabled(node))
		complain(report, "the node is disabled", "set its status to \"okay\"");
	else if (!examine_old_node(report, node, part))
		examine_node(report, node, part);

	return true;
}

int diagnose(FILE *stream)
{
	bool has_display = has_display_in_use(), found = false;
	struct report report = { .stream = stream };
	FTS *tree = open_tree();

	for (const char *node; (node = next_node(tree));)
		found |= examine_any(&report, node, has_display);
	if (found)
		return report.problems;

	say(stream, "no display in the devicetree");
	if (has_file(DEVICETREE, "."))
		complain(&report,
			 "the devicetree has no node for a display, so no overlay is applied",
			 "install one with 'sudo tmledctl setup', and restart; 'tmledctl setup --help' says what it takes");
	else
		complain(&report, "this system has no devicetree",
			 "use a board that has one, such as a Raspberry Pi");

	return report.problems;
}

int run_doctor(const struct arguments *args)
{
	return diagnose(stdout) > 0;
}
