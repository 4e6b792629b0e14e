#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# EEE, as ethtool sets it and as the line shows it.
# variants: polled mmio mmio-polled
# newest: yes
# needs: 1000base-t1
# shellcheck source=tools/testing/lib/cable.sh
. "$(dirname "$0")/../lib/cable.sh"

# Tables 97-3 and 97-4, in symbols.
partial=180 frame=2700 refresh=1080 cycle=64800

# An old kernel's masks have no room for the true mode.
mode=1000baseT1/Full
! kernel_is_old || mode=1000baseT/Full

eee_status() {
	field "$1" 'EEE status' --show-eee
}

# shellcheck disable=SC2317 # called by wait_for
is_active() {
	[[ $(eee_status t1a0)/$(eee_status t1b0) == "enabled - active/enabled - active" ]] && ports_run
}

fall_asleep() {
	{ wait_for 30 is_active && wait_for 30 is_asleep t1a0 && wait_for 30 is_asleep t1b0; } ||
		bail "no LPI"
	pass_line_ms 1
}

# Leave the bursts of signal of the same millisecond in $scratch/a and b.
record_both() {
	local a b

	hold_clock
	exec {a}<"$cable/tap_a" {b}<"$cable/tap_b"
	release_clock
	head -c 750000 <&"$a" | bursts >"$scratch/a"
	head -c 750000 <&"$b" | bursts >"$scratch/b"
	exec {a}<&- {b}<&-
}

# refreshes END: how many bursts are a refresh, a cycle after the one before.
refreshes() {
	awk -v refresh=$refresh -v cycle=$cycle '
		function near(got, want) { return got >= want - 2 && got <= want + 2 }
		NR > 1 && !(near($2, refresh) && near($1 - last, cycle)) { wrong = $0 }
		{ last = $1 }
		END { print wrong ? "wrong: " wrong : NR }' "$scratch/$1"
}

# check_grid MASTER-END SLAVE-END
check_grid() {
	local master slave

	record_both
	check_range "master $1: the master is quiet but for its refreshes" "$(refreshes "$1")" 11 12
	check_range "master $1: so is the slave" "$(refreshes "$2")" 11 12
	read -r master _ <"$scratch/$1"
	read -r slave _ <"$scratch/$2"
	check_range "master $1: they refresh at partial frames 354 and 189" \
		$(((master - slave + cycle) % cycle - (354 - 189) * partial)) -$frame $frame
}

# never_quiet NAME
never_quiet() {
	pass_line_ms 2
	record_both
	check_eq "$1: neither end is ever quiet" "$(cat "$scratch"/[ab])" ""
	check_eq "$1: no sleep is counted" \
		"$(counter t1a0 tx_lpi_sleeps) $(counter t1b0 tx_lpi_sleeps)" "0 0"
}

start_link
check_eq "EEE is off at first" "$(eee_status t1a0)" disabled
never_quiet "without EEE"

ethtool --set-eee t1a0 eee on
wait_for 30 frames_cross
check_eq "one end alone cannot use it" "$(eee_status t1a0)" "enabled - inactive"
check_eq "its partner sees the offer" \
	"$(field t1b0 'Link partner advertised EEE link modes' --show-eee)" "$mode"
never_quiet "with EEE at one end"

ethtool --set-eee t1b0 eee on
check "both ends agree on it" wait_for 30 is_active
fall_asleep
check_grid a b

asleep=$(counter t1a0 tx_lpi_time_us) start=$(line_us)
pass_line_ms 20
check_range "an idle line's time asleep is counted, in percent" \
	$((($(counter t1a0 tx_lpi_time_us) - asleep) * 100 / ($(line_us) - start))) 50 150

damage() {
	echo "$(counter t1b0 rs_uncorrectable_frames) $(counter t1b0 rx_lpi_bad_refreshes)"
}

losses=$(counter t1a0 link_losses) wakes=$(counter t1a0 tx_lpi_wakes) damaged=$(damage)
ethtool --set-eee t1a0 tx-timer 0
ethtool --set-eee t1b0 tx-timer 0
frames t1b0 t1a0 60 1514 20000 gaps >"$scratch/back" &
check_eq "100000 frames with random gaps all arrive" "$(frames t1a0 t1b0 60 1514 100000 gaps)" 100000
wait $!
check_eq "so do those that come the other way meanwhile" "$(<"$scratch/back")" 20000
fall_asleep
if [[ -n ${BASET1_SLOWDOWN:-} ]]; then
	skip "the line slept in the gaps" "on an emulated CPU the line lags, and sees no gaps"
else
	check_range "the line slept in the gaps" $(($(counter t1a0 tx_lpi_wakes) - wakes)) 100 100000
fi
check_eq "no RS frame or refresh was bad" "$(damage)" "$damaged"

received=$(counter t1b0 rx_lpi_wakes) wakes=$(counter t1a0 tx_lpi_wakes)
frames t1a0 t1b0 60 60 1 >/dev/null
fall_asleep
check_eq "a frame takes one wake, which both ends count" \
	"$(($(counter t1a0 tx_lpi_wakes) - wakes)) $(($(counter t1b0 rx_lpi_wakes) - received))" "1 1"

ethtool --set-eee t1a0 tx-lpi off
pass_line_ms 1
record_both
check_eq "tx-lpi off keeps one direction awake, and not the other" \
	"$(refreshes a) $(($(refreshes b) >= 11))" "0 1"

ethtool --set-eee t1a0 tx-lpi on tx-timer 20000
check_eq "ethtool shows the timer" "$(field t1a0 'Tx LPI' --show-eee)" "20000 (us)"
fall_asleep
hold_clock
sent=$(netstat t1a0 tx_packets)
frames t1a0 t1b0 60 60 1 >/dev/null {clock_fd}<&- &
wait $!
step_clock 18
check_eq "the line stays awake for tx-timer after a frame" \
	"$(($(netstat t1a0 tx_packets) - sent)) $(is_asleep t1a0 || echo awake)" "1 awake"
step_clock 4
check "and then sleeps" is_asleep t1a0
release_clock
check_fails "a timer beyond a second is refused" ethtool --set-eee t1a0 tx-timer 1000001
check_eq "none of that dropped the link" "$(counter t1a0 link_losses)" "$losses"

ethtool --set-eee t1a0 tx-timer 100
swap_roles
wait_for 30 frames_cross
fall_asleep
check_grid b a

set_cable fault open
check "a cut is noticed while the line is quiet" wait_for 30 link_is no
set_cable fault none
check "and the link returns" wait_for 30 frames_cross

finish
