#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# A capture from a tap has today's date, and one from a pipe has it only with --start now.
# shellcheck source=tools/testing/lib/cable.sh
. "$(dirname "$0")/../lib/cable.sh"

capture=$scratch/tap.pcapng

# The whole seconds of the first frame's timestamp.
first_second() {
	tcpdump -r "$capture" -nn -tt -c 1 2>/dev/null | sed -n '1s/\..*//p'
}

# shellcheck disable=SC2317 # called by wait_for
has_captured() {
	frames t1a0 t1b0 60 60 1 >/dev/null
	[[ -n $(first_second) ]]
}

# decode_live ARGUMENT...: until it has captured a frame.
decode_live() {
	local decoder

	t1tool decode -o - "$@" <&0 >"$capture" 2>/dev/null &
	decoder=$!
	wait_for 60 has_captured </dev/null
	kill $decoder
	wait $decoder
}

# check_today NAME ARGUMENT...
check_today() {
	local before

	before=$(date +%s)
	decode_live "${@:2}"
	check_range "$1" "$(first_second)" "$before" $(($(date +%s) + 1))
}

start_link
check_today "a tap gives today's date" "$cable/tap_a"
check_today "also as standard input" - <"$cable/tap_a"
check_today "and through a pipe with --start now" - --start now < <(cat "$cable/tap_a")
decode_live - < <(cat "$cable/tap_a")
check_range "a pipe alone counts from 0" "$(first_second)" 0 60
decode_live "$cable/tap_a" --start 0
check_range "and so does a tap with --start 0" "$(first_second)" 0 60
finish
