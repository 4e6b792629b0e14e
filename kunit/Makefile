# SPDX-License-Identifier: GPL-2.0

# The fixtures need KUnit's devices, which Linux 6.1 lacks.
ifneq ($(wildcard $(srctree)/include/kunit/device.h),)
obj-$(CONFIG_BASET1_KUNIT_TEST) += baset1-kunit.o
endif

kunit-dir := $(patsubst %/,%,$(dir $(lastword $(MAKEFILE_LIST))))
include $(kunit-dir)/files.mk

baset1-kunit-y := $(addsuffix .o,$(kunit-sources))

AFLAGS_fixture/vector-files.o := $(vector-flags)
$(obj)/fixture/vector-files.o: $(vector-files)
