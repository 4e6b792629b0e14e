#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# t1tool and baset1-nl on a chip, beside baset1-phy and beside a generic driver.
#
#	t1a0 (a soft port, master) ----- t1b0 (the chip, slave)
# needs: 1000base-t1
# shellcheck disable=SC2317 # called by check and wait_for
# shellcheck source=tools/testing/lib/parts.sh
. "$(dirname "$0")/../lib/parts.sh"

# register_is MMD.ADDRESS VALUE
register_is() {
	(($(part_register b "$1") == $2))
}

test_oam() {
	check "$1: the link comes up" wait_for 30 polled ports_run
	check_eq "$1: status has what the standard gives, and no more" \
		"$(ask '.link, .role, .partner_oam, .sqi' status t1b0)" "true slave true null"
	check "$1: the partner echoes a ping" t1tool oam ping t1b0
	check "$1: a message is acknowledged" t1tool oam send t1b0 9:0123456789abcdef
	t1tool oam send t1a0 "$(t1tool oam recv t1a0)" >/dev/null
	check_eq "$1: and comes back" "$(t1tool oam recv t1b0)" 9:0123456789abcdef
}

test_patterns() {
	check "$1: a test mode is chosen" t1tool test-mode t1b0 4
	set_part b poll 4
	check_eq "$1: it outlasts phylib's polls" \
		"$(part_register b 1.2308) $(</sys/class/net/t1b0/carrier)" "0x8000 0"
	t1tool test-mode t1b0 0 >/dev/null
	check "$1: mode 0 brings the link back" wait_for 30 polled frames_cross
}

modprobe baset1-phy phy_id=0xba5e7c10
for bus in 22 45; do
	start_link chips=soft,standard chip_bus=c$bus
	test_oam "Clause $bus"
	test_patterns "Clause $bus"

	t1tool user-field t1b0 85 >/dev/null
	check_answer "Clause $bus: a new user field reaches the partner" "85 true" \
		'.partner_user_field, .partner_oam' status t1a0
	t1tool test-mode t1b0 6 >/dev/null
	if can_suspend "Clause $bus: it and a test mode outlast a suspend"; then
		suspend_and_resume
		set_part b poll 4
		check_eq "Clause $bus: it and a test mode outlast a suspend" \
			"$(part_register b 1.2306) $(part_register b 1.2308)" "0x0552 0xc000"
	fi

	# Without phylib's polls, only t1tool reads the count.
	ip link set t1b0 down
	before=$(phy_counter t1b0 rfer_errors)
	set_part b override "3.2306 7"
	t1tool status --clear t1b0 >/dev/null
	set_part b override 3.2306
	check_eq "Clause $bus: t1tool's reading loses no error" \
		"$(phy_counter t1b0 rfer_errors)" $((before + 7))
	check "Clause $bus: the registers can be listed" t1tool regs t1b0
	check_eq "Clause $bus: no vendor register was touched" "$(get_part b vendor_accesses)" 0
	set_part b no_answer 1
	check_fails "Clause $bus: a silent chip gives no status" t1tool status t1b0
	rmmod baset1-sim
done

has_generic_driver || finish
# That driver would use the Clause 22 registers of "standard", which has no link bit there.
load_link chips=soft,bcm89881
check_eq "a chip that baset1-phy is not asked to drive has mainline's generic driver" \
	"$(phy_driver t1b0)" "Generic Clause 45 PHY"
ethtool -s t1b0 autoneg off speed 1000 duplex full
set_ports up
test_oam generic
test_patterns generic

t1tool user-field t1b0 85 >/dev/null
t1tool test-mode t1b0 6 >/dev/null
if can_suspend "generic: the user field and a test mode outlast a suspend"; then
	suspend_and_resume
	check "generic: a test mode outlasts a suspend" wait_for 30 register_is 1.2308 0xc000
	check "generic: so does the user field" register_is 1.2306 0x0552
fi

finish
