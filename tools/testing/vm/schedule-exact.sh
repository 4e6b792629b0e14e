#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Scheduled faults are exact, and their damage repeats.
# needs: 100base-t1 1000base-t1
# shellcheck source=tools/testing/lib/cable.sh
. "$(dirname "$0")/../lib/cable.sh"

# A port in test mode 4 sends without a pause, so the symbols that a cut swallows measure it.
# The cuts begin at many places within a run.
# exact_cuts SYMBOLS-IN-A-MILLISECOND
exact_cuts() {
	local before after cut exact=0 rest

	t1tool test-mode t1a0 4 >/dev/null
	pass_line_ms 2
	for ((cut = 0; cut < 100; cut++)); do
		read -r before _ <"$cable/lost_symbols"
		set_schedule "$((cut * 1013))ns fault open" "$((cut * 1013 + 1000000))ns fault none"
		while read -r rest <"$cable/schedule" && [[ $rest ]]; do
			((SECONDS < 200 * ${BASET1_SLOWDOWN:-1})) || break 2
		done
		read -r after _ <"$cable/lost_symbols"
		((after - before < $1 - 1 || after - before > $1 + 1)) || exact=$((exact + 1))
	done
	t1tool test-mode t1a0 off >/dev/null
	echo $exact
}

# The counters of errors at both ends, and the places of the first.
damage() {
	local port

	for port in t1a0 t1b0; do
		ethtool -S $port | awk '/error|correct|loss|invalid|bad/ { print $1, $2 }'
	done
}

# run_faults SEED [COMMAND...]: by how much the counters rise. COMMAND runs meanwhile.
run_faults() {
	damage >"$scratch/before"
	set_cable seed "$1"
	set_schedule "0 restart 1" "${faults[@]}"
	"${@:2}"
	await_schedule
	wait_for 30 ports_run
	damage | paste - "$scratch/before" | awk '$2 != $4 { printf "%s%d ", $1, $2 - $4 }'
	grep pam3 "$cable/first_errors" | xargs
}

# A tap makes the cable use real symbols throughout, and wait for the reader.
# shellcheck disable=SC2317 # called by run_faults
read_tap() {
	record_tap a "$1" /dev/null
}

# check_repeats SPEED TAP-SYMBOLS
check_repeats() {
	local first

	first=$(run_faults 7 true)
	diag "$first"
	check_match "at $1 Mb/s, the schedule does damage" "$first" ':[1-9].*pam3 [0-9]'
	check_eq "the same seed and schedule repeat it" "$(run_faults 7 true)" "$first"
	check_eq "also if a tap stops the clock and prevents skips" \
		"$(run_faults 7 read_tap "$2")" "$first"
	check "another seed does not" test "$(run_faults 8 true)" != "$first"
}

start_link
faults=("40ms snr_db 17 to 14 over 5ms" "46ms snr_db 40" "50ms burst_symbols 200"
	"53.3ms burst_symbols 0" "60ms fault open" "61ms fault none" "200ms snr_db 40")
check_repeats 1000 60000000
check_eq "at 1000 Mb/s, 100 of 100 cuts of 1 ms last 1 ms, to a symbol" "$(exact_cuts 750000)" 100

set_speed 100
links_at 100 || bail "no link at 100 Mb/s"
faults=("40ms snr_db 19 to 16 over 5ms" "46ms snr_db 40" "50ms burst_symbols 5"
	"53.3ms burst_symbols 0" "60ms fault open" "61ms fault none" "200ms snr_db 40")
check_repeats 100 5000000
check_eq "at 100 Mb/s, 100 of 100 cuts of 1 ms last 1 ms, to a symbol" "$(exact_cuts 66667)" 100

finish
