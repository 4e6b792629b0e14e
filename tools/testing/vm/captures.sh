#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Real captures cross the link under tcpreplay, and show up on the taps.
# shellcheck source=tools/testing/capture.sh
. "$(dirname "$0")/../capture.sh"

check_replay() {
	replay "$1" t1a0 t1b0
	check "${1##*/} crosses unchanged" cmp "$scratch/sent" "$scratch/heard"
}

# tap FILE FROM TO ROLE: the tap is open before the frames go, and holds the
# clock until it is read. 400 frames take 2 million symbols.
tap() {
	local fd

	listen "$3" 400
	exec {fd}<"$cable/$1"
	frames "$2" "$3" 60 1514 400 >/dev/null {fd}<&-
	head -c 20000000 <&"$fd" | t1tool decode - -o "$scratch/tap.pcapng" >"$scratch/report"
	exec {fd}<&-
	wait "$listener"
	check_match "$1 is decoded as a $4's" "$(<"$scratch/report")" "$4"
	hex "$scratch/tap.pcapng" >"$scratch/tapped"
	check_eq "$1 has all that $2 sent" "$(wc -l <"$scratch/tapped")" 400
	check "$1 has what $3 received" cmp "$scratch/tapped" <(hex "$scratch/heard.pcap")
}

start_link
set_ports mtu 9000
tap tap_a t1a0 t1b0 master
tap tap_b t1b0 t1a0 slave
mv "$scratch/tap.pcapng" "$scratch/decoded.pcapng"
check_replay "$scratch/decoded.pcapng"

for name in someip{-sd.pcapng,-tp.pcapng,.pcap} doip{.pcapng,-uds.pcap} gptp.pcapng ptp-l2.pcap \
	tecmp-eth.pcap vlan.pcap qinq.pcapng macsec.pcap jumbo-gso.pcap {be-us,be-ns,le-ns}.pcap \
	be.pcapng; do
	if have_extra "samples/pcap/$name"; then
		check_replay "$BASET1_EXTRA/samples/pcap/$name"
	else
		skip "$name crosses unchanged" "needs EXTRA"
	fi
done

finish
