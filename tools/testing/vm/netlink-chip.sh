#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# What baset1-nl leaves unread, keeps and refuses on a chip, whose reads clear.
#
#	t1a0 (a soft port, master) ----- t1b0 (the chip, slave)
# needs: 1000base-t1
# shellcheck disable=SC2317 # called by check and wait_for
# shellcheck source=tools/testing/lib/parts.sh
. "$(dirname "$0")/../lib/parts.sh"

# clearing_read MMD ADDRESS FIELD
clearing_read() {
	ask ".registers[] | select(.mmd == $1 and .address == $2) | .fields.$3" regs --clear t1b0
}

# untouched NAME MESSAGE COMMAND...: it fails, and makes no access. The port is down, so
# phylib makes none either.
untouched() {
	local before

	before=$(get_part b accesses)
	check_error "$1" 1 "$2" "${@:3}"
	check_eq "$1, before any access" "$(get_part b accesses)" "$before"
}

await_carrier() {
	wait_for 30 polled ports_run || bail "no link"
}

modprobe baset1-phy phy_id=0xba5e7c10
load_link chips=soft,standard
check_eq "a chip that was never opened reads" "$(ask '.reason, .role, .phy_id' status t1b0)" \
	"interface-down slave $((0xba5e7c12))"
set_ports up
await_carrier

ip link set t1b0 down
for query in status regs 'oam status' test-mode user-field; do
	# shellcheck disable=SC2086 # a list of words
	untouched "$query on a chip needs CAP_NET_ADMIN" CAP_NET_ADMIN \
		setpriv --bounding-set -net_admin t1tool $query t1b0
done
untouched "so does an MDIO device's name" CAP_NET_ADMIN \
	setpriv --bounding-set -net_admin t1tool status baset1-t1b0:03
if unshare -Urn true; then
	untouched "a container's root may not name one" "over the host" \
		unshare -Urn t1tool status baset1-t1b0:03
else
	skip "a container's root may not name one" "the kernel has no user namespaces"
fi
ip link set t1b0 up
await_carrier

check_eq "what a read would change is left unread" \
	"$(ask '.registers[] | select(.value == null) | "\(.mmd).\(.address)"' regs t1b0)" \
	"1.1 1.8 1.2305 3.1 3.2305 3.2306 3.2308 3.2317 7.513"

# The partner's inbox takes one message, the line holds the next, and the third has to wait.
t1tool oam send t1b0 01 >/dev/null
t1tool oam send --timeout 0 t1b0 02 &>/dev/null
check_answer "the line takes a second message" false .outbox_full oam status --clear t1b0
check_error "a third waits in the outbox" 4 "stays queued" t1tool oam send --timeout 0 t1b0 03
check_error "where a ping may not disturb it" 4 outbox t1tool oam ping --timeout 0 t1b0
t1tool oam recv --count 3 t1a0 >/dev/null
t1tool oam ping t1b0 >/dev/null
check_answer "an acknowledgement that a ping has read is kept" "3 3" \
	'.queued_id, .acked_id' oam status t1b0
t1tool oam send t1a0 7:0123456789abcdef >/dev/null
t1tool regs --clear t1b0 >/dev/null
check_eq "not even --clear takes a message" "$(t1tool oam recv t1b0)" 7:0123456789abcdef

t1tool oam off t1b0 >/dev/null
set_part b override "1.2306 0"
check_error "a setting that the chip ignores is an error" 1 "did not take" t1tool oam on t1b0
set_part b override "1.2305 0x0700"
check_error "a chip without OAM is named as such" 1 "has no OAM" t1tool oam on t1b0
check_error "also for a ping" 1 "has no OAM" t1tool oam ping t1b0
set_part b override 1.2305 override 1.2306
await_carrier

t1tool test-mode t1b0 5 >/dev/null
check_eq "a test mode ends the link, before phylib has seen it" "$(ask .reason status t1b0)" test-mode
t1tool test-mode t1b0 0 >/dev/null
set_cable fault open
check_answer "without a link, the receiver's state is read" "not-receiving null false null" \
	'.reason, .partner_user_field, .receiver_ok, .sqi' status t1b0
set_part b override "1.2305 0x0800"
check_eq "no more is claimed than the registers tell" \
	"$(ask '.reason, .partner_user_field, .receiver_ok, .sqi' status t1b0)" "unknown null null null"
rmmod baset1-sim

bad_frames() {
	echo $(($(part_register b 3.2306) & 63))
}

has_bad_frames() {
	(($(bad_frames)))
}

# Each burst is too long for the FEC, and they are too rare to end the link.
spoil_frames() {
	set_cable burst_symbols 600
	wait_for 30 has_bad_frames || bail "no RS frame is spoilt"
	set_cable burst_symbols 0
	pass_line_ms 2
}

has_made_accesses() {
	(($(get_part b accesses) >= $1))
}

test_generic() {
	local count

	ethtool -s t1b0 autoneg off speed 1000 duplex full
	set_ports up
	await_carrier
	clearing_read 1 2305 link_latched >/dev/null
	set_cable fault open
	wait_for 30 polled grep -qx 0 /sys/class/net/t1b0/carrier || bail "the link stays up"
	set_cable fault none
	await_carrier
	spoil_frames
	count=$(bad_frames)
	check "under the generic driver, each query works" \
		bash -c 't1tool status t1b0 && t1tool regs t1b0 && t1tool oam status t1b0'
	check_eq "asking leaves a chip's error count" \
		"$(bad_frames) $(ask .rfer_errors status t1b0)" "$count null"
	check_eq "and its latched drop" \
		"$(clearing_read 1 2305 link_latched) $(clearing_read 1 2305 link_latched)" "0 1"
	spoil_frames
	count=$(bad_frames)
	check_eq "--clear takes the count" "$(ask .rfer_errors status --clear t1b0) $(bad_frames)" "$count 0"

	t1tool test-mode --timeout 60 t1b0 2 2>"$scratch/error" &
	wait_for 30 answers 2 .test_mode test-mode t1b0
	wait_for 30 has_made_accesses $(($(get_part b accesses) + 100))
	set_part b override "1.2308 0"
	wait $!
	check_match "a test mode that is interrupted is reported" "$? $(<"$scratch/error")" "^1 .*was undone"
	set_part b override 1.2308 power_cycle 1
	check_answer "one that a power cycle ends is restored" 2 .test_mode test-mode t1b0

	ip link set t1b0 down
	set_part b no_answer 1
	check_error "a chip that does not respond is named" 1 "does not answer" t1tool status t1b0
	set_part b no_answer_value 0x10000
	check_error "so is a bus that fails" 1 "MDIO read failed" t1tool status t1b0
}

# The generic driver keeps nothing for us, and reads none of these registers.
if has_generic_driver; then
	load_link chips=soft,bcm89881
	test_generic
fi
unload

load_link chips=soft,standard chip_mac=phylib-open
check_error "a MAC may have no PHY while it is down" 1 "none while it is down" t1tool status t1b0
check_error "a PHY without a MAC may have no driver" 1 "has no driver" t1tool status baset1-t1b0:03
set_part b override "1.18 4"
ip link set t1b0 up
check_error "a PHY of another type is refused" 1 "not 1000BASE-T1" t1tool test-mode t1b0 2
rmmod baset1-sim

load_link chips=soft,standard
untouched "so is a PHY whose driver knows no BASE-T1" "not 1000BASE-T1" t1tool regs t1b0

finish
