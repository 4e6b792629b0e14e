#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# The receiver for sampled signals: the corners of its range, a link's whole life in one
# record, and a true reason for each record that it cannot read.
# shellcheck source=tools/testing/host/t1tool-slicer.bash
. "$(dirname "$0")/t1tool-slicer.bash"

# corners PHY DROOP LONGEST_SKIP RATE...
corners() {
	local rate length ppm options

	for rate in "${@:4}"; do
		for length in 0 15; do
			for ppm in -200 200; do
				options=(--length "$length" --ppm "$ppm" --skip $((RANDOM % $3)))
				((RANDOM % 2)) && options+=(--reversed)
				((RANDOM % 2)) && options+=(--droop "$2")
				check_clean "$1" "$rate" "${options[@]}" --offset 0.4 \
					--seed $((RANDOM % 0x7fff + 1))
			done
		done
	done
}

RANDOM=1
corners 1000base-t1 1.4 $RS 2G 3G 20G
corners 100base-t1 0.19 200 200M 2.5G
check_clean 1000base-t1 80G --length 15 --amplitude 0.002
check_clean 100base-t1 20G --length 15 --amplitude 40
check_clean 1000base-t1 2.5G --ppm 2000 --jitter 20 --distortion 5

encode sent.pcap line.f32 --length 10 --ppm -73 --offset 0.25 --noise 1.5
t1tool decode line.f32 --rate 2.5G -o got.pcapng >/dev/null
check_same_frames "the frames are those that were sent" got.pcapng sent.pcap
read -r ppm offset < <(report '.quality[0] | (.clock_ppm, .offset_volts * 1000) | round' \
	line.f32 --rate 2.5G)
check_range "the clock's offset is measured" "$ppm" -74 -72
check_range "and so is the voltage's" "$offset" 245 255

# drift PPM: the record's samples, ever further apart until they are that much so.
drift() {
	python3 -c 'import array, sys
old = array.array("f", sys.stdin.buffer.read())
ramp = float(sys.argv[1]) / 2e6 / len(old)
places = (round(n + ramp * n * n) for n in range(len(old)))
sys.stdout.buffer.write(array.array("f", (old[at] for at in places if at < len(old))))' "$1"
}
encode sent.pcap steady.f32 --phy 100base-t1 --rate 2.5G --length 15 --noise 1.5
drift 3000 <steady.f32 >drifting.f32
check_eq "a clock that drifts by 3000 ppm is followed, with an SNR over 30 dB" \
	"$(report '.frames, .unread_parts, .quality[0].snr_db > 30' drifting.f32 --rate 2.5G)" \
	"$FRAMES 0 true"

# snr NOISE: in tenths of a dB.
snr() {
	encode sent.pcap snr.f32 --noise "$1"
	report '.quality[0].snr_db * 10 | round' snr.f32 --rate 2.5G
}
check_range "twice the noise costs 6 dB" $(($(snr 3) - $(snr 6))) 55 62

# A glitch of 40 ns within the symbols that the receiver first trains on, and a later one.
cp line.f32 glitch.f32
for sample in 1500 40000; do
	printf '\0\0\x40\x40\0\0\x40\x40\0\0\x40\xc0\0\0\x40\xc0%.0s' {1..25} |
		dd of=glitch.f32 bs=4 seek=$sample conv=notrunc status=none
done
check_eq "glitches cost neither the lock nor a frame" \
	"$(report '.frames, .lock_count, .rs_corrected_frames > 0' glitch.f32 --rate 2.5G)" \
	"$FRAMES 1 true"

zeros() {
	head -c "$1" /dev/zero
}

# Pages, a gigabit start-up, and then the other speed.
t1tool-data page 1 100 0x4001 >page.i8
cat page.i8 page.i8 page.i8 <(zeros 400) >pages.i8
cat "$answers"/send-s-master.i8{,,} | part /dev/stdin 0 750 >burst.i8
cat burst.i8 <(zeros 3000) burst.i8 <(zeros 3750) "$answers/switch-master.i8" <(zeros 7500) \
	>start.i8
