#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# What baset1-nl leaves unread, keeps and refuses on a chip, whose reads clear.
# needs: 1000base-t1
# shellcheck source=tools/testing/lib/chip.sh
. "$(dirname "$0")/../lib/chip.sh"

# clearing_read MMD ADDRESS FIELD
clearing_read() {
	ask ".registers[] | select(.mmd == $1 and .address == $2) | .fields.$3" regs --clear chip0
}

load_chip
check_eq "a chip that was never opened reads" "$(ask '.reason, .role, .phy_id' status chip0)" \
	"interface-down slave $((0xba5e7c12))"
ip link set chip0 up
wait_for 30 carrier_is 1 || bail "no link"

# untouched NAME MESSAGE COMMAND...: it fails, and makes no access. The port is down, so
# phylib makes none either.
untouched() {
	local before

	before=$(get_chip accesses)
	check_error "$1" 1 "$2" "${@:3}"
	check_eq "$1, before any access" "$(get_chip accesses)" "$before"
}

ip link set chip0 down
for query in status regs 'oam status' test-mode user-field; do
	# shellcheck disable=SC2086 # a list of words
	untouched "$query on a chip needs CAP_NET_ADMIN" CAP_NET_ADMIN \
		setpriv --bounding-set -net_admin t1tool $query chip0
done
ip link set chip0 up
wait_for 30 carrier_is 1 || bail "no link"

check_eq "what a read would change is left unread" \
	"$(ask '.registers[] | select(.value == null) | "\(.mmd).\(.address)"' regs chip0)" \
	"1.1 1.8 1.2305 3.1 3.2305 3.2306 3.2308 3.2317 7.513"
t1tool oam send chip0 7:0123456789abcdef >/dev/null
check_error "a second message waits in the outbox" 4 "stays queued" t1tool oam send --timeout 0 chip0 02
check_error "where a ping may not disturb it" 4 outbox t1tool oam ping --timeout 0 chip0
t1tool regs --clear chip0 >/dev/null
check_eq "not even --clear takes a message" "$(t1tool oam recv chip0)" 7:0123456789abcdef
t1tool oam ping chip0 >/dev/null
check_eq "an acknowledgement that a ping has read is kept" \
	"$(ask '.queued_id, .acked_id' oam status chip0)" "2 2"
t1tool oam recv chip0 >/dev/null

set_chip abilities $((0x700))
t1tool oam off chip0 >/dev/null
check_error "a setting that the chip ignores is an error" 1 "did not take" t1tool oam on chip0
set_chip abilities $((0xf00))

t1tool test-mode chip0 5 >/dev/null
check_eq "a test mode ends the link, before phylib has seen it" "$(ask .reason status chip0)" test-mode
t1tool test-mode chip0 0 >/dev/null
set_chip plugged 0
settle
check_eq "no more is claimed than the registers tell" \
	"$(ask '.reason, .partner_user_field, .receiver_ok, .sqi' status chip0)" "unknown null null null"

rmmod baset1-test-chip baset1-phy

test_generic() {
	ethtool -s chip0 autoneg off speed 1000 duplex full
	ip link set chip0 up
	clearing_read 1 2305 link_latched >/dev/null
	set_chip plugged 0 plugged 1 bad_frames 9
	wait_for 30 carrier_is 1 || bail "no link"
	check "under the generic driver, each query works" \
		bash -c 't1tool status chip0 && t1tool regs chip0 && t1tool oam status chip0'
	check_eq "asking leaves a chip's error count" \
		"$(get_chip bad_frames) $(ask .rfer_errors status chip0)" "9 null"
	check_eq "and its latched drop" \
		"$(clearing_read 1 2305 link_latched) $(clearing_read 1 2305 link_latched)" "0 1"
	set_chip bad_frames 9
	check_eq "--clear takes the count" "$(ask .rfer_errors status --clear chip0) $(get_chip bad_frames)" "9 0"

	t1tool test-mode --timeout 60 chip0 2 2>"$scratch/error" &
	wait_for 30 grep -qx 2 "$chip/test_mode"
	accesses=$(get_chip accesses)
	wait_for 30 awk "{ exit \$1 < $accesses + 100 }" "$chip/accesses"
	set_chip power_cycle 1
	wait $!
	check_match "a test mode that a reset undoes is reported" "$? $(<"$scratch/error")" "^1 .*was undone"

	ip link set chip0 down
	set_chip deaf 1
	check_error "a chip that does not respond is named" 1 "does not answer" t1tool status chip0
	set_chip deaf_value $((0x10000))
	check_error "so is a bus that fails" 1 "MDIO read failed" t1tool status chip0
}

# The generic driver keeps nothing for us, and reads none of these registers.
modprobe baset1-test-chip c45=1
set_chip devices 0x8a
reprobe_chip
! has_generic_driver || test_generic
rmmod baset1-test-chip

modprobe baset1-test-chip attach_on_open=1
check_error "a MAC may have no PHY while it is down" 1 "none while it is down" t1tool status chip0
set_chip types 4
ip link set chip0 up
check_error "a PHY of another type is refused" 1 "not 1000BASE-T1" t1tool test-mode chip0 2
rmmod baset1-test-chip

modprobe baset1-test-chip
untouched "so is a PHY whose driver knows no BASE-T1" "not 1000BASE-T1" t1tool regs chip0

finish
