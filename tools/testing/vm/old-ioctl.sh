#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# ETHTOOL_GSET and then ETHTOOL_SSET, as older network managers do, changes nothing.
# shellcheck source=tools/testing/lib/cable.sh
. "$(dirname "$0")/../lib/cable.sh"

# get_and_set INTERFACE
# shellcheck disable=SC2317 # called by check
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
round_trip forced
ethtool -s t1a0 autoneg on
ethtool -s t1b0 autoneg on
round_trip negotiating
ethtool -s t1a0 advertise 1000baseT1/Full off
round_trip "negotiating 100 Mb/s alone"

finish
