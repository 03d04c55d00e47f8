// SPDX-License-Identifier: GPL-2.0-only
/* A system that boots, in the current folder, and a boot loader for it. */

#include <fts.h>
#include <sys/stat.h>

#include "boot-mock.h"

#define BOARD \
	"/dts-v1/; / { compatible = \"raspberrypi,3-model-b\"; model = \"Mock\"; chosen { };" \
	"gpio: gpio { compatible = \"brcm,bcm2835-gpio\"; gpio-controller; #gpio-cells = <2>;" \
	"uart_pins: uart { brcm,pins = <14 15>; }; i2c_pins: i2c { brcm,pins = <2 3>; }; };" \
	"serial { pinctrl-0 = <&uart_pins>; }; leds { act { gpios = <&gpio 47 0>; }; };" \
	"i2c1: i2c { pinctrl-0 = <&i2c_pins>; status = \"disabled\"; }; };"

#define PI_LOADER \
	"echo " BOARD_FILE "; tr -d '\\r' <boot/firmware/config.txt | " \
	"awk -F= '/^\\[/ { off = $0 != \"[all]\" } !off && $1 == \"dtoverlay\" " \
	"{ print \"boot/firmware/overlays/\" $2 \".dtbo\" }'"
#define EXTLINUX_LOADER \
	"awk '$1 == \"label\" && entries++ { exit } " \
	"$1 == \"fdt\" || $1 == \"fdtoverlays\" { for (i = 2; i <= NF; i++) " \
	"print \"boot\" $i }' boot/extlinux/extlinux.conf"
#define ARMBIAN_LOADER \
	"echo " BOARD_FILE "; sed -n 's/^user_overlays=//p' boot/armbianEnv.txt | " \
	"tail -n 1 | tr ' ' '\\n' | sed -n 's,^[a-z].*,boot/overlay-user/&.dtbo,p'"

const struct system systems[NUM_SYSTEMS] = {
	[PI] = { "boot/firmware/config.txt", "dtparam=audio=on\n[pi4]\narm_boost=1\n", PI_LOADER },
	[EXTLINUX] = { "boot/extlinux/extlinux.conf", EXTLINUX_ENTRY, EXTLINUX_LOADER },
	[ARMBIAN] = { "boot/armbianEnv.txt", "x=1\nfdtfile=maker/board.dtb\n", ARMBIAN_LOADER },
	[OPHUB] = { "boot/uEnv.txt", "LINUX=/zImage\nFDT=/dtb/maker/board.dtb\nAPPEND=rw\n",
		    "sed -n 's,^FDT=,boot,p' boot/uEnv.txt" },
	[OLD_U_BOOT] = { "boot/extlinux/extlinux.conf", EXTLINUX_ENTRY,
			 "sed -n 's,^\tfdt ,boot,p' boot/extlinux/extlinux.conf" },
};

void mock_board(const char *dtc_options, const char *source)
{
	write_file("board.dts", text("%s%s", BOARD, source));
	run("dtc -q %s -o " BOARD_FILE " board.dts && cp " BOARD_FILE " sys/firmware/fdt",
	    dtc_options);
}

void mock_overlay(const char *path, const char *source)
{
	write_file("other.dtso", text("/dts-v1/; /plugin/; %s", source));
	run("mkdir -p $(dirname %s) && dtc -q -@ -o %s other.dtso", path, path);
}

const struct system *mock_system(int kind, const char *content)
{
	const struct system *system = &systems[kind];

	unsetenv("SUDO_USER");
	run("rm -rf boot etc sys; mkdir -p boot/dtb/maker etc sys/firmware sys/module/tmled %s",
	    text("$(dirname %s)", system->file));
	write_file(system->file, content ?: system->text);
	if (kind == OLD_U_BOOT)
		write_file("boot/u-boot.ext", "fdt_addr_r=0x1000000");
	mock_board("-@", "");

	return system;
}

char *next_boot(const struct system *system)
{
	run("set -- $(%s); %s && dtc -qs -O dts -o next.dts next.dtb", system->loader,
	    "if [ $# = 1 ]; then cp $1 next.dtb; else fdtoverlay -o next.dtb -i $*; fi");

	return run("for line in $(%s); do printf '%%d ' $line; done",
		   "sed -En 's/.*(clk|dio|stb|scl|sda)-gpios = <[^ ]* ([^ ]*) .*/\\2/p' next.dts");
}

char *reboot(const struct system *system)
{
	char *lines = next_boot(system);

	CHECK(!rename("next.dtb", "sys/firmware/fdt"));
	return lines;
}

static int compare_names(const FTSENT **a, const FTSENT **b)
{
	return strcmp((*a)->fts_name, (*b)->fts_name);
}

char *snapshot(bool inodes)
{
	char *tops[2] = { text("boot"), NULL };
	FTS *walk = fts_open(tops, FTS_PHYSICAL | FTS_NOCHDIR, compare_names);
	char *all = NULL;

	for (const FTSENT *file; (file = fts_read(walk));) {
		const struct stat *status = file->fts_statp;
		size_t len = 0, sum = 0;
		char *bytes = file->fts_info == FTS_F ? read_file(file->fts_path, &len) : NULL;

		while (len)
			sum = sum * 31 + bytes[--len];
		free(bytes);
		if (file->fts_info != FTS_DP)
			append(&all, "%s %o %zx %ld %ld\n", file->fts_path, status->st_mode, sum,
			       inodes * (long)status->st_ino, inodes * status->st_mtim.tv_nsec);
	}
	fts_close(walk);

	return all;
}

char *refused(const char *arguments)
{
	char *before = snapshot(true), *said = refusal(SETUP "%s", arguments);

	CHECK_STR(snapshot(true), before);
	return said;
}
