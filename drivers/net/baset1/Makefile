# SPDX-License-Identifier: GPL-2.0

here := $(dir $(lastword $(MAKEFILE_LIST)))

subdir-ccflags-y += -I$(src) -I$(obj)

obj-$(CONFIG_BASET1_PHY) += baset1-phy.o
baset1-phy-y := $(addprefix phy/, chip.o chip-diagnostics.o chip-mode.o chip-parts.o \
		chip-phylib.o chip-startup.o chip-tc10.o common.o main.o settings.o soft.o \
		soft-diagnostics.o)

obj-$(CONFIG_BASET1_PCS) += baset1-pcs.o
baset1-pcs-y := $(addprefix pcs/, cable-test.o engine.o ethtool.o ethtool-link.o events.o link.o \
		main.o mmd-an.o mmd-pcs.o mmd-pma.o mmd-vendor.o registers.o stats.o tc10.o wake.o) \
		$(addprefix mac/, ethtool.o netdev.o ptp.o queues.o selftest.o)
include $(here)line/line.mk

obj-$(CONFIG_BASET1_SIM) += baset1-sim.o
baset1-sim-y := $(addprefix afe/sim/, cable.o clock.o debugfs.o main.o port.o schedule.o settings.o \
		thread.o)
include $(here)chips/chips.mk

# The virtual cable and the KUnit suites share the model of a cable, and both need baset1-pcs.
ifneq ($(filter y m,$(CONFIG_BASET1_SIM) $(CONFIG_BASET1_KUNIT_TEST)),)
baset1-pcs-y += channel/channel.o channel/noise.o channel/skip.o pcs/skip.o
endif

obj-$(CONFIG_BASET1_NL) += nl/
obj-$(CONFIG_BASET1_MMIO) += afe/mmio/
obj-$(CONFIG_BASET1_MMIO_MODEL) += afe/model/

ifndef BASET1_OUT_OF_TREE
obj-$(if $(CONFIG_BASET1_KUNIT_TEST),y) += kunit/
endif

include $(here)compat.mk
