# SPDX-License-Identifier: GPL-2.0
# For a build outside a kernel tree, where Kconfig does not know our options.
# "make CONFIG_BASET1_SIM=n" leaves a module out. dkms.conf reads its choice from here.

# The dependencies that drivers/net/baset1/Kconfig gives these two modules.
baset1-mmio-possible = $(and $(CONFIG_HAS_DMA),$(CONFIG_HAS_IOMEM)$(CONFIG_INDIRECT_IOMEM))
baset1-model-possible = $(and $(CONFIG_OF_ADDRESS),$(CONFIG_OF_IRQ),$(CONFIG_COMMON_CLK))

export CONFIG_BASET1_PHY ?= m
export CONFIG_BASET1_PCS ?= m
export CONFIG_BASET1_SIM ?= $(CONFIG_BASET1_PCS)
export CONFIG_BASET1_NL ?= m
export CONFIG_BASET1_MMIO ?= $(if $(baset1-mmio-possible),$(CONFIG_BASET1_PCS))
export CONFIG_BASET1_MMIO_MODEL ?= $(if $(baset1-model-possible),$(CONFIG_BASET1_SIM))
export BASET1_OUT_OF_TREE := y

# Each PHY type whose folder exists is built, unless its option is switched off, as in
# "make CONFIG_BASET1_100BASE_T1=n". dkms.conf reads this file without kbuild.
ifdef src
baset1-top := $(dir $(lastword $(MAKEFILE_LIST)))
baset1-type-options := $(shell sed -n 's/^config /CONFIG_/p' /dev/null \
	$(wildcard $(baset1-top)drivers/net/baset1/line/*/Kconfig))
$(foreach option,$(baset1-type-options),$(eval export $(option) ?= y))
baset1-types-on := $(strip $(foreach option,$(baset1-type-options), \
	$(if $(filter-out y n,$($(option))),$(error $(option) must be y or n)) \
	$(if $(filter y,$($(option))),$(option))))
ifeq ($(baset1-types-on),)
$(error Every PHY type is switched off. Set at least one of these to y: $(baset1-type-options))
endif
subdir-ccflags-y += $(addprefix -D,$(baset1-types-on))
endif

subdir-ccflags-y += -I$(src)/include -I$(src)/include/uapi -I$(src)/drivers/net/baset1
subdir-ccflags-y += -I$(obj)/drivers/net/baset1

obj-m += drivers/net/baset1/
obj-$(CONFIG_BASET1_KUNIT_TEST) += kunit/

# The suites need its compat-config.h.
$(obj)/kunit: | $(obj)/drivers/net/baset1
