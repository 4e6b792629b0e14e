# SPDX-License-Identifier: GPL-2.0

SUMMARY = "Tool for automotive Ethernet (BASE-T1) PHYs and signals"
DEPENDS = "expat fftw libmnl libpcap"

require baset1.inc

inherit bash-completion

B = "${WORKDIR}/build"
EXTRA_OEMAKE = "O=${B}"

do_compile() {
	oe_runmake -C ${S}/tools t1tool
}

do_install() {
	oe_runmake -C ${S} install DESTDIR=${D} PREFIX=${prefix} UDEVDIR=${nonarch_base_libdir}/udev
}

# The udev rule runs ethtool.
RDEPENDS:${PN} = "ethtool"
