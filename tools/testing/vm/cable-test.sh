#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# The cable test, and its echo.
# variants: polled mmio mmio-polled
# newest: yes
# shellcheck source=tools/testing/lib/cable.sh
. "$(dirname "$0")/../lib/cable.sh"

# cable_test INTERFACE: leave ethtool's result in $code, and the distance in $cm.
cable_test() {
	IFS=/ read -r code cm < <(ethtool --json --cable-test "$1" |
		jq -r '[.. | objects] | "\(map(.code // empty)[0])/\(map(.length // empty)[0] // 0 | . * 100 | round)"')
}

# peak: leave the place and size of the echo's largest sample in $cm and $mv.
peak() {
	read -r cm mv < <(ethtool --json --cable-test-tdr t1a0 "$@" | jq -r '[.. | objects] |
		(map(select(.first))[0]) as $range | map(.amplitude // empty) | to_entries |
		max_by(.value * .value) | "\(($range.first + .key * $range.step) * 100 | round) \(.value)"')
}

start_link
cable_test t1a0
check_eq "a whole cable is good" "$code" OK
check "the link returns afterwards" wait_for 30 frames_cross

while read -r fault at name; do
	set_cable fault "$fault"
	set_cable fault_cm "$at"
	cable_test t1a0
	check_eq "$fault at $at cm is named" "$code" "$name"
	check_range "and placed" "$cm" $((at - 50)) $((at + 50))
done <<-END
	open 0 Open Circuit
	open 735 Open Circuit
	short 120 Short within Pair
	short 4000 Short within Pair
END
check_match "ethtool gives it as the reason for no link" "$(field t1a0 'Link detected')" \
	'^no \(Cable issue, Cable test failure\)'

set_cable length_cm 1500
set_cable fault_from_a_cm 400
cable_test t1a0
check_range "a fault 4 m from end a of 15 m is that far from a" "$cm" 350 450
cable_test t1b0
check_range "and 11 m from b" "$cm" 1050 1150
set_cable length_cm 0

set_cable fault_cm 1200
peak first 0 last 20 step 0.1
check_range "the echo of a short peaks at the fault" "$cm" 1150 1250
check_range "and is the pulse inverted, less the cable's loss: mV" "$mv" -320 -250
set_cable fault open
peak
check_range "the default range finds an open end" "$cm" 1100 1300
check_range "whose echo is upright: mV" "$mv" 250 320

set_cable fault none
check "the link returns with the cable" wait_for 30 frames_cross

# A master that has lost its link calls. Older ethtools have no word for noise.
cable_test t1b0
check_match "a partner that talks gives noise" "$code" '^(Noise|Unknown)'
check_eq "as MMD 30 says too" "$(mdio t1b0 30.32)" 0x0004
check "the link returns after that as well" wait_for 30 frames_cross

set_cable snr_db 5
cable_test t1a0
check_match "so does a noisy cable" "$code" '^(Noise|Unknown)'

set_cable snr_db 40
wait_for 30 frames_cross

# To the driver, a clock that is held is a front end that has failed.
if [[ -z ${BASET1_VARIANT:-} ]]; then
	hold_clock
	cable_test t1a0
	check_match "a test that gets no echo ends" "$code $(mdio t1a0 30.32)" '^(Unknown|Res).* 0x0000$'
	release_clock
	check "and lets the link return" wait_for 30 frames_cross

	hold_clock
	timeout 30 ethtool --cable-test t1a0 >"$scratch/result" {clock_fd}<&- &
	wait_for 10 grep -qx 1 /sys/class/net/t1a0/testing
	run ethtool -s t1a0 master-slave forced-slave
	check_match "settings are refused during a test" "$stderr" busy
	run ethtool -t t1a0 online
	run ethtool -s t1a0 master-slave forced-slave
	check_match "and after a self-test, which clears the interface's testing flag" "$stderr" busy
	release_clock
	check "which runs to its end" wait $!
	check "and frames cross again" wait_for 30 frames_cross
fi

ip link set t1a0 down
check_fails "a port that is down cannot be tested" ethtool --cable-test t1a0

finish
