# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# What the recipes call and the test kernel lacks. reader.c sources it, once it has covered
# /boot and /etc. They are writable only under sudo, so a recipe that forgets it fails.

[ -d /sys/kernel/debug/tmled-sim ] || exit 1

system_files() {
	mount -n -o "remount,$1" /boot
	mount -n -o "remount,$1" /etc
}

furnish() {
	mkdir /boot/extlinux /etc/default /etc/cron.d
	cp "$BUILD/board.dtb" /boot
	printf 'label linux\nlinux /Image\nfdt /board.dtb\n' >/boot/extlinux/extlinux.conf
	system_files ro
}

sudo() {
	local as_root=yes

	system_files rw
	"$@"
	system_files ro
}

# The boot loader's part: the overlays that setup has listed.
reboot() {
	local overlays overlay

	[ "$as_root" ]
	read -ra overlays < <(sed -n 's/^\s*fdtoverlays //p' /boot/extlinux/extlinux.conf)
	for overlay in "${overlays[@]}"; do
		cat "/boot$overlay" >/sys/kernel/debug/tmled-sim/overlay
	done
}

timedatectl() {
	[ "$1" = set-timezone ]
	cp "/usr/share/zoneinfo/$2" /etc/localtime
}

# unit SETTING: that command of the clock's unit.
unit() {
	sed -n "s/@BINDIR@\///; s/^$1=//p" "$TOP/packaging/tmled-clock.service"
}

start_service() {
	eval "exec $(unit ExecStart)" >>~/.journal 2>&1 &
	echo $! >~/.service
}

systemctl() {
	[ "$as_root" ]
	case $* in
	'enable tmled-clock') ;;
	'enable --now tmled-clock') start_service ;;
	'disable --now tmled-clock') switch_off && rm -f ~/.service ;;
	'reload-or-restart tmled-clock')
		if [ -f ~/.service ]; then
			MAINPID=$(<~/.service) eval "$(unit ExecReload)"
		else
			start_service
		fi
		;;
	*) echo "systemctl has no stand-in for: $*" && return 1 ;;
	esac
}

# Runs each job once, with cron's own PATH.
cron() {
	local minute user command

	while read -r minute _ _ _ _ user command; do
		[ "$minute $user" = "* $USER" ]
		PATH=/usr/bin:/bin sh -c "$command"
	done < <(cat /etc/cron.d/*)
}

# Prints what the service has said.
switch_off() {
	[ -f ~/.service ] || return 0
	kill "$(<~/.service)"
	sleep 1
	cat ~/.journal
}
