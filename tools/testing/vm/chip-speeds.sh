#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# baset1-phy runs a chip at either speed, forced or negotiated.
# newest: yes
# needs: 100base-t1 1000base-t1
# shellcheck disable=SC2317 # called by check
# shellcheck source=tools/testing/lib/chip.sh
. "$(dirname "$0")/../lib/chip.sh"

# Whether the two ends show opposite roles, whichever the nonces have chosen.
agrees_with_partner() {
	frames_cross &&
		[[ "$(result t1a0), $(result t1b0)" =~ ^1000Mb/s\ (master,.*slave|slave,.*master)$ ]]
}

test_forced() {
	check_match "$1: both speeds and Clause 98 are offered, and gigabit is forced" \
		"$(ethtool t1b0 | xargs)" \
		"Supported link modes: 100baseT1/Full 1000baseT1/Full .*Supports auto-negotiation: Yes.*Speed: 1000Mb/s .*Auto-negotiation: off"
	set_speed 100
	check "$1: frames cross at 100 Mb/s" runs_as "100Mb/s slave"
	set_roles master
	check "$1: and in the other role" runs_as "100Mb/s master"
	set_chip power_cycle 1
	check "$1: the speed outlasts a loss of power" runs_as "100Mb/s master"
	down_and_up
	check "$1: and down and up" runs_as "100Mb/s master"
	set_speed 1000
	check "$1: gigabit comes back" runs_as "1000Mb/s slave"
}

test_negotiated() {
	set_modes auto/preferred-slave auto/forced-master
	check "$1: negotiation finds the highest speed" runs_as "1000Mb/s master"
	check_match "$1: ethtool has the partner's offer" "$(ethtool t1b0 | xargs)" \
		"partner advertised link modes: 100baseT1/Full 1000baseT1/Full"
	downs=$(drops)
	set_chip poll 10
	set_mode t1b0 auto/forced-master
	settle
	check_eq "$1: neither polls nor the same request drop the link" "$(drops)" "$downs"
	ethtool -r t1b0
	check "$1: ethtool -r negotiates again" wait_for 30 polled has_dropped
	check "$1: with the same result" runs_as "1000Mb/s master"

	set_modes auto100/forced-master auto/preferred-master
	check "$1: the partner's speed and forced role win" runs_as "100Mb/s slave"
	check_eq "$1: the preference still shows" "$(field t1b0 'master-slave cfg')" "preferred master"
	set_modes auto/preferred-master auto100/preferred-slave
	check "$1: the chip offers only what it is told to" runs_as "100Mb/s slave"
	set_chip strap_autoneg 1 power_cycle 1
	check "$1: also after a loss of power, with straps that negotiate" runs_as "100Mb/s slave"
	set_chip strap_autoneg 0
	down_and_up
	check "$1: and after down and up" runs_as "100Mb/s slave"

	set_modes auto/preferred-master auto/preferred-master
	check "$1: with equal preferences, the role shown is the true one" \
		wait_for 30 polled agrees_with_partner
	set_modes auto100/preferred-master auto1000/preferred-slave
	check "$1: there is no link without a common speed" carrier_is 0
	check_eq "$1: and no speed" "$(field t1b0 Speed)" "Unknown!"
	set_speed 1000
	check "$1: the link can be forced again" runs_as "1000Mb/s slave"
}

has_dropped() {
	(($(drops) > downs))
}

for parameter in chip_bus=c22 chip_bus=c45 chip_mac=phylink; do
	load_chip $parameter
	ip link set t1b0 up
	test_forced $parameter
	test_negotiated $parameter
	check_eq "$parameter: no vendor register was touched" "$(get_part b vendor_accesses)" 0
	rmmod baset1-sim
done

# A chip for 100BASE-T1 alone has none of 1000BASE-T1's registers.
load_unbound
for register in 1.230{4..8} 3.230{4..6}; do
	set_chip override "$register 0xffff"
done
set_chip override "1.18 1"
bind_chips
set_ports up
ethtool -s t1a0 speed 100
check "a chip with only 100BASE-T1 starts at that speed" runs_as "100Mb/s slave"
check_eq "it has no count of RS frames" "$(phy_counter t1b0 rfer_errors)" ""
ip link set t1b0 down
check_eq "down is low power, through 1.0" "$(($(chip_registers 1.0) & 0x800))" $((0x800))
ip link set t1b0 up
check "and up ends it" runs_as "100Mb/s slave"

finish
