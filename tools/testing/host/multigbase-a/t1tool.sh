#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# t1tool encode and decode on MultiGBASE-A: streams that are whole, cut, broken or sampled.
# shellcheck source=tools/testing/host/t1tool-lib.bash
. "$(dirname "$0")/../t1tool-lib.bash"

# At 6 GBd: a TDD cycle, the fast path's header, and a superframe.
CYCLE=57600 HEADER=960 SUPERFRAME=2048
found='.phy, .speed, .direction, .role, .polarity, .precoder'
frames='.frames, .dropped_frames'
fec='.rs_corrected_frames, .rs_corrected_symbols, .rs_uncorrectable_frames'
paths=("--speed 2.5" "--speed 5" "--direction slow" "--precoder "{none,1-d,1+d,1-d2})

# bursts CAPTURE OUTPUT OPTIONS...: each argument after the second may hold several.
bursts() {
	# shellcheck disable=SC2068
	encode "$1" "$2" --phy multigbase-a ${@:3}
}

# Repeat each symbol, as a tap does at 3 GBd.
double() {
	perl -0777pe 's/\0+|./$&$&/gs'
}

# spoil FILE FROM LENGTH: the file, with that part negated.
spoil() {
	part "$1" 0 "$2"
	part "$1" "$2" "$3" | tr '\001\377\003\375' '\377\001\375\003'
	part "$1" $(($2 + $3))
}

# Frames are the same if they encode to the same symbols.
round_trip() {
	bursts "$1" line.i8 "${@:2}"
	report "$found, $frames, $fec, .lock_count, .locks[0].scrambler_state" line.i8 -o out.pcapng
	bursts out.pcapng again.i8 "${@:2}"
	cmp line.i8 again.i8
}

t1tool-data frames 1 1 60 >least.pcap
t1tool-data frames 2 1 10240 >most.pcap
t1tool-data frames 3 12 97 >few.pcap
t1tool-data frames 4 600 60 >small.pcap
t1tool-data frames 5 40 1514 >large.pcap
t1tool-data zeros 6 3 1000 >zeros.pcap

