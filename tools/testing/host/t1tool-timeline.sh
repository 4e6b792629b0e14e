#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# t1tool decode: the timeline. An RS frame or a training frame lasts 3.6 us.
# shellcheck source=tools/testing/host/t1tool-lib.bash
. "$(dirname "$0")/t1tool-lib.bash"

# of KIND: a filter for the counts and texts of one kind.
of() {
	echo "select(.kind == \"$1\") | \"\(.count) \(.text)\""
}

# burst ROLE: 1 us of SEND_S, and 4 us of silence.
burst() {
	cat "$answers"/send-s-{"$1","$1","$1"}.i8 | head -c 750
	silence 3000
}

{
	silence 7500
	burst master && burst master && burst master
	cat "$answers"/switch-master.i8
	silence 7500
} >startup.i8
check_eq "a start-up" "$(events 'select(.end_ns > .start_ns) | .kind' startup.i8)" \
	"silence; send_s; silence; training; training; data; silence"
check_eq "its times" "$(events "select(.kind != \"oam\") | $SPAN" startup.i8)" \
	"silence 0-10; send_s 10-21; silence 21-25; training 25-32.2; training 32.2-39.4;$(
	) data 39.4-82.6; silence 82.6-92.6; lock_lost 82.6-82.6"
check_eq "bursts of SEND_S are counted" "$(events "$(of send_s)" startup.i8)" "3 "
check_eq "InfoFields are told when they change" "$(events "$(of training)" "$answers/switch-master.i8")" \
	"2 receiver OK; seed 0x4e35, EEE yes, OAM yes, user field 0x00; 2 countdown to PFC24 15360"
check_eq "a slave's have their own meaning" "$(events .text "$answers/training-slave.i8")" \
	"timing locked; seed 0x4e35, EEE yes, OAM yes, user field 0x2a"
check_eq "another sender is named" \
	"$({ burst master && burst slave; } | events "$(of send_s)" -)" "1 ; 1 1000base-t1 slave"

check_eq "the known OAM frame" "$(events "$(of oam)" "$answers/switch-master.i8")" \
	"1 health good; 1 message 1, 0102030405060708"
message=0011223344556677
"$sender" absolute oam=03,85,$message{,} oam=03,c5,$message oam=06,20,$message{,} oam=0e,20,$message \
	I$((72 * 450)) >oam.i8
check_eq "OAM is told when it changes" "$(events 'select(.kind == "oam") | .text' oam.i8)" \
	"health good; message 5, $message; message 5, $message; health marginal;$(
	) acknowledges a message; pings; echoes a ping"
check_eq "and counted" "$(report '.oam[]' oam.i8)" "6 0 2 marginal"
check_eq "a lost RS frame costs one OAM frame" \
	"$(t1tool-data damage 1 40 15 1 <oam.i8 | report '.oam[]' -)" "5 1 2 marginal"
check_eq "a PHY without OAM has no bad frames" "$(report '.oam[]' "$answers/data-master.i8")" \
	"0 0 0 null"

for pointers in absolute relative; do
	"$sender" $pointers oam=01,81,$message I450 sleep=10 I900 >lpi.i8
	check_eq "LPI, with OAM in its refreshes: $pointers" "$(events "" lpi.i8)" \
		"data 0-3.6; lpi 3.6-871.2; data 871.2-878.4; oam 871.2-871.2; oam 871.2-871.2"
done
check_eq "idles say when the sender is ready" \
	"$("$sender" absolute N900 I900 | events 'select(.kind == "link") | .start_ns, .text' -)" \
	"0; the sender is not ready; 7200; the sender is ready"

t1tool-data frames 1 300 1514 | encode - long.i8
part long.i8 0 $((1000 * RS)) | t1tool-data damage 1 3 10 5 | t1tool-data damage 2 9 20 1 |
	t1tool-data damage 3 1 900 2 | t1tool-data damage 4 40 100 3 >errors.i8
