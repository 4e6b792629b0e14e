#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# t1tool monitor: each kind of a soft port's events, its options, and an overflow.
# variants: mmio
# newest: yes
# needs: 1000base-t1
# shellcheck source=tools/testing/lib/monitor.sh
. "$(dirname "$0")/../lib/monitor.sh"

readonly links='select(.event == "link") | .reason // .speed'

# The module comes first here, and the ports first in vm/monitor-life.
listen events t1tool monitor --json
start_link
check_events "a link is reported with its speed" 1000 t1a0 "$links"
check_events "and its first SQI" 7 t1a0 '.sqi // empty'
check "which is not dated before the link" \
	sort -nc <(events t1a0 'select(.event == "link" or .event == "sqi").line_time_ns' | xargs -n 1)

listen text t1tool monitor t1a0
forget_events
before=$(<"$cable/line_time_ns")
replug && replug && replug
check_events "each loss is reported with its reason" "no-signal 1000( no-signal 1000){2}" \
	t1b0 "$links"
check_range "at the line's time" "$(events t1b0 'select(.reason) | .line_time_ns' | cut -d' ' -f1)" \
	"$before" "$(<"$cable/line_time_ns")"
check "the text has the interface, the time and words" \
	grep -qE '^t1a0 [0-9]+\.[0-9]{9} link down: no signal' "$scratch/text"
check_fails "and only the port that was named" grep t1b0 "$scratch/text"
kill $monitor

check_events "OAM's first health is reported" ".*good" t1a0 '.partner_health // empty'
forget_events
set_cable direction a-to-b
set_cable snr_db 16
check_events "noise lowers the SQI" ".*[0-4]" t1b0 '.sqi // empty'
check_events "and the health that the partner hears" ".*marginal" t1a0 '.partner_health // empty'
check_events "its errors come in bursts" "true.*" t1b0 \
	'select(.event == "errors") | .corrected > 0 and .duration_ns > 0'
set_cable snr_db 40
pass_line_ms 30
read -r frames corrected symbols < <(ask '.rs_frames, .rs_corrected_frames, .rs_corrected_symbols' \
	status t1b0)
check "status has the FEC's counters" test "$frames" -gt "$corrected" -a "$symbols" -ge "$corrected"
check_eq "as ethtool has them" "$corrected" "$(phy_counter t1b0 rs_corrected_frames)"
check_eq "and the bursts add up to them" "$(events t1b0 '.corrected // 0' | jq -s add)" "$corrected"

forget_events
listen one t1tool monitor --count 1 --timeout 30 t1b0
t1tool oam send t1a0 5:01 >/dev/null
check_events "a message's arrival is reported" 5 t1b0 '.number // empty'
wait $monitor
check_match "--count ends the monitor" "$? $(<"$scratch/one")" \
	$'^0 - - listening\nt1b0 [0-9.]+ OAM: a message with number 5 has arrived$'
check_eq "the message is still there" "$(t1tool oam recv t1b0)" 5:0100000000000000
run t1tool monitor --count 1 --timeout 0.1 t1b0
check_eq "so does --timeout, which fails if the count is not reached" "$status $stderr" \
	"4 t1tool: t1b0: timed out after 0 of 1 event"

tc10_on -- t1a0 t1b0
forget_events
t1tool sleep t1a0 >/dev/null
check_events "sleep is a link's reason" sleep t1b0 "$links"
check_events "with each state" "sleep-request sleep-silent sleep" t1a0 '.sleep_state // empty'
read -r asked agreed _ < <(events t1b0 'select(.sleep_state) | .line_time_ns')
check_range "the acknowledgment takes 8 ms of line time" $((agreed - asked)) 8000000 8100000
t1tool wake t1a0 >/dev/null
check_events "a wake-up has its cause" wup t1b0 '.wake_reason // empty'
await_link t1a0 t1b0
check_events "the link is back" ".*good" t1a0 '.partner_health // empty'
check_events "at both ends" ".*good" t1b0 '.partner_health // empty'

# Each wake-up is one event at each end.
listen slow t1tool monitor --json --buffer 4096
kill -STOP $monitor
forget_events
for _ in {1..20}; do
	t1tool wake t1a0 >/dev/null
	pass_line_ms 2
done
check_events "none of 20 wake-ups is merged away" "wur( wur){19}" t1b0 '.wake_reason // empty'
kill -CONT $monitor
check "a monitor that does not read gets an overflow" wait_for 10 grep -q overflow "$scratch/slow"
check_eq "which stands in the gap, and counts what is missing" \
	"$(jq -rs '"\(.[-1].event) \(.[-1].lost + (map(.wake_reason // empty) | length))"' "$scratch/slow")" \
	"overflow 40"
ip link set t1a0 down
check "and it goes on" wait_for 10 grep -q interface-down "$scratch/slow"

finish