for path in "${paths[@]}"; do
	case $path in
	*slow) sent='100 slow' precoder=null ;;
	*2.5) sent='2500 fast' precoder=null ;;
	*5) sent='5000 fast' precoder=null ;;
	*) sent='10000 fast' precoder=${path#* } ;;
	esac
	while read -r capture count role polarity options; do
		check_eq "$path: $capture from a $role, $polarity" \
			"$(round_trip "$capture" "$path" "$options" --seed 77 2>&1)" \
			"multigbase-a $sent $role $polarity $precoder $count 0 0 0 0 1 77"
	done <<-EOF
		least.pcap 1 leader normal
		most.pcap 1 follower reversed --role follower --reversed
		few.pcap 12 follower normal --role slave
		zeros.pcap 3 leader reversed --role leader --reversed
	EOF

	bursts few.pcap line.i8 "$path" --errors 3
	read -r all corrected < <(report '.rs_frames, .rs_corrected_symbols' line.i8)
	check_eq "$path: three errors in every RS frame are corrected" \
		"$(report "$frames" line.i8) $corrected" "12 0 $((3 * all))"
done

bursts large.pcap large.i8
check_eq "the default is the leader's 10 Gb/s" "$(report "$found" large.i8 -o out.pcapng)" \
	"multigbase-a 10000 fast leader normal none"
check_match "the text calls it a leader" \
	"$(t1tool encode --phy multigbase-a --speed 2.5 least.pcap -o line.i8 && t1tool decode line.i8)" \
	"multigbase-a, leader, seed.*multigbase-a, leader, polarity"
check_same_frames "Wireshark reads the same frames" out.pcapng large.pcap

# The lengths of a burst and of the quiet after it, and its levels.
shape() {
	perl -0777ne '/^([^\0]+)(\0+)/; %seen = map { $_, 1 } unpack "c*", $1;
		print join " ", length $1, length $2, sort { $a <=> $b } keys %seen' "$1"
}
while read -r option value want; do
	bursts least.pcap line.i8 "$option" "$value"
	check_eq "the shape of a cycle with $option $value" "$(shape line.i8)" "$want"
done <<EOF
--speed 10 52160 5440 -3 -1 1 3
--speed 5 52160 5440 -1 1
--speed 2.5 26080 2720 -1 1
--direction slow 1664 27136 -1 1
EOF

# A cycle, a header, and the start block and one header bit: 66 symbols, or 33 of PAM4.
bursts least.pcap slow.i8 --direction slow
bursts least.pcap fast.i8
check_eq "a frame has its true time" "$(stamps 1 <slow.i8) $(stamps 1 <fast.i8)" \
	"0.000009830 0.000009765"
double <slow.i8 | tail -c +602 >tap.i8
check_eq "and so in a tap, which may start at an odd tick" "$(stamps 1 <tap.i8)" 0.000009729
bursts few.pcap line.i8 --speed 2.5
double <line.i8 >tap.i8
check_eq "a tap of 2.5 Gb/s is not taken for 5 Gb/s" \
	"$(report ".speed, $frames, $fec, .duration_ns" tap.i8)" "2500 12 0 0 0 0 28800"
check_eq "PAM2 may be as high as PAM4" \
	"$(tr '\001\377' '\003\375' <line.i8 | report "$frames, .stray_bytes" -)" "12 0 0"

# A frame of 60 octets takes 84 with its preamble and gap, and a superframe holds 480.
bursts small.pcap small.i8 --precoder 1-d
for skip in 1 500 $((CYCLE - 7000)) $((CYCLE - 5500)) $((CYCLE + 900)); do
	check_eq "no frame is lost from symbol $skip on" \
		"$(part small.i8 "$skip" | report "$frames, $fec" -)" "600 0 0 0 0"
done
check_eq "nor in a burst that has lost its header, with no idles" \
	"$(part small.i8 $((CYCLE + HEADER + 7 * SUPERFRAME)) $((2 * CYCLE)) | report "$frames" -)" \
	"285 0"
check_eq "a part of one burst will do, if it has the header" \
	"$(part small.i8 $CYCLE $((HEADER + 7 * SUPERFRAME)) | report "$frames" -)" "40 0"
check_eq "or the end" \
	"$(part small.i8 $((CYCLE + HEADER + 21 * SUPERFRAME)) 10000 | report "$frames" -)" "22 0"
check_eq "whole frames in a superframe that the start cuts are kept" \
	"$(part small.i8 $((CYCLE + HEADER + 100)) | report "$frames" -)" "599 0"
check_eq "and in one that the end cuts" \
	"$(part small.i8 0 $((CYCLE + HEADER + 1500)) | report "$frames" -)" "4 0"
bursts small.pcap line.i8 --errors 3 --skip $((CYCLE + HEADER + 7 * SUPERFRAME))
check_eq "a full line with errors throughout gives a lock" \
	"$(part line.i8 0 $((2 * CYCLE)) | report "$frames" -)" "285 0"

check_eq "a bad superframe costs its frame, and not the lock" \
	"$(spoil large.i8 $((CYCLE + HEADER + SUPERFRAME)) 1024 |
		report "$frames, .rs_uncorrectable_frames, .lock_count" -)" "39 1 4 1"
check_eq "a bad header costs nothing" \
	"$(spoil large.i8 $((2 * CYCLE + 900)) 40 | report "$frames, $fec, .lock_count" -)" \
	"40 0 0 0 0 1"
spoil fast.i8 $HEADER 1024 >line.i8
check_eq "bad superframes at both ends are counted" \
	"$(spoil line.i8 $((2 * CYCLE + HEADER + 24 * SUPERFRAME)) 1024 |
		report '.rs_frames, .rs_uncorrectable_frames' -)" "300 8"
check_eq "a burst may come late" \
	"$({ part large.i8 0 $((2 * CYCLE)) && silence 7 && part large.i8 $((2 * CYCLE)); } |
		report "$frames, .lock_count" -)" "40 0 1"
at=$((CYCLE + HEADER + SUPERFRAME + 1000))
check_eq "a slip costs one frame" \
	"$({ part large.i8 0 $at && part large.i8 $((at + 1)); } | report "$frames, .lock_count" -)" \
	"39 1 2"
encode few.pcap other.i8
check_eq "signals may follow each other" \
	"$(cat slow.i8 other.i8 fast.i8 slow.i8 | report ".frames, .locks[].speed" -)" \
	"15 100 null 10000 100"
