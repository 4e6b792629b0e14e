#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# The device tree binds baset1-phy to a chip, and gives the chip its first settings and its file.
# dtb: tools/testing/vm/chip-tree.dts
# newest: yes
# needs: 100base-t1 1000base-t1
# shellcheck source=tools/testing/lib/chip.sh
. "$(dirname "$0")/../lib/chip.sh"

# load_board [PARAMETER-OF-BASET1-PHY...]
load_board() {
	modprobe baset1-phy "$@"
	load_part standard,standard,standard,dp83tc812,standard chip_mac=phylib-open
	ip link set t1b0 up
}

use_scratch_for_firmware
echo '30.1 1' >"$scratch/tree.txt"
echo '30.1 2' >"$scratch/parameter.txt"

load_board
check_eq "baset1,bind binds the driver, and no other property does" \
	"$(part_driver t1b0) $(part_driver t1a1)" "baset1_phy none"
ethtool -s t1a0 master-slave forced-slave
check "preferred-master and both offers overrule a chip's straps" is_linked master 0x0001
check_eq "the link is forced" "$(field t1b0 Auto-negotiation)" off
check_eq "firmware-name gives the start-up writes" "$(chip_registers 30.1)" 0x0001
check "an offer that the chip cannot make is named" \
	logged "ignoring baset1,advertise-eee: the PHY lacks the ability"

ip link set t1b1 up
check_eq "max-speed gives the first speed, and the only mode" \
	"$(field t1b1 Speed) $(mdio t1b1 1.2100) $(ethtool t1b1 | grep -c 1000baseT1)" "100Mb/s 0x8000 0"
check_refused "too low a max-speed" "max-speed is below every speed" ip link set t1b2 up
unload

load_board phy_id=0xba5e7c12 firmware=parameter.txt
check_eq "firmware-name comes before the parameter" "$(chip_registers 30.1)" 0x0001
ip link set t1a1 up
check_eq "which serves a node without it" "$(mdio t1a1 30.1)" 0x0002

finish
