# SPDX-License-Identifier: GPL-2.0
# Keeps in $(line-code) the implementations that $(CC) can build.

ifeq ($(filter x86_64-%,$(shell $(CC) -dumpmachine)),)
line-code := $(filter-out $(line)/avx2%,$(line-code))
endif
$(call built,$(line)/avx2): flags += -mavx2 -mpclmul