bursts large.pcap line.i8 --errors 1e-3 --speed 2.5
check_range "a noisy line loses frames" "$(report .frames line.i8 --good-only -o out.pcapng)" 10 39
check_eq "and the rest are intact" "$(frames_in out.pcapng | grep -cvxFf want.hex)" 0

t1tool link --phy multigbase-a --precoder 1+d --count 20 -o link.i8 >/dev/null
t1tool decode --json link.i8 >link.json
check_eq "a start-up is read to its frames" \
	"$(jq -r "[$found, $frames, $fec, .training.speed, .oam.health] | join(\" \")" link.json)" \
	"multigbase-a 10000 fast follower normal 1+d 20 0 0 0 0 10000 good"
phase='(, receiver OK)?; '
check_match "with each of its phases, and nothing unknown" \
	"$(jq -r '[.timeline.events[] | select(.kind != "silence" and .kind != "oam") |
		.text | sub(" to BC24.*|;.*|, scrambler.*"; "")] | join("; ")' link.json)" \
	"^(symmetric$phase)+symmetric, countdown; (asymmetric$phase)+asymmetric, countdown; 10 Gb/s; Local Fault; Local Fault ends$"
# first_burst KIND: the position of the first such in the start-up, to within a nanosecond.
first_burst() {
	jq "first(.timeline.events[] | select(.kind == \"$1\")).start_ns * 6" link.json
}
check_eq "a burst of training that the end cuts is training" \
	"$(part link.i8 "$(first_burst training)" $((9 * CYCLE / 4)) | events .kind -)" training
check_eq "and one that the start cuts is not taken for another path's" \
	"$(for at in $(($(first_burst training) + 9000)) $(($(first_burst data) - 9 * CYCLE / 2)); do
		part link.i8 "$at" $((3 * CYCLE)) | report '.speed, .duration_ns, .training.infofields' -
	done | xargs)" "null 28800 3 null 28800 3"
check_eq "the first burst of data is data, though the end cuts it" \
	"$(part link.i8 $(($(first_burst data) - CYCLE)) $((3 * CYCLE / 2)) | events .kind -)" \
	"training; data; link"

# sampled OPTIONS...: what decode finds in the waveform of a few frames.
sampled() {
	bursts few.pcap wave.f32 --rate 16G "$@"
	report ".speed, $frames, .rs_uncorrectable_frames, .unread_parts" --rate 16G wave.f32
}
check_eq "a waveform of PAM4" "$(sampled --precoder 1-d --length 24 --noise 1 --ppm 100 --bits 8)" \
	"10000 12 0 0 0"
check_range "and its clock" "$(report '.quality[0].clock_ppm | round' --rate 16G wave.f32)" 98 102
bursts least.pcap wave.f32 --seed 1
check_range "PAM4 that starts with few inner levels is not sliced as PAM2" \
	"$(report '.quality[0].snr_db | round' --rate 20G wave.f32)" 40 99
check_eq "one of 5 Gb/s" "$(sampled --speed 5 --length 48 --noise 1 --ppm -200 --reversed)" \
	"5000 12 0 0 0"
check_eq "one of the slow path" "$(sampled --direction slow --length 70 --noise 1 --ppm 200)" \
	"100 12 0 0 0"
check_eq "one that starts in a burst, which is unread" \
	"$(sampled --speed 2.5 --length 70 --offset 1 --skip 5000.5)" "2500 12 0 0 1"
# rms OPTIONS...: in dB, of test mode 2's square wave, which at 5 Gb/s is at 3 GHz.
rms() {
	t1tool encode --phy multigbase-a --speed 5 --test-mode 2 --duration 5us --format f32 -o - \
		"$@" 2>/dev/null | perl -0777ne '$sum += $_ ** 2 for unpack "f<*";
			print 10 * log($sum) / log(10)'
}
check_eq "a waveform's cable loses what link's does" \
	"$(jq -n "($(rms) - $(rms --length 30)) * 10 | round")" \
	"$(t1tool link --phy multigbase-a --length 30 --count 1 --json | jq '.loss_db * 10 | round')"
bursts least.pcap wave.csv --speed 2.5 --rate 7G
check_match "a record's frame has its true time" "$(stamps 1 <wave.csv)" '^0.00000978[1-3]$'

bursts least.pcap wave.f32 --rate 10G
check_refusal "too slow a record" "no MultiGBASE-A signal.*6 GBd needs at least 12 GS/s" \
	decode --phy multigbase-a --rate 10G wave.f32
