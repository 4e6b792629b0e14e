# SPDX-License-Identifier: GPL-2.0
# The files under $(kunit-dir), for the module and for tools/testing/unit/cross.

# Each PHY type that is built adds its folder, and those of its suites that run in userspace.
kunit-folders-y := fixture core registers
portable-suites-y := core/arbitration-test core/dme-test
include $(sort $(wildcard $(kunit-dir)/*/suites.mk))

kunit-files = $(sort $(wildcard $(foreach folder,$(kunit-folders-y),$(kunit-dir)/$(folder)/$(1))))
kunit-sources := $(basename $(patsubst $(kunit-dir)/%,%,$(call kunit-files,*.[cS])))

vector-files := $(call kunit-files,vectors/*) $(kunit-dir)/fixture/frames.pcap
vector-flags := -Wa,-I$(kunit-dir) -DVECTOR_FILES='$(patsubst $(kunit-dir)/%,"%",$(vector-files))'
