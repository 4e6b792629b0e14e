# SPDX-License-Identifier: GPL-2.0
# Static programs for another CPU, on top of tools/Makefile: the KUnit suites that
# hold known answers, those that negotiate and train a link, and the property tests.
#
#   make -C tools -f Makefile -f testing/unit/cross/cross.mk O=DIR CC=COMPILER cross-tests

here := tools/testing/unit/cross
kunit-dir := $(top)/kunit
$(foreach option,$(type-options),$(eval override $(option) := y))
include $(kunit-dir)/files.mk
kunit := $(here)/runner $(addprefix kunit/,$(portable-suites-y) \
	 $(filter %/cable %/loop %/station %/suite %/vectors,$(kunit-sources)))
# The FEC tests need libfec, test-link takes minutes under an emulator,
# and test-10gbase-t needs FFTW.
properties := $(notdir $(filter-out %-fec %/test-rs %/test-link %/test-10gbase-t,$(unit-tests)))

# kunit/test.h gives all that the suites take from these.
blank-headers := $(patsubst %,$(O)/blank/linux/%.h,module rslib sched vmalloc)

cross-tests: $(addprefix $(O)/static/,known-answers $(properties))

$(O)/static/known-answers: $(call built,$(kunit) kunit/fixture/vector-files $(line-code))
	@mkdir -p $(@D)
	$(call link,-static -z noexecstack)

traced := $(filter-out %/main %/libfec %/worst,$(bench))
$(call built,$(traced)): flags += -DBENCH_TRACED
$(O)/static/bench-trace: $(call built,$(traced) $(line-code))
	@mkdir -p $(@D)
	$(call link,-static -lm)

# As in the kernel, only the NEON objects may use vector registers.
ifneq ($(filter __AARCH64EL__,$(predefined)),)
$(call built,$(filter-out %/neon %/pmull,$(line-code))): flags += -mgeneral-regs-only
endif

$(foreach test,$(unit-tests),$(eval $(O)/static/$(notdir $(test)): $(call built,$(test))))

$(O)/static/test-%: $(call built,$(unit-common) $(line-code))
	@mkdir -p $(@D)
	$(call link,-static -lm)

$(call built,$(kunit)): flags += -I$(top)/$(here) -I$(O)/blank -Wno-missing-field-initializers
$(call built,$(kunit)): | $(blank-headers)

$(call built,kunit/fixture/vector-files): $(top)/kunit/fixture/vector-files.S $(vector-files)
	@mkdir -p $(@D)
	$(CC) $(vector-flags) -c -o $@ $<

.PHONY: cross-tests
