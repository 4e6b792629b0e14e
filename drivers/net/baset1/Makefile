# SPDX-License-Identifier: GPL-2.0

subdir-ccflags-y += -I$(src)

obj-$(CONFIG_BASET1_PHY) += baset1-phy.o
baset1-phy-y := $(addprefix phy/, access.o cable-test.o main.o vendor.o)

obj-$(CONFIG_BASET1_PCS) += baset1-pcs.o
baset1-pcs-y := $(addprefix pcs/, cable-test.o engine.o ethtool.o ethtool-link.o events.o irq.o \
		main.o mmd-pcs.o mmd-pma.o mmd-vendor.o netdev.o registers.o selftest.o)
baset1-pcs-y += $(addprefix line/, impl.o lfsr.o mac.o oam.o port.o portable.o quality.o rs.o \
		symbols.o tdr.o)
baset1-pcs-y += $(addprefix line/1000base-t1/, block.o fec.o infofield.o link-monitor.o lpi.o \
		pam3.o phy-control.o pma-receive.o receive.o scrambler.o sync.o test-mode.o \
		training.o transmit.o watchdog.o)
baset1-pcs-$(CONFIG_X86_64) += line/avx2.o line/avx2-glue.o

# Spelt out, since UML has no CC_FLAGS_FPU.
CFLAGS_REMOVE_line/avx2.o += -mno-sse -mno-mmx -mno-sse2 -mno-avx
CFLAGS_line/avx2.o += -mavx2 -mpclmul
# Under UML, <linux/cpufeature.h> is empty.
CFLAGS_line/avx2-glue.o += $(if $(CONFIG_UML),-include asm/cpufeature.h)

obj-$(CONFIG_BASET1_SIM) += baset1-sim.o
baset1-sim-y := $(addprefix afe/sim/, cable.o echo.o main.o noise.o pacer.o settings.o tap.o \
		wire.o)

ifndef BASET1_OUT_OF_TREE
obj-$(if $(CONFIG_BASET1_KUNIT_TEST),y) += kunit/
endif
