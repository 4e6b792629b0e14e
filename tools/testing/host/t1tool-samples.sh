#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Other people's captures, through encode and decode.
# shellcheck source=tools/testing/host/t1tool-lib.bash
. "$(dirname "$0")/t1tool-lib.bash"

have_extra samples/pcap || skip_all "needs EXTRA=DIR with DIR/samples/pcap"

for capture in "$BASET1_EXTRA"/samples/pcap/*; do
	name=${capture##*/}
	case $name in
	not-ethernet-be.pcap)
		check_refusal "$name is refused" "link type is .*, not Ethernet" encode "$capture"
		;;
	many-interfaces.pcapng)
		check_refusal "$name is refused" "mixed link types" encode "$capture"
		;;
	oversize-bigtcp.pcap)
		check_refusal "$name is refused" "frame 1 .*80066.*offload" encode "$capture"
		;;
	*)
		frames_in "$capture" >want.hex
		[[ -s want.hex ]] || bail "tshark finds no frames in $name"
		for phy in 100base-t1 1000base-t1; do
			rm -f out.pcapng
			encode "$capture" line.i8 --phy $phy
			t1tool decode line.i8 -o out.pcapng >/dev/null
			check "$name comes back from $phy" cmp <(frames_in out.pcapng) want.hex
		done
		;;
	esac
done
finish
