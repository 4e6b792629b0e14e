# SPDX-License-Identifier: GPL-2.0

# The fixtures need KUnit's devices, which Linux 6.1 lacks.
ifneq ($(wildcard $(srctree)/include/kunit/device.h),)
obj-$(CONFIG_BASET1_KUNIT_TEST) += baset1-kunit.o
endif

kunit-dir := $(patsubst %/,%,$(dir $(lastword $(MAKEFILE_LIST))))

# $(call kunit-objects,FOLDER): an object for each source file in FOLDER.
kunit-objects = $(patsubst $(kunit-dir)/%,%.o,$(basename $(sort $(wildcard $(kunit-dir)/$(1)/*.[cS]))))

baset1-kunit-y := $(foreach folder,fixture core registers,$(call kunit-objects,$(folder)))

# Each PHY type's folder adds its own suites.
include $(wildcard $(kunit-dir)/*/suites.mk)

asflags-y += -Wa,-I$(kunit-dir)
$(obj)/fixture/vector-files.o: $(wildcard $(kunit-dir)/*/vectors/* $(kunit-dir)/fixture/*.pcap)
