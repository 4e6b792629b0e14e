#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# With the same seed and settings, the virtual cable and t1tool link damage the same symbols.
# Their start-ups, their traffic and the cuts between their runs all differ.
# needs: 100base-t1 1000base-t1
# shellcheck disable=SC2317 # called by wait_for
# shellcheck source=tools/testing/lib/cable.sh
. "$(dirname "$0")/../lib/cable.sh"

# tool_errors OPTION...: the places of the first PAM3 errors, as the cable's file has them.
tool_errors() {
	t1tool link --json --count 1000 "$@" | jq -r '
		def places(n): .ends[n].first_errors.pam3 | map(tostring) | join(" ");
		"a-to-b pam3 " + places(1), "b-to-a pam3 " + places(0)'
}

has_all_errors() {
	(($(grep pam3 "$cable/first_errors" | wc -w) == 2 * (2 + 8)))
}

# cable_errors SEED
cable_errors() {
	set_ports down && pass_line_ms 1 && set_cable seed "$1" && set_ports up &&
		wait_for 60 has_all_errors && grep pam3 "$cable/first_errors"
}

# training SEED: a digest of the first symbols that a 100BASE-T1 master sends.
training() {
	set_ports down && pass_line_ms 1 && hold_clock && set_cable seed "$1" && ip link set t1a0 up
	sleep 0.3
	head -c 2200000 <&"$clock_fd" | tr -d '\0' | head -c 10000 | cksum
	release_clock
}

start_link cables=2
check "each cable starts with a seed of its own" test "$(<"$cable/seed")" != "$(<"$cable/../1/seed")"

set_cable length_cm 1500
set_cable snr_db 28
errors=$(cable_errors 7)
check_eq "at 1000 Mb/s, t1tool link damages the same symbols" "$errors" \
	"$(tool_errors --seed 7 --length 15 --snr 28)"
check_eq "the two directions differ" "$(cut -d ' ' -f 3- <<<"$errors" | uniq | wc -l)" 2
check "another seed damages other symbols" test "$(cable_errors 8)" != "$errors"

set_speed 100
set_cable snr_db 20
check_eq "at 100 Mb/s, t1tool link damages the same symbols" "$(cable_errors 4294967295)" \
	"$(tool_errors --seed 4294967295 --length 15 --snr 20 --phy 100base-t1)"

sent=$(training 7)
check_eq "a seed repeats a port's scrambler" "$(training 7)" "$sent"
check "another seed changes it" test "$(training 8)" != "$sent"

finish
