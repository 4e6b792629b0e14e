#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# ethtool on a negotiated link, downshift, and the old ioctl.
# newest: yes
# needs: 100base-t1 1000base-t1
# shellcheck disable=SC2317 # called by check
# shellcheck source=tools/testing/lib/cable.sh
. "$(dirname "$0")/../lib/cable.sh"

# modes INTERFACE HEADING: the link modes under it.
modes() {
	ethtool "$1" | sed -n "/^\s*$2 link modes:/,/pause frame/p" | grep -o '[0-9]*baseT1' | xargs
}

says() {
	[[ $(field "$1" 'Link detected') == "no ($2)" ]]
}

downshift() {
	ethtool --get-phy-tunable "$1" downshift | xargs
}

# get_and_set INTERFACE: ETHTOOL_GSET and then ETHTOOL_SSET, as older network managers do.
get_and_set() {
	/usr/bin/python3 - "$1" <<-'END'
		import array, fcntl, socket, struct, sys
		SIOCETHTOOL, ETHTOOL_GSET, ETHTOOL_SSET = 0x8946, 1, 2
		settings = array.array("I", [0] * 11)
		request = struct.pack("16sP16x", sys.argv[1].encode(), settings.buffer_info()[0])
		for settings[0] in ETHTOOL_GSET, ETHTOOL_SSET:
		    fcntl.ioctl(socket.socket(), SIOCETHTOOL, request)
	END
}

# round_trip NAME
round_trip() {
	local before

	wait_for 30 frames_cross || bail "no link"
	before=$(ethtool t1a0; counter t1a0 link_losses)
	check "$1: the settings are taken back" get_and_set t1a0
	pass_line_ms 2
	check_eq "$1: nothing has changed" "$(ethtool t1a0; counter t1a0 link_losses)" "$before"
}

start_link
check_eq "both speeds and negotiation are supported" \
	"$(modes t1a0 Supported) $(field t1a0 'Supports auto-negotiation')" "100baseT1 1000baseT1 Yes"
check_eq "a forced link has no partner's modes" "$(modes t1a0 'Link partner advertised')" ""

ethtool -s t1b0 autoneg on
check "a forced partner is named" wait_for 30 says t1b0 "Autoneg, No partner detected"
check_eq "the speed is unknown meanwhile" "$(result t1b0)" "Unknown! unknown"
ethtool -s t1a0 autoneg on
check "autoneg on at both ends gives gigabit" links_at 1000
check_eq "the partner's modes are shown" "$(modes t1a0 'Link partner advertised')" \
	"100baseT1 1000baseT1"

ethtool -s t1b0 advertise 1000baseT1/Full off
check "without gigabit at one end, 100 Mb/s" links_at 100
check_eq "the partner sees what is left" "$(modes t1a0 'Link partner advertised')" 100baseT1
check_refused "EEE at that speed" "100BASE-T1 has no EEE" ethtool --set-eee t1a0 eee on
check_refused "an empty advertisement" "no speed is advertised" \
	ethtool -s t1b0 advertise 100baseT1/Full off
check_refused "another medium's mode" "a mode that is not supported" ethtool -s t1b0 advertise 0x020

losses=$(counter t1a0 link_losses)
set_mode t1a0 auto/forced-master
pass_line_ms 2
check_eq "the same settings again keep the link" "$(counter t1a0 link_losses)" "$losses"
ethtool -r t1a0
check "ethtool -r negotiates again" links_at 100
check_eq "which costs one link" "$(counter t1a0 link_losses)" $((losses + 1))

set_mode t1a0 auto1000/forced-master
check "no common speed is named" wait_for 30 says t1a0 "Autoneg, No HCD"

for role in {forced,preferred}-{slave,master}; do
	set_mode t1a0 "auto/$role"
	check_eq "$role reads back" "$(field t1a0 'master-slave cfg')" "${role/-/ }"
done
set_mode t1b0 auto/forced-master
check "a preference gives way" links_at 1000
check_eq "and the result is shown beside it" "$(field t1a0 'master-slave cfg'), $(result t1a0)" \
	"preferred master, 1000Mb/s slave"

ethtool --reset t1a0 phy >/dev/null
ethtool --cable-test t1a0 >/dev/null
set_ports down
set_ports up
check "negotiation outlasts a reset, a cable test, and down and up" links_at 1000
check_eq "as does the preference" "$(field t1a0 'master-slave cfg')" "preferred master"

check_eq "downshift is off at first" "$(downshift t1a0)" "Downshift disabled"
set_cable length_cm 4000
failures=$(counter t1a0 training_failures)
check "gigabit fails again and again on a long cable" wait_for 120 counter_reaches t1a0 training_failures $((failures + 3))
check "so there is no link" link_is no

ip link set t1a0 down
ethtool --set-phy-tunable t1a0 downshift on
check_eq "its default is three attempts" "$(downshift t1a0)" "Downshift count: 3"
ethtool --set-phy-tunable t1a0 downshift on count 2
failures=$(counter t1a0 training_failures)
dmesg -C
ip link set t1a0 up
check "with downshift, that cable carries frames at 100 Mb/s" links_at 100
check_eq "after the two attempts that were set" "$(counter t1a0 training_failures)" $((failures + 2))
check "the log says so" logged "Downshift occurred"
check_eq "the user's advertisement stands" "$(modes t1a0 Advertised)" "100baseT1 1000baseT1"
set_cable length_cm 0
ethtool -r t1a0
check "a restart on a short cable brings gigabit back" links_at 1000

set_cable fault open
wait_for 30 link_is no
ethtool -s t1a0 autoneg off master-slave forced-master
ethtool -s t1b0 autoneg off master-slave forced-slave
set_cable fault none
check "autoneg off without a link takes the speed that was last forced" links_at 1000
check_eq "and forgets the partner" "$(modes t1a0 'Link partner advertised')" ""

unload
start_link
round_trip forced
ethtool -s t1a0 autoneg on
ethtool -s t1b0 autoneg on
round_trip negotiating
ethtool -s t1a0 advertise 1000baseT1/Full off
round_trip "negotiating 100 Mb/s alone"

finish
