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
has_its_settings() {
	is_linked master 0x0003
}

# The same for a loop that cannot wait for each link: the chip is awake, forced and has the
# settings, which is all that a link needs.
is_configured() {
	local registers

	settle
	read -r -d '' registers <"$chip/registers"
	[[ $registers == *"1.2100 0xc001"*"1.2304 0x0000"*"1.2306 0x0003"*"7.512 0x0000"* ]]
}

start_as_master() {
	set_roles master
	ethtool --set-eee t1b0 eee on
	ip link set t1b0 up
	has_its_settings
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

	set_chip no_answer_value "$2" reset_ms 60
	down_and_up
	check "$1: it is waited for after a reset" has_its_settings
	set_chip reset_ms 0

	before=$(no_answer_messages)
	set_chip no_answer 1
	check "$1: a silent chip has no link" carrier_is 0
	check_eq "$1: which is said once" "$(no_answer_messages)" $((before + 1))
	set_chip power_cycle 1 no_answer 0
	check "$1: it gets its settings when it is back" has_its_settings
}

one_poll() {
	set_chip poll 1
}

never_dropped() {
	local now

	read -r now </sys/class/net/t1b0/carrier_down_count
	((now == downs))
}

is_bound() {
	[[ -e /sys/bus/mdio_bus/drivers/baset1-phy-standard/baset1-t1b0:03 ]]
}

load_chip chip_bus=c22
check "the link comes up" start_as_master
test_no_response "all ones" 0xffff
test_no_response "all zeros" 0
test_no_response "bus errors" 0x10000

set_chip no_answer_value 0xffff no_answer 1
check "a silent chip goes down and up" down_and_up
can_suspend "it lets the system sleep and wake" &&
	check "it lets the system sleep and wake" suspend_and_resume
set_roles slave
set_chip no_answer 0
check "a role set meanwhile is not lost" is_linked slave 0x0003
start_as_master

set_chip reset_ms 800
ethtool -r t1b0
check "silence beyond the standard's limit only delays the link" has_its_settings
set_chip reset_ms 0

downs=$(drops)
check "Clause 22: one error in a poll keeps the link" at_each_access 1 one_poll never_dropped
check "Clause 22: one error while retraining" at_each_access 1 lose_power is_configured
check "Clause 22: the link is up after those" has_its_settings
check "Clause 22: a run of errors while retraining" at_each_access 12 lose_power is_configured
check "Clause 22: and after these" has_its_settings
check_eq "Clause 22: no error sent an access to a vendor register" "$(get_part b vendor_accesses)" 0
rmmod baset1-sim

load_unbound chip_bus=c22
check "Clause 22: one error while probing" at_each_access 1 bind_chips is_bound
rmmod baset1-sim

load_chip chip_bus=c45
start_as_master
check "Clause 45: a run of errors while going down and up" \
	at_each_access 3 down_and_up is_configured
check "Clause 45: the link is up after those" has_its_settings

send_message() {
	t1tool oam send --timeout 0 t1b0 01 &>/dev/null
}

outbox_is_empty() {
	! (($(chip_registers 3.2308) & 0x8000))
}

take_message() {
	! t1tool oam recv --timeout 0 t1a0 &>/dev/null || ((++taken))
	outbox_is_empty
}

posted_once_at_most() {
	taken=0
	wait_for 30 take_message && take_message && ((taken <= 1))
}

chip_has_errors() {
	(($(chip_registers 3.2306) & 0x3f))
}

make_errors() {
	set_cable burst_symbols 400
	wait_for 30 chip_has_errors
	set_cable burst_symbols 0
}

take_count() {
	make_errors
	counted=$(t1tool status --clear --json t1b0 2>/dev/null | jq .rfer_errors)
}

# A poll may have taken the count first.
count_is_true_or_missing() {
	local before=$known

	known=$(phy_counter t1b0 rfer_errors)
	[[ $counted != 0 ]] || ((known > before))
}

modprobe baset1-nl
set_chip fail_late 1
check "an access that fails late posts no message twice" \
	at_each_access 1 send_message posted_once_at_most
ethtool --set-eee t1b0 eee off
is_linked master 0x0002
set_cable burst_period_us 200
known=$(phy_counter t1b0 rfer_errors)
check "nor gives 0 for a count that it has cleared" \
	at_each_access 1 take_count count_is_true_or_missing

finish
