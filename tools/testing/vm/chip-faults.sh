#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# A chip that does not respond after a reset or for good, and a bus error at each access in
# turn. phylib warns when a callback fails, and that alone would fail this test.
# needs: 1000base-t1
# shellcheck disable=SC2317 # called by check
# shellcheck source=tools/testing/lib/chip.sh
. "$(dirname "$0")/../lib/chip.sh"

no_answer_messages() {
	dmesg | grep -c 'the PHY does not answer'
}

# Whether the chip is linked as master with EEE, although the straps have slave and none.
is_linked() {
	local link_master link_training

	carrier_is 1 && read -r link_master <"$chip/link_master" &&
		read -r link_training <"$chip/link_training" &&
		((link_master == 1 && link_training == 3))
}

start_as_master() {
	set_chip partner_master 0
	ethtool -s chip0 master-slave forced-master
	ethtool --set-eee chip0 eee on
	ip link set chip0 up
	is_linked
}

down_and_up() {
	ip -batch - <<<$'link set chip0 down\nlink set chip0 up'
}

lose_power() {
	set_chip power_cycle 1 poll 1
}

# at_each_access ERRORS-IN-A-ROW ACTION CHECK: the action, with errors from its
# first access, then from its second, and so on until it ends before them.
at_each_access() {
	local nth=0 start end

	while :; do
		read -r start <"$chip/accesses"
		set_chip fail_at $((start + nth)) fail_count "$1"
		$2
		read -r end <"$chip/accesses"
		set_chip fail_count 0
		$3 || { echo "after errors from access $nth" && return 1; }
		((start + nth++ < end)) || break
	done
	((nth > 4))
}

test_no_response() {
	local before

	set_chip deaf_value "$2" deaf_ms 60
	down_and_up
	check "$1: it is waited for after a reset" is_linked
	set_chip deaf_ms 0

	before=$(no_answer_messages)
	set_chip deaf 1
	check "$1: a silent chip has no link" carrier_is 0
	check_eq "$1: which is said once" "$(no_answer_messages)" $((before + 1))
	set_chip power_cycle 1 deaf 0
	check "$1: it gets its settings when it is back" is_linked
}

one_poll() {
	set_chip poll 1
}

never_dropped() {
	local now

	read -r now </sys/class/net/chip0/carrier_down_count
	((now == downs))
}

# The search for the chip is phylib's, which takes an error for an empty address.
probed_or_not_found() {
	[[ ! -e /sys/class/net/chip0 || -e /sys/bus/mdio_bus/drivers/baset1-phy-standard/baset1-test-chip:03 ]]
}

load_chip
check "the link comes up" start_as_master
test_no_response "all ones" 0xffff
test_no_response "all zeros" 0
test_no_response "bus errors" 0x10000

set_chip deaf_value 0xffff deaf 1
check "a silent chip goes down and up" down_and_up
can_suspend "it lets the system sleep and wake" &&
	check "it lets the system sleep and wake" suspend_and_resume
ethtool -s chip0 master-slave forced-slave
set_chip partner_master 1 deaf 0
chip_is "a role set meanwhile is not lost" "link link_master link_training" "1 0 3"
start_as_master

set_chip deaf_ms 800
ethtool -r chip0
check "silence beyond the standard's limit only delays the link" wait_for 20 is_linked
set_chip deaf_ms 0

downs=$(</sys/class/net/chip0/carrier_down_count)
check "Clause 22: one error in a poll keeps the link" at_each_access 1 one_poll never_dropped
check "Clause 22: one error while retraining" at_each_access 1 lose_power is_linked
check "Clause 22: a run of errors while retraining" at_each_access 12 lose_power is_linked
check_eq "Clause 22: no error sent an access to a vendor register" "$(get_chip vendor_accesses)" 0
check "Clause 22: one error while probing" at_each_access 1 reprobe_chip probed_or_not_found
rmmod baset1-test-chip

load_chip c45=1
start_as_master
check "Clause 45: a run of errors while going down and up" at_each_access 3 down_and_up is_linked

send_message() {
	read -r posts <"$chip/oam_posts"
	t1tool oam send --timeout 0 chip0 01 &>/dev/null
}

posted_once_at_most() {
	t1tool oam recv --timeout 0 chip0 &>/dev/null
	(($(get_chip oam_posts) <= posts + 1))
}

take_count() {
	set_chip bad_frames 9
	counted=$(t1tool status --clear --json chip0 2>/dev/null | jq .rfer_errors)
}

# A poll may have taken the count first.
count_is_true_or_missing() {
	[[ $counted != 0 ]] || (($(phy_counter chip0 rfer_errors) > known))
	local status=$?

	known=$(phy_counter chip0 rfer_errors)
	return "$status"
}

set_chip fail_late 1
check "an access that fails late posts no message twice" \
	at_each_access 1 send_message posted_once_at_most
known=$(phy_counter chip0 rfer_errors)
check "nor gives 0 for a count that it has cleared" \
	at_each_access 1 take_count count_is_true_or_missing

finish
