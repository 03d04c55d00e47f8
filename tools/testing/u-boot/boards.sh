# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2154 # run sets root, work, out and board
#
# Two emulated boards that start through Debian's U-Boot, and their cards. Source it.

release=$(basename "$root"/lib/modules/*)
kernel=/boot/vmlinuz-$release
trees=/usr/lib/linux-image-$release
# With ACPI, the machine has no GPIO controller.
virt=(-M 'virt,acpi=off' -cpu cortex-a53 -m 512 -nic none
	-bios /usr/lib/u-boot/qemu_arm64/u-boot.bin)

# on_card REQUEST...: have debugfs work on the system's partition.
on_card() {
	printf '%s\n' "$@" | debugfs -w -f - "$work/$board?offset=$((2 << 20))"
}

install_u_boot_menu() {
	mkdir -p "$root/etc/u-boot-menu/conf.d"
	cat >"$root/etc/u-boot-menu/conf.d/test.conf" <<-END
		U_BOOT_ROOT=root=UUID=$1
		U_BOOT_PARAMETERS='rw quiet console=\${console} maxcpus=1 init=/step'
		U_BOOT_TIMEOUT=1
	END
	"$TOP/tools/testing/pi/enter" "$root" sh -c 'dpkg -i /opt/u-boot-menu_*.deb && u-boot-update'
}

# The first partition has boot.cmd, and the second the system.
make_cards() {
	local uuid

	uuid=$(cat /proc/sys/kernel/random/uuid)
	install_u_boot_menu "$uuid"
	cd "$work" || return
	dpkg-deb -x "$root"/opt/u-boot-rpi_*.deb u-boot-rpi
	qemu-system-aarch64 "${virt[@]}" -display none -M dumpdtb=virt.dtb
	dtc -q -o "$root$trees/virt.dtb" virt.dtb
	fdtput -p -t s "$root$trees/virt.dtb" /__symbols__ gpio /pl061@9030000

	mkdir first
	mkimage -A arm64 -T script -C none -d "$TOP/tools/testing/u-boot/boot.cmd" first/boot.scr
	truncate -s 2G virt
	printf '%s,L,*\n' 1M,1M 2M, | sfdisk -q virt
	mke2fs -q -F -t ext2 -E offset=$((1 << 20)) -d first virt 1M
	mke2fs -q -F -t ext4 -O ^has_journal -U "$uuid" -E offset=$((2 << 20)) -d "$root" virt 2046M
	cp --sparse=always virt rpi
	# U-Boot would take minutes to read the kernel from the Pi's card; emulate puts it in memory.
	board=rpi on_card "set_inode_field $kernel size 4096"
}

emulate() {
	local card=file=$work/$board,format=raw,cache=unsafe
	local machine=("${virt[@]}" -drive "$card,if=none,id=card" -device 'virtio-blk-device,drive=card')

	[ "$board" = virt ] || machine=(-M raspi3b -drive "$card,if=sd" -serial null
		-kernel "$work/u-boot-rpi/usr/lib/u-boot/rpi_3/u-boot.bin"
		-dtb "$root$trees/broadcom/bcm2837-rpi-3-b.dtb"
		-device "loader,file=$root$kernel,addr=0x10000000,force-raw=on")
	# QEMU now and then hangs as it exits.
	exec timeout --kill-after 3 300 qemu-system-aarch64 "${machine[@]}" -display none -no-reboot \
		-serial stdio
}

# power_on_until PATTERN: or until U-Boot gives up. The console is then in $log.
power_on_until() {
	local console emulator

	exec {console}< <(emulate </dev/null 2>&1)
	emulator=$!
	log=$out/u-boot-$board.$((1 + $(find "$out" -name "u-boot-$board.*" | wc -l))).log
	sed -u -E "s/\r//g; /$1|Kernel panic|^missing environment/q" \
		<&"$console" | tee "$log"
	kill "$emulator"
	wait "$emulator" || true
	exec {console}<&-
	grep -E "$1" "$log"
}

# boot_and_run <SCRIPT: as the first process. Every command has to succeed.
boot_and_run() {
	cat - /dev/fd/3 3<&0 >"$work/$board.step" <<-'END'
		#!/bin/sh -ex
		export PATH=/usr/sbin:/usr/bin
		trap 'status=$?; set +ex; mount -o remount,ro /; sync; echo "ended with $status"; sleep 300' EXIT
		mount -t sysfs sysfs /sys
		cd /tmp
	END
	chmod +x "$work/$board.step"
	on_card 'rm step' "write $work/$board.step step"
	power_on_until '^ended with'
	grep -x 'ended with 0' "$log"
}
