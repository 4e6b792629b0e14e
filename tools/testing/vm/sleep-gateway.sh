#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# TC10 through t1tool: wake groups, who may use TC10, and the PHYs that have none.
#
#	t1a0 ----- t1b0 [group 1] t1a1 ----- t1b1 [group 2] t1a2 ----- t1b2
#
# Group 3, of t1b2 and t1a0, then closes the ring.
# needs: 100base-t1 1000base-t1
# shellcheck disable=SC2317 # called by check and wait_for
# shellcheck source=tools/testing/lib/monitor.sh
. "$(dirname "$0")/../lib/monitor.sh"

readonly ports=(t1{a,b}0 t1{a,b}1 t1{a,b}2)

# of_each KEY: of TC10's status, for each port.
of_each() {
	local port

	for port in "${ports[@]}"; do
		t1tool tc10 status --json "$port"
	done | jq -rs "map(.$1 | tostring) | join(\" \")"
}

each_is() {
	[[ $(of_each "$1") == "$2" ]]
}

sleep_all() {
	await_link "${ports[@]}"
	t1tool sleep t1a0 && t1tool sleep t1a1 && t1tool sleep t1a2 &&
		wait_for 10 each_is sleep_state "sleep sleep sleep sleep sleep sleep"
}

wake_ups() {
	of_each wake_ups | jq -s add
}

stop_module_requests
modprobe -a baset1-{phy,nl}
load_link cables=3
ethtool -s t1a1 speed 100
ethtool -s t1b1 speed 100
for port in "${ports[@]}"; do
	ip link set "$port" up
done
tc10_on -- t1a0 t1b2
tc10_on --wake-group 1 -- t1b0 t1a1
tc10_on --wake-group 2 -- t1b1 t1a2
check_eq "the groups are set" "$(of_each wake_group)" "0 1 1 2 2 0"

check "three cables sleep" sleep_all
t1tool wake t1a0 >/dev/null
await_link "${ports[@]}"
check_eq "one wake-up crosses them all" "$(of_each wake_reason)" \
	"local wup forwarded wup forwarded wup"

pass_line_ms 300
t1tool wake t1b2 >/dev/null
check "and another comes back over the live links" wait_for 10 each_is wake_reason \
	"wur forwarded wur forwarded wur local"

tc10_on -- t1a2
check "they sleep again" sleep_all
t1tool wake t1a0 >/dev/null
await_link t1a0 t1a1
pass_line_ms 50
check_eq "a port that has left its group sleeps on" "$(of_each sleep_state)" \
	"normal normal normal normal sleep sleep"

t1tool wake t1a2 >/dev/null
tc10_on --wake-group 2 -- t1a2
tc10_on --wake-group 3 -- t1b2 t1a0
check "a ring sleeps" sleep_all
for state in sleeping live; do
	before=$(wake_ups)
	t1tool wake t1a0 >/dev/null
	await_link "${ports[@]}"
	pass_line_ms 300
	check_eq "a wake-up goes around a $state ring once" $(($(wake_ups) - before)) 6
done

cp "$(command -v t1tool)" "$scratch"
chmod 755 "$scratch"
nobody=(setpriv --reuid 65534 --regid 65534 --clear-groups "$scratch/t1tool")
check "a user may see TC10" "${nobody[@]}" tc10 status t1a0
check_error "but not switch it" 1 CAP_NET_ADMIN "${nobody[@]}" tc10 off t1a0
check_error "nor sleep" 1 CAP_NET_ADMIN "${nobody[@]}" sleep t1a0
check_error "nor wake" 1 CAP_NET_ADMIN "${nobody[@]}" wake t1a0

rmmod baset1-sim
load_link chips=dp83tg720,soft
ip link set t1a0 up
check_error "a part without TC10 is refused by name" 1 "the DP83TG720 has no TC10" t1tool sleep t1a0
check_eq "and its status has none" "$(ask '.part, .tc10' status t1a0)" "DP83TG720 null"

if needs_type multigbase-a "a type without TC10"; then
	rmmod baset1-sim
	load_link multigbase_a=2500
	check_error "so is a type" 1 "MultiGBASE-A has no TC10" t1tool tc10 on t1a0
fi

finish
