# SPDX-License-Identifier: GPL-2.0

obj-$(CONFIG_BASET1_MMIO) += baset1-mmio.o
baset1-mmio-y := device.o main.o thread.o time.o
