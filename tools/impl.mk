# SPDX-License-Identifier: GPL-2.0
# Chooses what is built of the line code: each PHY type whose folder exists, and the
# implementations that $(CC) can build.

type-options := $(shell sed -n 's/^config /CONFIG_/p' /dev/null \
	$(sort $(wildcard $(top)/$(line)/*/Kconfig)))
flags += $(addprefix -D,$(type-options))

# Every object depends on this file, which changes when a type's folder comes or goes.
type-list := $(objects)/types
$(shell mkdir -p $(objects) && echo $(type-options) | cmp -s - $(type-list) || \
	echo $(type-options) >$(type-list))

# Ask for the macros that line/impl.c tests, since flags such as -m32 change the target.
predefined := $(shell $(CC) $(CPPFLAGS) $(CFLAGS) -dM -E -x c /dev/null)

ifeq ($(filter __AARCH64EL__,$(predefined)),)
line-code := $(filter-out %/arm64 %/neon %/pmull,$(line-code))
endif

ifeq ($(filter __x86_64__,$(predefined)),)
line-code := $(filter-out %/x86 %/avx2 %/vpclmul %/avx512,$(line-code))
else
$(call built,$(line-code)): flags += -DBASET1_AS_VPCLMULQDQ -DBASET1_AS_AVX512
$(call built,$(filter %/avx2 %/vpclmul,$(line-code))): flags += -mavx2 -mpclmul
$(call built,$(filter %/avx512,$(line-code))): flags += -mavx512bw -mavx512dq -mavx512vl -mpclmul
endif
