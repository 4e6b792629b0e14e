#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# OAM through stock ethtool: the private flag, both ends' health and the self-test's ping.
# newest: yes
# needs: 1000base-t1
# shellcheck source=tools/testing/lib/cable.sh
. "$(dirname "$0")/../lib/cable.sh"

# flag INTERFACE [NAME]
flag() {
	field "$1" "${2:-oam} *" --show-priv-flags
}

# set_flag INTERFACE on|off
set_flag() {
	ethtool --set-priv-flags "$1" oam "$2"
}

# health INTERFACE: whether OAM runs, this end's health and the partner's.
health() {
	ethtool --phy-statistics "$1" | awk '/ oam_(running|(partner_)?health):/ { print $2 }' | xargs
}

# shellcheck disable=SC2317 # called by wait_for
health_is() {
	[[ $(health "$1") == "$2" ]]
}

# check_health NAME INTERFACE WANT
check_health() {
	wait_for 30 health_is "$2" "$3"
	check_eq "$1" "$(health "$2")" "$3"
}

# ping_result INTERFACE
ping_result() {
	ethtool -t "$1" online | awk '/^OAM ping/ { print $NF }'
}

# ping_bits INTERFACE: 3.2308.3:2, the echo and the ping, read without clearing a latch.
ping_bits() {
	echo $(($(mdio "$1" 30.14596) >> 2 & 3))
}

# shellcheck disable=SC2317 # called by wait_for
ping_bits_are() {
	[[ $(ping_bits "$1") == "$2" ]]
}

relink() {
	wait_for 30 frames_cross || bail "no link"
}

# stays_off EVENT COMMAND...
stays_off() {
	"${@:2}" >/dev/null || bail "$1 fails"
	relink
	check_eq "OAM stays off after $1" "$(flag t1a0) $(ask .partner_oam oam status t1b0)" "off false"
}

# shellcheck disable=SC2317 # called by stays_off
down_and_up() {
	ip link set t1a0 down && ip link set t1a0 up
}

load_link
check_eq "the flag comes last, and is on" \
	"$(ethtool --show-priv-flags t1a0 | awk -F'[ :]+' 'NR > 1 { print $1, $2 }' | tail -2 | xargs)" \
	"external-loopback off oam on"
check_eq "the health comes after the counters" \
	"$(ethtool --phy-statistics t1a0 | tail -4 | xargs)" \
	"tc10_rx_wup: 0 oam_running: 0 oam_health: 0 oam_partner_health: 0"
check_eq "the ping fails without a link" "$(ping_result t1a0)" 1
set_ports up
relink

check_health "a quiet line is healthy" t1a0 "1 3 3"
check_eq "the ping is echoed, as a 1 and as a 0" \
	"$(for _ in 1 2; do self_test t1a0 online && ping_bits t1a0; done | xargs)" \
	"0 0 0 0 3 0 0 0 0 0"
check_eq "and in the other role" "$(self_test t1b0 online) $(ping_bits t1b0)" "0 0 0 0 3"
check_eq "none of that needs baset1-nl" "$(grep -c '^baset1_nl' /proc/modules)" 0

set_cable direction a-to-b
set_cable snr_db 16
check_health "noise lowers the health of the end that hears it" t1b0 "1 2 3"
check_health "and its partner is told" t1a0 "1 3 2"
set_cable snr_db 40
check_health "the health recovers" t1a0 "1 3 3"

# An OAM frame lasts 43.2 us. These bursts spoil each one, but too few RS frames to end the link.
set_cable burst_period_us 39
set_cable burst_symbols 400
pass_line_ms 1
losses=$(counter t1a0 link_losses)
check_eq "the ping alone fails if the partner cannot hear it" "$(self_test t1a0 online)" "0 0 0 1"
check_fails "and that fails the self-test" ethtool -t t1a0 online
check_eq "on a link that stays up" "$(counter t1a0 link_losses)" "$losses"

# The ping that waits now is a 1, so t1tool's will be a 0. t1tool is stopped before its echo comes.
set_cable burst_symbols 0
wait_for 30 ping_bits_are t1a0 3 || bail "the ping is never echoed"
set_cable burst_symbols 400
pass_line_ms 1
t1tool oam ping --timeout 60 t1a0 >/dev/null &
wait_for 30 ping_bits_are t1a0 2 || bail "t1tool sends no ping"
check_eq "the self-test does not take back t1tool's ping" "$(ping_result t1a0) $(ping_bits t1a0)" "1 2"
kill -STOP $!
set_cable burst_symbols 0
wait_for 30 ping_bits_are t1a0 0 || bail "t1tool's ping is never echoed"
check_eq "the ping passes again once the partner hears" "$(ping_result t1a0)" 0
kill -CONT $!
check "and t1tool's echo is not lost to it" wait $!