bursts least.pcap wave.f32 --noise 100
check_refusal "too noisy a record" "no whole header.*too noisy" \
	decode --phy multigbase-a --rate 20G wave.f32
{ silence $((3 * CYCLE)) && cat slow.i8; } >late.i8
bursts late.i8 wave.f32 --direction slow
check_refusal "a record whose bursts start late" "try --phy multigbase-a" decode --rate 10G wave.f32
check_eq "which is good advice" "$(report .frames --phy multigbase-a --rate 10G wave.f32)" 1
for command in encode "decode --phy 1000base-t1"; do
	# shellcheck disable=SC2086 # they are several words
	check_refusal "PAM4 in $command" "PAM4, so it needs --phy multigbase-a" $command fast.i8
done
encode large.pcap other.i8
check_refusal "a speed, for another type" "try without --phy, --speed" decode --speed 5 other.i8
bursts least.pcap line.i8 --errors 9
check_refusal "too many errors" "bursts are there.*too many errors" decode line.i8
for option in --speed=5 --direction=slow --precoder=1-d --role=follower; do
	check_refusal "a path other than $option" "of the kind asked for" decode "$option" fast.i8
done
check_eq "the path asked for" \
	"$(report .frames fast.i8 --speed 10 --direction fast --precoder none --role leader)" 1
check_refusal "PAM4 symbols as a waveform" "gives no waveform" \
	encode --phy multigbase-a --format f32 fast.i8
bursts fast.i8 line.i8 --reversed
check_eq "but they can be reversed" "$(report ".polarity, .frames" line.i8)" "reversed 1"

test_mode() {
	t1tool encode --phy multigbase-a --duration 20us --test-mode "$1" -o mode.i8 >/dev/null
}
test_mode 6
check_eq "test mode 6 is a square wave at 3 GBd" \
	"$(perl -0777ne 'print /^(\x01{30}\xff{30})+$/ ? length : "other"' mode.i8)" 60000
test_mode 5
check_eq "test mode 5 has no quiet" "$(tr -d '\0' <mode.i8 | wc -c)" 120000
check_refusal "and so no lock" "levels of PAM4, but no header" decode mode.i8
test_mode 7
check_refusal "nor has test mode 7" "bursts are there.*test mode 7" decode mode.i8

while read -r message && read -ra arguments; do
	run t1tool "${arguments[@]}"
	# shellcheck disable=SC2154 # run sets them
	check_match "bad usage: ${arguments[*]}" "$status $stderr" "^2 .*$message"
done <<EOF
--precoder is for PAM4
encode --phy multigbase-a --speed 5 --precoder 1-d least.pcap -o x.i8
1000base-t1 takes no --speed
encode --speed 5 least.pcap -o x.i8
100base-t1 takes no --direction
decode --phy 100base-t1 --direction slow fast.i8
--errors is a number from 0 to 128
encode --phy multigbase-a --errors 129 least.pcap -o x.i8
--test-mode is one of 2, 3, 4, 5, 6, 7
encode --phy multigbase-a --test-mode 1 -o x.i8
measure has no tests for multigbase-a
measure --phy multigbase-a wave.csv
EOF

t1tool-data frames 1 12 200 >sent.pcap
# The slow path's burst comes late in the fast path's cycle, and first in the record.
encode sent.pcap fast.f32 --phy multigbase-a --speed 2.5 --rate 7.5G --noise 0.2
encode sent.pcap slow.f32 --phy multigbase-a --direction slow --role slave --rate 7.5G
{ silence $((4 * 6000)) && part fast.f32 0 $((4 * 4 * 72000)); } >leader.f32
check_leaks "MultiGBASE-A" '.role, .frames, .lock_count' "leader 12 1" leader.f32 slow.f32 \
	--rate 7.5G

encode sent.pcap bursts.f32 --phy multigbase-a --rate 15G --repeat 3 --noise 0.5
check_refusal "bursts that are lost to a wrong rate name the true one" "try --rate 15G" \
	decode bursts.f32 --rate 15.03G

# No interface has this name.
check_usage <<-EOF
	test-mode --pattern sine no/port 2|square, jp03a or jp03b
	test-mode --pattern jp03a no/port 4|with test mode 2
	test-mode --precoder 1-d no/port|with test mode 3
	fast-path --speed 1 no/port|2.5, 5 or 10
EOF
finish
