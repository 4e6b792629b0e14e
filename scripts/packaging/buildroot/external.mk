# SPDX-License-Identifier: GPL-2.0

include $(BR2_EXTERNAL_BASET1_PATH)/package/baset1/baset1.mk
