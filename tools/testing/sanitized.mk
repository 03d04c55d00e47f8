# SPDX-License-Identifier: GPL-2.0-only
#
# For ../Makefile: the tests in */sanitized. They run outside the test kernel, since
# the sanitizers need more address space than User-Mode Linux gives a process.

# The tools take an empty folder for the root directory, and tmled-probe gets fake
# lines. So no real device is within their reach.
ifdef MOCKED
PROJECT_FLAGS += -DROOT='"."' $(addprefix -I testing/,support sim tmled-probe) -I tmled-probe \
	-fmacro-prefix-map=testing/=
LINES_BACKEND := testing/tmled-probe/sanitized/fake-lines.c
GPIOD_LIBS :=
endif

TESTS := $(filter-out %/fake-lines.c,$(wildcard testing/*/sanitized/*.c)) \
	$(addprefix testing/,sim/profiles.c sim/sheets.c tmled-probe/viewer.c) \
	$(addprefix testing/support/,on-host.c process.c suite.c system.c) \
	$(addprefix tmled-probe/,crossings.c sightings.c survey.c) \
	$(addprefix tmledctl/,builder.c characters.c connections.c netpbm.c psf.c tree.c) \
	$(wildcard tmledctl/import/*.c)

$(BUILD)/bin/tool-tests: $(call objects,$(TESTS) $(SHARED))
$(BUILD)/bin/tool-tests: LIBRARIES = $(shell $(PKG_CONFIG) --libs check) $(FDT_LIBS)

check:
	@bash -c '. testing/lib.sh && install_packages runner'
	@$(MAKE) -s BUILD=$(BUILD)/sanitized SANITIZE=address,undefined MOCKED=1 \
		all $(BUILD)/sanitized/bin/tool-tests
	@export TEMP="$$(mktemp -d)" TOP='$(abspath ..)'; trap 'rm -rf "$$TEMP"' EXIT; \
		PATH="$(abspath $(BUILD))/sanitized/bin:$$PATH" tool-tests "$$ONLY" $(SHARE)
