#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# A chip's settings outlast whatever brings back its straps, and the partner hears
# them: the stand-in trains the moment that it can.
# newest: yes
# needs: 1000base-t1
# shellcheck source=tools/testing/lib/chip.sh
. "$(dirname "$0")/../lib/chip.sh"

# holds NAME: master and EEE, where the straps have slave and none.
holds() {
	settle
	check_eq "$1" "$(</sys/class/net/chip0/carrier) $(get_chip link_master link_training)" "1 1 3"
}

test_events() {
	ip link set chip0 up
	ethtool --set-eee chip0 eee on
	set_chip partner_master 0
	ethtool -s chip0 master-slave forced-master
	holds "$1: EEE outlasts a change of role"

	ip link set chip0 down
	ip link set chip0 up
	holds "$1: both outlast down and up"

	ip link set chip0 down
	set_chip power_cycle 1
	ip link set chip0 up
	holds "$1: a loss of power while down"

	set_chip power_cycle 1
	holds "$1: one while up"

	can_suspend "$1: suspend and resume" || return
	suspend_and_resume
	holds "$1: suspend and resume"
}

for parameters in c45=0 c45=1 attach_on_open=1; do
	load_chip "$parameters"
	test_events "$parameters"
	rmmod baset1-test-chip
done

for parameters in c45=0 c45=1; do
	load_chip "$parameters"
	set_chip strap_autoneg 1 resets_together 1 power_cycle 1
	test_events "$parameters, strapped to negotiate, one reset for all"
	rmmod baset1-test-chip
done

# Most MACs leave phylib's copy of the EEE setting off, and some turn it on.
for support in 0 1; do
	load_chip support_eee=$support
	ip link set chip0 up
	chip_is "support_eee=$support: the straps decide on EEE" "link link_training" "1 2"
	check_eq "support_eee=$support: as ethtool shows" \
		"$(eee_field 'EEE status')" disabled
	rmmod baset1-test-chip
done

# strapped_for_eee MODULE-PARAMETER
strapped_for_eee() {
	load_chip "$1"
	set_chip strap_eee 1 power_cycle 1
	reprobe_chip
	ip link set chip0 up
}

for support in 0 1; do
	strapped_for_eee support_eee=$support
	chip_is "support_eee=$support: straps can turn EEE on" "link link_training" "1 3"
	check_eq "support_eee=$support: and it is active" "$(eee_field 'EEE status')" "enabled - active"
	rmmod baset1-test-chip
done
if kernel_is_at_least 6.15; then
	strapped_for_eee disable_eee=1
	chip_is "a MAC that forbids EEE overrides the straps" "link link_training" "1 2"
	rmmod baset1-test-chip
else
	skip "a MAC that forbids EEE overrides the straps" "this kernel has no phy_disable_eee()"
fi

load_chip support_eee=0
ethtool --set-eee chip0 eee on
ip link set chip0 up
chip_is "support_eee=0: EEE set before the first open is heard" "link link_training" "1 3"
rmmod baset1-test-chip

# Here the straps would link too, and without EEE.
load_chip
ethtool --set-eee chip0 eee on
ip link set chip0 up
chip_is "EEE set before the first open is heard" "link link_training" "1 3"
ip link set chip0 down
ip link set chip0 up
chip_is "the straps do not win the race after a reset" "link link_training" "1 3"
set_chip power_cycle 1
chip_is "nor after a loss of power" "link link_training" "1 3"
if can_suspend "a loopback outlasts suspend and resume"; then
	ethtool -K chip0 loopback on
	suspend_and_resume
	chip_is "a loopback outlasts suspend and resume" loopback 1
	ethtool -K chip0 loopback off
fi

ip link set chip0 down
ethtool -s chip0 master-slave forced-master
check_eq "a role set while down shows" "$(field chip0 'master-slave status')" master
check_eq "and does not wake the chip" "$(get_chip pma_control)" $((0x800))
set_chip partner_master 0
ip link set chip0 up
holds "it links once up"

trainings=$(get_chip trainings)
set_chip poll 20
check_eq "polls alone never retrain" "$(get_chip trainings)" "$trainings"

finish
