# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# What the scripts of this folder share. Source it.

set -euo pipefail

TOP=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
# Image builders and services do not always have a home.
CACHE=${TMLED_CACHE:-${XDG_CACHE_HOME:-${HOME:-}/.cache}/tmled}
KERNEL_SOURCE=$CACHE/linux-source-6.12
BUILD=$TOP/build
export TOP CACHE KERNEL_SOURCE BUILD
# The kernels that Debian 12 has.
# shellcheck disable=SC2034 # for those who source this
DEBIAN_SERIES=(6.1 6.12)
# The filter is an argument. It is not for the targets that a script makes in its turn.
unset ONLY
# modprobe and depmod are outside an ordinary user's path.
PATH=$PATH:/usr/sbin:/sbin

say() {
	echo "tmled: $*" >&2
}

die() {
	say "$@"
	exit 1
}

as_root() {
	if [ "$(id -u)" = 0 ]; then
		"$@"
	else
		sudo "$@"
	fi
}

# apt_install PACKAGE...: those that are missing, without what they recommend.
apt_install() {
	local package missing=()

	for package; do
		dpkg-query -W -f '${Status}' "$package" 2>/dev/null |
			grep -q 'ok installed' || missing+=("$package")
	done
	[ ${#missing[@]} -gt 0 ] || return 0

	command -v apt-get >/dev/null ||
		die "this needs Debian 12 and its packages: ${missing[*]}"
	say "installing ${missing[*]}"
	as_root apt-get update -qq >&2
	as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq \
		-o DPkg::Lock::Timeout=600 --no-install-recommends "${missing[@]}" >&2
}

# install_packages GROUP...: install what the named lines of packages.txt list.
install_packages() {
	local group packages

	mapfile -t packages < <(for group; do
		sed -n "s/^$group: *//p" "$TOP/tools/testing/packages.txt"
	done | xargs -r -n 1)
	apt_install "${packages[@]}"
}

# newest_kernel SERIES: the release of Debian's latest amd64 kernel in it. A meta-package would
# not do: it waits for the signed image, and meanwhile may depend on headers that are gone.
newest_kernel() {
	as_root apt-get update -qq >&2
	apt-cache pkgnames "linux-headers-$1." | sort -V |
		grep -oP '^linux-headers-\K[^-]+(-\d+)?-amd64$' | tail -n 1 | grep . ||
		die "apt offers no headers of Linux $1 for amd64"
}

# bootstrap_debian FOLDER OPTION...: from Debian's archives, reached as apt reaches them here.
bootstrap_debian() {
	# Two systems may be made at once.
	flock "$CACHE/apt.lock" apt-get update -qq
	# shellcheck disable=SC2016
	flock "$CACHE/apt.lock" apt-get indextargets 'Origin: Debian' 'Created-By: Packages' \
		--format 'deb $(REPO_URI) $(RELEASE) $(COMPONENT)' | sort -u |
		mmdebstrap --quiet --variant=apt --dpkgopt=force-unsafe-io "${@:2}" \
			--aptopt="$(apt-config dump | grep -E '^Acquire::(https?::|Check-)' || echo '//')" \
			bookworm "$1" -
}

# copy_sources FOLDER: what a clone would have, with the changes that are not committed yet.
copy_sources() {
	rsync -a --exclude .git --filter ':- .gitignore' "$TOP/" "$1"
}

# For the end of what runs under sudo: the checkout's owner must be able to build again.
give_back_build() {
	[ "$(id -u)" != 0 ] || [ ! -d "$BUILD" ] || chown -R --from=0 --reference="$TOP" "$BUILD" || true
}

# kernel_make FLAVOUR ARG...: run make on one of the cached kernels.
kernel_make() {
	local flavour=$1 arch
	shift

	case $flavour in
	uml*) arch=(ARCH=um) ;;
	arm64*) arch=(ARCH=arm64 CROSS_COMPILE=aarch64-linux-gnu-) ;;
	arm*) arch=(ARCH=arm CROSS_COMPILE=arm-linux-gnueabihf-) ;;
	esac
	MAKEFLAGS='' make -C "$KERNEL_SOURCE" O="$CACHE/$flavour" -j "$(nproc)" \
		--no-print-directory "${arch[@]}" "$@"
}

# The overlays whose chips examples.sim puts on the board.
EXAMPLES=("$BUILD"/overlays/tmled-{tm1668,tm1642,tm1639,tm1651,tm1651-battery,tm2622}.dtbo)
export EXAMPLES

# What the kernel prints when one of its checks trips.
KERNEL_ALARM='WARNING:|BUG:|Oops|Call [Tt]race|Kernel panic|INFO: |OF: ERROR|kmemleak: .* new suspected'
export KERNEL_ALARM

quiet_make() {
	MAKEFLAGS='' make -s -j "$(nproc)" "$@"
}

# stage_modules FLAVOUR: copy the modules' source to build/FLAVOUR$VARIANT, so that
# each kernel has objects of its own and the checkout stays as it is.
stage_modules() {
	local copy=$BUILD/$1${VARIANT:-} folders=(drivers tools/testing/sim)

	"$TOP/tools/testing/kernel/build" "$1"
	[ "$1" != uml-debug ] || folders+=(kunit)
	mkdir -p "$copy"
	rsync -a --relative --include '*/' --exclude '*.mod.c' --include '*.[ch]' \
		--include Kbuild --include Makefile --exclude '*' "${folders[@]/#/$TOP/./}" "$copy"
	echo "obj-m += ${folders[*]/%//}" >"$copy/Kbuild"
}

build_modules() {
	stage_modules "$1"
	kernel_make "$1" -s M="$BUILD/$1${VARIANT:-}" modules
}

# build_system FLAVOUR: everything that boot needs.
build_system() {
	local copy=$BUILD/$1${VARIANT:-} modules

	install_packages system
	build_modules "$1"
	modules=$copy/root/lib/modules/$(cat "$CACHE/$1/include/config/kernel.release")
	rm -rf "$copy/root"
	mkdir -p "$modules"
	find "$copy"/{drivers,kunit,tools/testing} "$CACHE/$1/drivers/auxdisplay" -name '*.ko' \
		-exec cp -t "$modules" {} + 2>/dev/null || true
	cp "$CACHE/$1"/modules.builtin{,.modinfo} "$modules"
	touch "$modules/modules.order"
	depmod -b "$copy/root" "${modules##*/}"

	quiet_make -C "$TOP/dt-bindings" KDIR="$KERNEL_SOURCE"
	quiet_make -C "$TOP/tools" SANITIZE=undefined
	quiet_make -C "$TOP/tools/testing"
	fdtoverlay -i "$BUILD/board.dtb" -o "$BUILD/examples.dtb" "${EXAMPLES[@]}"
}
