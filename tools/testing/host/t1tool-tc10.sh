#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# TC10 in t1tool decode, from senders that are not ours; and sleep and wake-up in t1tool link.
# shellcheck disable=SC2016 # jq has its own variables
tc10=$(realpath "$(dirname "$0")/t1tool-tc10.py")
# shellcheck source=tools/testing/host/t1tool-link.bash
. "$(dirname "$0")/t1tool-link.bash"

ROUNDED='"\(.kind) \(.start_ns / 1000 | round)-\(.end_ns / 1000 | round)"'
STATES='select(.kind != "oam") | '$ROUNDED
COUNTS='.tc10 | .lps, .sleeps, .wur, .wup'
ERRORS='.bad_ssds + .bad_esds + .rs_uncorrectable_frames + .oam.bad_frames + .dropped_frames'
cable=(--length 15 --noise 1.5 --bits 8 --ppm 100)

# check_line NAME WANT: the timeline of the symbols on standard input, in whole microseconds.
check_line() {
	check_eq "$1" "$(events "$STATES" - "${@:3}" 2>&1)" "$2"
}

# check_record NAME WANT SYMBOLS RATE OPTION...: the same after a cable, without the times.
check_record() {
	encode "$3" record.f32 --rate "$4" "${cable[@]}" "${@:5}"
	check_eq "$1" "$(events 'select(.kind != "oam").kind' record.f32 --rate "$4" 2>&1)" "$2"
}

# 100BASE-T1. 100 pairs, or 200 symbols, last 3 us.
for role in master slave; do
	"$tc10" $role N1000 W2000 N5000 L3000 Z20000 I33300 Z20000 I2000 R1000 N1000 >slow.i8
	check_line "100base-t1 $role: WUR, LPS, sleep, WUP and start-up" "$(
		)data 0-330; wur 30-90; lps 240-330; sleep 330-630; wup 630-1629; silence 1629-1929; $(
		)training 1929-1989; training 1989-2019; data 2019-2049" <slow.i8
done
check_eq "they are counted, and are no errors" "$(report "($COUNTS), $ERRORS" slow.i8)" "1 1 1 1 0"
check_eq "nor with the wires swapped, and TB first" \
	"$(reverse_pair <slow.i8 | swap_pairs | report "($COUNTS), $ERRORS" -)" "1 1 1 1 0"
run t1tool decode slow.i8 --plot slow.svg
check_match "the text has their times and lengths" "$status|$stdout" \
	"^0\|.* 240.0 +329.[5-9]  LPS, 89.[5-9] us.*WUP, 999.0 us.*TC10: +1 LPS, 1 sleep, 1 WUR, 1 WUP"
check_eq "the plot has a row for each" "$(grep -oE '>(LPS|WUR|WUP|sleep)<' slow.svg | sort -u | xargs)" \
	">LPS< >WUP< >WUR< >sleep<"
check_record "so has a record" "data; wur; lps; sleep; wup; silence; training; training; data" \
	slow.i8 250M --phy 100base-t1 --droop 0.1
check_eq "and the WUP's time there is right" \
	"$(events "select(.kind == \"wup\") | $ROUNDED" record.f32 --rate 250M)" "wup 630-1629"
check_eq "symbol errors do not split a signal" \
	"$(t1tool encode slow.i8 --phy 100base-t1 --errors 0.001 --format i8 -o - 2>/dev/null |
		report "$COUNTS" -)" "1 1 1 1"

check_line "a stream may begin inside LPS" "data 0-30; lps 0-30; sleep 30-60" \
	< <("$tc10" master L1000 Z2000)
check_line "or lie wholly inside WUR" "data 0-30; wur 0-30" < <("$tc10" slave W1000)
check_line "or hold only a WUP" "silence 0-30; wup 30-780; silence 780-810" \
	< <("$tc10" slave Z2000 I25000 Z2000)
check_line "silence after WUR is no sleep" "data 0-60; wur 30-60; silence 60-90; lock_lost 60-60" \
	< <("$tc10" master N1000 W1000 Z2000)
while IFS='|' read -r name want words; do
	# shellcheck disable=SC2086 # they are several words
	check_eq "$name" "$("$tc10" master $words | report "$COUNTS" -)" "$want"
done <<-EOF
	nor is silence after a request that has ended|1 0 0 0|N1000 L1000 N1000 Z2000
	a few inverted idles are no signal|0 0 0 0|N1000 L40 N1000 W40 N1000
	training of 0.6 ms is no WUP|0 0 0 0|Z2000 I20000 Z2000
	nor is a master's call of 2 ms|0 0 0 0|Z2000 I66667 Z2000
	nor training whose start is cut|0 0 0 0|I33333 Z2000
	nor training whose end is cut|0 0 0 0|Z2000 I33333
	nor training whose receiver gets ready|0 0 0 0|Z2000 I20000 R13333 Z2000
	nor 1 ms of SEND_N|0 0 0 0|Z2000 N33333 Z2000
EOF

