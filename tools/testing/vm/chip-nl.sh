#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# t1tool and baset1-nl on a chip, beside baset1-phy and beside another driver.
# needs: 1000base-t1
# shellcheck source=tools/testing/lib/chip.sh
. "$(dirname "$0")/../lib/chip.sh"

test_oam() {
	check "$1: the link comes up" carrier_is 1
	check_eq "$1: status has what the standard gives, and no more" \
		"$(t1tool status --json chip0 | jq -c '[.link, .role, .partner_oam, .sqi]')" \
		'[true,"slave",true,null]'
	check "$1: the partner echoes a ping" t1tool oam ping chip0
	check "$1: a message is acknowledged" t1tool oam send chip0 9:0123456789abcdef
	check_eq "$1: and comes back" "$(t1tool oam recv chip0)" 9:0123456789abcdef
}

test_patterns() {
	check "$1: a test mode is chosen" t1tool test-mode --timeout 0 chip0 4
	chip_is "$1: it outlasts phylib's polls" "test_mode link" "4 0"
	t1tool test-mode --timeout 0 chip0 0 >/dev/null
	check "$1: mode 0 brings the link back" carrier_is 1
}

for bus in 22 45; do
	load_chip c45=$((bus == 45))
	ip link set chip0 up
	test_oam "Clause $bus"
	test_patterns "Clause $bus"

	t1tool user-field chip0 85 >/dev/null
	chip_is "Clause $bus: a new user field reaches the partner" link_training $((85 << 4 | 2))
	t1tool test-mode chip0 6 >/dev/null
	if can_suspend "Clause $bus: it and a test mode outlast a suspend"; then
		suspend_and_resume
		chip_is "Clause $bus: it and a test mode outlast a suspend" "training test_mode" \
			"$((85 << 4 | 2)) 6"
	fi

	set_chip bad_frames 7
	t1tool status --clear chip0 >/dev/null
	check_eq "Clause $bus: t1tool's reading loses no error" "$(phy_counter chip0 rfer_errors)" 7
	check "Clause $bus: the registers can be listed" t1tool regs chip0
	check_eq "Clause $bus: no vendor register was touched" "$(get_chip vendor_accesses)" 0
	set_chip deaf 1
	check_fails "Clause $bus: a silent chip gives no status" t1tool status chip0
	rmmod baset1-test-chip
done

has_generic_driver || finish
rmmod baset1-phy
modprobe baset1-test-chip c45=1
# If the chip claimed Clause 22 registers, that driver would use them, on a bus that has none.
set_chip devices 0x8a
reprobe_chip
check_eq "without baset1-phy, mainline's driver has it" "$(chip_driver)" "Generic Clause 45 PHY"
ethtool -s chip0 autoneg off speed 1000 duplex full
ip link set chip0 up
test_oam generic
test_patterns generic

finish
