# SPDX-License-Identifier: GPL-2.0-only
#
# The top Makefile's targets for installing. Documentation/installing.rst has the variables.

.PHONY: install uninstall deb install-deb test-packages test-pi

install: ## install the modules, tools and overlays; takes DESTDIR, PREFIX and KDIR
	+@KDIR='$(abspath $(KDIR))' packaging/installer install

uninstall: ## remove what install put there
	+@packaging/installer uninstall

deb: ## build the Debian packages into build/deb
	@packaging/build-debs

install-deb: ## build and install them, with all that they need, and join the group tmled
	@packaging/install-debs

test-packages: ## install, use and remove both kinds of installation in a throw-away root
	@tools/testing/packages/run

test-pi: ## follow the README's quick start on an emulated Raspberry Pi, and boot through U-Boot
	@tools/testing/pi/run
