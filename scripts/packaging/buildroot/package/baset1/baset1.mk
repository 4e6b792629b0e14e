# SPDX-License-Identifier: GPL-2.0

# The source is the checkout that this file is part of.
BASET1_SITE = $(BR2_EXTERNAL_BASET1_PATH)/../../..
BASET1_SITE_METHOD = local
BASET1_OVERRIDE_SRCDIR_RSYNC_EXCLUSIONS = --exclude /build
BASET1_LICENSE = GPL-2.0
BASET1_LICENSE_FILES = COPYING
BASET1_DEPENDENCIES = expat fftw-single libmnl libpcap

# The soft PCS needs RT_MUTEXES, which has no prompt. FUTEX turns it on.
define BASET1_LINUX_CONFIG_FIXUPS
	$(call KCONFIG_ENABLE_OPT,CONFIG_NET)
	$(call KCONFIG_ENABLE_OPT,CONFIG_NETDEVICES)
	$(call KCONFIG_ENABLE_OPT,CONFIG_ETHTOOL_NETLINK)
	$(call KCONFIG_ENABLE_OPT,CONFIG_PHYLIB)
	$(call KCONFIG_ENABLE_OPT,CONFIG_FUTEX)
endef

define BASET1_BUILD_CMDS
	$(TARGET_MAKE_ENV) $(TARGET_CONFIGURE_OPTS) $(MAKE) -C $(@D)/tools t1tool
endef

define BASET1_INSTALL_TARGET_CMDS
	$(TARGET_MAKE_ENV) $(TARGET_CONFIGURE_OPTS) $(MAKE) -C $(@D) install \
		DESTDIR=$(TARGET_DIR) PREFIX=/usr UDEVDIR=/lib/udev
endef

$(eval $(kernel-module))
$(eval $(generic-package))
