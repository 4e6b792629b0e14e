#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Speed, role and negotiation at each end: traffic where the standard gives a link,
# and elsewhere the reason that each end can see. With "all", every pair of modes.
# slow-arguments: all
# slow-timeout: 2400
# needs: 100base-t1 1000base-t1
# shellcheck source=tools/testing/lib/cable.sh
. "$(dirname "$0")/../lib/cable.sh"

# common_speed SPEED SPEED: the fastest that two negotiating ends share.
common_speed() {
	local speed

	for speed in 1000 100; do
		if [[ $1 =~ ^auto($speed)?$ && $2 =~ ^auto($speed)?$ ]]; then
			echo "$speed"
			return
		fi
	done
}

# negotiated_roles ROLE ROLE: a pattern for the two results (Table 98-4).
negotiated_roles() {
	if [[ $1 == "$2" ]]; then
		echo "master slave|slave master"
	elif [[ $1 == forced-master || $2 == forced-slave ]]; then
		echo "master slave"
	elif [[ $1 == forced-slave || $2 == forced-master ]]; then
		echo "slave master"
	else
		echo "${1#*-} ${2#*-}"
	fi
}

# reason OWN-MODE PARTNER'S-MODE: what an end can see. A forced slave never speaks first.
reason() {
	case $1,$2 in
	auto*,auto*)
		[[ $(common_speed "${1%/*}" "${2%/*}") ]] && echo role-fault || echo no-common-speed
		;;
	*,auto*) echo partner-negotiates ;;
	*,*slave) echo no-signal ;;
	auto*) echo partner-forced ;;
	*) [[ ${1%/*} == "${2%/*}" ]] && echo two-masters || echo wrong-speed ;;
	esac
}

# The line time from the later of the two starts to the later of the two links.
microseconds_to_link() {
	awk -F 'line_ns=' '/state=TRANSMIT_DISABLE/ && !seen[$1 ~ /t1a0/]++ && $2 + 0 > start { start = $2 + 0 }
		/ up=1/ && $2 + 0 > end { end = $2 + 0 }
		END { printf "%d\n", (end - start) / 1000 }' $tracing/trace
}

# expect_link MODE MODE SPEED ROLES
expect_link() {
	local a b

	check "$1 with $2: frames cross at $3 Mb/s" links_at "$3" || return
	a=$(result t1a0) b=$(result t1b0)
	check_match "$1 with $2: the roles" "${a#* } ${b#* }" "^($4)\$"
	if [[ $1 != auto* && -d $tracing/events ]]; then
		check_range "$1 with $2: us to link" "$(microseconds_to_link)" 1 100000
	fi
}

# expect_no_link MODE MODE: for longer than one of the standard's attempts.
expect_no_link() {
	local links

	links=$(cat /sys/class/net/t1[ab]0/carrier_up_count)
	pass_line_ms "$no_link_ms"
	check_answer "$1 with $2: t1a0's reason" "$(reason "$1" "$2")" .reason status t1a0
	check_answer "$1 with $2: t1b0's reason" "$(reason "$2" "$1")" .reason status t1b0
	check_eq "$1 with $2: no link" "$(cat /sys/class/net/t1[ab]0/carrier{,_up_count})" \
		$'0\n0\n'"$links"
}

# check_pair MODE MODE
check_pair() {
	local speed=${1%/*} roles="${1#*-} ${2#*-}"

	set_ports down
	set_modes "$1" "$2" || bail "$1 or $2 was refused"
	[[ ! -d $tracing/events ]] || : >$tracing/trace
	set_ports up

	if [[ $1 == auto* ]]; then
		speed=$(common_speed "$speed" "${2%/*}")
		roles=$(negotiated_roles "${1#*/}" "${2#*/}")
		[[ ${1#*/} != "${2#*/}" || $1 != */forced-* ]] || speed=
	elif [[ $speed != "${2%/*}" || ${1#*-} == "${2#*-}" ]]; then
		speed=
	fi
	if [[ $speed ]]; then
		expect_link "$1" "$2" "$speed" "$roles"
	else
		expect_no_link "$1" "$2"
	fi
}

load_link
if mount_tracing; then
	echo baset1:baset1_{state,link} >$tracing/set_event
else
	skip "the time to link" "the kernel has no tracing"
fi

if [[ ${1:-} == all ]]; then
	no_link_ms=110
	modes=({100,1000}/forced-{master,slave} auto{,100,1000}/{forced,preferred}-{master,slave})
	for a in "${modes[@]}"; do
		for b in "${modes[@]}"; do
			check_pair "$a" "$b"
		done
	done
	finish
fi

no_link_ms=35
check_pair 100/forced-master 100/forced-slave
check_pair 100/preferred-slave 100/preferred-master
check_pair 1000/forced-slave 1000/forced-master
check_pair 100/forced-master 100/forced-master
check_pair 100/forced-slave 100/forced-slave
check_pair 100/forced-master 1000/forced-slave
check_pair 1000/forced-master 100/forced-master
check_pair auto/preferred-slave auto/preferred-slave
check_pair auto/forced-slave auto100/preferred-slave
check_pair auto1000/preferred-master auto/forced-master
check_pair auto/forced-master auto/forced-master
check_pair auto100/preferred-master auto1000/preferred-slave
check_pair auto/preferred-slave 1000/forced-master
check_pair auto/preferred-slave 100/forced-master
check_pair auto/preferred-master 100/forced-slave

finish
