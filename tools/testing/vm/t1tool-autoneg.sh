#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# t1tool decode on a tap that holds a negotiation, then 100BASE-T1 training and data.
# needs: 100base-t1 1000base-t1
# shellcheck source=tools/testing/lib/capture.sh
. "$(dirname "$0")/../lib/capture.sh"
cd "$scratch" || exit

report() {
	jq -r "[$1] | map(tostring) | join(\" \")" report.json
}

# An unread tap holds 31 ms of this line, and then the clock stands.
# fill_tap SINCE
fill_tap() {
	{ wait_for 60 line_has_reached $(($1 + 30000)) && wait_for 60 clock_has_stopped; } ||
		bail "the tap does not fill"
}

load_link || bail "no cable"
for port in t1a0 t1b0; do
	ethtool -s $port autoneg on speed 100 duplex full || bail "cannot negotiate"
done
{ set_ports up && wait_for 30 ports_run; } || bail "no link"

start=$(line_us)
exec {tap}<"$cable/tap_a"
fill_tap "$start"
start=$(line_us)
ethtool -r t1a0
t1tool decode --json - -o tap.pcapng <&"$tap" >report.json &
decoder=$!

pass_line_ms 20
{ wait_for 30 link_is yes && wait_for 30 ports_run; } || bail "no second link"
listen t1b0 200
frames t1a0 t1b0 60 1514 200 >/dev/null
wait "$listener"
pass_line_ms 35
kill $decoder
check "decode ends well" wait $decoder
fill_tap $((start + $(report .duration_ns) / 1000 - 31000))

check_eq "it finds a 100BASE-T1 master, twice" "$(report '.phy, .role, .polarity, .lock_count')" \
	"100base-t1 master normal 2"
check_eq "and the page that t1a0 acknowledged with" \
	"$(report '.autoneg | .damaged_pages, (.pages[-1] | .kind, .role, .able_100base_t1,
		.able_1000base_t1, .ack, .count >= 3)')" "0 base master true false true true"
check_eq "no errors" "$(report '.frames, .dropped_frames, .bad_ssds, .bad_esds')" "200 0 0 0"
check "the frames are those that t1b0 received" cmp <(hex tap.pcapng) <(hex heard.pcap)
# The tap is as full as it was, to within one of the cable's steps of 29 us.
check_range "its line time is the cable's" \
	$(($(report .duration_ns) / 1000 - ($(line_us) - start))) -60 60
finish
