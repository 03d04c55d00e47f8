// SPDX-License-Identifier: GPL-2.0-only
/* Finding and opening a font. */

#include <fcntl.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include "files.h"
#include "font.h"
#include "spelling.h"

/* Packed or not */
#define MAX_FONT_BYTES	(1024UL * 1024)
#define GZIP_MAGIC	"\x1f\x8b"
#define GZIP_WARNING	2

static const char * const folders[] = {
	ROOT "/usr/share/consolefonts", ROOT "/usr/share/kbd/consolefonts",
	ROOT "/usr/lib/kbd/consolefonts",
};

/* Of the fonts with eight rows, those with the most letters: Debian's, and kbd's own. */
static const char * const usual_fonts[] = { "Uni2-VGA8", "LatArCyrHeb-08" };

static u8 *bytes;
static size_t num_bytes;

/* This and the next two return NULL, or what is wrong, as parse_psf() does. Closes @fd. */
static const char *read_all(int fd)
{
	static char cause[128];
	ssize_t len;

	if (fd >= 0 && !bytes)
		bytes = malloc(MAX_FONT_BYTES + 1);
	len = fd >= 0 && bytes ? 1 : -1;
	for (num_bytes = 0; len > 0 && num_bytes <= MAX_FONT_BYTES; num_bytes += len > 0 ? len : 0)
		len = read(fd, bytes + num_bytes, MAX_FONT_BYTES + 1 - num_bytes);
	format_into(cause, sizeof(cause), "cannot be read: %m");
	close(fd);

	if (len < 0)
		return cause;
	return num_bytes > MAX_FONT_BYTES ? "is larger than 1 MiB" : NULL;
}

/* A gzip that has more to give than the limit ends when its pipe is closed. */
static const char *run_gzip(void)
{
	int packed = memfd_create("font", MFD_CLOEXEC), output[2], status = 0, err;
	char * const command[] = { "gzip", "-dc", NULL };
	posix_spawn_file_actions_t files;
	const char *cause;
	pid_t gzip;

	if (packed < 0 || pwrite(packed, bytes, num_bytes, 0) != (ssize_t)num_bytes ||
	    pipe2(output, O_CLOEXEC))
		die("cannot unpack a font: %m");

	posix_spawn_file_actions_init(&files);
	posix_spawn_file_actions_adddup2(&files, packed, STDIN_FILENO);
	posix_spawn_file_actions_adddup2(&files, output[1], STDOUT_FILENO);
	posix_spawn_file_actions_addopen(&files, STDERR_FILENO, "/dev/null", O_WRONLY, 0);
	err = posix_spawnp(&gzip, *command, &files, NULL, command, environ);
	posix_spawn_file_actions_destroy(&files);
	close(packed);
	close(output[1]);

	cause = read_all(output[0]);
	if (err)
		return "is packed, and gzip cannot be run";

	waitpid(gzip, &status, 0);
	if (!cause && status && WEXITSTATUS(status) != GZIP_WARNING)
		return "is damaged or truncated: gzip cannot unpack it";
	return cause;
}

static const char *load(const char *path, struct font *font)
{
	const char *cause = read_all(open(path, O_RDONLY | O_CLOEXEC));

	if (!cause && num_bytes >= strlen(GZIP_MAGIC) &&
	    !memcmp(bytes, GZIP_MAGIC, strlen(GZIP_MAGIC)))
		cause = run_gzip();
	cause = cause ?: parse_psf(&font->psf, bytes, num_bytes);
	font->height = (int)font->psf.height;

	return cause;
}

static bool find_font(const char *name, char path[PATH_MAX])
{
	static const char * const endings[] = { ".psf.gz", ".psfu.gz", ".psf", ".psfu", ".gz", "" };

	for (size_t i = 0; i < ARRAY_SIZE(folders); i++)
		for (size_t n = 0; n < ARRAY_SIZE(endings); n++)
			if (!access(format_into(path, PATH_MAX, "%s/%s%s", folders[i], name,
						endings[n]), F_OK))
				return true;

	return false;
}

static struct font usual_font(int rows)
{
	char path[PATH_MAX];

	for (size_t i = 0; i < ARRAY_SIZE(usual_fonts) && rows > BUILTIN_HEIGHT; i++) {
		struct font font = { usual_fonts[i] };
		const char *cause;

		if (!find_font(font.name, path))
			continue;
		cause = load(path, &font);
		if (!cause)
			return font;
		caution("the font %s %s, so it is not used", path, cause);
	}

	return (struct font){ BUILTIN_FONT, BUILTIN_HEIGHT };
}

static void list_font(struct near_match *match, const char *name)
{
	if (match)
		offer_match(match, name);
	else
		puts(name);
}

/* Offers each name to @match, or with NULL prints it. */
static void list_fonts(struct near_match *match)
{
	list_font(match, BUILTIN_FONT);
	for (size_t i = 0; i < ARRAY_SIZE(folders); i++) {
		glob_t fonts = find_files(folders[i], "*.psf*");

		for (size_t n = 0; n < fonts.gl_pathc; n++) {
			const char *name = basename(fonts.gl_pathv[n]);

			list_font(match, FORMAT("%.*s", (int)(strstr(name, ".psf") - name), name));
		}
		globfree(&fonts);
	}
}

static __noreturn void refuse_font(const char *name)
{
	struct near_match match = { name };

	list_fonts(&match);
	die("there is no font '%s' here or in %s, %s or %s%s", name, folders[0], folders[1],
	    folders[2], did_you_mean(&match, "; '" BUILTIN_FONT "' is always there"));
}

struct font open_font(const char *name, int rows)
{
	struct font font = { name };
	char found[PATH_MAX];
	const char *path, *cause;

	if (!name || !strcmp(name, BUILTIN_FONT))
		return usual_font(name ? 0 : rows);

	path = *name && !strchr(name, '/') && find_font(name, found) ? found : name;
	if (!strchr(path, '/') && access(path, F_OK))
		refuse_font(name);

	cause = load(path, &font);
	if (cause)
		die("the font %s %s", path, cause);

	return font;
}

bool font_glyph(const struct font *font, u32 code, struct glyph *glyph)
{
	return font->psf.version ? psf_glyph(&font->psf, code, glyph) : builtin_glyph(code, glyph);
}

void offer_fonts(const struct arguments *args)
{
	list_fonts(NULL);
}