check_eq "errors that lie close are one event" \
	"$(events "select(.kind | test(\"correct\")) | $SPAN, .count" errors.i8)" \
	"corrected 36-75.6; 6; uncorrectable 360-370.8; 3; corrected 3240-3247.2; 2"
check_match "with the worst correction" "$(events "$(of corrected)" errors.i8)" "worst 9 .*worst 1 "
check_eq "a lock that is lost" \
	"$(part long.i8 0 $((100 * RS)) | t1tool-data damage 4 40 10 50 |
		events "select(.kind != \"damaged\") | $SPAN" -)" \
	"data 0-36; unknown 36-216; lock_lost 36-36; uncorrectable 36-216; data 216-360"
check_eq "a bad RS frame at the end loses none" \
	"$(t1tool-data damage 4 40 11 1 <"$answers/data-master.i8" | events "" -)" \
	"data 0-43.2; uncorrectable 39.6-43.2"
check_eq "noise is not silence" \
	"$({ t1tool-data noise 1 7500 3 && silence 7500 && cat "$answers/data-master.i8"; } |
		events "" -)" "unknown 0-10; silence 10-20; data 20-63.2"

encode "$known_frames" 100.i8 --phy 100base-t1
check_eq "100base-t1 after a negotiation" \
	"$({ t1tool-data page 1 1000 0xb50001 && t1tool-data page 1 344 0xb50001 && silence 2000 &&
		cat "$kunit/100base-t1/vectors/training-master.i8"; } | events "" -)" \
	"silence 0-30; pages 30-49.68; silence 49.68-79.68; training 79.68-94.68"

# decode does not search a stretch of only SEND_S, or of only scrambled zeros.
for _ in {1..30}; do burst master; done >calls.i8
t1tool encode --test-mode 7 --duration 150us -o zeros.i8 >/dev/null
t1tool-data page 1 100 0xb50001 >page.i8
part "$answers/data-master.i8" $((4 * RS)) $RS >one-frame.i8
for around in calls zeros; do
	found=
	for cut in 0 41250 45000 63750 86250; do
		for inside in page one-frame; do
			found+=$({ part $around.i8 $((112500 - cut)) && cat $inside.i8 $around.i8; } |
				report '.autoneg.good_pages // 0, .lock_count' -)/
		done
	done
	check_eq "one page, or one RS frame, is found among $around" "$found" \
		"$(printf '1 0/0 1/%.0s' {1..5})"
done

# The ports of "t1tool link" know when they change state. The line has to tell the same.
t1tool link --json --autoneg --eee --count 10 -o port.i8 >link.json
for kind in training lpi; do
	check_eq "a port's $kind starts when it says" \
		"$(report "first(.timeline.events[] | select(.kind == \"$kind\")).start_ns" port.i8)" \
		"$(jq "first(.. | objects | select(.kind == \"$kind\")).start_ns" link.json)"
done
check_eq "its 1024 InfoFields are four events" \
	"$(events 'select(.kind == "training") | .count' port.i8)" "256; 256; 256; 256"
t1tool link --phy 100base-t1 --count 1 -o port.i8 >/dev/null
check_eq "100base-t1 goes from training to data" "$(events .kind port.i8)" "silence; training; data"

# 300 locks, each with a bad RS frame, a silence and a loss.
{ part long.i8 0 $((5 * RS)) | t1tool-data damage 1 40 3 1 && silence 120000; } >once.i8
yes once.i8 | head -n 300 | xargs cat >many.i8
check_eq "each kind keeps 256 events, and counts the rest" \
	"$(report '.timeline | ([.events[] | select(.kind == "data")] | length),
		(.omitted[] | select(.kind == "data") | .count, .start_ns)' many.i8)" \
	"256 44 $((256 * 178000))"
check_range "and prints a few" "$(t1tool decode many.i8 | wc -l)" 20 32
check_match "and says how many more" "$(t1tool decode many.i8)" "lock lost, 296 more"

t1tool decode startup.i8 --plot timeline.svg >/dev/null
check_match "--plot draws it" "$(<timeline.svg)" "<svg.*SEND_S"
check_refusal "symbols have no eye" "needs a record" decode startup.i8 --plot eye.svg --plot-kind eye
finish
