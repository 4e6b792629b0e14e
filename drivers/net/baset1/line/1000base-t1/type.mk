# SPDX-License-Identifier: GPL-2.0
# The objects of 1000BASE-T1, for ../line.mk.

baset1-line-$(CONFIG_BASET1_1000BASE_T1) += $(addprefix 1000base-t1/, \
	block.o fec.o pcs.o phy.o routines.o scrambler.o skip.o sync.o test-mode.o training.o)
baset1-avx2-$(CONFIG_BASET1_1000BASE_T1) += 1000base-t1/avx2.o
baset1-vpclmul-$(CONFIG_BASET1_1000BASE_T1) += 1000base-t1/vpclmul.o
baset1-avx512-$(CONFIG_BASET1_1000BASE_T1) += 1000base-t1/avx512.o
baset1-neon-$(CONFIG_BASET1_1000BASE_T1) += 1000base-t1/neon.o 1000base-t1/pmull.o
