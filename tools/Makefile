# SPDX-License-Identifier: GPL-2.0-only
#
# tmledctl and tmled-probe. SANITIZE=undefined builds them with that sanitizer.

BUILD ?= ../build
PREFIX ?= /usr/local
BINDIR ?= $(PREFIX)/bin
MANDIR ?= $(PREFIX)/share/man
COMPLETIONDIR ?= $(PREFIX)/share/bash-completion/completions
PKG_CONFIG ?= pkg-config
CFLAGS ?= -O2 -g

TOOLS := tmledctl tmled-probe
VERSION := $(shell cat ../VERSION)
DRIVER := ../drivers/auxdisplay/tmled
OBJ := $(BUILD)/obj/tools

GPIOD_VERSION := $(shell $(PKG_CONFIG) --modversion libgpiod 2>/dev/null)
GPIOD_CFLAGS := $(shell $(PKG_CONFIG) --cflags libgpiod 2>/dev/null)
GPIOD_LIBS := $(shell $(PKG_CONFIG) --libs libgpiod 2>/dev/null)
# Debian's libfdt has no file for pkg-config.
FDT_FOUND := $(shell $(CC) $(CPPFLAGS) -E -include libfdt.h -x c /dev/null >/dev/null 2>&1 && echo y)
FDT_LIBS ?= -lfdt
LINES_BACKEND := tmled-probe/gpiod-v$(if $(filter 1.%,$(GPIOD_VERSION)),1,2).c

# With a 64-bit time_t on 32-bit systems too, which glibc ties to 64-bit offsets.
PROJECT_FLAGS := -std=gnu11 -Wall -Wextra -Wno-unused-parameter -Wno-missing-field-initializers \
	-D_GNU_SOURCE -DVERSION='"$(VERSION)"' -I lib/include -I lib -I $(DRIVER) -I $(OBJ) \
	-I tmledctl -D_TIME_BITS=64 -D_FILE_OFFSET_BITS=64 $(GPIOD_CFLAGS)
SANITIZE_FLAGS := $(if $(SANITIZE),-fsanitize=$(SANITIZE) -fno-sanitize-recover=all)

# The driver's own chip table, protocols, text layout and wiring checks.
SHARED := $(wildcard lib/*.c) $(addsuffix .c,bitbang chips keyscan link plan protocols text wiring)
TMLEDCTL := $(wildcard tmledctl/*.c tmledctl/*/*.c)
PROBE := $(filter-out tmled-probe/gpiod-%,$(wildcard tmled-probe/*.c))
objects = $(patsubst %.c,$(OBJ)/%.o,$(1))
vpath %.c $(DRIVER) ../dt-bindings

all: $(TOOLS:%=$(BUILD)/bin/%)

include testing/sanitized.mk

$(BUILD)/bin/tmledctl: $(call objects,$(TMLEDCTL) $(SHARED))
$(BUILD)/bin/tmled-probe: $(call objects,$(PROBE) $(LINES_BACKEND) $(SHARED))
$(BUILD)/bin/ready-overlay: $(call objects,ready-overlay.c $(SHARED) \
	$(addprefix tmledctl/,builder.c connections.c described.c modules.c properties.c))
$(BUILD)/bin/tmledctl: LIBRARIES := $(FDT_LIBS)
$(BUILD)/bin/tmledctl: NEEDS_FDT := y
$(BUILD)/bin/tmled-probe: LIBRARIES := $(GPIOD_LIBS)

$(BUILD)/bin/%:
	@mkdir -p $(@D)
	$(CC) $(SANITIZE_FLAGS) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(LIBRARIES) $(LDLIBS)

# -MT: a header's change has to count however BUILD is spelt the next time.
$(OBJ)/%.o: %.c $(OBJ)/variant $(OBJ)/key-list.h Makefile
	$(if $(findstring gpiod-,$<),$(if $(GPIOD_VERSION),,$(error \
		$(PKG_CONFIG) does not find libgpiod; install libgpiod-dev)))
	$(if $(NEEDS_FDT),$(if $(FDT_FOUND),,$(error $(CC) does not find libfdt.h; install libfdt-dev)))
	@mkdir -p $(@D)
	$(CC) $(PROJECT_FLAGS) $(SANITIZE_FLAGS) $(CPPFLAGS) $(CFLAGS) -MMD -MP \
		-MT '$$(OBJ)/$*.o' -c -o $@ $<

# Changes only when the objects have to be made again.
$(OBJ)/variant: FORCE
	@mkdir -p $(@D)
	@variant='$(VERSION) $(GPIOD_VERSION) $(SANITIZE)'; \
		[ "$$variant" = "$$(cat $@ 2>/dev/null)" ] || echo "$$variant" >$@

$(OBJ)/key-list.h: Makefile
	@mkdir -p $(@D)
	$(CC) $(CPPFLAGS) -E -dM -include linux/input-event-codes.h -x c /dev/null | \
		sed -En '/ KEY_(MAX|RESERVED) /d; s/^#define ((KEY|BTN)_[^ ]+) [0-9].*/NAMED(\1)/p' | \
		LC_ALL=C sort >$@

install: all
	install -d "$(DESTDIR)$(BINDIR)" "$(DESTDIR)$(MANDIR)/man1" "$(DESTDIR)$(COMPLETIONDIR)"
	set -e; for tool in $(TOOLS); do \
		sed 's/@VERSION@/$(VERSION)/' $$tool/$$tool.1 >$(OBJ)/$$tool.1; \
		install -m 755 $(BUILD)/bin/$$tool "$(DESTDIR)$(BINDIR)"; \
		install -m 644 $(OBJ)/$$tool.1 "$(DESTDIR)$(MANDIR)/man1"; \
		install -m 644 lib/completion.bash "$(DESTDIR)$(COMPLETIONDIR)/$$tool"; \
		rm $(OBJ)/$$tool.1; \
	done

uninstall:
	rm -f $(foreach tool,$(TOOLS),"$(DESTDIR)$(BINDIR)/$(tool)" \
		"$(DESTDIR)$(MANDIR)/man1/$(tool).1" "$(DESTDIR)$(COMPLETIONDIR)/$(tool)")

# One file a run: given several, clang-tidy 14 loses track of va_start().
tidy: $(OBJ)/key-list.h
	printf '%s\n' $(wildcard lib/*.c) $(TMLEDCTL) $(PROBE) $(LINES_BACKEND) examples/*.c \
		../dt-bindings/*.c | \
		xargs -P "$$(nproc)" -I {} clang-tidy --quiet {} -- $(PROJECT_FLAGS) \
		-fno-caret-diagnostics

-include $(wildcard $(OBJ)/*.d $(OBJ)/*/*.d $(OBJ)/*/*/*.d $(OBJ)/*/*/*/*.d)

.PHONY: all install uninstall check tidy FORCE
.DELETE_ON_ERROR:
