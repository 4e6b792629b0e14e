#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# The oscilloscopes' binary formats: their volts, channels and segments, and their damage.
# shellcheck source=tools/testing/host/t1tool-scopes.bash
. "$(dirname "$0")/t1tool-scopes.bash"
# shellcheck source=tools/testing/host/t1tool-lib.bash
. "$(dirname "$0")/t1tool-lib.bash"

t1tool-data frames 1 3 700 >in.pcap
encode in.pcap want.i8
encode in.pcap "$floats" --phy 100base-t1 --rate 250M
od -An -v -w4 -tf4 --endian=little "$floats" >volts
count=$(points)

# differences FILE TOLERANCE GAIN...: the number of lines on standard input, and how many of them
# are not the volts in FILE times a GAIN for each column.
differences() {
	paste "$1" - | awk -v limit="$2" -v list="${*:3}" 'BEGIN { n = split(list, gains) }
		{ bad = NF != n + 1; for (i = 1; i <= n; i++) bad += ($(i + 1) - $1 * gains[i])^2 > limit^2 }
		{ wrong += bad > 0 } END { print NR, wrong }'
}

# reads NAME FILE [CHANNEL]: the rate, every volt to within half a code of 8 bits, and the frames.
reads() {
	rm -f got.pcapng
	check_eq "$1" "$(report .record.rate "$2" ${3:+--channel "$3"} -o got.pcapng 2>&1
		record-volts "${@:2}" | differences volts 0.008 1
		t1tool encode got.pcapng -o - 2>/dev/null | cmp - want.i8 2>&1)" \
		"250000000"$'\n'"$count 0"
}

# reads_pair NAME FILE CHANNEL OTHER: the other channel has the gain -0.5.
reads_pair() {
	check_eq "$1" "$(record-volts "${@:2}" | differences volts 0.016 1 -0.5)" "$count 0"
}

for layout in "1 s>" "1 f" "2 s" "2 l>" "3 c" "3 C" "3 s" "3 L" "3 f>" "3 d"; do
	tektronix_wfm "${layout% *}" "${layout#* }" 1 >record
	reads "Tektronix .wfm of version and type $layout" record
done
for layout in "short c" "long C" "short s>" "long s" "long S>" "short l" "long f>"; do
	tektronix_isf "${layout% *}" "${layout#* }" CH1:1 >record
	reads "Tektronix .isf, $layout" record
done
for magic in RG01 RG03 AG10; do
	keysight $magic CH1:-0.5 CH3:1 >two.bin
	reads "$magic" two.bin 3
	reads_pair "both its channels" two.bin 3 1
done
for type in c s f t; do
	rohde_schwarz one $type 1 1
	reads "Rohde & Schwarz's type $type, by its settings" one.bin
	rohde_schwarz three $type 1 0.5 -0.5 1
	reads "with three channels, by its samples" three.Wfm.bin CH4
	reads_pair "two of them" three.bin 4 3
done
reads "a difference of two" three.bin 2-3
check_eq "the report names the format and the channel" \
	"$(report '.record.format, .record.channel' one.Wfm.bin)" "Rohde & Schwarz .bin CH2"
cp one.bin FAT.BIN && cp one.Wfm.bin FAT.WFM.BIN
reads "names in capitals" FAT.BIN
sed '/Leading/{s/Leading[A-Za-z]*/XStart/; s/"38"/"1e-6"/p; s/X/HardwareX/; s/1e-6/848e-9/}' \
	one.bin >FAT.BIN
reads "settling samples that only the times tell" FAT.WFM.BIN
mv FAT.WFM.BIN FAT.Wfm.BIN
reads "only the extensions in capitals" FAT.BIN
rohde_schwarz two s 1 -0.5 1
reads "the second of two channels" two.bin 3

tektronix_wfm 3 s 3 >frames.wfm
reads "a FastFrame frame" frames.wfm 3
check_refusal "the frame before it" "constant 0 V" decode frames.wfm --channel 2
check_refusal "frames need a choice" "3 segments; pick one" decode frames.wfm
rohde_schwarz history s 3 1 -0.5
reads_pair "a second file gives the same segment" frames.wfm 3 history.bin:CH3
cp frames.wfm other.wfm
check_eq "with one channel too" \
	"$(record-volts frames.wfm 3 other.wfm | differences volts 0.008 1 1)" "$count 0"
check_refusal "and no other segment" "of one segment" \
	decode frames.wfm --channel 3 --other-channel other.wfm:2
reads "an acquisition of a history" history.bin CH2:3
reads_pair "both its channels" history.bin 2:3 3
for channel in CH2 2:4; do
	check_refusal "--channel $channel is no acquisition" "3 segments.*CH2:1 to --channel CH2:3" \
		decode history.bin --channel $channel
done
check_refusal "nor are two" "of one segment" decode history.bin --channel 2:1-3:2
sed -i '/NumberOfAcq/s/"3"/"10"/' history.bin
reads "a history that is not full" history.bin 2:3
tektronix_isf long c CH1:1 CH1:0:ENV CH2:-0.5 >curves.isf
reads_pair "an .isf of two channels and an envelope" curves.isf CH1 CH2

tektronix_wfm 3 s 1 >one.wfm
tektronix_isf short c CH1:1 >one.isf
keysight RG03 CH1:1 >rigol.bin
reads_pair "a channel in a second file" one.wfm 1 three.bin:CH3
check_match "one export under both its names is one file" \
	"$(record-volts one.bin 2 one.Wfm.bin 2>&1)" "already being read"
keysight AG10 1:1:1 2:1:1 1:1:2 2:1:2 >segments.bin
check_match "two segments are no pair" "$(record-volts segments.bin 1:1 2:2 2>&1)" "differ in"
floats=short.f32 && head -c 4000 volts.f32 >$floats && tektronix_wfm 3 s 1 >short.wfm
floats=volts.f32
check_match "nor are two lengths" "$(record-volts one.wfm 1 short.wfm 2>&1 >/dev/null)" \
	"short.wfm: it ends after 1000 samples"
interval=2e-9 tektronix_wfm 3 s 1 >fast.wfm
check_match "nor two rates" "$(record-volts one.wfm 1 fast.wfm 2>&1)" "its rate is 500 MS/s"

for file in one.wfm one.isf rigol.bin; do
	check_eq "$file comes through a pipe in pieces" \
		"$(dd if=$file bs=61 status=none | report '.frames, .record.samples' -)" "3 $count"
	check_refusal "$file cut in a pipe" "cut short" decode - < <(head -c 9000 $file)
done
for file in one.wfm one.isf rigol.bin one.bin one.Wfm.bin; do
	mkdir -p cut
	for length in 7 100 $(($(wc -c <$file) * 9 / 10)); do
		cp one.bin one.Wfm.bin cut
		head -c $length $file >cut/$file
		[[ $file:$length == one.bin:7 ]] ||
			check_refusal "$file cut at $length bytes" "cut short" decode cut/$file
	done
done
head -c -$((count * 2)) frames.wfm >cut/frames.wfm
check_refusal "a cut in another frame" "cut short" decode cut/frames.wfm --channel 1

# lie FILE OFFSET TEMPLATE VALUE REGEX
lie() {
	cp "$1" "cut/$1"
	packed "$3" "$4" | dd of="cut/$1" bs=1 seek="$2" conv=notrunc status=none
	check_refusal "$1 with $4 at byte $2" "$5" decode "cut/$1"
}

# edit FILE SED-SCRIPT REGEX
edit() {
	sed "$2" "$1" >"cut/$1"
	check_refusal "$1 after $2" "$3" decode "cut/$1"
}

