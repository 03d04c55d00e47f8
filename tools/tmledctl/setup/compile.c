// SPDX-License-Identifier: GPL-2.0-only
/* Running dtc, cpp and other programs. */

#include <fcntl.h>
#include <regex.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/utsname.h>
#include <sys/wait.h>
#include <unistd.h>

#include "boot-text.h"
#include "compile.h"
#include "tree.h"

#define DTC_PACKAGE	"device-tree-compiler"

static pid_t spawn(const char * const *argv, const char *package, int input, int output)
{
	posix_spawn_file_actions_t actions;
	pid_t pid;
	int err;

	posix_spawn_file_actions_init(&actions);
	posix_spawn_file_actions_adddup2(&actions, input, STDIN_FILENO);
	posix_spawn_file_actions_adddup2(&actions, output, STDOUT_FILENO);
	err = posix_spawnp(&pid, argv[0], &actions, NULL, (char * const *)argv, environ);
	posix_spawn_file_actions_destroy(&actions);
	if (err)
		die("cannot run %s: %s; install the package %s", argv[0], strerror(err), package);

	close(input);
	close(output);
	return pid;
}

char *run_filter(const char * const *argv, const char *package, const char *input, size_t *len)
{
	char *output = calloc(MAX_TREE_BYTES + 1, 1);
	int to[2], from[2], status;
	ssize_t got;
	pid_t pid;

	if (!output || pipe2(to, O_CLOEXEC) || pipe2(from, O_CLOEXEC))
		die("cannot run %s: %m", argv[0]);
	pid = spawn(argv, package, to[0], from[1]);

	/* A program that stops reading tells why by itself. */
	dprintf(to[1], "%s", input);
	close(to[1]);
	for (*len = 0; (got = read(from[0], output + *len, MAX_TREE_BYTES - *len)) > 0;)
		*len += got;
	close(from[0]);
	output = keep(realloc(output, *len + 1));

	if (waitpid(pid, &status, 0) < 0)
		die("cannot wait for %s: %m", argv[0]);
	if (*len == MAX_TREE_BYTES)
		die("%s prints more than %d KiB", argv[0], MAX_TREE_BYTES >> 10);
	return status || got ? NULL : output;
}

static void *run_dtc(const char *source, const char *name, const char *folder)
{
	const char * const argv[] = {
		"dtc", "-q", "-@", "-I", "dts", "-O", "dtb", "-i", folder, "-", NULL,
	};
	size_t len;
	void *tree = run_filter(argv, DTC_PACKAGE, source, &len);

	if (!tree)
		die("dtc cannot compile %s", name);
	check_tree(name, tree, len);
	return tree;
}

void *compile_source(const char *source)
{
	return run_dtc(source, "the overlay", ".");
}

static bool needs_cpp(const char *source)
{
	regex_t directive;
	bool found;

	if (regcomp(&directive, "^[ \t]*#[ \t]*(include|define|if|ifdef|ifndef)[ \t<\"]",
		    REG_EXTENDED | REG_NEWLINE | REG_NOSUB))
		die("out of memory");
	found = !regexec(&directive, source, 0, NULL, 0);
	regfree(&directive);

	return found;
}

static const char *run_cpp(const char *source, const char *folder)
{
	struct utsname system;
	size_t len;

	uname(&system);
	return run_filter((const char * const []) {
		"cpp", "-nostdinc", "-undef", "-x", "assembler-with-cpp", "-I", folder,
		"-I", (ROOT "/usr/local/share/tmled/include"),
		"-I", (ROOT "/usr/share/tmled/include"),
		kept("-I" ROOT "/lib/modules/%s/source/include", system.release),
		kept("-I" ROOT "/lib/modules/%s/build/include", system.release), "-", NULL,
	}, "cpp", source, &len);
}

void *compile_file(const char *path)
{
	const char *folder = kept("%s%.*s", *path == '/' ? "" : "./", (int)(basename(path) - path),
				  path);
	size_t len;
	char *bytes = keep(read_whole(path, MAX_TREE_BYTES, &len));
	const char *source = bytes;

	if (len >= sizeof(fdt32_t) && fdt_magic(bytes) == FDT_MAGIC) {
		check_tree(path, bytes, len);
		return bytes;
	}
	if (strlen(source) != len)
		die("%s is neither a compiled overlay nor plain text; is it in UTF-16?", path);

	source = skip(source, BYTE_ORDER_MARK);
	/* As an interrupted "tmled-probe guide >FILE" leaves it. */
	if (!source[strspn(source, " \t\r\n")])
		die("%s is empty", path);
	if (strstr(source, "vfd_chars") && !strstr(source, "/dts-v1/") && !needs_cpp(source))
		die("%s is a vfd.conf, not an overlay; give it to --from", path);

	/* So that their messages name the file. */
	if (is_printable(path) && !strpbrk(path, "\"\\"))
		source = kept("#line 1 \"%s\"\n%s", path, source);
	if (needs_cpp(source))
		source = run_cpp(source, folder);
	if (!source)
		die("cpp cannot read %s; are the kernel's headers installed?", path);

	return run_dtc(source, path, folder);
}

void *compile_folder(const char *folder)
{
	const char * const argv[] = { "dtc", "-qqq", "-f", "-I", "fs", "-O", "dtb", folder, NULL };
	size_t len;
	void *tree = run_filter(argv, DTC_PACKAGE, "", &len);

	if (tree)
		check_tree(folder, tree, len);
	return tree;
}
