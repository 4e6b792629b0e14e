#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# t1tool decode: Clause 98 pages, alone and before either type's signal.
# shellcheck source=tools/testing/host/t1tool-lib.bash
. "$(dirname "$0")/t1tool-lib.bash"

# pages COUNT BITS: each takes 500 positions, or 15 us, and its silence comes first.
pages() {
	local i

	for ((i = 0; i < $1; i++)); do
		t1tool-data page $i 344 "$2"
	done
}

# Both speeds, preferring master with nonce 0x15; then Ack, and nonce 7 echoed.
base=0xb50001
acknowledged=0xb540e1
{ silence 10000 && pages 2 $base && pages 4 $acknowledged; } >negotiation.i8

check_eq "pages alone are a success" \
	"$(report '.phy, .role, .frames, .duration_ns, .autoneg.good_pages' negotiation.i8)" \
	"null null 0 390000 6"
check_eq "a base page's fields" \
	"$(t1tool decode --json negotiation.i8 | jq -c '.autoneg.pages[1]')" \
	"$(jq -cn '{ first_symbol: 11344, time_ns: 340320, count: 4, bits: 11878625, kind: "base",
		selector: 1, role: "master", role_forced: false, nonce: 21, echoed_nonce: 7,
		able_100base_t1: true, able_1000base_t1: true, pause: false, asymmetric_pause: false,
		remote_fault: false, ack: true, next_page: false }')"
check_eq "and as text" "$(pages 3 0x23bc01 | t1tool decode - | grep -o 'negotiation,.*')" \
	"negotiation, 3 pages: 0x00000023bc01, forced slave, nonce 3, echo 0, 100base-t1,$(
	) pause, asymmetric pause, remote fault, more pages"

check_eq "next pages follow an acknowledged page, until a break" \
	"$({ cat negotiation.i8 && pages 1 0xa805 && pages 3 0xe805 && pages 1 0xfedcba980123 &&
		cat negotiation.i8; } |
		report '.autoneg.pages[2:6][] | .kind, .message, .code, .toggle' -)" \
	"next true 5 true next true 5 true next false 291 false base null null null"
check_eq "a bad CRC is counted, and the page is not shown" \
	"$({ pages 1 $base && pages 2 $((1 << 48 | acknowledged)) && pages 1 $base; } |
		report '.autoneg | .good_pages, .damaged_pages, .pages[].bits' -)" "2 2 $((base))"
check_eq "pages that the ends cut are not" \
	"$(part negotiation.i8 10345 2654 | report '.autoneg | .good_pages, .damaged_pages' -)" "4 0"
found=
for before in 43044 43045 43199 43200 45744 45745; do
	found+=$(t1tool-data page 1 $before $base | report '.autoneg.good_pages' -)
done
check_eq "a page where two spans of the search meet is found once" "$found" 111111

yes negotiation.i8 | head -n 128 | xargs cat >many.i8
check_eq "many pages are counted" \
	"$(report '.autoneg | .good_pages, .page_count, (.pages | length)' many.i8)" "768 256 64"
check_range "and make no flood" "$(t1tool decode many.i8 | wc -l)" 10 19

t1tool-data frames 1 20 60 >frames.pcap
encode frames.pcap 100.i8 --phy 100base-t1 --role slave
encode frames.pcap 1000.i8

# Negotiation takes 390 us. The silence and the training after it run at the new rate.
{ cat negotiation.i8 && silence 2000 && cat "$kunit"/100base-t1/vectors/training-slave.i8 100.i8; } >tap.i8
check_eq "negotiation, then 100base-t1" \
	"$(report '.phy, .role, .polarity, .autoneg.good_pages, .frames' tap.i8)" \
	"100base-t1 slave normal 6 20"
check_eq "its stamps count 30 ns, then 15 ns" "$(stamps 1 <tap.i8)" "0.000447640"

{ cat negotiation.i8 && silence 4200 && cat "$answers"/training-master.i8; } >attempt.i8
cat attempt.i8 1000.i8 >tap.i8
check_eq "negotiation, then 1000base-t1" \
	"$(report '.phy, .role, .autoneg.good_pages, .training.infofields, .frames' tap.i8)" \
	"1000base-t1 master 6 4 20"
check_eq "its stamps count 30 ns, then 4/3 ns" "$(stamps 1 <tap.i8)" "0.000424464"

# Each attempt at gigabit takes 410 us.
cat attempt.i8 attempt.i8 negotiation.i8 100.i8 >tap.i8
check_eq "a downshift" \
	"$(report '.phy, .training.infofields, .frames, .autoneg.pages[0, 2, 4].time_ns' tap.i8)" \
	"100base-t1 8 20 310320 720320 1130320"
check_eq "keeps line time" "$(stamps 1 <tap.i8)" "0.001222640"

check_refusal "pages do not make up for the type asked for" "no 1000base-t1 signal.*without --phy" \
	decode --phy 1000base-t1 <(cat negotiation.i8 100.i8)
t1tool-data damage 1 40 0 99 <1000.i8 | cat negotiation.i8 - >tap.i8
check_refusal "nor for data beyond correction" "too many errors" decode tap.i8
finish
