#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# MultiGBASE-A at each speed: start-up from either end, traffic, and the rate in line time.
# newest: yes
# shellcheck disable=SC2317 # called by check
# shellcheck source=tools/testing/lib/cable.sh
. "$(dirname "$0")/../../lib/cable.sh"
# shellcheck source=tools/testing/vm/multigbase-a/variant.bash
. "$(dirname "$0")/variant.bash"

# This many frames fit a port's own queue, so the line never waits for the guest's scheduler.
readonly queued=250

# snapshot PORT: leave its good frames in $good, as they were at the line time $ns.
snapshot() {
	ns=
	until [[ $ns == "$(<"$cable/line_time_ns")" ]]; do
		ns=$(<"$cable/line_time_ns")
		good=$(counter "$1" rx_good_frames)
	done
}

# check_rate FROM TO MB/S LENGTH: count the middle of a train, with the clock held.
# Each frame also takes 24 octets for its FCS, preamble and gap.
check_rate() {
	local bits=$((($4 + 24) * 8)) train_us first since permille

	train_us=$((queued * bits / $3))
	BASET1_SLOWDOWN=0 frames "$1" "$2" "$4" "$4" $queued >/dev/null
	step_clock_us 40 10
	snapshot "$2"
	first=$good since=$ns
	step_clock_us $((train_us - 70)) 10
	snapshot "$2"
	permille=$(((good - first) * bits * 1000000 / (ns - since) / $3))
	diag "$((good - first)) frames in $((ns - since)) ns: $permille/1000"
	check_range "$top_speed: frames of $4 octets fill $3 Mb/s, in 1000" "$permille" 950 1020
	# What is left of the train must not join the next.
	step_clock_us 100 10
}

# relink LEADER LENGTH: while the ports are down, since two leaders would overlap.
relink() {
	set_ports down && lead_from "$1" && set_cable length_cm "$2" && set_ports up &&
		wait_for 60 frames_cross
}

declare -A roles=([a]="master slave" [b]="slave master")
layouts=(b:3200 a:0) sizes=(1514)
if [[ -n ${BASET1_STRESS:-} ]]; then
	layouts=({b,a}:{0,4,53,107,777,1500,1761,2666,3147,3200}) sizes=(1001 1283 1514)
fi

for speed in 2500 5000 10000; do
	new_cable $speed
	for layout in "${layouts[@]}"; do
		leader=${layout%:*} length=${layout#*:}
		check "$speed: end $leader leads, and frames cross $length cm" relink "$leader" "$length"
		check_eq "$speed: ethtool has each end's transmit speed and role" \
			"$(result t1a0) $(result t1b0)" "100Mb/s ${roles[$leader]/ / ${speed}Mb/s }"
	done

	check_eq "$speed: every length crosses from the camera" "$(frames t1b0 t1a0 60 1514 1455)" 1455

	hold_clock
	for size in "${sizes[@]}"; do
		check_rate t1b0 t1a0 $speed "$size"
	done
	check_rate t1a0 t1b0 100 60
	release_clock

	check_eq "$speed: no bursts have overlapped" "$(<"$cable/overlaps")" 0
done

set_ports mtu 9000
check_eq "jumbo frames cross each way" \
	"$(frames t1b0 t1a0 9014 9014 20) $(frames t1a0 t1b0 9014 9014 2)" "20 2"

finish
