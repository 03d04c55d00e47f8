// SPDX-License-Identifier: GPL-2.0-only
/* The entries of extlinux.conf, as U-Boot's boot/pxe_utils.c reads them. */

#include <stdlib.h>
#include <string.h>

#include "extlinux-entries.h"
#include "output.h"

#define OVERLAY_KEYWORDS	"fdtoverlays devicetree-overlay"
#define FALLBACK_LAST_LINE	"menu label Without the LED display (added by tmledctl setup)"

const char *after_keyword(struct boot_line line, const char *keywords)
{
	int len = (int)strcspn(line.word, " \t\r\n");

	return len && strcasestr(FORMAT(" %s ", keywords), kept(" %.*s ", len, line.word)) ?
	       line.word + len : NULL;
}

const char *overlay_list(struct boot_line line)
{
	return after_keyword(line, OVERLAY_KEYWORDS);
}

bool is_menu(struct boot_line line, const char *keyword)
{
	const char *rest = after_keyword(line, "menu");

	return rest && after_keyword(line_at(rest), keyword);
}

/* An entry ends at the first word that has no meaning in one. */
static struct entry read_entry(struct boot_line label)
{
	struct entry entry = { after_keyword(label, "label"), .last = label };

	for_each_line(label.next) {
		if (line.word == line.end || *line.word == '#')
			continue;
		if (!after_keyword(line, "menu kernel linux append initrd fdt devicetree fdtdir") &&
		    !after_keyword(line, "devicetreedir localboot ipappend kaslrseed") &&
		    !overlay_list(line))
			break;

		entry.kernel = after_keyword(line, "kernel linux") ?: entry.kernel;
		entry.tree = entry.tree ?: after_keyword(line, "fdt devicetree");
		entry.folder = entry.folder ?: after_keyword(line, "fdtdir devicetreedir");
		entry.overlays = entry.overlays ?: overlay_list(line);
		entry.last = line;
	}

	return entry;
}

/* Blanks at the end are a part of it. */
static const char *label_name(const char *from)
{
	struct boot_line rest = line_at(from);

	return kept("%.*s", (int)(rest.end - rest.word), rest.word);
}

struct entry default_entry(const char *text)
{
	const char *wanted = NULL, *label = NULL;
	struct entry entry = { };

	for_each_line(text) {
		label = after_keyword(line, "label") ?: label;
		wanted = after_keyword(line, "default ontimeout") ?: wanted;
		if (!wanted && is_menu(line, "default"))
			wanted = label;
	}

	for_each_line(text) {
		label = after_keyword(line, "label");
		if (label && (!entry.name ||
			      (wanted && !strcmp(label_name(label), label_name(wanted)))))
			entry = read_entry(line);
	}

	return entry;
}

/* Until 2021 U-Boot skipped the menu of a single entry. With two, it would wait for a key. */
static bool second_entry_would_wait(const char *text)
{
	bool prompts = false, times_out = false;
	int entries = 0;

	for_each_line(text) {
		const char *timeout = after_keyword(line, "timeout");

		entries += !!after_keyword(line, "label");
		prompts |= after_keyword(line, "prompt") ||
			   (after_keyword(line, "menu") &&
			    !(entries && is_menu(line, "label default")));
		if (timeout)
			times_out = strtol(timeout, NULL, 10) > 0;
	}

	return entries == 1 && prompts && !times_out;
}

const char *with_fallback(const char *text, const char *original)
{
	struct entry entry = default_entry(original);
	const char *copy = "label " FALLBACK "\n", *at = default_entry(text).last.next;

	if (!at || second_entry_would_wait(text))
		return text;

	for_each_line(line_at(entry.name).next)
		if (line.start <= entry.last.start && line.word < line.end && *line.word != '#' &&
		    !after_keyword(line, "menu"))
			copy = kept("%s%.*s\n", copy, (int)(line.end - line.start), line.start);
	copy = kept("%s%.*s" FALLBACK_LAST_LINE "\n", copy,
		    (int)(entry.last.word - entry.last.start), entry.last.start);

	/* A newer U-Boot may know more words, and read the entry further than this does. */
	while (*at && !after_keyword(line_at(at), "label"))
		at = line_at(at).next;

	return insert_lines(text, at, copy);
}

const char *without_fallback(const char *text)
{
	for_each_line(text) {
		const char *label = after_keyword(line, "label"), *end, *marker;

		if (!label || strcmp(rest_of_line(label), FALLBACK) != 0)
			continue;

		/* What the owner has added after it stays. */
		end = read_entry(line).last.next;
		marker = strstr(label, FALLBACK_LAST_LINE);
		return splice_text(text, line.start,
				   marker && marker < end ? line_at(marker).next : end, "");
	}

	return text;
}
