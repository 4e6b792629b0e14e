# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# For tests in a guest, on top of lib.sh:
#
#	t1a0 (master) ----- cable 0 ----- t1b0 (slave)
# shellcheck source=tools/testing/lib/tap.sh
. "$(dirname "${BASH_SOURCE[0]}")/tap.sh"

cable=/sys/kernel/debug/baset1-sim/0
# A tap's bytes in each microsecond, and the microseconds that surely fit its 2 MiB.
tap_rate=750 tap_holds_us=2700

# The counters must see a test's frames and no others.
echo 1 >/proc/sys/net/ipv6/conf/default/disable_ipv6
# Debian's fq_codel would drop frames that wait for a slow line, and not tell.
qdisc=/proc/sys/net/core/default_qdisc
[[ ! -e $qdisc ]] || echo pfifo_fast >"$qdisc"

# set_cable FILE VALUE
set_cable() {
	echo "$2" >"$cable/$1"
}

# set_ports IP-LINK-ARGUMENT...
set_ports() {
	ip link set t1a0 "$@" && ip link set t1b0 "$@"
}

# link_is yes|no: at both ends, as ethtool has it.
link_is() {
	[[ $(field t1a0 'Link detected') == "$1"* && $(field t1b0 'Link detected') == "$1"* ]]
}

# An interface sends once the kernel has noted its carrier, a moment later.
ports_run() {
	[[ $(cat /sys/class/net/t1[ab]0/operstate) == $'up\nup' ]]
}

# load_link [MODULE-PARAMETER...]
load_link() {
	modprobe baset1-sim "$@"
}

# start_link [MODULE-PARAMETER...]: or end the test.
# shellcheck disable=SC2120 # the parameters are optional
start_link() {
	{ load_link "$@" && set_ports up && wait_for 30 ports_run; } ||
		bail "no link"
}

unload() {
	rmmod baset1-sim baset1-pcs baset1-phy
}

# field INTERFACE NAME [ETHTOOL-OPTION...]: the value on ethtool's "NAME:" line.
field() {
	ethtool "${@:3}" "$1" | sed -n "s|^\s*$2:\s*||p"
}

# shows INTERFACE NAME VALUE
shows() {
	[[ $(field "$1" "$2") == "$3" ]]
}

# counter INTERFACE NAME
counter() {
	field "$1" "$2" -S
}

# netstat INTERFACE NAME
netstat() {
	cat "/sys/class/net/$1/statistics/$2"
}

# has_received INTERFACE FRAMES: whether it has had more.
has_received() {
	(($(netstat "$1" rx_packets) > $2))
}

# So that IP crosses the cable, from 192.0.2.1 to 192.0.2.2 in the namespace "far".
move_far() {
	ip netns add far
	ip link set t1b0 netns far
	ip address add 192.0.2.1/24 dev t1a0
	ip -n far address add 192.0.2.2/24 dev t1b0
	ip -n far link set t1b0 up
}

line_us() {
	echo $(($(<"$cable/line_time_ns") / 1000))
}

line_has_reached() {
	(($(line_us) >= $1))
}

# pass_line_ms MILLISECONDS
pass_line_ms() {
	wait_for 120 line_has_reached $(($(line_us) + $1 * 1000)) || bail "the cable's clock stands"
}

# The clock waits for a tap's reader, so reading one steps it. It stands once the
# tap is full.
hold_clock() {
	local start

	start=$(line_us)
	exec {clock_fd}<"$cable/tap_a"
	{ wait_for 60 line_has_reached $((start + tap_holds_us)) && wait_for 60 clock_stands; } ||
		bail "the cable's clock cannot be held"
}

clock_stands() {
	local before

	before=$(line_us)
	sleep 0.05
	(($(line_us) == before))
}

# step_clock MILLISECONDS
step_clock() {
	step_clock_us $(($1 * 1000)) 100
}

# step_clock_us MICROSECONDS SLACK: the clock moves in steps, so may stop that much short.
step_clock_us() {
	local start

	start=$(line_us)
	dd bs=750000 count=$(($1 * tap_rate)) iflag=fullblock,count_bytes status=none of=/dev/null \
		<&"$clock_fd"
	wait_for 60 line_has_reached $((start + $1 - $2)) || bail "the cable's clock stands"
}

release_clock() {
	exec {clock_fd}<&-
}

# record_tap a|b SYMBOLS FILE
record_tap() {
	head -c "$2" "$cable/tap_$1" >"$3"
}

# phy_counter INTERFACE NAME
phy_counter() {
	field "$1" "$2" --phy-statistics
}

# is_asleep INTERFACE: whether its transmitter is in LPI. That is 3.2305.9, read without
# clearing a latch.
is_asleep() {
	(($(mdio "$1" 30.14593) & 0x200))
}

swap_roles() {
	ethtool -s t1a0 master-slave forced-slave && ethtool -s t1b0 master-slave forced-master
}

# frames_cross: whether some do, each way. A link may still be training.
frames_cross() {
	ports_run && [[ $(frames t1a0 t1b0 60 1514 20) == 20 && $(frames t1b0 t1a0 60 1514 20) == 20 ]]
}

# kernel_is_at_least VERSION
kernel_is_at_least() {
	printf '%s\n' "$1" "$(uname -r)" | sort -CV
}

kernel_is_old() {
	! kernel_is_at_least 6.12
}

# Whether mainline's can run a link; or else report its checks as skipped.
has_generic_driver() {
	kernel_is_old || return 0
	skip "under the generic driver" "that of this kernel does not know 1000BASE-T1"
	return 1
}

# can_suspend NAME: or else report that check as skipped.
can_suspend() {
	if [[ ! -e /sys/power/pm_test ]]; then
		skip "$1" "the kernel has no PM_DEBUG"
	elif [[ -d /sys/module/9pnet_virtio ]]; then
		skip "$1" "a suspend would cut a QEMU guest off from its files"
	else
		return 0
	fi
	return 1
}

# Suspend every device, and resume at once.
suspend_and_resume() {
	echo devices >/sys/power/pm_test &&
		echo 0 >/sys/module/suspend/parameters/pm_test_delay && echo mem >/sys/power/state
}

# replug: cut the cable until the link is down, and mend it.
replug() {
	set_cable fault open && wait_for 10 link_is no &&
		set_cable fault none && wait_for 30 ports_run
}

# A variant changes how the ports are made, by redefining load_link and unload.
if [[ -n ${BASET1_VARIANT:-} ]]; then
	for variant in "$(dirname "${BASH_SOURCE[0]}")"/../vm/{variants/"$BASET1_VARIANT","$BASET1_VARIANT"/variant}.bash; do
		# shellcheck source=/dev/null
		[[ ! -f $variant ]] || . "$variant"
	done
fi
