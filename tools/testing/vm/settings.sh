#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# The debugfs files take good values, and refuse bad ones without a change.
# shellcheck source=tools/testing/lib/cable.sh
. "$(dirname "$0")/../lib/cable.sh"

# refuses FILE VALUE...
refuses() {
	local before value wrong=()

	before=$(<"$cable/$1")
	for value in "${@:2}" "" " " 1.55 1. .5 0x1 "1 1" -501 abc 4294967296 "$(printf '1%.0s' {1..99})"; do
		run set_cable "$1" "$value"
		[[ $stderr == *'Invalid argument' && $(<"$cable/$1") == "$before" ]] ||
			wrong+=("'$value'")
	done
	check_eq "$1 refuses bad values with EINVAL" "${wrong[*]}" ""
}

# takes FILE VALUE...
takes() {
	local value got=()

	for value in "${@:2}"; do
		set_cable "$1" "$value"
		got+=("$(<"$cable/$1")")
	done
	check_eq "$1 takes ${*:2}" "${got[*]}" "${*:2}"
}

start_link cables=2
check_eq "the defaults" \
	"$(cd "$cable" && cat fault fault_cm snr_db burst_{symbols,period_us} direction reversed \
		latency_us fault_from_a_cm ppm_{a,b} | xargs)" "none 500 40 0 1000 both 0 0 none 0 0"

refuses fault 0 opened OPEN
refuses fault_cm 4001 1.5 -1 none
refuses fault_from_a_cm 1 -1
refuses snr_db 101 100.1 -0.1
refuses ppm_a 500.1 -500.1
refuses ppm_b 501
refuses restart 2
refuses burst_symbols 10000001
refuses burst_period_us 0 10000001
refuses drop_symbols 17
refuses repeat_symbols 17
refuses direction 1 a b-to-b
refuses reversed 2
refuses latency_us 5001
refuses seed -1 1.5
check_eq "none of that touched the link" "$(counter t1a0 link_losses)" 0

dmesg -C
set_cable length_cm 1500
check "a new length on a live link says when its delay begins" logged "until it trains again"
set_cable restart 1
check "restart makes the link train again" wait_for 10 counter_reaches t1a0 link_losses 1
check "and frames cross" wait_for 30 frames_cross

takes fault_cm 0 4000
takes snr_db 100 13.5 0.1 0
takes ppm_a -500 -0.3 12.5 500
takes ppm_b 500 -500
takes fault_from_a_cm 0 none
takes burst_period_us 10000000 1
takes burst_symbols 0 10000000
takes latency_us 0 5000
takes seed 0 4294967295
takes direction a-to-b b-to-a both
takes reversed 0 1
takes fault open short none
check "the cable runs with everything at its limit" pass_line_ms 20

printf ' 25\r\n' >"$cable/snr_db"
check_eq "blanks round a value do not matter" "$(<"$cable/snr_db")" 25
check_eq "another cable has its own settings" "$(<"$cable/../1/snr_db")" 40

finish
