# SPDX-License-Identifier: GPL-2.0-only

OUT ?= ../build/overlays
KDIR ?= /lib/modules/$(shell uname -r)/build
HOSTCC ?= cc

# The kernel's own dt-bindings headers. Debian keeps them in a package of their own.
DT_INCLUDE ?= $(patsubst %/dt-bindings,%,$(firstword $(wildcard $(addsuffix /include/dt-bindings, \
	$(KDIR) $(KDIR)/source $(dir $(KDIR))source /usr/src/linux-headers-*))))

MODULES := $(shell sed -n 's/.*\.name = "\([^"]*\)".*/\1/p' ../tools/tmledctl/modules.c)
READY := $(MODULES:%=$(OUT)/tmled-%.dtso)
EXAMPLES := $(patsubst overlays/%,$(OUT)/%,$(wildcard overlays/*.dtso))
# The same folder from here and from ../tools.
HOST_BUILD := $(if $(filter /% ../%,$(OUT)),,../dt-bindings/)$(OUT)/host
GENERATOR := $(HOST_BUILD)/bin/ready-overlay

all: $(READY:.dtso=.dtbo) $(EXAMPLES:.dtso=.dtbo)

# It runs here, so nothing that is meant for the target may reach it.
$(GENERATOR): FORCE
	@$(MAKE) -s -C ../tools BUILD=$(HOST_BUILD) CC='$(HOSTCC)' CFLAGS= CPPFLAGS= LDFLAGS= \
		LDLIBS= SANITIZE= PKG_CONFIG=false $@

$(READY): $(OUT)/tmled-%.dtso: $(GENERATOR)
	$< $* >$@

$(EXAMPLES): $(OUT)/%: overlays/%
	install -D -m 644 $< $@

$(OUT)/%.dtbo: $(OUT)/%.dtso $(wildcard *.h)
	$(if $(DT_INCLUDE),,$(error no kernel headers found; install them, or set KDIR))
	$(CPP) -nostdinc -undef -x assembler-with-cpp -I .. -I $(DT_INCLUDE) -o $(@:.dtbo=.dts) $<
	dtc -@ -I dts -O dtb -o $@ $(@:.dtbo=.dts)

check:
	@../tools/testing/bindings/check "$$ONLY"

# FILES are relative to the folder in which make was started, before any -C.
validate:
	@cd '$(or $(PWD),.)' && '$(CURDIR)/../tools/testing/bindings/validate' $(FILES)

.PHONY: all check validate FORCE
.DELETE_ON_ERROR:
