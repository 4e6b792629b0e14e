#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# A link that loses frames, or a cable that has stopped, never looks healthy; and a partner that
# merely restarts never looks like an error.
# needs: 100base-t1 1000base-t1
# shellcheck disable=SC2317 # called by check and wait_for
# shellcheck source=tools/testing/lib/statistics.sh
. "$(dirname "$0")/../lib/statistics.sh"

use_speed() {
	force_speed "$1"
	wait_for 30 frames_cross || bail "no link at $1 Mb/s"
}

# add_bursts SYMBOLS: one burst in each millisecond, for ten.
add_bursts() {
	set_cable burst_symbols "$1"
	pass_line_ms 10
	set_cable burst_symbols 0
	pass_line_ms 3
}

start_link
for speed in 100 1000; do
	use_speed $speed
	retrain t1b0 t1a0 && retrain t1a0 t1b0
	check_eq "$speed Mb/s: a retrain counts no error" "$(errors t1a0)$(errors t1b0)" ""
done

set_cable direction a-to-b
wait_for 30 frames_cross
check_eq "a healthy link has no errors and needs no advice" \
	"$(ask '.link_errors, .link_error_age_ms, .advice' status t1b0) $(self_test t1b0 online)" \
	"0 null null 0 0 0 0"
add_bursts 400
lost=$(counter t1b0 rs_uncorrectable_frames)
check_range "bursts spoil RS frames on an idle line" "$lost" 9 100000
check_eq "each is in rx_errors, and in status" \
	"$(netstat t1b0 rx_errors) $(ask .link_errors status t1b0)" "$lost $lost"

use_speed 100
check_eq "a new setting forgets the errors" "$(ask .link_errors status t1b0)" 0
before=$(netstat t1b0 rx_errors)
add_bursts 30000
check_range "at 100 Mb/s, bursts give bad start delimiters" "$(counter t1b0 bad_ssds)" 9 100000
check_range "and each is in rx_errors" $(($(netstat t1b0 rx_errors) - before)) \
	"$(counter t1b0 bad_ssds)" 100000
set_cable burst_symbols 30000
pass_line_ms 3
check_match "status reports recent errors" "$(t1tool status t1b0)" \
	'Link: +up, but errors.*Try: .*Errors: +[0-9]+ since the port was restarted, the last [0-9.]+ s'
check_eq "the self-test fails on them" "$(self_test t1b0 online)" "0 1 0 0"
check_eq "but not at the end that has none" "$(self_test t1a0 online)" "0 0 0 0"
set_cable burst_symbols 0
check_answer "once they are old, status still counts them but gives no advice" "true true null" \
	'.link_errors > 0, .link_error_age_ms >= 5000, .advice' status t1b0
check_eq "and the self-test passes" "$(self_test t1b0 online)" "0 0 0 0"

use_speed 1000
losses=$(counter t1b0 link_losses)
set_cable snr_db 10
check_answer "noise ends the link" true ".link_losses > $losses" status t1b0
set_cable snr_db 40
wait_for 30 frames_cross
check_answer "the errors that ended a link outlive the retrain" "true true" \
	'.link, .link_errors > 0' status t1b0
retrain t1b0 t1a0
check_eq "until the user restarts the port" "$(ask .link_errors status t1b0)" 0

retrain t1a0 t1b0
exec {tap}<"$cable/tap_b"
check_answer "status names an unread tap" "true true true" \
	'.link, .stalled, (.explanation // "" | test("tap is open"))' status t1a0
run t1tool status t1a0
check_eq "and exits as without a link" "$status" 3
check "the log says which tap" wait_for 10 sh -c 'dmesg | grep -q "tap tap_b is open"'
losses=$(counter t1a0 link_losses)
check_eq "the self-test fails without touching the link" \
	"$(self_test t1a0 offline) $(counter t1a0 link_losses)" "1 1 1 1 $losses"
exec {tap}<&-
check_answer "all is well once the tap is closed" "false null" '.stalled, .advice' status t1a0

set_cable direction both
set_cable fault open
wait_for 30 link_is no
ethtool --cable-test t1b0 >/dev/null
check_answer "after a cable test, the advice is to repair the cable" "no-signal true false" \
	'.reason, (.advice | test("repair") and (test("master") | not)), .cable_test_outdated' \
	status t1b0
losses=$(counter t1b0 link_losses)
ethtool -t t1b0 offline >/dev/null
check_eq "the self-test's loopback is no link: it outdates nothing, and is no loss" \
	"$(ask '.cable_test_outdated, .link_losses' status t1b0)" "false $losses"
set_cable fault none
await_link t1b0
sleep 1
check_match "after the repair, the result is shown as out of date, with its age" \
	"$(t1tool status t1b0)" 'Cable test: +out of date.* open at [0-9.]+ m \([1-9][0-9]* s ago\)'

ip link set t1b0 down
ethtool --cable-test t1a0 >/dev/null
check_answer "after a good test, the advice is about the partner" "good true" \
	'.cable_test, (.advice | test("partner is on") and (test("cable-test") | not))' status t1a0
ethtool -K t1a0 loopback on
check_answer "a loopback has a link" true .link status t1a0
ethtool -K t1a0 loopback off
check_answer "whose end does not outdate the good test" "false false" \
	'.link, .cable_test_outdated' status t1a0

finish