lie one.wfm 9 a 4 "only versions 1 to 3"
lie one.wfm 15 C 1 "samples of both 2 and 1 bytes"
lie one.wfm 16 V 100 "cannot start at byte 100"
lie one.wfm 16 V 4000000000 "cut short: it holds 0 of"
lie one.wfm 72 V 4294967295 "headers of 4294967296 frames"
lie one.wfm 122 V 6 "no analogue waveform"
lie one.wfm 168 'd<' NaN "a step of -?nan V"
lie one.wfm 240 V 3 "sample format 3 is not read"
lie one.wfm 244 V 1 "holds peaks"
lie one.wfm 488 'd<' -1 "no valid sample interval.*--rate"
lie one.wfm 768 V 1 "holds a spectrum"
lie one.wfm 826 V 4000000000 "bytes 32 to 4000000000 of a curve"
lie frames.wfm 72 V 0 "describe only"
lie rigol.bin 12 V 2 "cut short"
lie rigol.bin 16 V 8 "Rigol header at byte 16 is damaged"
lie rigol.bin 28 V 1000 "states 1000 samples of 4 bytes, and a buffer of"
lie rigol.bin $((4 * count + 172)) V 0 "describe only"
edit one.isf '1s/NR_P [0-9]*/NR_P 1000/' "states 1000 samples of 1 byte, and a curve of $count"
edit one.isf "1s/NR_P $count/NR_P 1000/g; 1s/#${#count}$count/#41000/" "describe only"
edit one.isf '1s/BYT_N 1/BYT_N 3/' "no known type of sample"
edit one.isf '1s/;YMU /;YMU x/' "no number for YMU"
edit one.isf '1s/PT_F Y/PT_F ENV/' "holds peaks"
edit one.isf '1s/CURV #./CURV #0/' "curve has no length"
edit one.isf "1s/ENC BIN/ENC ASC/; 1s/CURV .*/CURV $(seq -s, 1500)/" "curve is text"
lie one.Wfm.bin 0 V 4 "type of sample is not that in cut/one.bin"
lie one.Wfm.bin 0 V 2 "sample type 2 is not read"
lie one.Wfm.bin 4 V 1000 "states 1000 samples, and cut/one.bin states"
cp one.Wfm.bin three.Wfm.bin cut
edit one.bin '/SignalRecordLength/s/ Value="/&9/' "do not fit in"
edit one.bin '/SignalRecordLength/s/ Value="/&-/' "SignalRecordLength is -"
edit one.bin '/SignalResolution/d' "no number for SignalResolution"
edit one.bin 's/TYPE_NORMAL/TYPE_ENVELOPE/' "holds peaks"
edit one.bin '5s/<Prop/<</' "XML is damaged on line 5"
edit three.bin '/ExportState/s/_ON"/_OFF"/' "longer than the 1 acquisition of 2 channels"

