#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# The speed changes under traffic, forced and negotiated, as often as the argument
# says. The debug kernel fails the run for a warning or a leak.
# vm: debug
# slow-arguments: 100
# slow-timeout: 1200
# needs: 100base-t1 1000base-t1
# shellcheck disable=SC2317 # called by check
# shellcheck source=tools/testing/lib/cable.sh
. "$(dirname "$0")/../lib/cable.sh"

# Each step differs from the one before in speed.
steps=(100 1000 auto100 1000 100 auto auto100 auto1000)

has_speed() {
	[[ $(cat /sys/class/net/t1[ab]0/{carrier,speed}) == $'1\n1\n'"$1"$'\n'"$1" ]]
}

# change SPEED: traffic must go on at it.
change() {
	local speed=${1#auto}

	set_speed "$1" && wait_for 60 has_speed "${speed:-1000}" &&
		wait_for 60 has_received t1a0 $(($(netstat t1a0 rx_packets) + 20)) &&
		wait_for 60 has_received t1b0 $(($(netstat t1b0 rx_packets) + 20))
}

# flood FROM TO: until the file "stop" exists. The sender gives up when a link is lost.
flood() {
	until [[ -e $scratch/stop ]]; do
		nice frames "$1" "$2" 60 1514 2000 &>/dev/null
	done
}

start_link
flood t1a0 t1b0 &
flood t1b0 t1a0 &
defer touch "$scratch/stop"
for ((n = 0; n < ${1:-4}; n++)); do
	step=${steps[n % ${#steps[@]}]}
	check "change $((n + 1)), to $step" change "$step" || break
done
touch "$scratch/stop"
wait
check_eq "no frame was delivered wrong, or is stuck" "$(frames t1a0 t1b0 60 1514 100)" 100
check "the modules unload" unload

finish
