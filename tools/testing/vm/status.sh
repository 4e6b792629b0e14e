#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# t1tool says why a link is down, in every state, and clears nothing by asking.
# variants: polled
# needs: 1000base-t1
# shellcheck source=tools/testing/lib/cable.sh
. "$(dirname "$0")/../lib/cable.sh"

# statuses INTERFACE: the exit status of each query, and then any complaint.
statuses() {
	local query

	for query in status "oam status" regs test-mode user-field; do
		# shellcheck disable=SC2086 # one is two words
		t1tool $query "$1" 2>&1 >/dev/null
		echo $?
	done | xargs
}

# says NAME INTERFACE REGEX
says() {
	check_match "$1" "$(t1tool status "$2")" "$3"
}

load_link
check_eq "everything reads before the first open" "$(statuses t1a0)" "3 3 0 0 0"
says "a port that is down is told to come up" t1a0 "interface is down.*ip link set t1a0 up"
ethtool -s t1a0 master-slave forced-slave
check_eq "its role shows" "$(ask .role status t1a0)" slave

set_ports up
check_answer "two slaves hear nothing" "no-signal null" ".reason, .sqi" status t1a0
says "and the reason names both causes" t1b0 \
	"no signal: unplugged, or the partner is a slave too.*forced-master"
ethtool -s t1a0 master-slave forced-master
ethtool -s t1b0 master-slave forced-master
check_answer "two masters are named" "two-masters master" ".reason, .role" status t1a0
check_answer "at both ends" two-masters .reason status t1b0
check "the advice brings the link up" \
	bash -c "$(ask .advice status t1b0 | cut -d "'" -f 2) && t1tool status --timeout 30 t1b0"
await_link t1a0
check_eq "everything reads with a link" "$(statuses t1a0)" "0 0 0 0 0"
check_eq "it has an SQI, and no reason" "$(ask '.reason, .sqi, .snr_db, .polarity' status t1a0)" \
	"null 7 40 normal"

set_cable direction b-to-a
set_cable fault open
check_answer "with one direction cut, one end hears nothing" "no-signal false null" \
	".reason, .receiver_ok, .partner_receiver_ok" status t1a0
check_answer "and the other knows that it is not heard" no-training .reason status t1b0
says "both receivers are put in words" t1a0 "Receiver: +not OK.*Partner: +its receiver's state is unknown"
set_cable fault none
await_link t1a0
set_cable snr_db 8
check_answer "with one direction noisy, one end says so" "noise false 8" \
	".reason, .receiver_ok, (.snr_db | round)" status t1a0
check_answer "and the other blames its partner's receiver" true \
	'.explanation // "" | test("hears us badly")' status t1b0
set_cable snr_db 40
set_cable direction both
await_link t1a0 t1b0

t1tool test-mode t1a0 6 >/dev/null
check_answer "a test mode is named" "test-mode 6 test-mode" ".reason, .test_mode, .last_loss" \
	status t1a0
check_answer "its partner hears a strange signal" unknown-signal .reason status t1b0
t1tool test-mode t1a0 7 >/dev/null
t1tool test-mode t1b0 7 >/dev/null
set_cable snr_db 14
check_answer "test mode 7 counts bits and errors" "true true" \
	".pattern_lock, 0 < .test_bit_errors and .test_bit_errors < .test_bits / 50" test-mode t1b0
set_cable snr_db 40
t1tool test-mode t1a0 0 >/dev/null
t1tool test-mode t1b0 0 >/dev/null
await_link t1a0 t1b0

ethtool --cable-test t1b0 >/dev/null
says "a cable test's noise is named" t1b0 "Cable test: +noise"
set_cable fault short
ethtool --cable-test t1a0 >/dev/null
check_eq "so is a fault, with its distance" \
	"$(ask '.cable_test, (.cable_fault_cm / 100 | round)' status t1a0)" "short 5"
set_cable fault none
await_link t1a0 t1b0

# Latch a drop, an acknowledgement, a message and some errors. baset1-phy reads 1.2305.
mdio t1a0 1.1 >/dev/null
replug
t1tool oam send t1b0 0123456789abcdef >/dev/null
mdio t1a0 3.2308 0x8000
wait_for 30 answers true .inbox_full oam status t1b0
mdio t1a0 3.2306 >/dev/null
set_cable burst_period_us 100
set_cable burst_symbols 400
pass_line_ms 10
set_cable burst_symbols 0
pass_line_ms 1
statuses t1a0 >/dev/null
check_eq "regs names the bits" "$(ask '.registers[] | select(.mmd == 3) | .fields |
	.rfer_errors // .acked // .octet_7 // empty' regs t1a0)" "63 1 0 239"
check_eq "and leaves none without a name" \
	"$(ask '.registers[] | select(.other_bits != 0 or .fields == {})' regs t1a0)" ""
check_eq "asking has cleared no drop, count, acknowledgement or message" \
	"$(for reg in 1.1 3.2306 3.2308 3.2313; do mdio t1a0 $reg; done | xargs)" \
	"0x0002 0x057f 0x6003 0x8003"

ip link set t1a0 down
check_eq "everything reads when down" "$(statuses t1a0)" "3 3 0 0 0"
# Nobody can ask during a suspend: the kernel freezes every process before any device.
if can_suspend "and after a suspend"; then
	suspend_and_resume
	check_eq "and after a suspend" "$(statuses t1a0)" "3 3 0 0 0"
fi
ip link set t1a0 name "a\"\$(id)"
check_eq "an odd name stays text, and out of commands" "$(ask '.interface, .advice' status "a\"\$(id)")" \
	"a\"\$(id) bring it up with 'ip link set DEV up'"

long=front-camera-$(printf %0114d 0)
ip link property add dev t1b0 altname rear altname "$long"
ip link set t1b0 down
check_eq "a short alternative name works" "$(ask .reason status rear)" interface-down
check_eq "so does one of 127 characters, which the advice gives whole" \
	"$(ask .advice status "$long")" "bring it up with 'ip link set $long up'"

finish
