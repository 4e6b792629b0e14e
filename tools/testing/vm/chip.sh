#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# baset1-phy runs a chip under another MAC, by its standard registers alone.
# newest: yes
# needs: 1000base-t1
# shellcheck disable=SC2317 # called by check
# shellcheck source=tools/testing/lib/chip.sh
. "$(dirname "$0")/../lib/chip.sh"

# unsupported ETHTOOL-ARGUMENT...
unsupported() {
	run ethtool "$@"
	echo "$stdout$stderr"
	((status)) && [[ $stderr == *"not support"* ]]
}

polled_carrier_is() {
	[[ $(</sys/class/net/chip0/carrier) == "$1" ]]
}

is_forced() {
	[[ $(field chip0 Auto-negotiation) == off ]]
}

test_link() {
	check_eq "$1: the parameter binds the driver" "$(chip_driver)" baset1-phy-standard
	check_eq "$1: the strapped role shows while down" \
		"$(field chip0 'master-slave cfg')" "forced slave"
	ip link set chip0 up
	check "$1: the link comes up" carrier_is 1
	check_eq "$1: it is forced, at 1000BASE-T1" \
		"$(field chip0 'Supported link modes' | xargs), $(field chip0 Speed), $(field chip0 Auto-negotiation)" \
		"1000baseT1/Full, 1000Mb/s, off"
	set_chip plugged 0
	check "$1: phylib's own poll finds a cut" wait_for 10 polled_carrier_is 0
	set_chip plugged 1
	check "$1: a plug brings it back" carrier_is 1

	downs=$(</sys/class/net/chip0/carrier_down_count)
	set_chip plugged 0 plugged 1
	check "$1: the link is up after a drop between polls" carrier_is 1
	check_eq "$1: which the stack was told of" \
		"$(</sys/class/net/chip0/carrier_down_count)" $((downs + 1))
	check_eq "$1: both drops are counted" "$(phy_counter chip0 link_losses)" 2
	set_chip bad_frames 50 poll 1 bad_frames 40
	check_eq "$1: bad frames add up past the register's 63" "$(phy_counter chip0 rfer_errors)" 90
}

test_role() {
	ethtool -s chip0 master-slave forced-master
	check "$1: two masters have no link" carrier_is 0
	check_eq "$1: the role shows without one" "$(field chip0 'master-slave status')" master
	set_chip partner_master 0
	check "$1: a slave partner links" carrier_is 1
	check_eq "$1: 1.2100 has the role and the type" "$(get_chip mode)" $((0xc001))

	trainings=$(get_chip trainings)
	ethtool -s chip0 master-slave preferred-master
	chip_is "$1: the same role again keeps the link" trainings "$trainings"
	if kernel_is_old; then
		ethtool -s chip0 autoneg on
		check "$1: negotiation is turned off again" wait_for 10 is_forced
	else
		check_fails "$1: negotiation is refused" ethtool -s chip0 autoneg on
	fi
	ethtool -r chip0
	chip_is "$1: ethtool -r leaves the link forced" "link autoneg" "1 0"
	check "$1: and retrains it" test "$(get_chip trainings)" -gt "$trainings"
}

test_eee() {
	check_eq "$1: EEE starts off" "$(eee_field 'EEE status')" disabled
	check "$1: EEE can be set" ethtool --set-eee chip0 eee on tx-lpi on
	chip_is "$1: the partner is told, and the MAC may sleep" \
		"link autoneg link_training mac_tx_lpi" "1 0 3 1"
	check_eq "$1: it is active" "$(eee_field 'EEE status')" "enabled - active"
	set_chip plugged 0 poll 2
	check_eq "$1: not without a link" "$(eee_field 'EEE status')" "enabled - inactive"
	set_chip partner_training 2 plugged 1
	chip_is "$1: the MAC may not sleep if the partner has none" "link mac_tx_lpi" "1 0"
	check_eq "$1: nor is it active" "$(eee_field 'EEE status')" "enabled - inactive"
	ethtool --set-eee chip0 eee off
	chip_is "$1: it goes off again" "link autoneg link_training" "1 0 2"
}

test_the_rest() {
	check_eq "$1: there is no SQI" "$(field chip0 SQI)" ""
	check "$1: no cable test" unsupported --cable-test chip0
	check "$1: no TDR" unsupported --cable-test-tdr chip0
	check "$1: no tunable" unsupported --set-phy-tunable chip0 fast-link-down on
	ethtool -K chip0 loopback on
	chip_is "$1: the MAC can ask for a loopback" loopback 1
	ip link set chip0 down
	check_eq "$1: down is low power" "$(get_chip link pma_control)" "0 $((0x800))"
	check_eq "$1: no vendor register was touched" "$(get_chip vendor_accesses)" 0
}

for bus in 22 45; do
	load_chip c45=$((bus == 45))
	test_link "Clause $bus"
	test_role "Clause $bus"
	test_eee "Clause $bus"
	test_the_rest "Clause $bus"
	rmmod baset1-test-chip
done
check_fails "the soft PCS was never loaded" test -d /sys/module/baset1_pcs

load_chip
set_chip abilities 0x0100 power_cycle 1
reprobe_chip
check_eq "a chip without EEE says so" "$(eee_field 'EEE status')" "not supported"
set_chip types 1
reprobe_chip
check_eq "a chip without 1000BASE-T1 is left to others" "$(chip_driver)" "Generic PHY"
check_match "with the reason" "$(dmesg)" "the PHY has no 1000BASE-T1"

rmmod baset1-test-chip baset1-phy
modprobe baset1-phy phy_id=0xba5e7c20
modprobe baset1-test-chip
check_eq "so is a chip that is not named" "$(chip_driver)" "Generic PHY"

rmmod baset1-test-chip baset1-phy
modprobe_conf "options baset1-phy phy_id=0xba5e7c10" "softdep baset1-test-chip pre: baset1-phy"
modprobe baset1-test-chip
check_eq "the manual's lines in modprobe.d bind it" "$(chip_driver)" baset1-phy-standard

finish
