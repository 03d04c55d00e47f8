# SPDX-License-Identifier: GPL-2.0-only

OUT ?= ../build/overlays
KDIR ?= /lib/modules/$(shell uname -r)/build

# The kernel's own dt-bindings headers. Debian keeps them in a package of their own.
DT_INCLUDE ?= $(patsubst %/dt-bindings,%,$(firstword $(wildcard $(addsuffix /include/dt-bindings, \
	$(KDIR) $(KDIR)/source $(dir $(KDIR))source /usr/src/linux-headers-*))))

all: $(patsubst overlays/%.dtso,$(OUT)/%.dtbo,$(wildcard overlays/*.dtso))

$(OUT)/%.dtbo: overlays/%.dtso $(wildcard *.h)
	$(if $(DT_INCLUDE),,$(error no kernel headers found; install them, or set KDIR))
	@mkdir -p $(@D)
	$(CPP) -nostdinc -undef -x assembler-with-cpp -I .. -I $(DT_INCLUDE) -o $(@:.dtbo=.dts) $<
	dtc -@ -I dts -O dtb -o $@ $(@:.dtbo=.dts)

check:
	@../tools/testing/bindings/check

# FILES are relative to the folder in which make was started, before any -C.
validate:
	@cd '$(or $(PWD),.)' && '$(CURDIR)/../tools/testing/bindings/validate' $(FILES)

.PHONY: all check validate
