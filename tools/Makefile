# SPDX-License-Identifier: GPL-2.0
# The userspace programs. Each is built from the kernel's own line code.
#
#   make -C tools [O=DIR] [CC=] [SANITIZE=1] [WERROR=1] t1tool|bench|host-tests

top := $(abspath ..)
O ?= $(top)/build
objects := $(O)/tools$(if $(SANITIZE),-sanitized)
line := drivers/net/baset1/line

CFLAGS ?= -O2 -g
flags := -std=gnu11 -D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 -fno-strict-aliasing \
	 -Wall -Wextra -Wshadow -Wmissing-prototypes -Wno-sign-compare -Wno-unused-parameter \
	 -Wno-missing-field-initializers \
	 -I$(top)/tools/include -I$(top)/include -I$(top)/include/uapi \
	 -I$(top)/drivers/net/baset1 -I$(top)/tools/t1tool \
	 $(if $(WERROR),-Werror) \
	 $(if $(SANITIZE),-fsanitize=address -fsanitize=undefined -fno-sanitize-recover=all)

sources = $(patsubst $(top)/%.c,%,$(wildcard $(addprefix $(top)/,$(1))))
built = $(patsubst %,$(objects)/%.o,$(1))

line-code := $(call sources,$(line)/*.c $(line)/*/*.c drivers/net/baset1/channel/*.c)
include impl.mk

# In testing/unit, test-NAME.c is a program and the other files serve them all.
unit-tests := $(call sources,tools/testing/unit/test-*.c tools/testing/unit/*/test-*.c)
unit-common := $(filter-out $(unit-tests) tools/testing/unit/cross/%, \
	$(call sources,tools/testing/unit/*.c tools/testing/unit/*/*.c \
		kunit/fixture/cable.c kunit/fixture/station.c kunit/*/loop.c))
test-helpers := $(call sources,tools/testing/lib/programs/*.c)
bench := $(call sources,tools/testing/bench/*.c tools/testing/bench/*/*.c)

# Not every host has a package of libfec.
libfec := $(shell $(CC) $(CPPFLAGS) -E -include fec.h - </dev/null >/dev/null 2>&1 && echo -lfec)
libfec-tests := $(filter %-fec test-rs,$(notdir $(unit-tests)))

link = $(CC) $(flags) $(CFLAGS) $(LDFLAGS) -o $@.new $^ $(1) && mv $@.new $@

t1tool: $(O)/t1tool
bench: $(O)/bench
test-helpers: $(addprefix $(O)/tests/,$(notdir $(test-helpers)))
$(notdir $(unit-tests)): %: $(O)/tests/%
host-tests: test-helpers $(notdir $(unit-tests))

$(O)/t1tool: $(call built,$(call sources,tools/t1tool/*/*.c tools/t1tool/*/*/*.c) $(line-code))
	$(call link,-lpcap -lmnl -lexpat -lfftw3f -lm -pthread)

ifneq ($(libfec),)
$(O)/bench: $(call built,$(filter-out %/trace,$(bench)) $(line-code))
	$(call link,$(libfec) -lm)
else
$(O)/bench:
	$(error The benchmark needs libfec, and fec.h is not installed)

# A test that compares with libfec becomes a script that reports it as skipped. The script
# is dated before any source, so that the program replaces it once libfec is installed.
$(addprefix $(O)/tests/,$(libfec-tests)):
	@mkdir -p $(@D)
	printf '#!/bin/sh\necho "1..0 # SKIP this host has no libfec"\n' >$@
	chmod +x $@
	touch -t 198001010000 $@
endif

$(foreach test,$(filter-out $(if $(libfec),,$(addprefix %/,$(libfec-tests))),$(unit-tests)), \
	$(eval $(O)/tests/$(notdir $(test)): $(call built,$(test))))

$(O)/tests/test-%: $(call built,$(unit-common) $(line-code))
	@mkdir -p $(@D)
	$(call link,$(libfec) -lm)

$(O)/tests/test-10gbase-t: $(call built,$(unit-common) \
		$(filter-out %/link,$(call sources,tools/t1tool/types/10gbase-t/*.c)) \
		$(addprefix tools/t1tool/,cli/message cli/progress dsp/cable dsp/fit dsp/random) \
		$(line-code))
	@mkdir -p $(@D)
	$(call link,-lfftw3f -lm)

$(O)/tests/t1tool-plot: $(call built,tools/testing/lib/programs/t1tool-plot \
		$(call sources,tools/t1tool/plot/*.c) \
		$(addprefix tools/t1tool/,cli/json cli/message cli/progress decode/timeline \
			io/kind io/output))
	@mkdir -p $(@D)
	$(call link,-lm)

$(O)/tests/record-volts: $(call built,tools/testing/lib/programs/record-volts \
		$(filter-out %/capture %/output %/pcapng %/symbol-file,$(call sources,tools/t1tool/io/*.c)) \
		$(addprefix tools/t1tool/,cli/json cli/message cli/progress dsp/fit))
	@mkdir -p $(@D)
	$(call link,-lexpat -lm)

$(O)/tests/%: $(call built,tools/testing/lib/programs/%)
	@mkdir -p $(@D)
	$(call link,$(if $(filter netlink-request,$*),-lmnl) -lm)

# An empty stand-in for a kernel header, for the fuzzers and the cross tests.
$(O)/blank/%.h:
	@mkdir -p $(@D)
	touch $@

# dkms.conf holds the project's version.
version = $(shell sed -n 's/^PACKAGE_VERSION=//p' $(top)/dkms.conf)
$(call built,tools/t1tool/cli/main): flags += -DBASET1_VERSION='"$(version)"'
$(call built,tools/t1tool/cli/main): $(top)/dkms.conf

$(objects)/%.o: $(top)/%.c Makefile $(type-list)
	@mkdir -p $(@D)
	$(CC) $(flags) $(CPPFLAGS) $(CFLAGS) -MMD -MP -c -o $@ $<

-include $(shell find $(objects) -name '*.d' 2>/dev/null)

.PHONY: t1tool bench host-tests test-helpers $(notdir $(unit-tests))
.SECONDARY:
