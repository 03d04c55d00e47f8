// SPDX-License-Identifier: GPL-2.0-only
/* Someone who follows a recipe, block by block, on a machine made of stand-ins. */

#include <regex.h>
#include <sched.h>
#include <signal.h>
#include <sys/mount.h>
#include <sys/stat.h>
#include <sys/statvfs.h>
#include <sys/wait.h>

#include "page.h"
#include "reader.h"

#define HOME "/dev/shm/reader"

static const char *section;
static struct block *block;

static void cover(const char *folder)
{
	CHECK(!mount("tmpfs", folder, "tmpfs", 0, "mode=755"));
}

/* The test kernel has no sensors and no batteries, and sysfs takes no new folders. */
static void cover_classes(void)
{
	CHECK(!mkdir(".class", 0755) && !mount("/sys/class", ".class", NULL, MS_BIND, NULL));
	cover("/sys/class");
	CHECK(!mkdir("/sys/class/leds", 0755));
	CHECK(!mount(".class/leds", "/sys/class/leds", NULL, MS_BIND, NULL));
}

void make_machine(void)
{
	struct statvfs root;

	/* The root is the real machine's, so whatever is not covered has to be out of reach. */
	CHECK(!statvfs("/", &root) && root.f_flag & ST_RDONLY);
	CHECK(!unshare(CLONE_NEWNS));

	CHECK(exists(HOME) || !mkdir(HOME, 0755));
	cover(HOME);
	CHECK(!chdir(HOME));
	setenv("HOME", HOME, 1);
	setenv("USER", "pi", 1);

	cover_classes();
	cover("/boot");
	cover("/etc");
	CHECK_STR(finish(start_typed("furnish"), 0), "");
}

void provide(const char *path, const char *content)
{
	run("mkdir -p \"$(dirname %s)\"", path);
	write_file(path, content);
}

void go_to_clone(void)
{
	CHECK(!chdir(getenv("TOP")));
}

static bool has_block(void)
{
	return block && !strcmp(block->section, section);
}

const char *turn_to(const char *title)
{
	const char *left = section;

	section = title;
	for (block = read_page(); !has_block(); block = block->next)
		if (!block)
			fail("recipes.rst has no commands under \"%s\"", title);

	return left;
}

char *next_block(const char *language)
{
	char *lines;

	if (!has_block())
		fail("\"%s\" has fewer blocks than its test", section);

	doing("recipes.rst:%d", block->number);
	CHECK_STR(block->language, language);
	lines = block->lines;
	block = block->next;
	return lines;
}

void end_recipe(void)
{
	if (has_block())
		fail("no test runs the block at recipes.rst:%d", block->number);

	CHECK_STR(finish(start_typed("switch_off"), 0), "");
}

/* The GPIO of the header's pin from which a wire goes to one of these, or -1. */
static int drawn_gpio(const char *picture, const char *names)
{
	static const int gpio_of_pin[41] = { [16] = 23, [18] = 24, [22] = 25 };
	regmatch_t parts[3];
	regex_t wire;
	int pin;

	CHECK_EQ(regcomp(&wire, text("([0-9]+) ├── GPIO([0-9]+) ───┤ (%s) ", names),
			 REG_EXTENDED), 0);
	if (regexec(&wire, picture, COUNT(parts), parts, 0))
		return -1;

	pin = atoi(picture + parts[1].rm_so);
	CHECK_RANGE(pin, 1, 40);
	CHECK_EQ(atoi(picture + parts[2].rm_so), gpio_of_pin[pin]);
	return gpio_of_pin[pin];
}

struct display *wire_up(const char *name, const char *chip)
{
	const char *picture = next_block("text");
	struct display *display = add_chip_at(name, chip, drawn_gpio(picture, "CLK|SCL"),
					      drawn_gpio(picture, "DIO|DIN|SDA"),
					      drawn_gpio(picture, "STB"));

	CHECK_HAS(picture, " 20 ├── ground ───┤ GND ");
	CHECK_HAS(picture, "┌───┤ 17 ");
	put_on_board(display, "pi", "datasheet");
	return display;
}

/* In a process group of its own, as at a terminal. */
struct process start_typed(const char *commands)
{
	setenv("TYPED", commands, 1);
	return start("exec setsid bash -e -o pipefail -c '. \"$TOP\"/%s; eval \"$TYPED\"'",
		     "tools/testing/recipes/stand-ins.sh");
}

struct process start_pasted(void)
{
	return start_typed(next_block("sh"));
}

char *paste(void)
{
	return finish(start_pasted(), 0);
}

void press_ctrl_c(struct process process)
{
	CHECK_EQ(waitpid(process.pid, NULL, WNOHANG), 0);
	CHECK(!kill(-process.pid, SIGINT));
	/* It ends when every process that could print has. */
	read_stream(process.output, NULL);
	waitpid(process.pid, NULL, 0);
}
