# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# Checks of TC10 that hold for any pair of ports at 100 Mb/s, whether models or soft.
# shellcheck disable=SC2317 # called by check and wait_for
# shellcheck source=tools/testing/lib/parts.sh
. "$(dirname "${BASH_SOURCE[0]}")/parts.sh"

cables=1

# polled_all COMMAND...: as polled, for the chips of every cable.
polled_all() {
	local n

	for ((n = 0; n < cables; n++)); do
		cable=${cable%/*}/$n poll_parts
	done
	"$@"
}

# has_link PORT...
has_link() {
	local port

	for port; do
		t1tool status "$port" >/dev/null || return
	done
}

chip_has_link() {
	[[ $(ask '.link or .chip_link' status "$1") == true ]]
}

links() {
	wait_for 30 polled_all has_link "$@" && wait_for 30 polled frames_cross
}

# start_parts PART...: at t1a0, t1b0, t1a1 and so on.
start_parts() {
	local ports=() sides=(a b) port part

	stop_module_requests
	{ modprobe baset1-phy phy_id=0x2000a271 && modprobe -a baset1-nl nxp-tja11xx &&
		load_link "chips=$(IFS=, && echo "$*")"; } || bail "the models do not load"
	cables=$(($# / 2))
	for part; do
		port=t1${sides[${#ports[@]} % 2]}$((${#ports[@]} / 2))
		ports+=("$port")
		[[ $part != soft ]] || ethtool -s "$port" speed 100
		ip link set "$port" up
	done
	links "${ports[@]}" || bail "the models do not link"
}

# tc10_on PORT...
tc10_on() {
	local port

	for port; do
		t1tool tc10 on "$port" >/dev/null || return
	done
}

state_is() {
	[[ $(t1tool --json tc10 status "$2") =~ \"sleep_state\":\ *\"$1\" ]]
}

# reach STATE PORT...
reach() {
	local port

	for port in "${@:2}"; do
		wait_for 30 state_is "$1" "$port" || return
	done
}

# sleeps_from PORT: both ends of its cable fall asleep, and their drivers see the link end.
sleeps_from() {
	t1tool sleep "$1" && reach sleep "t1a${1: -1}" "t1b${1: -1}" && polled_all true
}

wakes_from() {
	t1tool wake "$1" && links "t1a${1: -1}" "t1b${1: -1}"
}

# stays_asleep PORT...: for longer than a port waits to repeat a WUP.
stays_asleep() {
	local port

	pass_line_ms 250
	for port; do
		polled_all state_is sleep "$port" || return
	done
}

# has_bits PORT REGISTER MASK VALUE
has_bits() {
	local value

	value=$(mdio "$1" "$2") && echo "$2 is $value" && (((value & $3) == $4))
}

# check_no_sleep NAME PORT: its request times out, and the link stays.
check_no_sleep() {
	run t1tool sleep "$2"
	check_match "$1" "$status $stderr" "^4 .*no sleep"
	check "and the link stays" polled has_link t1a0 t1b0
}

# The commands, from each end of cable 0. TC10 is left on.
check_commands() {
	local port other

	check_eq "TC10 starts off" "$(ask .tc10 tc10 status t1a0) $(ask .tc10 tc10 status t1b0)" \
		"false false"
	check_error "a port with TC10 off does not ask for sleep" 1 "TC10 is off" t1tool sleep t1a0
	for port in t1a0 t1b0; do
		other=t1a0
		[[ $port == t1b0 ]] || other=t1b0
		tc10_on $port && t1tool tc10 off $other >/dev/null
		check_no_sleep "$port times out on a partner with TC10 off" $port
		t1tool tc10 on --refuse $other >/dev/null
		check_eq "$other shows that it refuses" "$(ask .refuse_sleep tc10 status $other)" true
		check_no_sleep "$port times out on a partner that refuses" $port
		tc10_on $other

		check "$port puts both ends to sleep" sleeps_from $port
		check_match "its status says so" "$(t1tool status $port)" "[Ll]ink: +down.*sleep"
		check "it wakes both" wakes_from $port
		check "it puts them to sleep again" sleeps_from $port
		check "its partner wakes both" wakes_from $other
	done
}

# The chip at t1a0, against a soft port.
check_chip_alone() {
	local heard skipped failures=0

	heard=$(ask .wake_ups tc10 status t1b0)
	t1tool wake t1a0 >/dev/null
	check_answer "a wake-up on a live link is a WUR" "$((heard + 1)) wur" \
		".wake_ups, .wake_reason" tc10 status t1b0

	set_cable fault open
	check "the chip can be forced to sleep on a cut cable" t1tool sleep --force t1a0
	check "and woken" t1tool wake t1a0
	set_cable fault none
	links t1a0 t1b0

	check_error "a wake group is refused" 1 "wake pin" t1tool tc10 on --refuse --wake-group 1 t1a0
	check_eq "and the rest of that request with it" "$(ask .refuse_sleep tc10 status t1a0)" false
	# phylib would halt a PHY that it polled during these faults.
	ip link set t1a0 down
	set_part a no_answer 1
	check_error "a chip that does not answer has no state" 1 "" t1tool tc10 status t1a0
	set_part a no_answer 0
	for skipped in 0 1 2; do
		set_part a fail_at $(($(get_part a accesses) + skipped)) fail_count 1000
		t1tool tc10 status t1a0 &>/dev/null || ((++failures))
		set_part a fail_count 0
	done
	check_eq "nor has one whose bus fails part of the way" $failures 3
	check "but it has once the bus works" state_is normal t1a0
	ip link set t1a0 up
	links t1a0 t1b0

	sleeps_from t1a0 >/dev/null
	t1tool wake t1b0 >/dev/null
	wait_for 30 chip_has_link t1a0
	check "the chip can sleep before its driver has seen the link" sleeps_from t1a0
	t1tool tc10 off t1a0 >/dev/null
	check "switching TC10 off wakes both ends" links t1a0 t1b0
	tc10_on t1a0
}