# oam_line OCTET...: 1000BASE-T1 with an OAM frame of 43.2 us for each first octet, in hex.
oam_line() {
	local frames=("${@/#/oam=}")

	"$sender" absolute "${frames[@]/%/,00,0000000000000000}" I$((450 * 12 * $#))
}

oam_line 43 63 63 43 43 43 53 53 >awake.i8
for role in slave master; do
	{ cat awake.i8 && "$tc10" $role Z150300 P12500 Z75000 S750 Z3000; } >fast.i8
	check_line "1000base-t1 $role: WUR, LPS, sleep, WUP and SEND_S" "$(
		)data 0-346; wur 43-130; lps 259-346; sleep 346-546; wup 546-746; silence 746-846; $(
		)send_s 846-847; silence 847-851" <fast.i8
done
check_eq "they are counted, and are no errors" "$(report "($COUNTS, .can_sleep), $ERRORS" fast.i8)" \
	"1 1 1 1 true 0"
check_record "a record has them too" "data; wur; lps; sleep; wup; silence; send_s; silence" \
	fast.i8 2.5G --droop 1.4
check_eq "and the WUP's time there is right" \
	"$(events "select(.kind == \"wup\") | $ROUNDED" record.f32 --rate 2.5G)" "wup 546-746"
check_eq "symbol errors do not split a signal" \
	"$(t1tool encode fast.i8 --errors 0.003 --format i8 -o - 2>/dev/null | report "$COUNTS" -)" \
	"1 1 1 1"
check_eq "sleep may cut an RS frame" "$({ cat awake.i8 && part awake.i8 0 2200 && silence 200000; } |
	report "($COUNTS), $ERRORS" -)" "1 1 1 0 0"
check_eq "a stream may begin inside LPS" \
	"$(part fast.i8 $((75 * RS + 7)) | report "$COUNTS" -)" "1 1 0 1"
check_eq "silence after a request that has ended is no sleep" \
	"$({ oam_line 53 43 && silence 200000; } | report "$COUNTS" -)" "1 0 0 0"
check_eq "a link without OAM may switch TC10 off" \
	"$("$sender" absolute oam=43,00,0000000000000000 I16200 | report ".tc10.can_sleep, $ERRORS" -)" \
	"false 0"

"$tc10" slave P5000 >pulse.i8
check_eq "a part of a WUP is a success, and names its sender" \
	"$(part pulse.i8 5 | reverse_pair | report ".phy, .role, .polarity, .tc10.wup" -)" \
	"1000base-t1 slave reversed 1"
check_record "also in a record" wup pulse.i8 2.5G --skip 5
"$tc10" slave Z750 S60000 Z750 >call.i8
check_record "where the same sequence at the full rate is SEND_S" "silence; send_s; silence" call.i8 2.5G

# t1tool link.
for phy in 100base-t1 1000base-t1; do
	link=(--phy "$phy" --count 20)
	check_eq "$phy: link sleeps after sleep_ack_timer, and wakes by WUP" "$(values '
		(.tc10 | (.asleep_ns / 1e6 | floor), .failure, .wake_signal, (.woken_ns / 1e6 | floor),
		 .up_again_ns > .woken_ns), .link, both(.arrived)' "${link[@]}" --sleep 10 --wake 20 \
		-o own.i8)" "18 null WUP 20 true true 20 20"
	check_eq "decode finds that in its symbols" "$(report "($COUNTS), .frames, $ERRORS" own.i8)" \
		"1 1 0 1 20 0"
	check_eq "a wake-up on a link is a WUR, which ends a request for sleep" \
		"$(values '(.tc10 | .asleep_ns, .failure, .wake_signal), .link' "${link[@]}" \
			--sleep 10 --wake 12)" "null woken WUR true"
	run t1tool link "${link[@]}" --sleep 10
	check_match "a link that ends asleep is a success" "$status|$stdout" "^0\|.*both ends asleep at 18"
	check_eq "a request without a link fails" "$(values .tc10.failure "${link[@]}" --sleep 1)" no-link
done
check_eq "sleep in the midst of frames loses none" \
	"$(values 'both(.sent, .arrived), .tc10.asleep_ns < 20e6' --phy 100base-t1 --count 200 \
		--sleep 7 --wake 20)" "200 200 200 200 true"
for end in a b; do
	t1tool link --phy 100base-t1 --snr 15 --from $end -o noisy.i8 &>/dev/null
	check_eq "end $end of a noisy link shows no signal" "$(report "$COUNTS" noisy.i8)" \
		"0 0 0 0"
done
check_link_usage <<-EOF
	--sleep -1|0 to 10000
	--wake soon|0 to 10000
	--sleep 10 --sweep|drop --sleep
EOF

# first_time ARGUMENT...: the date of the first frame that decode finds.
first_time() {
	t1tool decode -o dated.pcapng "$@" >/dev/null &&
		tshark -r dated.pcapng -c 1 -T fields -e frame.time_epoch 2>/dev/null
}

cp "$answers/data-master.i8" line.i8
plain=$(first_time line.i8)
check_eq "a file and a pipe both count from 0" "${plain%.*} $(part line.i8 0 | first_time -)" "0 $plain"
check_eq "--start gives another date" "$(first_time line.i8 --start 1700000000)" "1700000000.${plain#*.}"
before=$(date +%s)
now=$(first_time line.i8 --start now)
check_range "or the present" "${now%.*}" "$before" $(($(date +%s) + 1))
check_usage <<-EOF
	decode --start 1.5 line.i8|whole seconds
	decode --start today line.i8|whole seconds
EOF
finish
