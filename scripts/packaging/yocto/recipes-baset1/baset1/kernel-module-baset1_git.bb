# SPDX-License-Identifier: GPL-2.0

SUMMARY = "Automotive Ethernet (BASE-T1) drivers"
DESCRIPTION = "The kernel must have PHYLIB, CRC16 and CRC32."

require baset1.inc

inherit module
