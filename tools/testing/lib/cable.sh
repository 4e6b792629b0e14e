# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# Helpers for tests in a guest: the virtual cable, its ports, ethtool and t1tool.
#
#	t1a0 (master) ----- cable 0 ----- t1b0 (slave)
# shellcheck disable=SC2317 # called by check and wait_for
# shellcheck source=tools/testing/lib/tap.sh
. "$(dirname "${BASH_SOURCE[0]}")/tap.sh"

cable=/sys/kernel/debug/baset1-sim/0
tracing=/sys/kernel/tracing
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

# set_schedule LINE...
set_schedule() {
	printf '%s\n' "$@" >"$cable/schedule"
}

schedule_has_ended() {
	[[ ! $(<"$cable/schedule") ]]
}

await_schedule() {
	wait_for 120 schedule_has_ended || bail "the schedule does not end"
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

# has_received INTERFACE FRAMES: whether it has received more than FRAMES.
has_received() {
	(($(netstat "$1" rx_packets) > $2))
}

# Move t1b0 to the namespace "far", so that IP from 192.0.2.1 to 192.0.2.2 crosses the cable.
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
	wait_for 120 line_has_reached $(($(line_us) + $1 * 1000)) || bail "the cable's clock has stopped"
}

# The clock waits for a tap's reader, so reading one steps it. It stops once the
# tap is full.
hold_clock() {
	local start

	start=$(line_us)
	exec {clock_fd}<"$cable/tap_a"
	{ wait_for 60 line_has_reached $((start + tap_holds_us)) && wait_for 60 clock_has_stopped; } ||
		bail "the cable's clock cannot be held"
}

clock_has_stopped() {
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
	wait_for 60 line_has_reached $((start + $1 - $2)) || bail "the cable's clock has stopped"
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

# Whether a few frames cross each way. A link may still be training.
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

# Whether mainline's generic driver can run a link. If not, report its checks as skipped.
has_generic_driver() {
	kernel_is_old || return 0
	skip "under the generic driver" "this kernel's does not know 1000BASE-T1"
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

# replug: cut the cable until the link is down, and reconnect it.
replug() {
	set_cable fault open && wait_for 10 link_is no &&
		set_cable fault none && wait_for 30 ports_run
}

# set_mode INTERFACE SPEED/ROLE
#	SPEED	100 or 1000, forced; or auto, auto100 or auto1000, by what is advertised
#	ROLE	a value of ethtool's master-slave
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

# links_at SPEED: wait until frames cross at that speed.
links_at() {
	wait_for 30 runs_at "$1" && return
	t1tool status t1a0
	t1tool status t1b0
	grep . /sys/class/net/t1[ab]0/{speed,operstate,statistics/[rt]x_{packets,errors}}
	return 1
}

# logged TEXT: whether the kernel has logged it since the last call.
logged() {
	[[ $(dmesg -c) == *"$1"* ]]
}

# check_refused NAME TEXT COMMAND...: with that reason in the kernel's log.
check_refused() {
	dmesg -C
	check_fails "$1 is refused" "${@:3}" && check "and the log says why" logged "$2"
}

# ask FILTER ARGUMENT...: values from t1tool's JSON, on one line, whatever its status.
# jq 1.7 prints 40.0 as it was written until it has computed with it; 1.6 always prints 40.
ask() {
	{ t1tool --json "${@:2}" || true; } |
		jq -r "[$1] | map((numbers + 0) // . | tostring) | join(\" \")"
}

# answers WANT FILTER ARGUMENT...
answers() {
	[[ $(ask "${@:2}") == "$1" ]]
}

# check_answer NAME WANT FILTER ARGUMENT...: wait until t1tool gives that answer.
check_answer() {
	if wait_for 30 answers "${@:2}"; then
		pass "$1"
	else
		fail "$1" "got:  $(ask "${@:3}")" "want: $2"
	fi
}

# check_error NAME STATUS REGEX COMMAND...: it prints one message, and nothing else.
check_error() {
	run "${@:4}"
	check_match "$1" "$status|$stdout|${stderr//$'\n'/|}" "^$2\|\|t1tool: [^|]*$3[^|]*\$"
}

# await_link INTERFACE...
await_link() {
	local port

	for port; do
		t1tool status --timeout 30 "$port" >/dev/null || bail "$port has no link"
	done
}

# note_counters PORT before|after
note_counters() {
	ethtool -S "$1" >"$scratch/$2"
}

# rise NAME: by how much that counter rose between the two readings.
rise() {
	awk -v name="$1:" '$1 == name { rise = $2 - rise } END { print rise }' \
		"$scratch"/{before,after}
}

# traffic FROM TO COUNT: send frames between two readings of the counters, and leave the number
# that arrived in $arrived.
# shellcheck disable=SC2034 # the caller reads it
traffic() {
	note_counters "$2" before
	arrived=$(frames "$1" "$2" 60 1514 "$3") || bail "a frame arrived changed"
	note_counters "$2" after
}

# check_big_frames NAME COUNT: of 1514 and of 9014 octets. The MTU must allow them.
check_big_frames() {
	local size

	check_eq "$1: frames of 1514 and of 9014 octets cross each way" \
		"$(for size in 1514 9014; do
			frames t1a0 t1b0 $size $size "$2" && frames t1b0 t1a0 $size $size "$2"
		done | xargs)" "$2 $2 $2 $2"
}

# check_every_length NAME: AF_PACKET sends 1518 octets only with room in the MTU.
check_every_length() {
	check_eq "$1: every length crosses each way" "$(both_ways 60 1518 1459)" "1459 1459"
	check_eq "$1: so do 9014 octets" "$(both_ways 9014 9014 20)" "20 20"
}

# both_ways SHORTEST LONGEST COUNT: how many frames arrive from t1a0, and how many from t1b0.
both_ways() {
	echo "$(frames t1a0 t1b0 "$@") $(frames t1b0 t1a0 "$@")"
}

# counter_reaches INTERFACE NAME VALUE
counter_reaches() {
	(($(counter "$1" "$2") >= $3))
}

# force_speed SPEED: at both ends, and change nothing else.
force_speed() {
	ethtool -s t1a0 speed "$1" && ethtool -s t1b0 speed "$1"
}

# self_test INTERFACE online|offline: the results for link, signal quality, loopback and ping.
self_test() {
	ethtool -t "$@" | awk '/line\)/ { print $NF }' | xargs
}

# phy_driver INTERFACE
phy_driver() {
	basename "$(readlink "/sys/class/net/$1/phydev/driver")"
}

# modprobe_conf LINE...: the guest's whole configuration of modprobe.
modprobe_conf() {
	mkdir -p /run/modprobe.d
	printf '%s\n' "$@" >/run/modprobe.d/baset1.conf
}

# phylib runs modprobe for each MMD of each new PHY, which is slow in a guest.
stop_module_requests() {
	echo >/proc/sys/kernel/modprobe
}

mount_tracing() {
	[[ -d $tracing/events ]] || mount -t tracefs none $tracing
}

# The variant of each PHY type that is built and needs a cable of its own.
type_variants() {
	local file

	for file in "$variants"/*/variant.bash; do
		[[ -f $file ]] && has_type "$(basename "${file%/*}")" && echo "$file"
	done
}

# A variant changes how the ports are made, by redefining load_link and unload.
variants=$(dirname "${BASH_SOURCE[0]}")/../vm
for file in "$variants"/{variants/"${BASET1_VARIANT:-}","${BASET1_VARIANT:-}"/variant}.bash; do
	# shellcheck source=/dev/null
	[[ ! -f $file ]] || . "$file"
done
