#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# One waveform, saved as oscilloscopes and other programs save it, and then damaged.
# shellcheck source=tools/testing/host/t1tool-scopes.bash
. "$(dirname "$0")/t1tool-scopes.bash"
# shellcheck source=tools/testing/host/t1tool-lib.bash
. "$(dirname "$0")/t1tool-lib.bash"

t1tool-data frames 1 3 100 >in.pcap
encode in.pcap clean.f32 --phy 100base-t1 --rate 250M
od -An -v -w4 -tf4 --endian=little clean.f32 | awk '{ printf "%.3f\n", $1 }' >volts
count=$(wc -l <volts)
sed 's/.*/-0.25/' volts >level
t1tool decode clean.f32 --rate 250M -o want.pcapng >/dev/null || bail "cannot decode the clean record"
check_same_frames "raw floats give the frames" want.pcapng in.pcap

# layout NAME [--OPTION VALUE]... WRITER...: the frames, length and rate come from the
# waveform. The scale comes from a constant, which the refusal names.
layout() {
	local name=$1 options=()

	while [[ $2 == --* ]]; do
		options+=("$2" "$3")
		shift 2
	done
	"${@:2}" <volts >record
	"${@:2}" <level >constant
	run t1tool decode constant "${options[@]}"
	check_match "$name" "$(report '.frames, .record.samples, .record.rate' record \
		"${options[@]}" 2>&1) $stderr" "^3 $count 250000000 .*constant -0.25 V"
}

# shellcheck source=tools/testing/host/t1tool-layouts.bash
. "${sender%/*}/t1tool-layouts.bash"

pair=(table 'Time,CH1,CH2,CH4\n' '%.6e,%.4f,%.4f,%s\n' 't, v / 2 + i % 7, i % 7 - v / 2, v')
for channel in CH4 ch4 4 CH1-CH2 1-2; do
	layout "--channel $channel" --channel $channel "${pair[@]}"
done
table 'Time,A,B\n' '%.6e,%s,%s\n' 't, i % 3 / 1000, v' <volts >idle.csv
check_eq "an idle channel needs no --channel" "$(report '.frames, .record.channel' idle.csv)" "3 B"
check_eq "a number is a place among names" "$(report .frames idle.csv --channel 2)" 3

plain <volts >plain.csv
binary keysight AG10 1:1 <volts >one.bin
binary lecroy '' s 1 <volts >one.trc
for file in plain.csv one.bin one.trc "clean.f32 --rate 250M"; do
	read -ra words <<<"$file"
	check_eq "${words[0]} comes through a pipe in pieces" \
		"$(dd if="${words[0]}" bs=7 status=none | report '.frames, .record.samples' - \
			"${words[@]:1}")" "3 $count"
done

# Past the part that is surveyed, with CR and LF on both sides of a read's end.
{ yes 0 | head -n 300000; cat volts; } | table '' '%.9e,%s\r\n' 't, v' >long.csv
check_eq "a long file" "$(report '.frames, .record.samples' long.csv)" "3 $((count + 300000))"
sed 290000d long.csv >gap.csv
check_refusal "a gap far into it" "line 290000: time has a gap" decode gap.csv

table '' '%.9e,%s\n' 't * 1.00005, v' <volts >odd.csv
check_eq "a rate that is not round stays so" "$(report .record.rate odd.csv)" 249987501
table '' '%.6e,%s\n' 't * 2, v' <volts >wrong.csv
check_match "--rate overrides the file, and says so" "$(t1tool decode wrong.csv --rate 250M)" \
	"250 MS/s \(--rate overrides the file's 125 MS/s\).*3 good"
sed '20s/,.*/,NaN/; 30s/,.*/,-inf/; 40s/,.*/,/; 50s/,.*/,9.9e37/' plain.csv >few.csv
check_eq "a few invalid samples keep their places" \
	"$(report '.frames, .record.samples, .record.invalid_samples' few.csv)" "3 $count 4"
sed '100s/^[^,]*/0.000000e-09/' plain.csv >back.csv
check_eq "--rate reads past a bad time" \
	"$(report '.frames, .record.uneven_line' back.csv --rate 250M)" "3 100"
table 'time,a\xff"b\xc2\x9b\n' '%.6e,%s\n' 't, v' <volts >name.csv
check_eq "a channel's name stays text" "$(report .record.channel name.csv)" 'a?"b??'

table 'time,U \xf0\x9f\x94\x8c\n' '%.6e,%s\n' 't, v' <volts | iconv -f UTF-8 -t UTF-16 >wide.csv
check_eq "UTF-16 in pieces that split its characters" \
	"$(dd if=wide.csv bs=7 status=none | report '.frames, .record.channel' -)" \
	$'3 U \xf0\x9f\x94\x8c'
check_refusal "half a character in UTF-16" "byte 1000 is not UTF-16" \
	decode <(head -c 1000 wide.csv && printf '\xd8\xd8' && tail -c +1001 wide.csv)

