#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Two models pass a wake-up to each other by their wake pins:
#
#	t1a0 (soft) --- t1b0 (dp83tc812) ... wake pins ... t1a1 (tja1101) --- t1b1 (soft)
# needs: 100base-t1
# shellcheck disable=SC2317 # called by check and wait_for
# shellcheck source=tools/testing/lib/parts-tc10.sh
. "$(dirname "$0")/../../lib/parts-tc10.sh"

readonly ti_pin=$cable/chip_b/wake_group nxp_pin=${cable%/*}/1/chip_a/wake_group

all_sleep() {
	links t1a0 t1b0 t1a1 t1b1 && sleeps_from t1a0 && sleeps_from t1b1
} >/dev/null

# crosses FROM TO REASON: a wake-up from one soft port reaches the other.
crosses() {
	local before

	before=$(ask .wake_ups tc10 status "$2")
	t1tool wake "$1" &&
		wait_for 30 answers "$((before + 1)) $3" ".wake_ups, .wake_reason" tc10 status "$2"
}

# stops FROM TO
stops() {
	local before

	before=$(ask .wake_ups tc10 status "$2")
	t1tool wake "$1" && pass_line_ms 50 && answers "$before" .wake_ups tc10 status "$2"
}

# change_bits PORT REGISTER CLEAR SET
change_bits() {
	mdio "$1" "$2" $(($(mdio "$1" "$2") & ~$3 | $4))
}

wire() {
	echo "$2" >"$1"
}

start_parts soft dp83tc812 tja1101 soft
tc10_on t1a0 t1b0 t1a1 t1b1
check_fails "a group above 255 is refused" wire "$ti_pin" 256

all_sleep
check "pins that are not wired pass nothing on" stops t1a0 t1b1
t1tool wake t1b1 >/dev/null
wire "$ti_pin" 7
wire "$nxp_pin" 7

all_sleep
mdio t1a1 0.24 >/dev/null
check "a WUP passes from TI's part to NXP's" crosses t1a0 t1b1 wup
check "NXP's part shows that its pin woke it" has_bits t1a1 0.24 0x3000 0x2000
all_sleep
check "a WUP passes from NXP's part to TI's" crosses t1b1 t1a0 wup
links t1a0 t1b0 t1a1 t1b1

check "NXP's part sends no WUR for its pin by default" stops t1a0 t1b1
check "nor does TI's" stops t1b1 t1a0
change_bits t1a1 0.18 0 4
change_bits t1b0 31.0x17f 0 0x8000
check "NXP's part does once that is enabled" crosses t1a0 t1b1 wur
check "so does TI's" crosses t1b1 t1a0 wur

change_bits t1b0 31.0x184 2 0
change_bits t1a1 0.18 0x4000 0
check "TI's part can keep a WUR from its pin" stops t1a0 t1b1
check "so can NXP's" stops t1b1 t1a0

finish
