# SPDX-License-Identifier: GPL-2.0
# The objects of MultiGBASE-A, for ../line.mk.

baset1-line-$(CONFIG_BASET1_MULTIGBASE_A) += $(addprefix multigbase-a/, \
	block.o block-stream.o burst.o fec.o format.o locate.o pam.o pcs.o phy.o pma.o \
	registers.o routines.o scrambler.o skip.o test-mode.o)
baset1-avx2-$(CONFIG_BASET1_MULTIGBASE_A) += multigbase-a/avx2.o
baset1-avx512-$(CONFIG_BASET1_MULTIGBASE_A) += multigbase-a/avx512.o
baset1-neon-$(CONFIG_BASET1_MULTIGBASE_A) += multigbase-a/neon.o
