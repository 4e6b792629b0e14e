# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# Helpers for tests of events and of TC10, on top of cable.sh.
# shellcheck disable=SC2317 # called by check and wait_for
# shellcheck source=tools/testing/lib/cable.sh
. "$(dirname "${BASH_SOURCE[0]}")/cable.sh"

# The log that the functions below read.
log=events

# listen LOG COMMAND...: start a monitor, wait until it listens, and leave its PID in $monitor.
# shellcheck disable=SC2034 # the caller reads it
listen() {
	: >"$scratch/$1"
	"${@:2}" >"$scratch/$1" 2>"$scratch/$1.error" &
	monitor=$!
	wait_for 30 grep -q listening "$scratch/$1" ||
		bail "no monitor listens: $(<"$scratch/$1.error")"
}

# Have the functions below pass over the events so far.
forget_events() {
	forgotten=$(wc -l <"$scratch/$log")
}

# events INTERFACE FILTER: what jq's filter makes of each of its events, on one line.
events() {
	tail -n +$((${forgotten:-0} + 1)) "$scratch/$log" |
		jq -rs --arg name "$1" "map(select(.interface == \$name) | $2 | tostring) | join(\" \")"
}

# events_match REGEX INTERFACE FILTER
events_match() {
	[[ $(events "${@:2}") =~ ^($1)$ ]]
}

# check_events NAME REGEX INTERFACE FILTER: wait until the events are those.
check_events() {
	wait_for 10 events_match "${@:2}"
	check_match "$1" "$(events "${@:3}")" "^($2)\$"
}

# tc10_on [OPTION...] -- PORT...
tc10_on() {
	local options=() port

	while [[ $1 != -- ]]; do
		options+=("$1")
		shift
	done
	for port in "${@:2}"; do
		t1tool tc10 on "${options[@]}" "$port" >/dev/null || bail "$port has no TC10"
	done
}