cable=(--rate 2.5G --length 15 --noise 1.5 --bits 8 --ppm 150 --amplitude 0.5)
encode pages.i8 pages.f32 --phy 100base-t1 --droop 1.4 "${cable[@]}"
encode start.i8 start.f32 --droop 1.4 "${cable[@]}"
encode sent.pcap slow.f32 --phy 100base-t1 "${cable[@]}"
cat pages.f32 start.f32 slow.f32 >life.f32
check_eq "pages, SEND_S, training, OAM and a change of speed come through one record" \
	"$(report '.autoneg.good_pages, .send_s, .training != null, .oam.messages, .frames,
		   .unread_parts, (.quality | length)' life.f32 --rate 2.5G)" \
	"3 true true 1 $FRAMES 0 3"
check_eq "encode gives a page its 4680 ns, whatever --phy says" \
	"$(t1tool encode page.i8 -o page.f32 --json | jq .duration_ns)" $((100 * 30 + 4680))
check_eq "so that decode reads it" "$(report .autoneg.good_pages page.f32 --rate 2.5G)" 1
check_eq "a page is too short to give a clock" \
	"$(report '.quality[0].clock_ppm' pages.f32 --rate 2.5G)" null
check_range "the last signal is placed in the record to within its cable's delay" \
	$(($(report '.timeline.events[-1].start_ns' life.f32 --rate 2.5G) -
	   $(cat pages.f32 start.f32 | wc -c) / 10)) -30 200

# The gap is as long as LPI's quiet time, and a whole number of RS frames, so that the count shows.
cat "$answers/data-master.i8" <(zeros $((24 * RS))) "$answers/data-master.i8" >gap.i8
encode gap.i8 gap.f32 --noise 1.5 --ppm -200 --reversed
read -r first second polarity < <(report '.locks[0, 1].first_symbol, .locks[1].polarity' \
	gap.f32 --rate 2.5G)
check_eq "silence keeps its length to the symbol, and the polarity" \
	"$(((second - first) % RS)) $polarity" "0 reversed"

# volts FILE: one sample a line.
volts() {
	od -An -v -tf4 -w4 "$1"
}

# formula EXPRESSION: of the sample's number, n.
formula() {
	awk "BEGIN { srand(1); for (n = 0; n < 60000; n++) print $1 }" >made.csv
}

# refuses NAME REGEX [RATE]
refuses() {
	check_refusal "$1" "$2" decode made.csv --rate "${3:-2.5G}"
}

for phy in 1000base-t1:2.5G 100base-t1:250M; do
	rate=${phy#*:} phy=${phy%:*}
	encode sent.pcap near.f32 --phy "$phy" --rate "$rate" --noise 1.5
	for length in 0 15; do
		encode sent.pcap far.f32 --phy "$phy" --rate "$rate" --role slave --length $length
		paste <(volts near.f32) <(volts far.f32 | tail -n +1003) |
			awk 'NF == 2 { print $1 + $2 }' >made.csv
		refuses "both directions of $phy over $length m" "directional coupler" "$rate"
	done
	encode sent.pcap noisy.f32 --phy "$phy" --rate "$rate" --noise 45
	volts noisy.f32 >made.csv
	refuses "$phy in too much noise" "too much noise" "$rate"
done

volts line.f32 | awk '{ print ($1 > 0.3 ? 0.3 : $1 < 0.2 ? 0.2 : $1) }' >made.csv
refuses "a clipped record" "clipped"
volts line.f32 | awk 'NR % 2' >made.csv
refuses "gigabit at 1.25 GS/s" "1000BASE-T1 needs at least 1.5 GS/s" 1.25G
refuses "a rate too low for any signal" "too low; 100BASE-T1 needs at least 133.3 MS/s" 100M
volts line.f32 | sed -n 1,600p >made.csv
refuses "a record of 180 symbols" "too short"
formula 'rand() + rand() + rand()'
refuses "noise" "no BASE-T1 symbol clock"
formula 'sin(n / 7) + rand() / 50'
refuses "a sine" "repeats"
formula 'int(n / 10) % 2 + rand() / 50'
refuses "a square wave on the symbol clock" "repeats"

if have_extra vectors/waveforms; then
	for file in "$BASET1_EXTRA"/vectors/waveforms/*.f32; do
		t1tool decode "$file" --rate 2.5G -o got.pcapng >/dev/null
		check_same_frames "${file##*/} gives its frames" got.pcapng "$known_frames"
		check_eq "without a symbol error" \
			"$(report .rs_corrected_symbols "$file" --rate 2.5G)" 0
	done
else
	skip "records from another simulator" "no EXTRA"
fi
finish
