#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# baset1-mmio's PTP clock follows the line while the device runs, and the system's clock while it
# is stopped. Each reading lies between two of the other clock, so a busy host changes nothing.
# dtb: tools/testing/vm/variants/mmio.dts
# needs: 1000base-t1
# shellcheck disable=SC2317 # called by check and wait_for
# shellcheck source=tools/testing/lib/afe.sh
. "$(dirname "$0")/../lib/afe.sh"

# A reading may be a lead ahead of the model's line, or behind it.
slack_us=2500
readings=()

clock_us() {
	local time

	time=$(phc_ctl -q "$afe_port" get | grep -oE '[0-9]+\.[0-9]{9}') || return
	echo $((${time/./} / 1000))
}

system_us() {
	echo "${EPOCHREALTIME//[!0-9]/}"
}

# check_follows NAME CLOCK COMMAND...: the PTP clock advances as CLOCK does during COMMAND.
check_follows() {
	local outer inner first last

	outer=$($2) first=$(clock_us) inner=$($2)
	"${@:3}"
	inner=$(($($2) - inner)) last=$(clock_us) outer=$(($($2) - outer))
	readings+=("$first" "$last")
	check_range "$1" $((last - first)) $((inner - slack_us)) $((outer + slack_us))
}

check_runs() {
	wait_for 60 frames_cross || bail "no link $1"
	check_follows "the clock follows the line $1" line_us pass_line_ms 100
}

has_stopped() {
	[[ $(<"/proc/$(pgrep '^baset1/')/stat") == *') I '* ]] && link_is no
}

# check_outlasts FAULT COUNTER
check_outlasts() {
	local count

	count=$(counter "$afe_port" "$2")
	set_fault "$1"
	until counter_reaches "$afe_port" "$2" $((count + 3)) || ((SECONDS > 200)); do
		readings+=("$(clock_us)")
	done
	set_fault none
	check_runs "after $2"
}

# How much slower t1b0's clock runs than the device's, in parts per million.
drift_is() {
	stamps t1a0 t1b0 40 | awk -v want="$1" 'NR == 1 { first = $1 } { last = $1; span = $4 }
		END { exit !(span && ((first - last) * 1e6 / span - want) ^ 2 < 4) }'
}

start_link
check_runs "at first"
set_cable ppm_a -120
check "the cable's ppm_a reaches the clock" wait_for 10 drift_is -120
set_cable ppm_a 0

ip link set "$afe_port" down
wait_for 30 has_stopped
check_follows "it follows the system's clock while the port is down" system_us sleep 0.5
ip link set "$afe_port" up
check_runs "once the port is up again"

check_outlasts underrun afe_underruns
check_outlasts bus-error afe_faults
if needs_type 100base-t1 "a change of speed"; then
	force_speed 100
	links_at 100
	check_runs "at 100 Mb/s"
fi
if can_suspend "a suspend"; then
	suspend_and_resume
	check_runs "after a suspend"
fi

hold_clock
check_follows "it stands still with the line" line_us sleep 0.3
release_clock
check "it never went back" sort -cn <(printf '%s\n' "${readings[@]}")

{ unbind_afe && set_fault minor-1 && bind_afe && set_ports up && force_speed 1000; } ||
	bail "a device of interface 1.1 does not bind"
check_runs "of a device without LINE_TIME"
check_eq "which has no errors" "$(afe_errors)" "0 0 0"
finish
