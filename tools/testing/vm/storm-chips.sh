#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Usage: storm-chips.sh [PAIR]
#
# The storm, between two chip models under their own drivers. The seed chooses the pair, unless
# PAIR gives its number.
# tag: stress
# vm: debug
# needs: 100base-t1 1000base-t1
# shellcheck disable=SC2317 # called by name
# shellcheck source=tools/testing/lib/storm.sh
. "$(dirname "$0")/../lib/storm.sh"
# shellcheck source=tools/testing/lib/parts.sh
. "$(dirname "$0")/../lib/parts.sh"

#	PARTS			SPEED	MAC		TC10
pairs=('dp83tc812,tja1101	100	phylib		true'
	'dp83tg720,88q2220	1000	phylink		false')

read -r parts speed mac has_tc10 <<<"${pairs[${1:-${BASET1_SEED:-0}} % ${#pairs[@]}]}"
sim_parameter=chips=$parts
speed_setting=(autoneg off speed "$speed" duplex full)
# The other workers need the features of a soft port, such as its PTP clock.
has_clock=false
steady=(traffic query netlink tap console)
disruptive=(chip updown speed namespace cable schedule unload retrain)
! $has_tc10 || disruptive+=(tc10)

do_chip() {
	sleep 0.1
	one_of "set_part ${port:2:1} "{'power_cycle 1','temperature '{25,170},'undervoltage '{0,1},'poll 2'}
}

do_retrain() {
	one_of 'test_cable --cable-test %' 'ethtool -r %' 't1tool test-mode % '{0,1} \
		'ethtool -K % loopback '{on,off}
	flood_requests retrain
}

# A driver does not know that its chip has lost its power, so the port is opened anew.
restore_port() {
	ip link set "$1" down && set_part "${1:2:1}" temperature 25 undervoltage 0 power_cycle 1 &&
		ethtool -K "$1" loopback off && ip link set "$1" up &&
		ethtool -s "$1" "${speed_setting[@]}" master-slave "forced-$2"
}

modprobe_conf 'options baset1-phy phy_id=0x2000a271' \
	"options baset1-sim chip_mac=$mac"
modprobe -a dp83tg720 marvell-88q2xxx microchip_t1 nxp-c45-tja nxp-tja11xx || bail "no drivers"
diag "$parts at $speed Mb/s, under $mac"
storm 2 1 2
finish