rm cut/*
cp one.bin three.Wfm.bin cut
check_refusal "settings alone" "copy cut/one.Wfm.bin" decode cut/one.bin
check_refusal "samples alone" "copy cut/three.bin" decode cut/three.Wfm.bin --rate 250M
run t1tool measure one.bin --plot one.Wfm.bin
# shellcheck disable=SC2154 # run sets it
check_match "the other file is no output" "$stderr" "same file as an input"
run t1tool decode rigol.bin --other-channel one.Wfm.bin -o one.bin
check_match "nor is a file of the other channel" "$stderr" "same file as an input"

# foreign NAME REGEX TEMPLATE VALUE...
foreign() {
	{ packed "${@:3}" && silence 4000; } >"$1"
	check_refusal "$1 is refused by name" "$2.*CSV" decode "$1"
	check_refusal "with --rate too" "$2.*CSV" decode "$1" --rate 1G
}

foreign ds1000z "Rigol .wfm" H16 01ffffffa6a53800
foreign ds1000e "Rigol .wfm" H8 a5a50000
foreign ds4000 "Rigol .wfm" H8 a5a53800
foreign dho.wfm "Rigol .wfm" V 2
foreign awg.wfm "no header of a Tektronix" a12 'MAGIC 1000'
foreign tds "Tektronix .wfm file of the TDS" a8 :LLWFM
foreign sds1.bin Siglent 'V4 d< V' 1 0 0 0 500 7
foreign sds2.bin Siglent 'V5 d< V' 2 0 1 0 0 0.5 8
foreign sds4.bin Siglent 'V6 d< V' 4 4096 1 1 0 0 0.5 8
foreign dlm.WDF "Yokogawa .wdf" a4 data
foreign dl.hdr "Yokogawa .wvf" a28 '//YOKOGAWA ASCII FILE FORMAT'
foreign pico.psdata PicoScope a4 data
foreign uxr.h5 HDF5 H8 89484446
foreign v4.mat MATLAB V2 0 1000

encode "$known_frames" fast.f32 --rate 80G
perl -e '$/ = \4; print $_ x 32 while <>' fast.f32 >$floats
interval=3.90625e-13 tektronix_isf short c CH1:1 >fast.isf
check_eq "a record of 2.56 TS/s has its length and rate" \
	"$(report '.record.samples, .record.rate' fast.isf -o got.pcapng)" "$(points) 2560000000000"
check_same_frames "and its frames" got.pcapng "$known_frames"

t1tool encode --test-mode 2 --rate 10G --duration 20us -o "$floats" >/dev/null
interval=1e-10
tektronix_wfm 3 s 1 >mode.wfm
tektronix_isf long s CH1:1 >mode.isf
keysight RG01 :1 >mode-rigol.bin
rohde_schwarz mode f 1 1
perl -i -e '$/ = \4; print $_ x 25 while <>' $floats
interval=4e-12 tektronix_wfm 3 s 1 >mode-fast.wfm
for file in mode.wfm mode.isf mode-rigol.bin mode.bin mode-fast.wfm; do
	check_match "measure reads $file" "$(t1tool measure $file 2>&1)" \
		"test mode 2.* 750.0000 MBd.*Peak to peak  *1.000 V"
done

if ! have_extra samples/scope; then
	skip "real exports" "needs EXTRA=DIR with DIR/samples/scope"
	finish
fi
real=$BASET1_EXTRA/samples/scope
while read -r file length rate channel; do
	check_refusal "$file" "no BASE-T1 .* $length samples.* at ${rate}S/s" \
		decode "$real/$file" ${channel:+--channel "$channel"}
done <<-EOF
	infiniium.bin 15969 2560.G
	lecroy-sequence.trc 502 1.G 20
	rigol-dho824.bin 10000 2.5.M CH2
	rigol-mso5000.bin 1000 200.k 4
	rs-rtp-1ch.bin 4000 800.k
	rs-rtp-2ch.Wfm.bin 4000 800.k
	rs-rtp-int8.bin 4000 800.k
	rs-rtp-times.Wfm.bin 4000 40.G
	tek-mso64.wfm 50000 25.G
	tek.isf 1250000 125.M
EOF
check_refusal "rigol-ds1054z.wfm" "Rigol .wfm" decode "$real/rigol-ds1054z.wfm"

# The export of 8 bits is of the same acquisition as that of floats.
while read -r file channel csv column; do
	tr -d '\r' <"$real/$csv.Wfm.csv" | awk -F '[,;]' "{ print \$$column }" >volts
	check_eq "$channel of $file has the volts of its CSV" \
		"$(record-volts "$real/$file" "$channel" | differences volts 1e-6 1)" "4000 0"
done <<-EOF
	rs-rtp-1ch.bin CH1 rs-rtp-1ch 1
	rs-rtp-int8.bin CH1 rs-rtp-1ch 1
	rs-rtp-2ch.bin CH1 rs-rtp-2ch 1
	rs-rtp-2ch.bin CH2 rs-rtp-2ch 2
EOF
check_eq "tek-mso64.wfm starts as its CSV does" \
	"$(record-volts "$real/tek-mso64.wfm" | awk 'NR == 1 { printf "%.6f", $1 }')" -0.148000
finish
