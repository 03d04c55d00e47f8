// SPDX-License-Identifier: GPL-2.0-only
/* tmledctl setup: install a display for the next boot, in steps of which each leaves it booting. */

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <string.h>
#include <sys/file.h>
#include <unistd.h>

#include "changes.h"
#include "commands.h"
#include "setup.h"

static const char *overlay_path(const struct boot *boot, const char *name)
{
	return kept("%s%s.dtbo", boot->overlays, name);
}

/* Whether the overlay's file is all that has to change. Two files cannot change in one step. */
static bool replaces_in_place(const struct boot *boot, const struct wanted *wanted,
			      struct strings names)
{
	struct strings listed = listed_for(boot, wanted->key);
	struct changes labels = { };

	if (listed.count != names.count)
		return false;
	for (size_t i = 0; i < names.count; i++)
		if (strcmp(listed.items[i], overlay_path(boot, names.items[i])) != 0)
			return false;

	if (wanted->labels)
		plan_file(&labels, listed.items[0], wanted->labels, fdt_totalsize(wanted->labels));
	return !labels.count;
}

/* The overlay files that the next boot will apply. */
static struct strings next_list(const struct boot *boot, const char *key, struct strings names,
				bool in_place)
{
	struct strings paths = in_place ? boot->listed : listed_without(boot, key);

	for (size_t i = 0; i < names.count && !in_place; i++)
		add_string(&paths, overlay_path(boot, names.items[i]));
	/* No line keeps their order, and the next run has to come to the same bytes. */
	if (boot->merged)
		sort_strings(paths);

	return paths;
}

/* The backup is the file without any of setup's work, so that it boots whatever became of that. */
static void plan_boot_backup(struct changes *changes, const struct boot *boot)
{
	plan_backup(changes, boot->backup_file, boot->loader->remove(boot, boot->text, NULL),
		    boot->file);
}

static void plan_install(struct changes *changes, const struct boot *boot,
			 const struct wanted *wanted, struct strings names, bool in_place,
			 const void *tree)
{
	const char *labels = overlay_path(boot, kept(OUR_PREFIX "%s" LABELS_SUFFIX, wanted->key));
	const char *between = boot->text, *text = boot->text;

	if (!in_place && !boot->merged)
		between = boot->loader->remove(boot, boot->text, wanted->key);
	if (!in_place || boot->merged)
		text = boot->loader->add(boot, between, names);
	else if (boot->loader == &extlinux_loader)
		/* The entry to fall back on follows the owner's edits. */
		text = boot->loader->add(boot, text, (struct strings){ });

	if (strcmp(text, boot->text) != 0 || strcmp(between, boot->text) != 0)
		plan_boot_backup(changes, boot);
	plan_edit(changes, boot->file, between);
	if (wanted->labels)
		plan_file(changes, labels, wanted->labels, fdt_totalsize(wanted->labels));
	plan_file(changes, overlay_path(boot, names.items[names.count - 1]), wanted->overlay,
		  fdt_totalsize(wanted->overlay));
	if (boot->merged)
		plan_file(changes, boot->merged, tree, fdt_totalsize(tree));
	plan_edit(changes, boot->file, text);
	if (!wanted->labels)
		plan_removal(changes, labels);
}

static void install(const struct arguments *args, const struct boot boots[NUM_LOADERS],
		    bool dry_run)
{
	struct board board = find_boot_and_board(boots);
	struct wanted wanted = build_overlay(args, &board);
	const struct boot *boot = board.boot;
	struct changes changes = { };
	struct strings names = { }, list;
	const void *before, *tree;
	bool in_place, replaces;

	if (option(args, "merge") && !boot->merged)
		refuse("--merge is for extlinux.conf, and this system boots by %s", boot->file);

	if (wanted.labels)
		add_string(&names, kept(OUR_PREFIX "%s" LABELS_SUFFIX, wanted.key));
	add_string(&names, kept(OUR_PREFIX "%s", wanted.key));
	in_place = replaces_in_place(boot, &wanted, names);
	list = next_list(boot, wanted.key, names, in_place);
	replaces = listed_for(boot, wanted.key).count;

	before = boot_without(&board, wanted.key);
	tree = boot_with(&board, list, &wanted);
	check_displays(&wanted, before, tree, replaces);
	check_claims(before, tree);
	if (board.is_running) {
		struct board later = with_recent_overlays(board);

		check_claims(boot_without(&later, wanted.key), boot_with(&later, list, &wanted));
	}
	plan_install(&changes, boot, &wanted, names, in_place, tree);
	warn_of_namesake(boot, wanted.name);

	say(stdout, "The overlay applies to %s, where no other node names its pins.", board.source);
	if (changes.count)
		say(stdout, "To %s %s for the next boot:", replaces ? "replace" : "install",
		    wanted.name);
	else
		say(stdout, "%s is installed already; no boot file changes.", wanted.name);
	show_changes(&changes);
	if (!dry_run)
		make_changes(&changes);
	join_group(dry_run);
	if (!dry_run)
		advise(boot, tree, &wanted, changes.count);
}

/* The lock is on the folder, so it leaves no file, and ends with the process. */
static void wait_for_other_runs(void)
{
	int folder = open(ROOT "/boot", O_RDONLY | O_DIRECTORY | O_CLOEXEC);

	if (folder >= 0 && flock(folder, LOCK_EX))
		caution("cannot lock " ROOT "/boot (%s), so start no second setup meanwhile",
			strerror(errno));
}

int run_setup(const struct arguments *args)
{
	bool dry_run = option(args, "dry-run");
	struct boot boots[NUM_LOADERS];

	if (!args->operands[0] && !option(args, "from") && !option(args, "undo"))
		die("name a module or a chip of 'tmledctl overlay', a .dtso file, or --from FILE");

	/* Each is then an error that can be reported. */
	signal(SIGPIPE, SIG_IGN);
	signal(SIGXFSZ, SIG_IGN);
	wait_for_other_runs();
	find_boot_files(boots);
	if (!option(args, "undo"))
		consider_merging(&boots[EXTLINUX], option(args, "merge"));

	if (option(args, "undo"))
		undo_setup(args, boots, dry_run);
	else
		install(args, boots, dry_run);
	if (dry_run)
		puts("This was a dry run: nothing was changed.");

	return 0;
}
