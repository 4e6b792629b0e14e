#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# t1tool decode cancels each end's leak in the other's channel, with 6 dB of isolation.
# With "full", it takes many more records.
# needs: 100base-t1 1000base-t1
# slow-arguments: full
# slow-timeout: 3600
leaks=$(realpath "$(dirname "$0")/t1tool-leaks.py")
# shellcheck source=tools/testing/host/t1tool-lib.bash
. "$(dirname "$0")/t1tool-lib.bash"

seed=${BASET1_SEED:-1}
declare -A counts=([traffic]=9 [start-up]=2 [mixed]=3)
[[ -z ${BASET1_STRESS:-}${1:-} ]] || counts=([traffic]=150 [start-up]=18 [mixed]=45)
for kind in traffic start-up mixed; do
	check_match "$kind: ${counts[$kind]} records keep each end's frames (seed $seed)" \
		"$(python3 "$leaks" "$kind" "$seed" "${counts[$kind]}" 6 2>&1)" \
		"^[1-9][0-9]* frames, 0 lost, 0 at the wrong end, [0-9]+ lost at the start\$"
done

# record OPTION...
record() {
	t1tool link --record both.bin --isolation 6 --length 7 --noise 1 "$@" >/dev/null ||
		bail "cannot simulate a record"
}
both=(--channel 1 --other-channel 2)

for phy in 100base-t1 1000base-t1; do
	record --phy $phy --start up+20us --duration 100us
	check_eq "$phy: the isolation is measured, and nothing is unread" \
		"$(report '.ends[] | (.isolation_db | round), .unread_parts' both.bin "${both[@]}")" \
		"6 0 6 0"
	check_range "and the leak is cancelled to near the noise" \
		"$(report '[.ends[].quality[0].snr_db] | min | floor' both.bin "${both[@]}")" 30 60
done

record --phy 100base-t1 --duration 1ms
check_eq "an end that is silent has no signal" \
	"$(report '.ends[] | (.quality | length), .unread_parts' both.bin "${both[@]}")" "1 0 0 0"

# The master's refresh is the only signal, and ends within 2 us of the record's end.
record --eee --pause 20 --count 1 --rate 1.6G --start up+292.25us --duration 19.2us
check_eq "a signal in the record's last moments goes to one end" \
	"$(report '.link.roles[], .link.conflict' both.bin "${both[@]}")" "master null null"
record --phy 100base-t1 --rate 1G --seed 2541428031 --length 15 --coupler 0 --ppm -69 --droop 0.19 \
	--size 200 --start up+271.987us --duration 73.8us --noise 0.5 --offset 0.3 --bits 8
check_eq "a last block with nothing new does not spoil the fit" \
	"$(report '.ends[].frames' both.bin "${both[@]}")" "3 3"

# channels EXPRESSION: a CSV file of channel 1, and of a channel 2 made from the fields.
channels() {
	awk -F, -v OFS=, "NR > 1 { \$3 = $1 } 1" both.csv >changed.csv
}

t1tool link --phy 100base-t1 --start up+20us --duration 100us --record both.csv >/dev/null
# shellcheck disable=SC2016 # the fields are awk's
for same in '$2' '0.1 - $2'; do
	channels "$same"
	check_refusal "a channel 2 of $same is no other end" "same signal" \
		decode changed.csv "${both[@]}"
done

record --phy 100base-t1 --start up+20us --duration 100us --size 100 --record both.csv
frames=$(report '.ends[].frames' both.csv "${both[@]}")
# shellcheck disable=SC2016 # the fields are awk's
channels '10 * $3'
check_match "a channel with ten times the gain gives the same frames" \
	"$frames, $(report '.ends[].frames' changed.csv "${both[@]}")" "^([1-9][0-9]* ?){2}, $frames\$"

# The slave is silent for longer than the canceller looks ahead at this rate.
record --phy 100base-t1 --rate 1500M --count 1 --duration 6350us
python3 -c 'import array, os
with open("both.bin", "r+b") as file:
    size = (os.path.getsize("both.bin") - 12) // 2 - 152
    file.seek(-size, os.SEEK_END)
    volts = array.array("f", map((4.0).__mul__, array.array("f", file.read())))
    file.seek(-size, os.SEEK_END)
    file.write(volts)'
check_refusal "a start-up that went to the wrong end is refused" "same gain" \
	decode both.bin "${both[@]}"
finish
