#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# baset1-nl beside the vendors' drivers: what it keeps over their resets, what it learns from
# their parts, and a PHY that is named as an MDIO device.
#
#	t1a0 (a soft port, master) ----- t1b0 (the chip, slave)
# needs: 100base-t1 1000base-t1
# newest: yes
# shellcheck disable=SC2317 # called by check and wait_for
# shellcheck source=tools/testing/lib/parts.sh
. "$(dirname "$0")/../lib/parts.sh"

readonly phy=baset1-t1b0:03

# load_part PART SPEED [MODULE-PARAMETER...]: and bring the link up.
load_part() {
	[[ ! -d /sys/module/baset1_sim ]] || rmmod baset1-sim
	load_link "chips=soft,$1" "${@:3}" || bail "$1 does not load"
	set_ports up
	ethtool -s t1a0 speed "$2"
	ethtool -s t1b0 autoneg off speed "$2" duplex full master-slave forced-slave
	wait_for 30 ports_run || bail "$1 has no link"
}

# register_is MMD.ADDRESS VALUE
register_is() {
	(($(part_register b "$1") == $2))
}

# Test mode 2 never sends a zero, so this tells it from silence, from training and from idle.
sends_jitter_pattern() {
	[[ $(timeout 30 head -c 1000 "$cable/tap_b" | tr -d '\000' | wc -c) == 1000 ]]
}

check_link_returns() {
	check "$1" wait_for 30 frames_cross
}

check_settings_arrive() {
	check_answer "$1" "true 85 false" '.link, .partner_user_field, .partner_oam' status t1a0
}

load_part dp83tg720 1000
check_eq "a known part is named" "$(ask '.part, .assumed, .sqi, .partner_receiver_ok' status t1b0)" \
	"DP83TG720 false 7 true"
t1tool user-field t1b0 85 >/dev/null
t1tool oam off t1b0 >/dev/null
set_cable fault open
check_answer "an open cable leaves the receiver without a signal" not-receiving .reason status t1b0
set_part b poll 2
set_cable fault none
check_link_returns "DP83TG720: the link returns after its driver's resets"
check_settings_arrive "and the partner has the user field and 'oam off'"

t1tool test-mode t1b0 2 >/dev/null
set_part b poll 2
check "a test mode is steady as soon as it is set" register_is 1.2308 0x4000
ethtool -s t1b0 master-slave forced-slave
check "it returns after ethtool has run the driver" wait_for 30 sends_jitter_pattern
ip link set t1b0 down
ip link set t1b0 up
check "and after the interface has been down" wait_for 30 sends_jitter_pattern
t1tool test-mode t1b0 off >/dev/null
check_link_returns "the link returns when it ends"
check_settings_arrive "still with the settings"

t1tool test-mode t1b0 2 >/dev/null
check "baset1-nl unloads during a test mode" rmmod baset1-nl
check_link_returns "and gives the chip back to its driver"
t1tool test-mode t1b0 2 >/dev/null
check "the chip may go during a test mode" rmmod baset1-sim

load_part 88q2110 100
set_cable fault open
check_answer "88Q2110: without a link, it is still at 100 Mb/s" "false 100" '.link, .speed' status t1b0
t1tool test-mode t1b0 2 >/dev/null
check "its test mode is in 1.2102" register_is 1.2102 0x4000
set_cable fault none
t1tool test-mode t1b0 off >/dev/null
check_link_returns "and the link returns when that ends"
check_eq "its SQI of 15 is scaled" "$(ask .sqi status t1b0)" 7
set_part b override "3.0x8108 0x3000"
check_answer "a driver that misses the chip's link is blamed" "driver true" \
	'.reason, .chip_link' status t1b0
set_part b override "3.0x8109 0" override "3.0x8108 0x1000"
check_eq "a partner that does not hear is blamed" "$(ask .reason status t1b0)" partner-not-ready
set_part b override "3.0x8109 2"
check_eq "and so is a reversed pair" "$(ask .reason status t1b0)" polarity
set_part b override 3.0x8108 override 3.0x8109
t1tool test-mode t1b0 2 >/dev/null
ethtool -s t1b0 speed 1000
t1tool test-mode t1b0 off >/dev/null
check "'off' also ends a mode of the speed before" register_is 1.2102 0

load_part 88q2220 1000
check_eq "88Q2220: its registers are marked as assumed" "$(ask .assumed status t1b0)" true
set_cable fault_cm 700
set_cable fault short
timeout 30 ethtool --cable-test t1b0 >/dev/null
check_answer "its last cable test explains the link" "no-signal short 700" \
	'.reason, .cable_test, .cable_fault_cm' status t1b0
set_cable fault none
check_answer "until a link has come up" "true true" '.link, .cable_test_outdated' status t1b0

load_part tja1101 100 chip_mac=phylib-open
set_cable reversed 1
check_answer "TJA1101: status comes from Clause 22" "true slave true reversed" \
	'.link, .role, .receiver_ok, .polarity' status t1b0
check_error "it has no MMD to list" 1 "only Clause 22" t1tool regs t1b0
check_error "its own test mode 3 is refused" 1 reserved t1tool test-mode t1b0 3
check_answer "an MDIO device's name finds its interface" "true true" '.running, .link' status $phy
ip netns add elsewhere
check_error "but not from another namespace" 1 "not in this network" \
	ip netns exec elsewhere t1tool status $phy
check_error "a wrong address is refused" 1 "no such MDIO device" t1tool status baset1-t1b0:04
check_error "so is a wrong bus" 1 "no such MDIO device" t1tool status nowhere:03
ip link set t1b0 down
check_eq "a PHY without a MAC says so" "$(ask .explanation status $phy)" "no MAC has attached the PHY"
t1tool test-mode $phy 2 >/dev/null
check "it wakes for a test mode" wait_for 30 sends_jitter_pattern
ip link set t1b0 up
check "which outlasts the MAC's attaching" wait_for 30 sends_jitter_pattern
t1tool test-mode t1b0 off >/dev/null
check_link_returns "the link returns when it ends"

rmmod baset1-sim
load_link chips=soft,dp83tg720 chip_mac=phylink
set_part b strap_managed 1 power_cycle 1
t1tool test-mode $phy 2 >/dev/null
check "a part that waits for its host is started for a test mode" wait_for 30 sends_jitter_pattern
t1tool test-mode $phy off >/dev/null
check_eq "and is powered down afterwards" $(($(part_register b 0.0) & 0x800)) $((0x800))

finish
