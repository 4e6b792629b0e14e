# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# For tests of speed and negotiation, on top of cable.sh. A port's mode is SPEED/ROLE:
#
#	SPEED	100 or 1000, forced; or auto, auto100 or auto1000, by what is advertised
#	ROLE	a value of ethtool's master-slave
# shellcheck disable=SC2317 # called by check
# shellcheck source=tools/testing/lib/cable.sh
. "$(dirname "${BASH_SOURCE[0]}")/cable.sh"
# shellcheck source=tools/testing/lib/t1tool.sh
. "$(dirname "${BASH_SOURCE[0]}")/t1tool.sh"

# set_mode INTERFACE MODE
set_mode() {
	local speed=${2%/*} how

	case $speed in
	auto) how=(autoneg on advertise 100baseT1/Full on 1000baseT1/Full on) ;;
	auto*) how=(autoneg on speed "${speed#auto}" duplex full) ;;
	*) how=(autoneg off speed "$speed") ;;
	esac
	ethtool -s "$1" master-slave "${2#*/}" "${how[@]}"
}

# set_modes MODE MODE: of t1a0 and t1b0.
set_modes() {
	set_mode t1a0 "$1" && set_mode t1b0 "$2"
}

# set_speed SPEED: at both ends, with the roles that they start with.
set_speed() {
	set_modes "$1/forced-master" "$1/forced-slave"
}

# result INTERFACE: its speed and role, as in "100Mb/s master".
result() {
	ethtool "$1" | awk '/Speed:|master-slave status:/ { printf "%s%s", gap, $NF; gap = " " }'
}

runs_at() {
	[[ $(cat /sys/class/net/t1[ab]0/speed) == "$1"$'\n'"$1" ]] && frames_cross
}

# links_at SPEED: soon, and frames cross.
links_at() {
	wait_for 30 runs_at "$1" && return
	t1tool status t1a0
	t1tool status t1b0
	grep . /sys/class/net/t1[ab]0/{speed,operstate,statistics/[rt]x_{packets,errors}}
	return 1
}

# logged TEXT: since the last look.
logged() {
	[[ $(dmesg -c) == *"$1"* ]]
}

# check_refused NAME TEXT COMMAND...: with that reason in the kernel's log.
check_refused() {
	dmesg -C
	check_fails "$1 is refused" "${@:3}" && check "and the log says why" logged "$2"
}
