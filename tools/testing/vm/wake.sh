#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Wake groups and Wake-on-LAN. Three gateways of two ports each stand in a ring:
#
#	t1a0 --- t1b0 (1) t1a1 --- t1b1 (2) t1a2 --- t1b2 (3) t1a0
# needs: 1000base-t1
# shellcheck disable=SC2317 # called by check and wait_for
# shellcheck source=tools/testing/lib/cable.sh
. "$(dirname "$0")/../lib/cable.sh"

ports=(t1a0 t1b0 t1a1 t1b1 t1a2 t1b2)
groups=(3 1 1 2 2 3)

# counts NAME: of each port.
counts() {
	local port

	for port in "${ports[@]}"; do
		counter "$port" "$1"
	done | xargs
}

counts_are() {
	[[ $(counts "$1") == "$2" ]]
}

sleeps() {
	((($(mdio "$1" 30.50) & 7) == 5))
}

# put_to_sleep CABLE...
put_to_sleep() {
	local n

	for n; do
		mdio "t1a$n" 30.49 1
		{ wait_for 30 sleeps "t1a$n" && wait_for 30 sleeps "t1b$n"; } || bail "cable $n stays awake"
	done
}

# source_of INTERFACE: its folder in /sys/class/wakeup.
source_of() {
	grep -lsx "$1" /sys/class/wakeup/*/name | xargs -r dirname
}

wake_events() {
	cat "$(source_of "$1")/event_count"
}

load_link cables=3
for n in "${!ports[@]}"; do
	mdio "${ports[n]}" 30.48 1
	mdio "${ports[n]}" 30.53 "${groups[n]}"
	ip link set "${ports[n]}" up
done
await_link "${ports[@]}"

mdio t1a0 30.49 4
check "a WUR crosses three cables" wait_for 30 counter_reaches t1b2 tc10_rx_wur 1
# A ring that is slower than the hold-off may take more laps, but must come to rest.
ring_rests() {
	local before

	before=$(counts tc10_tx_wur)
	pass_line_ms 300
	counts_are tc10_tx_wur "$before"
}
check "and does not go round the ring for ever" wait_for 20 ring_rests
check_match "nor back the way it came" "$(counts tc10_tx_wur)" '^[1-9] 0 [1-9] 0 [1-9] 0$'

put_to_sleep 0 1 2
check_eq "ethtool names no fault on a port that sleeps" "$(field t1a0 'Link detected')" no
ethtool -t t1a1 offline >/dev/null
ethtool --cable-test t1a1 >/dev/null
check "a port sleeps again after its self-test and its cable test" wait_for 30 sleeps t1a1
check_eq "which have woken nobody" "$(counts tc10_tx_wup)" "0 0 0 0 0 0"
mdio t1a0 30.49 4
check "a WUP crosses three cables" wait_for 30 counts_are tc10_rx_wup "0 1 0 1 0 1"
await_link "${ports[@]}"
check_eq "a port knows that it has forwarded one" $(($(mdio t1a1 30.50) >> 8 & 7)) 4

put_to_sleep 0 1
mdio t1b0 30.53 0x8001
mdio t1a0 30.49 4
await_link t1a0 t1b0
check "a port can keep a WUP from its group" sleeps t1a1
mdio t1a0 30.49 4
check "and still pass on a WUR" wait_for 30 counter_reaches t1b1 tc10_rx_wup 2

for port in "${ports[@]}"; do
	mdio "$port" 30.53 0
done
mdio t1b0 30.48 0
check_eq "Wake-on-LAN is off at first" \
	"$(field t1b0 'Supports Wake-on') $(field t1b0 Wake-on) $(source_of t1b0)" "p d "
check_fails "magic packets are refused" ethtool -s t1b0 wol g
ethtool -s t1b0 wol p
check_eq "'wol p' turns TC10 on" "$(field t1b0 Wake-on) $(mdio t1b0 30.48)" "p 0x8001"
check_eq "and makes that end alone a wake-up source" "$(wake_events t1b0) $(source_of t1a0)" "0 "
put_to_sleep 0
mdio t1b0 30.49 4
await_link t1a0 t1b0
check_eq "its own wake-up is no event" "$(wake_events t1b0)" 0
put_to_sleep 0
mdio t1a0 30.49 4
await_link t1a0 t1b0
check_eq "a wake-up from the line is one" "$(wake_events t1b0)" 1

if can_suspend "a wake-up from the line ends a suspend"; then
	# With Wake-on-LAN the partner stays on the line too, and repeats its WUP into the cut.
	ethtool -s t1a0 wol p
	put_to_sleep 0
	set_cable fault open
	mdio t1a0 30.49 4
	# If the wake-up comes too early, the count keeps the system from suspending.
	count=$(</sys/power/wakeup_count)
	echo "$count" >/sys/power/wakeup_count
	set_cable schedule "2000ms fault none" || bail "the repair cannot be scheduled"
	if echo freeze >/sys/power/state; then
		check_eq "a wake-up from the line ends a suspend" "$(wake_events t1b0)" 2
	else
		check_eq "a wake-up from the line aborts a suspend" "$(wake_events t1b0)" 2
	fi
	check "and the link returns" wait_for 30 frames_cross
	check_eq "a port that was closed for the suspend keeps TC10" "$(mdio t1a1 30.48)" 0x8001
fi

ip link set t1b0 down
check_eq "a port with Wake-on-LAN shows its role while it is down" \
	"$(field t1b0 'master-slave status')" slave
mdio t1b0 30.48 0
check_eq "Wake-on-LAN goes off with TC10" "$(field t1b0 Wake-on) $(source_of t1b0)" "d "

ethtool -s t1a1 wol p
mdio t1b1 30.53 1
mdio t1a2 30.53 1
mdio t1a1 30.49 4
check "ports can be removed while they forward" unload
check_eq "and their wake-up sources go with them" "$(source_of t1a1)" ""
finish
