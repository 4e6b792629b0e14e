# SPDX-License-Identifier: GPL-2.0
kunit-folders-$(CONFIG_BASET1_MULTIGBASE_A) += multigbase-a
portable-suites-$(CONFIG_BASET1_MULTIGBASE_A) += $(patsubst %,multigbase-a/%-test, \
	block fault link monitor receive signal transmit)
