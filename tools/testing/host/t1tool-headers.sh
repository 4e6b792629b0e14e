#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# What makers' headers say about the samples behind them: the channels' names, segments,
# and formats that must not be read as another.
# shellcheck source=tools/testing/host/t1tool-lib.bash
. "$(dirname "$0")/t1tool-lib.bash"

for frames in 1 2; do
	t1tool-data frames 1 $frames 60 >frames.pcap
	encode frames.pcap $frames.f32 --phy 100base-t1 --rate 250M
done
count=$(($(wc -c <2.f32) / 4))

# rows FRAMES FORMAT VALUES: $count rows, with VALUES in awk of the time t and the volts v.
rows() {
	cat "$1.f32" /dev/zero | od -An -v -tf4 -w4 -N $((4 * count)) |
		awk "{ t = (NR - 1) * 4e-9; v = \$1; printf \"$2\n\", $3 }"
}

# reads [OPTION...]: the channel, the samples and the frames of record.csv.
reads() {
	report '.record.channel, .record.samples, .frames' record.csv "$@" 2>&1
}

yokogawa='"Header Size",8\n"Model Name","DLM"\n"BlockNumber",1,1\n"TraceName","CH2 ","CH3 "
"VUnit","V","V"\n"HResolution",4E-09,4E-09\n"HUnit","s","s"\n"Time","12:00:00.0","12:00:00.0"\n\n'
declare -A headers=(
	["Yokogawa's TraceName"]=$yokogawa
	["a Source line"]='Source,CH2,CH3\nSecond,Volt,Volt\n'
	["a label of any kind"]='Input,CH2,CH3\nCoupling,DC,DC\nProbe,10,10\n'
	["a line above vague names"]='Channel,CH2,CH3\nTime,Ampl,Ampl\n'
	["a line above another setting"]='CH,CH2,CH3\nCoupling,DC,DC\n'
	["Rohde & Schwarz's way with units"]='in s,CH2 in V,CH3 in V\n'
)
for name in "${!headers[@]}"; do
	{ printf '%b' "${headers[$name]}" && rows 2 '%.6e,%s,0,' 't, v'; } >record.csv
	check_eq "$name gives the channels their names" "$(reads --channel CH2)" "CH2 $count 2"
	check_refusal "and there is no other" "no channel 'CH1'; --channel takes CH2, CH3" \
		decode record.csv --channel CH1
done

{ echo 'Time(s),CH2V,CH3V' && rows 2 '%.6e,%s,0' 't, v'; } >record.csv
check_eq "a channel's number counts, whatever follows it" "$(reads --channel CH2)" "CH2V $count 2"
sed -i '1s/.*/Time,MDI,Clock/' record.csv
check_refusal "CH2 is no name for a second column" "no channel 'CH2'" decode record.csv --channel CH2

{ printf '%b' "$yokogawa" && rows 2 ',0,%s,' v; } >record.csv
check_eq "with no time column, settings are no samples" "$(reads --channel CH3)" "CH3 $count 2"
{ printf '%b' "$yokogawa" | cut -d , -f 1,2 && rows 2 ',%s,' v; } >record.csv
check_eq "nor with one channel" "$(reads)" "CH2 $count 2"

{
	printf 'LECROY,1,Waveform\nSegments,2,SegmentSize,%d\n' $count
	printf 'Segment,TrigTime,TimeSinceSegment1\n#1,01-Jan-2024 10:00:00,0\n'
	printf '#2,01-Jan-2024 10:00:00,0.01\nTime,Ampl\n'
	rows 1 '%.6e,%s' 't, v'
	rows 2 '%.6e,%s' 't, v'
} >record.csv
for segment in 1 2; do
	check_eq "--channel picks segment $segment of a CSV" "$(reads --channel $segment)" \
		"Ampl:$segment $count $segment"
done
check_refusal "segments need a choice" "2 segments; pick one" decode record.csv
sed -i '$d' record.csv
check_refusal "a segment that is cut is refused" "cut short" decode record.csv --channel 2

# rohde_schwarz TYPE FORMAT: two channels, interleaved.
rohde_schwarz() {
	perl -e 'print pack "V2 $ARGV[1]*", $ARGV[0], 1000, map { $_ % 90, -$_ % 70 } 1 .. 1000' "$@"
}
for type in 0:c '1:s<' '4:f<'; do
	rohde_schwarz "${type%:*}" "${type#*:}" >renamed.bin
	check_refusal "Rohde & Schwarz's type ${type%:*} is recognised" "Rohde & Schwarz .Wfm.bin" \
		decode renamed.bin --rate 250M
done
check_refusal "in a pipe too" "Rohde & Schwarz" decode <(cat renamed.bin) --rate 250M
{ printf '\1\377\377\377\246\245\70\0' && silence 4000; } >rigol.wfm
check_refusal "Rigol's .wfm is recognised" "Rigol .wfm" decode rigol.wfm
finish
