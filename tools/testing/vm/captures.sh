#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Real captures cross the link under tcpreplay, and show up on the taps.
# shellcheck source=tools/testing/lib/capture.sh
. "$(dirname "$0")/../lib/capture.sh"

check_replay() {
	replay "$1" t1a0 t1b0
	check "${1##*/} crosses unchanged" cmp "$scratch/sent" "$scratch/heard"
}

start_link
set_ports mtu 9000
check_tapped_frames tap_a t1a0 t1b0 400 master
check_tapped_frames tap_b t1b0 t1a0 400 slave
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
