#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# A chip's settings outlast whatever brings back its straps, and the partner hears them.
# newest: yes
# needs: 1000base-t1
# shellcheck source=tools/testing/lib/chip.sh
. "$(dirname "$0")/../lib/chip.sh"

# holds NAME: master and EEE, where the straps have slave and none.
holds() {
	check "$1" is_linked master 0x0003
}

test_events() {
	ip link set t1b0 up
	ethtool --set-eee t1b0 eee on
	set_roles master
	holds "$1: EEE outlasts a change of role"

	down_and_up
	holds "$1: both outlast down and up"

	ip link set t1b0 down
	set_chip power_cycle 1
	ip link set t1b0 up
	holds "$1: a loss of power while down"

	set_chip power_cycle 1
	holds "$1: one while up"

	can_suspend "$1: suspend and resume" || return
	suspend_and_resume
	holds "$1: suspend and resume"
}

for parameters in chip_bus=c22 chip_bus=c45 chip_mac=phylib-open; do
	load_chip "$parameters"
	test_events "$parameters"
	rmmod baset1-sim
done

for parameters in chip_bus=c22 chip_bus=c45; do
	load_chip "$parameters"
	set_chip strap_autoneg 1 resets_together 1 power_cycle 1
	test_events "$parameters, strapped to negotiate, one reset for all"
	rmmod baset1-sim
done

# Most MACs leave phylib's copy of the EEE setting off, and some turn it on.
for eee in unstated supported; do
	load_chip chip_mac_eee=$eee
	ip link set t1b0 up
	check "EEE $eee by the MAC: the straps decide" is_linked slave 0x0002
	check_eq "EEE $eee by the MAC: as ethtool shows" "$(eee_field 'EEE status')" disabled
	rmmod baset1-sim
done

# strapped_for_eee CHOICE: both chips are.
strapped_for_eee() {
	load_unbound "chip_mac_eee=$1"
	set_part a strap_eee 1 power_cycle 1
	set_part b strap_eee 1 power_cycle 1
	bind_chips
	set_ports up
}

for eee in unstated supported; do
	strapped_for_eee $eee
	check "EEE $eee by the MAC: straps can turn it on" is_linked slave 0x0003
	check_eq "EEE $eee by the MAC: and it is active" "$(eee_field 'EEE status')" "enabled - active"
	rmmod baset1-sim
done
if kernel_is_at_least 6.15; then
	strapped_for_eee disabled
	check "a MAC that forbids EEE overrides the straps" is_linked slave 0x0002
	rmmod baset1-sim
else
	skip "a MAC that forbids EEE overrides the straps" "this kernel has no phy_disable_eee()"
fi

load_chip chip_mac_eee=unstated
ethtool --set-eee t1b0 eee on
ip link set t1b0 up
check "EEE unstated by the MAC: set before the first open, it is heard" is_linked slave 0x0003
rmmod baset1-sim

# Here the straps would link too, and without EEE.
load_chip
ethtool --set-eee t1b0 eee on
ip link set t1b0 up
check "EEE set before the first open is heard" is_linked slave 0x0003
down_and_up
check "the straps do not win the race after a reset" is_linked slave 0x0003
set_chip power_cycle 1
check "nor after a loss of power" is_linked slave 0x0003
if can_suspend "a loopback outlasts suspend and resume"; then
	ethtool -K t1b0 loopback on
	suspend_and_resume
	check_eq "a loopback outlasts suspend and resume" "$(chip_registers 3.2304)" 0x4000
	ethtool -K t1b0 loopback off
fi

ip link set t1b0 down
set_roles master
check_eq "a role set while down shows" "$(field t1b0 'master-slave status')" master
check_eq "and does not wake the chip" "$(chip_registers 1.2304)" 0x0800
ip link set t1b0 up
holds "it links once up"

downs=$(drops)
set_chip poll 20
check_eq "polls alone never retrain" "$(drops)" "$downs"

finish
