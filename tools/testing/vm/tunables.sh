#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# The PHY tunables: fast-link-down and energy-detect-power-down.
# needs: 1000base-t1
# shellcheck source=tools/testing/lib/cable.sh
. "$(dirname "$0")/../lib/cable.sh"

tunable() {
	ethtool --get-phy-tunable t1a0 "$1" | xargs
}

# check_drop NAME SETTING VALUE FROM TO: train t1a0 anew, spoil what it hears, and
# see its link drop between those times, in ms. Only a young link outlasts a bad
# receiver (97.4.2.6).
check_drop() {
	local losses early

	hold_clock
	ethtool -r t1a0
	losses=$(counter t1a0 link_losses)
	until (($(mdio t1a0 30.18) & 1)); do
		step_clock 2
	done
	step_clock 2

	set_cable "$2" "$3"
	step_clock "$4"
	early=$(($(counter t1a0 link_losses) - losses))
	step_clock $(($5 - $4))
	check_eq "$1: not by $4 ms, but by $5" "$early $(($(counter t1a0 link_losses) - losses))" "0 1"
	set_cable fault none
	set_cable snr_db 40
	release_clock
	wait_for 30 frames_cross || bail "the link does not return"
}

# send_s: the bursts of SEND_S that t1a0 sends in 40 ms.
send_s() {
	pass_line_ms 5
	head -c 30000000 "$cable/tap_a" | bursts
}

# calls: each different size of a group of them, and whole ms from it to the next.
# The first group and the last may be cut short.
calls() {
	send_s | awk 'NR == 1 || $1 - last > 750000 {
			if (groups++ > 1) print size, int(($1 - first) / 750000)
			first = $1; size = 0
		}
		{ last = $1; size++ }' | sort -u
}

start_link
check_eq "fast-link-down is off at first" "$(tunable fast-link-down)" "Fast Link Down disabled"
set_cable direction b-to-a
check_drop "without it, a bad receiver lasts until maxwait ends" snr_db 10 80 97

ethtool --set-phy-tunable t1a0 fast-link-down on msecs 20
check_eq "it reads back" "$(tunable fast-link-down)" "Fast Link Down enabled, 20 msecs"
check_drop "with it, for the time that was set" snr_db 10 19 22
check_drop "it does not delay the drop after a cut" fault open 0 1

ethtool --set-phy-tunable t1a0 fast-link-down on msecs 250
check_drop "nor the drop when maxwait ends" snr_db 10 80 97
ethtool --set-phy-tunable t1a0 fast-link-down off
set_cable direction both

set_cable fault open
wait_for 30 link_is no
check_eq "energy detection is off at first" "$(tunable energy-detect-power-down)" \
	"Energy Detect Power Down: disabled"
check_range "a lone master sends SEND_S every 5 us" "$(send_s | wc -l)" 7800 8200

ethtool --set-phy-tunable t1a0 energy-detect-power-down on msecs 10
check_eq "its interval reads back" "$(tunable energy-detect-power-down)" \
	"Energy Detect Power Down: enabled, TX 10 msecs"
check_eq "with it, eight bursts every 10 ms" "$(calls)" "8 10"
set_cable fault none
check "a partner that appears still gets a link" wait_for 30 frames_cross

set_cable fault open
wait_for 30 link_is no
ethtool --set-phy-tunable t1a0 energy-detect-power-down on msecs 0
check_eq "with no interval it only listens" "$(send_s | wc -l)" 0

finish
