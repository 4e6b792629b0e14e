# SPDX-License-Identifier: GPL-2.0
kunit-folders-$(CONFIG_BASET1_1000BASE_T1) += 1000base-t1
portable-suites-$(CONFIG_BASET1_1000BASE_T1) += $(patsubst %,1000base-t1/%-test, \
	block data fec infofield link lpi-signal oam test-mode training)
