# SPDX-License-Identifier: GPL-2.0
# For a build outside a kernel tree, where Kconfig does not know our options.
# "make CONFIG_BASET1_SIM=n" leaves a module out.

export CONFIG_BASET1_PHY ?= m
export CONFIG_BASET1_PCS ?= m
export CONFIG_BASET1_SIM ?= $(CONFIG_BASET1_PCS)
export CONFIG_BASET1_NL ?= m
export CONFIG_BASET1_MMIO ?= $(if $(CONFIG_HAS_IOMEM)$(CONFIG_INDIRECT_IOMEM),$(CONFIG_BASET1_PCS))
export CONFIG_BASET1_MMIO_MODEL ?= $(if $(and $(CONFIG_OF_ADDRESS),$(CONFIG_COMMON_CLK)),$(CONFIG_BASET1_SIM))
export BASET1_OUT_OF_TREE := y

subdir-ccflags-y += -I$(src)/include -I$(src)/include/uapi -I$(src)/drivers/net/baset1
subdir-ccflags-y += -I$(obj)/drivers/net/baset1

obj-m += drivers/net/baset1/
obj-$(CONFIG_BASET1_KUNIT_TEST) += kunit/

# The suites need its compat-config.h.
$(obj)/kunit: | $(obj)/drivers/net/baset1