# The second message is acknowledged only after its sender has left.
t1tool oam send t1a0 01 >/dev/null
run t1tool oam send --timeout 0.1 t1a0 02
check_eq "a ping passes a message that waits" "$status $(ping_result t1a0) $(ping_result t1b0)" "4 0 0"
first=$(t1tool oam recv t1b0)
wait_for 30 counter_reaches t1a0 oam_tx_messages 2
check_eq "neither the ping nor the health takes an acknowledgment" \
	"$(ping_result t1a0) $(health t1a0) $(ask '.queued_id, .acked_id' oam status t1a0)" "0 1 3 3 2 2"
check_eq "or a message" "$(ping_result t1b0) $(health t1b0) $first $(t1tool oam recv t1b0)" \
	"0 1 3 3 0:0100000000000000 0:0200000000000000"

hold_clock
check_eq "the ping fails on a cable that stands still" "$(ping_result t1a0)" 1
release_clock

set_cable direction both
set_cable latency_us 5000
for port in t1a0 t1b0; do
	ethtool --set-eee $port eee on
done
relink
{ wait_for 120 is_asleep t1a0 && wait_for 120 is_asleep t1b0; } || bail "the link does not sleep"
check_eq "the echo is in time in LPI, with the longest turnaround" "$(ping_result t1a0)" 0
set_cable latency_us 0

t1tool user-field t1a0 0x55 >/dev/null
set_flag t1a0 off
check_answer "the flag turns OAM off, as t1tool and the partner see" "true true false" \
	".link, .oam, .partner_oam" oam status t1b0
check_eq "and leaves EEE and the user field" "$(mdio t1a0 1.2306)" 0x0551
relink
check_eq "neither end then has a health" "$(health t1a0) $(health t1b0)" "0 0 0 0 0 0"
check_eq "or fails the ping" "$(ping_result t1a0) $(ping_result t1b0)" "0 0"
stays_off "a PHY reset" ethtool --reset t1a0 phy
stays_off "a reset by MDIO" mdio t1a0 1.0 0x8000
stays_off "down and up" down_and_up
! can_suspend "OAM stays off after a suspend" || stays_off "a suspend" suspend_and_resume
t1tool oam on t1a0 >/dev/null
check_eq "the flag follows t1tool oam on" "$(flag t1a0)" on
t1tool oam off t1a0 >/dev/null
check_eq "and t1tool oam off" "$(flag t1a0)" off

ethtool --set-priv-flags t1a0 test-mode-2 on
check_eq "a test mode leaves the flag" "$(flag t1a0)" off
check_refused "OAM with two test modes" "only one test mode" \
	ethtool --set-priv-flags t1a0 oam on test-mode-4 on test-mode-5 on
check_eq "and changes nothing" "$(flag t1a0) $(flag t1a0 test-mode-2)" "off on"
set_flag t1a0 on
check_eq "the flag leaves a test mode" "$(flag t1a0) $(flag t1a0 test-mode-2)" "on on"
ethtool --set-priv-flags t1a0 test-mode-2 off
check_health "the flag turns OAM on" t1b0 "1 3 3"

ethtool -K t1a0 loopback on
await_link t1a0
check_eq "a loopback is no partner" "$(health t1a0) $(ping_result t1a0)" "0 0 0 1"
ethtool -K t1a0 loopback off

set_modes auto1000/preferred-master auto1000/preferred-slave
relink
set_flag t1a0 off
check_answer "the flag works on a negotiated link" "true false" ".link, .partner_oam" oam status t1b0
set_flag t1a0 on
check_health "both ways" t1b0 "1 3 3"

if has_type 100base-t1; then
	set_speed 100
	links_at 100 || bail "no link at 100 Mb/s"
	check_eq "100BASE-T1 has no health, and passes the ping" \
		"$(health t1a0) $(ping_result t1a0)" "0 0 0 0"
	check_refused "a change of the flag at 100 Mb/s" "100BASE-T1 has no OAM" set_flag t1a0 off
	set_cable fault open
	set_mode t1a0 auto/preferred-master
	set_flag t1a0 off
	check_eq "the flag can be changed while negotiation has yet to choose a speed" "$(flag t1a0)" off
fi

if has_type multigbase-a; then
	rmmod baset1-sim
	start_link multigbase_a=2500
	check_health "MultiGBASE-A has the health" t1a0 "1 3 3"
	check_eq "and the ping, from each end" \
		"$(for port in t1a0 t1b0; do ping_result $port && ping_bits $port; done | xargs)" "0 3 0 3"
	set_flag t1b0 off
	ethtool --reset t1b0 phy >/dev/null
	check_answer "and the flag, which outlasts a reset" "true false" ".link, .partner_oam" \
		oam status t1a0
fi

finish
