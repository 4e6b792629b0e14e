# SPDX-License-Identifier: GPL-2.0

obj-$(CONFIG_BASET1_NL) += baset1-nl.o
baset1-nl-y := access.o acks.o asymmetric.o chip.o events.o keep.o main.o mode.o oam.o \
	       regs.o settings.o status.o tc10.o tc10-parts.o
