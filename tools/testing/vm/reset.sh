#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# What ethtool has set outlasts a reset by a raw MDIO write.
# variants: polled
# needs: 100base-t1 1000base-t1
# shellcheck source=tools/testing/lib/cable.sh
. "$(dirname "$0")/../lib/cable.sh"

settings() {
	echo "$(field t1a0 Speed) $(field t1a0 Auto-negotiation) $(field t1a0 'master-slave cfg')"
}

load_link
ethtool --set-eee t1a0 eee on
ethtool -s t1a0 speed 100 master-slave forced-slave
ethtool -s t1b0 speed 100 master-slave forced-master
set_ports up
wait_for 30 frames_cross || bail "no link"

mdio t1a0 1.2308 0x4000
mdio t1a0 1.0 0x8000
check_eq "speed, role and EEE are back at once, and what a raw write had set is not" \
	"$(mdio t1a0 1.2100) $(mdio t1a0 1.2306) $(mdio t1a0 1.2308)" "0x8000 0x0003 0x0000"
check "the link returns" wait_for 30 frames_cross
check_eq "ethtool shows no change" "$(settings)" "100Mb/s off forced slave"

ip link set t1a0 down
mdio t1a0 1.2304 0x8000
ip link set t1a0 up
check "it returns after a reset of a port that is down" wait_for 30 frames_cross

ethtool -s t1a0 autoneg on master-slave preferred-slave advertise 1000baseT1/Full off
ethtool -s t1b0 autoneg on
wait_for 30 frames_cross
mdio t1a0 7.512 0x8000
check "and after a reset of auto-negotiation" wait_for 30 frames_cross
wait_for 30 shows t1a0 Speed 100Mb/s
check_eq "which goes on as it was set" "$(mdio t1a0 7.512) $(settings)" \
	"0x1000 100Mb/s on preferred slave"

ethtool -K t1a0 loopback on
mdio t1a0 3.0 0x8000
check_eq "the loopback outlasts a PCS reset" "$(mdio t1a0 3.0)" 0x4000

finish
