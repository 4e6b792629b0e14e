# SPDX-License-Identifier: GPL-2.0
# Adds the fuzzers to tools/Makefile. Each C file under drivers/, files/ and receivers/ is one.
#
#   make -C tools -f testing/fuzz/fuzz.mk O=DIR fuzz-NAME...

override O := $(O)/fuzz
override CC := clang
override CFLAGS := -O2 -gline-tables-only -fno-omit-frame-pointer
include Makefile

fuzz := tools/testing/fuzz
checks := -fsanitize=address,undefined -fno-sanitize-recover=all
guidance := -fsanitize=fuzzer-no-link
override CPPFLAGS = $(guidance)
flags += $(checks) -Wno-initializer-overrides

# Tracing each comparison makes arithmetic several times slower, and finds no magic number there.
$(objects)/$(line)/%.o $(objects)/tools/t1tool/decode/slicer/%.o \
		$(objects)/tools/t1tool/types/100%.o: \
	guidance += -fno-sanitize-coverage=trace-cmp
$(objects)/tools/include/%.o $(objects)/$(fuzz)/%.o $(objects)/kunit/%.o: guidance :=

targets = $(addprefix $(O)/,$(notdir $(call sources,$(fuzz)/$(1)/*.c $(fuzz)/$(1)/*/*.c)))
comma := ,
wrapped := $(shell sed -n 's/.*"__wrap_\(.*\)".*/\1/p' $(top)/$(fuzz)/tool.c)
common := $(fuzz)/fuzz $(line-code)
tool := $(filter-out %/main,$(call sources,tools/t1tool/*/*.c tools/t1tool/*/*/*.c))

$(call targets,files): $(O)/%: $(call built,$(addprefix $(fuzz)/,files/% reader tool) $(tool) $(common))
	$(call link,-fsanitize=fuzzer -T $(top)/$(fuzz)/tool.lds \
		$(addprefix -Wl$(comma)--wrap=,$(wrapped)) -lpcap -lmnl -lexpat -lfftw3f -lm)

fixture := $(addprefix kunit/fixture/,cable station) $(fuzz)/contract \
	$(call sources,kunit/*/loop.c $(fuzz)/*/settings.c)

$(foreach target,$(call sources,$(fuzz)/receivers/*.c $(fuzz)/receivers/*/*.c), \
	$(eval $(O)/$(notdir $(target)): $(call built,$(target))))

$(call targets,receivers): \
		$(call built,$(addprefix $(fuzz)/,partner front-end snapshots) $(fixture) $(common))
	$(call link,-fsanitize=fuzzer)

driver := drivers/net/baset1
chip := $(fuzz)/chip $(call sources,$(driver)/pcs/mmd-*.c) \
	$(addprefix $(driver)/pcs/,cable-test engine events link registers stats tc10)
mmio := $(addprefix $(driver)/afe/mmio/,device time)
model := $(driver)/afe/model/device

$(O)/registers: $(call built,$(chip) $(fixture))
$(O)/afe-rings: $(call built,$(chip) $(mmio) $(fuzz)/contract)
$(O)/afe-rings: LDFLAGS += -Wl,--wrap=baset1_pcs_receive
$(O)/afe-model: $(call built,$(model))

$(call targets,drivers): $(O)/%: $(call built,$(fuzz)/drivers/% $(common))
	$(call link,-fsanitize=fuzzer)

# kernel.h gives all that the drivers take from these.
blank-headers := $(patsubst %,$(O)/blank/%.h,compat-drivers trace/define_trace $(addprefix linux/, \
	atomic bitfield bits build_bug cleanup clk-provider delay device dma-mapping etherdevice \
	if_vlan io kfifo ktime log2 minmax mm mutex notifier phy random reset reset-controller \
	rtmutex sched spinlock tracepoint wait workqueue))
shimmed := $(call built,$(chip) $(mmio) $(model) $(call sources,$(fuzz)/drivers/*.c))

$(shimmed): flags += -iquote $(O)/blank -include $(top)/$(fuzz)/kernel.h -Wno-format -Wno-c2x-extensions
$(shimmed): guidance := -fsanitize=fuzzer-no-link
flags += -I$(O)/blank
$(call built,$(fixture) $(call sources,$(fuzz)/*.c $(fuzz)/*/*.c $(fuzz)/*/*/*.c)) $(shimmed): | $(blank-headers)

fuzz-%: $(O)/% ;
