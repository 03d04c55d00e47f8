# SPDX-License-Identifier: GPL-2.0-only

KDIR ?= /lib/modules/$(shell uname -r)/build

.PHONY: modules overlays demo shell test stress bench coverage breaks check clean help plain-path no-filter

# Kbuild, and make itself, split a path at a space or a colon.
modules demo shell test stress bench coverage breaks check test-packages: plain-path
plain-path:
	$(if $(word 2,$(subst :, ,$(CURDIR)/)),$(error the path "$(CURDIR)" has \
		a space or a colon, which the kernel's build cannot take; move the checkout))

demo stress bench coverage test-packages test-pi: no-filter
no-filter:
	$(if $(ONLY),$(error ONLY=$(ONLY) picks nothing here; it is for test, check and breaks))

modules: ## build the modules against KDIR (default: the running kernel)
	@packaging/check-kernel $(abspath $(KDIR))
	$(MAKE) -C $(KDIR) M=$(CURDIR)/drivers modules

overlays: ## compile the overlays into build/overlays
	$(MAKE) -C dt-bindings KDIR='$(abspath $(KDIR))'

demo: ## tour five simulated chips and an oven in User-Mode Linux
	@tools/testing/demo/run tour

shell: ## open a prompt in the same system
	@tools/testing/demo/run shell

test: ## run KUnit and the end-to-end tests; ONLY=WORD picks tests by name
	@tools/testing/run-tests "$$ONLY"

stress: ## race everything on two arm64 CPUs; SANITIZER=kcsan for that instead of KASAN
	@tools/testing/stress/run $(SANITIZER)

bench: ## print the bus cost, the latency, and the size in memory
	@tools/testing/bench/run

coverage: ## measure the tests' line coverage of drivers/
	@tools/testing/run-coverage

breaks: ## break the code in seeded places, and see the tests fail; BREAKS="1 2 3" numbers them
	@tools/testing/breaks/run "$$ONLY" $(BREAKS)

check: ## run the linters and the schemas, and compile for other kernels
	@tools/testing/run-checks "$$ONLY"

clean: ## remove what was built; the cached kernels stay
	rm -rf build
	find drivers \( -name '*.o' -o -name '*.ko' -o -name '*.mod' -o -name '*.mod.c' -o \
		-name '.*.cmd' -o -name '.*.d' -o -name Module.symvers -o -name modules.order \) -delete

include packaging/rules.mk

help: ## list these targets
	@sed -n 's/^\([a-z-]*\):.*## /\1\t/p' $(MAKEFILE_LIST) | expand -t 15
