# SPDX-License-Identifier: GPL-2.0

obj-$(CONFIG_BASET1_MMIO) += baset1-mmio.o
baset1-mmio-y := control.o echo.o main.o rings.o thread.o
