#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# A gateway's work: a VLAN-aware bridge over three cables, and PTP over one.
#
#	t1b0 ---- t1a0 |         VLAN 10, untagged
#	t1b1 ---- t1a1 | br0     VLAN 20, untagged
#	t1b2 ---- t1a2 |         both, tagged
# shellcheck source=tools/testing/lib/capture.sh
. "$(dirname "$0")/../lib/capture.sh"

# shellcheck disable=SC2317 # called by wait_for
forwarding() {
	[[ $(cat /sys/class/net/t1a[012]/brport/state | xargs) == "3 3 3" ]] &&
		! grep -qvx up /sys/class/net/t1b[012]/operstate
}

# add_port PORT BRIDGE-VLAN-ARGUMENTS...: a capture holds both sides of a talk, so
# the bridge must not learn where either is.
add_port() {
	local vlan

	ip link set "$1" up master br0
	bridge link set dev "$1" learning off
	for vlan in "${@:2}"; do
		# shellcheck disable=SC2086 # several words
		bridge vlan add dev "$1" vid $vlan
	done
}

load_link cables=3
ip link add br0 up type bridge vlan_filtering 1 vlan_default_pvid 0 mcast_snooping 0
add_port t1a0 "10 pvid untagged"
add_port t1a1 "20 pvid untagged"
add_port t1a2 10 20
for port in t1b{0,1,2}; do
	ip link set "$port" up
done
wait_for 60 forwarding || bail "the bridge does not forward"

listen t1b2 50
check_eq "the VLANs are apart" "$(frames t1b0 t1b1 60 1514 50)" 0
wait "$listener"
check_eq "the trunk has the frames, tagged" "$(hex "$scratch/heard.pcap" | cut -c 25-32 | uniq -c | xargs)" \
	"50 8100000a"

# Some samples have tags of their own. The trunk carries those, and the access
# port adds its tag to the rest.
for name in someip{-sd.pcapng,-tp.pcapng,.pcap} doip{.pcapng,-uds.pcap}; do
	file=${BASET1_EXTRA:-}/samples/pcap/$name
	if ! have_extra "samples/pcap/$name"; then
		skip "$name is forwarded" "needs EXTRA"
		continue
	fi
	[[ $name == someip* ]] && from=0 tag=8100000a || from=1 tag=81000014
	for vid in $(hex "$file" | sed -n 's/^.\{24\}8100.\(...\).*/\1/p' | sort -u); do
		bridge vlan add dev "t1a$from" vid $((0x$vid))
		bridge vlan add dev t1a2 vid $((0x$vid))
	done
	replay "$file" "t1b$from" t1b2
	check "$name is forwarded to the trunk, and only its tag is new" \
		cmp <(sed "/^.\{24\}8100/!s/^.\{24\}/&$tag/" "$scratch/sent") "$scratch/heard"
done

# ptp NAME INTERFACE OPTION...
ptp() {
	ptp4l -S -2 -m -q -i "$2" --uds_address "$scratch/$1.socket" --logAnnounceInterval -2 \
		--logSyncInterval -3 --logMinDelayReqInterval -3 --announceReceiptTimeout 10 \
		--tx_timestamp_timeout 1000 "${@:3}" >"$scratch/$1" 2>&1 &
	defer kill $!
}

ip link set t1a0 nomaster
ptp master t1a0 --priority1 1
ptp slave t1b0 -s
wait_for 60 grep -q 'to SLAVE' "$scratch/slave"
check_match "ptp4l with software timestamps reaches its slave state" "$(<"$scratch/slave")" \
	'UNCALIBRATED to SLAVE'

finish
