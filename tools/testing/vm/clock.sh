#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# An idle cable's clock keeps real time, and no cable's runs ahead. A reading of the clock
# skips to the present, so neither depends on the speed of the CPU.
# needs: 100base-t1 1000base-t1
# shellcheck source=tools/testing/lib/cable.sh
. "$(dirname "$0")/../lib/cable.sh"

wall_us() {
	echo "${EPOCHREALTIME/[.,]/}"
}

# check_real_time NAME: two readings of the line lie between two of the wall, and around two more.
check_real_time() {
	local outer inner line

	pass_line_ms 300
	outer=$(wall_us) line=$(line_us) inner=$(wall_us)
	sleep 1
	inner=$(($(wall_us) - inner)) line=$(($(line_us) - line)) outer=$(($(wall_us) - outer))
	check_range "$1 keeps real time: us" $line $((inner * 99 / 100)) $((outer * 101 / 100))
}

loaded=$(wall_us)
load_link
check_real_time "a cable whose ports are down"
start_link
check_real_time "an idle gigabit link"

frames t1a0 t1b0 1514 1514 5000 >/dev/null
check_range "after a flood, the line is not ahead of the wall: us" \
	"$(line_us)" 0 $(($(wall_us) - loaded))

set_speed 100
links_at 100 || bail "no link at 100 Mb/s"
check_real_time "an idle link at 100 Mb/s"

pass_line_ms 100
start=$(wall_us)
check_eq "after an idle time, frames arrive" "$(frames t1a0 t1b0 1514 1514 2000)" 2000
check_range "and no faster than the line's rate: us" $(($(wall_us) - start)) \
	$((2000 * 123 - 1000)) 1000000000

finish
