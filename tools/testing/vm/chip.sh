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

is_forced() {
	[[ $(field t1b0 Auto-negotiation) == off ]]
}

# chip_has_link 0|1: as 3.2306.10 has it, whatever the driver knows.
chip_has_link() {
	((($(chip_registers 3.2306) >> 10 & 1) == $1))
}

# A poll of phylib's own may come during the drop, and then the drop has not been hidden from it.
drop_between_polls() {
	local before

	before=$(get_part b accesses)
	set_cable fault open && wait_for 30 chip_has_link 0 && set_cable fault none &&
		wait_for 30 chip_has_link 1 && wait_for 30 ports_run || return
	[[ $(get_part b accesses) == "$before" ]] || { carrier_is 1 && false; }
}

hide_a_drop() {
	settle
	downs=$(drops)
	drop_between_polls
}

has_many_errors() {
	(($(phy_counter t1b0 rfer_errors) > errors + 63))
}

test_link() {
	check_eq "$1: the parameter binds the driver" "$(chip_driver)" baset1-phy-standard
	check_eq "$1: the strapped role shows while down" \
		"$(field t1b0 'master-slave cfg')" "forced slave"
	ip link set t1b0 up
	check "$1: frames cross at 1000 Mb/s" runs_as "1000Mb/s slave"
	check "$1: the link is forced" is_forced
	set_cable fault open
	check "$1: phylib's own poll finds a cut" wait_for 10 has_carrier 0
	set_cable fault none
	check "$1: a plug brings it back" carrier_is 1

	check "$1: the link drops between two polls" wait_for 60 hide_a_drop
	check "$1: and is up afterwards" carrier_is 1
	check_eq "$1: the stack was told of the drop" "$(drops)" $((downs + 1))
	check_eq "$1: every drop is counted" "$(phy_counter t1b0 link_losses)" \
		$(($(</sys/class/net/t1b0/carrier_up_count) - 1))

	errors=$(phy_counter t1b0 rfer_errors)
	set_cable burst_period_us 200
	set_cable burst_symbols 400
	check "$1: bad frames add up past the register's 63" wait_for 30 has_many_errors
	set_cable burst_symbols 0
}

test_role() {
	ethtool -s t1b0 master-slave forced-master
	check "$1: two masters have no link" carrier_is 0
	check_eq "$1: the role shows without one" "$(field t1b0 'master-slave status')" master
	ethtool -s t1a0 master-slave forced-slave
	check "$1: a slave partner links, and 1.2100 has the role and the type" is_linked master 0x0002

	downs=$(drops)
	ethtool -s t1b0 master-slave preferred-master
	settle
	check_eq "$1: the same role again keeps the link" "$(drops)" "$downs"
	ethtool -r t1b0
	check "$1: the link is up after ethtool -r" is_linked master 0x0002
	check_eq "$1: which retrains it, and leaves it forced" \
		"$(drops) $(chip_registers 7.512)" "$((downs + 1)) 0x0000"
}

test_eee() {
	check_eq "$1: EEE starts off" "$(eee_field 'EEE status')" disabled
	check "$1: EEE can be set" ethtool --set-eee t1b0 eee on tx-lpi on
	check "$1: the partner is told" is_linked master 0x0003
	check_eq "$1: the link stays forced, and the MAC may sleep" \
		"$(chip_registers 7.512) $(get_part b mac_tx_lpi)" "0x0000 1"
	check_eq "$1: it is active" "$(eee_field 'EEE status')" "enabled - active"
	set_cable fault open
	carrier_is 0
	check_eq "$1: not without a link" "$(eee_field 'EEE status')" "enabled - inactive"
	ethtool --set-eee t1a0 eee off
	set_cable fault none
	carrier_is 1
	check_eq "$1: the MAC may not sleep if the partner has none" "$(get_part b mac_tx_lpi)" 0
	check_eq "$1: nor is it active" "$(eee_field 'EEE status')" "enabled - inactive"
	ethtool --set-eee t1b0 eee off
	check "$1: it goes off again" is_linked master 0x0002
}

test_the_rest() {
	check_eq "$1: there is no SQI" "$(field t1b0 SQI)" ""
	check "$1: no cable test" unsupported --cable-test t1b0
	check "$1: no TDR" unsupported --cable-test-tdr t1b0
	check "$1: no tunable" unsupported --set-phy-tunable t1b0 fast-link-down on
	ethtool -K t1b0 loopback on
	check_eq "$1: the MAC can ask for a loopback" "$(chip_registers 3.2304)" 0x4000
	ip link set t1b0 down
	check_eq "$1: down is low power" "$(chip_registers 1.2304)" 0x0800
	check_eq "$1: no vendor register was touched" "$(get_part b vendor_accesses)" 0
}

for bus in 22 45; do
	load_chip chip_bus=c$bus
	test_link "Clause $bus"
	test_role "Clause $bus"
	test_eee "Clause $bus"
	test_the_rest "Clause $bus"
	rmmod baset1-sim
done

load_unbound
set_chip override "1.2305 0x0100" override "7.513 0"
bind_chips
ip link set t1b0 up
check_eq "a chip without EEE says so" "$(eee_field 'EEE status')" "not supported"
if kernel_is_old; then
	ethtool -s t1b0 autoneg on
	check "a chip without Clause 98 turns negotiation off again" wait_for 10 is_forced
else
	check_fails "a chip without Clause 98 refuses to negotiate" ethtool -s t1b0 autoneg on
fi
ip link set t1b0 down
set_chip override "1.18 4"
bind_chips
check_eq "a chip of another type is left to others" "$(chip_driver)" none
check "with the reason" logged "the PHY has none of this driver's PHY types"

set_chip override 1.18
bind_chips phy_id=0xba5e7c20
check_eq "so is a chip that is not named" "$(chip_driver)" none
unload

modprobe_conf "options baset1-phy phy_id=0xba5e7c10" "softdep baset1-sim pre: baset1-phy"
modprobe baset1-sim chips=soft,standard
check_eq "the manual's lines in modprobe.d bind it" "$(chip_driver)" baset1-phy-standard
check_eq "which needs nothing of the soft PCS" "$(modinfo -F depends baset1-phy | grep -c baset1)" 0

finish
