# SPDX-License-Identifier: GPL-2.0

obj-$(CONFIG_BASET1_TEST_CHIP) += baset1-test-chip.o
baset1-test-chip-y := bus.o chip.o knobs.o mac.o
