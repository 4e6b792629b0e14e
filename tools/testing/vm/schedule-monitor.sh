#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# t1tool monitor reports each drop of the link that a scheduled cut causes, at its time.
# needs: 100base-t1 1000base-t1
# shellcheck source=tools/testing/lib/cable.sh
. "$(dirname "$0")/../lib/cable.sh"

# The line times at which t1b0's link was reported down.
drops() {
	jq 'select(.event == "link" and (.link | not)) | .line_time_ns' "$scratch/events"
}

# shellcheck disable=SC2317 # called by wait_for
has_drops() {
	(($(drops | wc -l) >= $1))
}

# check_cuts SPEED PERIOD-MS: the period leaves the link time to return.
check_cuts() {
	local losses monitor

	: >"$scratch/events"
	t1tool monitor --json t1b0 >"$scratch/events" &
	monitor=$!
	wait_for 30 grep -q listening "$scratch/events" || bail "the monitor does not start"
	losses=$(counter t1b0 link_losses)
	set_schedule "1ms fault open every $2ms times $cuts" "2ms fault none every $2ms times $cuts"
	await_schedule
	wait_for 30 ports_run
	check_eq "at $1 Mb/s, each of $cuts cuts of 1 ms drops the link" \
		$(($(counter t1b0 link_losses) - losses)) "$cuts"
	wait_for 10 has_drops "$cuts"
	kill $monitor
	wait $monitor
	check_eq "the monitor reports each" "$(drops | wc -l)" "$cuts"
	check_eq "one period after the last, to 0.1 ms" \
		"$(drops | awk -v period="$2" 'NR > 1 && (($1 - last) / 1e6 - period) ^ 2 > 0.01 { print $1 - last }
			{ last = $1 }' | xargs)" ""
}

cuts=100
start_link
check_cuts 1000 40
set_speed 100
links_at 100 || bail "no link at 100 Mb/s"
check_cuts 100 40

finish
