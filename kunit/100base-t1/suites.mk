# SPDX-License-Identifier: GPL-2.0
baset1-kunit-y += $(call kunit-objects,100base-t1)