# refused NAME REGEX [OPTION...]: the record on standard input.
refused() {
	cat >bad
	check_refusal "$1" "$2" decode bad "${@:3}"
}

"${pair[@]}" <volts >pair.csv
refused "several channels" "3 channels \(CH1, CH2, CH4\).*--channel" <pair.csv
refused "an absent channel" "no channel '3'.*CH1, CH2, CH4" --channel 3 <pair.csv
refused "a channel less itself" "from itself" --channel 1-CH1 <pair.csv
refused "several waveforms" "2 channels.*--channel '1' --other-channel '2'" \
	< <(binary keysight AG10 1:1 2:-1 <volts)
refused "several segments" "3 segments.*--channel" < <(binary lecroy '' s 3 <volts)
refused "floats without a rate" "no rate.*--rate" <clean.f32
refused "no time column" "no time column.*--rate" <volts
refused "an index alone" "numbers its samples.*--rate" < <(table '' '%d,%s\n' 'i, v' <volts)
refused "times without a unit" "no unit.*--rate" < <(table '' '%d,%s\n' 'i * 4, v' <volts)
refused "times in ms that do not say so" "not in seconds, give --rate" \
	< <(table 't,v\n' '%.6f,%s\n' 't * 1000, v' <volts)
refused "a rate in pieces" "states no rate" < <(echo "Sample Rate;250 000 000" && cat volts)
refused "doubles" "64-bit floats" --rate 250M < <(perl -ne 'print pack "d<", $_' volts)
refused "big-endian floats" "big-endian" --rate 250M < <(perl -ne 'print pack "f>", $_' volts)
refused "times too coarse" "too coarse.*--rate" < <(table 't,v\n' '%.5f,%s\n' 't, v' <volts)
refused "two rates" "state 1 GS/s.*give 250 MS/s.*--rate" < <(echo Sample Rate,1e9 && plain <volts)
refused "time that runs backwards" "line 100: time runs backwards" <back.csv
refused "a missing row" "line 500: time has a gap" < <(sed 500d plain.csv)
refused "a repeated row" "line 501: time repeats" < <(sed 500p plain.csv)
for line in 2 700; do
	refused "a word on line $line" "line $line, column 2: 'oops' is not" \
		< <(sed "${line}s/,.*/,oops/" plain.csv)
done
refused "an escape in it" "'\?\[2J' is not" < <(sed '700s/,.*/,\x1b[2J/' plain.csv)
refused "only NaN" "all $count samples are NaN" < <(table 't,v\n' '%.6e,nan\n' t <volts)
refused "as floats" "all 1000 samples are NaN" --rate 1G < <(perl -e 'print "\0\0\xc0\x7f" x 1000')
refused "mostly NaN" "are blank, NaN" < <(sed '50,$s/,.*/,nan/' plain.csv)
refused "an empty file" "empty" --rate 1G </dev/null
refused "a header alone" "no rows of numbers" <<<time,volts
refused "CSV cut short" "cut short.* 99 of the $count" < <(echo "Points,$count" && head -100 plain.csv)
refused ".bin cut short" "cut short.* 209 of the $count" < <(head -c 1000 one.bin)
refused ".trc cut short" "cut short.* 316 of the $count" < <(head -c 1000 one.trc)
for file in one.bin one.trc; do
	refused "$file cut in its header" "cut short" < <(head -c 100 $file)
	check_refusal "$file cut in a pipe" "cut short" decode - < <(head -c 1000 $file)
done
check_refusal "an endless line" "line 1 is longer than the limit" decode - < <(yes 1, | tr -d '\n')
check_refusal "endless text" "no rows of numbers" decode - < <(yes text)
refused "too many columns" "limit of 255 columns" < <(seq -s, 300)
refused "a compressed record" "compressed with gzip" --rate 1G < <(gzip <plain.csv)
refused "a capture" "pcap capture" --rate 1G <in.pcap
refused "random bytes" "not a record of samples" --rate 1G \
	< <(perl -e 'srand 1; print chr rand 256 for 1 .. 9999')

while read -r file length rate options; do
	if ! have_extra "samples/scope/$file"; then
		skip "$file" "needs EXTRA=DIR with DIR/samples/scope"
		continue
	fi
	file=$BASET1_EXTRA/samples/scope/$file
	[[ -z $options ]] || check_refusal "${file##*/} asks for its rate" "--rate" decode "$file"
	check_refusal "${file##*/}" "no BASE-T1 signal.* $length samples.* at ${rate}S/s" \
		decode "$file" ${options:+"$options"}
done <<-EOF
	keysight-infiniivision.csv 1999 1.M
	keysight.bin 2000 2.M
	lecroy.trc 100002 10.M
	rigol-ds1054z.csv 1200 2.G
	rigol-ds1102e.csv 600 50.M
	rigol-ds2072a.csv 1400 200.k
	rs-rtp-1ch.Wfm.csv 4000 10.G --rate=10G
	rs-rtp-2ch.Wfm.csv 4000 10.G --rate=10G
EOF
finish
