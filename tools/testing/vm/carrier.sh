#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# The carrier is up only while frames can cross, whatever the standard's link does.
# needs: 100base-t1 1000base-t1
# shellcheck disable=SC2317 # called by check and wait_for
# shellcheck source=tools/testing/lib/cable.sh
. "$(dirname "$0")/../lib/cable.sh"

drops() {
	cat /sys/class/net/t1[ab]0/carrier_down_count | xargs
}

# The link of 30.18, at both ends.
links() {
	echo $(($(mdio t1a0 30.18) & 1)) $(($(mdio t1b0 30.18) & 1))
}

# step MILLISECONDS: at 100 Mb/s, a tap has 66667 bytes in each.
step() {
	dd bs=66667 count="$1" iflag=fullblock status=none of=/dev/null <&"$clock_fd"
	wait_for 60 clock_has_stopped
}

load_link
force_speed 100
set_ports up
wait_for 30 frames_cross || bail "no link"

before=$(drops)
set_cable burst_period_us 5000
set_cable burst_symbols 2
pass_line_ms 50
set_cable burst_symbols 0
check_range "single errors are seen" $(($(counter t1a0 bad_ssds) + $(counter t1b0 bad_ssds))) 1 1000
check_eq "and leave the carrier alone" "$(drops)" "$before"

hold_clock
set_cable reversed 1
step 10
check_eq "10 ms after a live pair is reversed, the carrier is still up" "$(drops)" "$before"
step 9
check "by 19 ms it is down at both ends" wait_for 10 link_is no
check_eq "the standard's link keeps its own timer" "$(links)" "1 1"
run t1tool status t1a0
check_match "status says why, and fails" "$status $stdout" '^3 .*down: .*hears us badly'
check_match "so does the self-test" "$(ethtool -t t1a0 online | xargs)" 'FAIL.*Link [^ ]* 1'
release_clock
check "the link retrains, and the carrier returns" wait_for 60 frames_cross

# Until maxwait ends, Clause 97 keeps a link whose receiver is bad. A tap that is open from
# the start holds the clock within that time.
set_ports down
force_speed 1000
hold_clock
set_ports up
step_clock 15
check "a gigabit link comes up" wait_for 30 ports_run
set_cable direction a-to-b
set_cable snr_db 10
step_clock 19
check "noise in one direction takes both carriers within 19 ms" wait_for 10 link_is no
check_eq "while its link stays" "$(links)" "1 1"
check_eq "each end says why" "$(ask .reason status t1a0) $(ask .reason status t1b0)" \
	"partner-not-ready noise"
set_cable snr_db 40
release_clock
check "frames cross again without the noise" wait_for 60 frames_cross

finish
