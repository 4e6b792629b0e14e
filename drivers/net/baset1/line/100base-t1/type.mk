# SPDX-License-Identifier: GPL-2.0
# The objects of 100BASE-T1, for ../line.mk.

baset1-line-$(CONFIG_BASET1_100BASE_T1) += $(addprefix 100base-t1/, \
	pcs.o phy.o routines.o skip.o test-mode.o)
baset1-neon-$(CONFIG_BASET1_100BASE_T1) += 100base-t1/neon.o
