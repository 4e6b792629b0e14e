# SPDX-License-Identifier: GPL-2.0
kunit-folders-$(CONFIG_BASET1_100BASE_T1) += 100base-t1
portable-suites-$(CONFIG_BASET1_100BASE_T1) += $(patsubst %,100base-t1/%-test, \
	data test-mode)
