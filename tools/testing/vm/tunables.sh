#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# The PHY tunables: fast-link-down and energy-detect-power-down.
# shellcheck source=tools/testing/cable.sh
. "$(dirname "$0")/../cable.sh"

tunable() {
	ethtool --get-phy-tunable t1a0 "$1" | xargs
}

# ms_to_drop SETTING VALUE: train t1a0 anew, spoil what it hears, and leave in
# $ms how long its link lasts. Only a young link outlasts a bad receiver (97.4.2.6).
ms_to_drop() {
	local losses

	hold_clock
	ethtool -r t1a0
	losses=$(counter t1a0 link_losses)
	until (($(mdio t1a0 30.18) & 1)); do
		step_clock 1
	done
	step_clock 2

	set_cable "$1" "$2"
	for ((ms = 0; $(counter t1a0 link_losses) == losses && ms < 200; ms++)); do
		step_clock 1
	done
	set_cable fault none
	set_cable snr_db 40
	release_clock
	wait_for 30 frames_cross || bail "the link does not return"
}

# calls: how many bursts of SEND_S t1a0 sends in 100 ms.
calls() {
	pass_line_ms 5
	head -c 75000000 "$cable/tap_a" | bursts | wc -l
}

start_link
check_eq "fast-link-down is off at first" "$(tunable fast-link-down)" "Fast Link Down disabled"
set_cable direction b-to-a
ms_to_drop snr_db 10
check_range "without it, a bad receiver lasts until maxwait ends: ms" "$ms" 80 97

ethtool --set-phy-tunable t1a0 fast-link-down on msecs 20
check_eq "it reads back" "$(tunable fast-link-down)" "Fast Link Down enabled, 20 msecs"
ms_to_drop snr_db 10
check_range "with it, for 20 ms" "$ms" 20 22
ms_to_drop fault open
check_range "it does not delay the drop after a cut: ms" "$ms" 1 2

ethtool --set-phy-tunable t1a0 fast-link-down on msecs 250
ms_to_drop snr_db 10
check_range "nor the drop when maxwait ends: ms" "$ms" 80 97
ethtool --set-phy-tunable t1a0 fast-link-down off
set_cable direction both

set_cable fault open
wait_for 30 link_is no
check_eq "energy detection is off at first" "$(tunable energy-detect-power-down)" \
	"Energy Detect Power Down: disabled"
check_range "a lone master sends SEND_S every 5 us" "$(calls)" 19000 21000

ethtool --set-phy-tunable t1a0 energy-detect-power-down on msecs 10
check_eq "its interval reads back" "$(tunable energy-detect-power-down)" \
	"Energy Detect Power Down: enabled, TX 10 msecs"
check_range "with it, eight bursts every 10 ms" "$(calls)" 70 90
set_cable fault none
check "a partner that appears still gets a link" wait_for 30 frames_cross

ethtool --set-phy-tunable t1a0 energy-detect-power-down on
check_eq "the default is within the time that a link may take" \
	"$(tunable energy-detect-power-down)" "Energy Detect Power Down: enabled, TX 80 msecs"
set_cable fault open
wait_for 30 link_is no
ethtool --set-phy-tunable t1a0 energy-detect-power-down on msecs 0
check_eq "with no interval it only listens" "$(calls)" 0

check_fails "downshift is refused, with one speed" ethtool --set-phy-tunable t1a0 downshift on

finish
