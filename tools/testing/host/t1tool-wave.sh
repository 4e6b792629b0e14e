#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# t1tool encode's waveforms, against the formulas and by measurements of wave-probe's.
# shellcheck source=tools/testing/host/t1tool-lib.bash
. "$(dirname "$0")/t1tool-lib.bash"

# wave OPTION...: floats on standard output.
wave() {
	t1tool encode --format f32 -o - "$@" 2>/dev/null
}

# probe FIELD ARGUMENT...
probe() {
	wave-probe "${@:2}" | cut -d ' ' -f "$1"
}

# check_near NAME GOT WANT TOLERANCE: each of the three is an expression of awk's.
check_near() {
	if awk "BEGIN { off = ($2) - ($3); exit !(off <= $4 && -off <= $4) }" &&
		[[ $2 != *nan* ]]; then
		pass "$1"
	else
		fail "$1" "got:  $2" "want: $3, within $4"
	fi
}

# The cable: what it does to the spectrum of one symbol.
{ printf '\001' && head -c 2000 /dev/zero; } >pulse.i8

# response FIELD PHY RATE METRES MHZ: in dB or radians, as a difference.
response() {
	local length

	for length in "$4" 0; do
		wave pulse.i8 --phy "$2" --rate "$3" --length "$length" |
			probe "$1" transform "$3" "$5e6"
	done | paste -sd ' ' | sed 's/ / - /'
}

for case in "2.5e9 15 1" "2.5e9 15 10" "2.5e9 15 100" "2.5e9 15 375" "2.5e9 15 600" \
	"2e9 4 375" "20e9 15 375" "5e9 40 100"; do
	read -r rate length f <<<"$case"
	check_near "gigabit: the loss of $length m at $f MHz, at $rate S/s" \
		"$(response 1 1000base-t1 "$rate" "$length" "$f")" \
		"-$length / 15 * (0.0023 * $f + 0.5907 * sqrt($f) + 0.0639 / sqrt($f))" 0.05
done
for case in "1 1.0" "10 2.6" "33 4.9" "60 6.83"; do
	read -r f loss <<<"$case"
	check_near "100 Mb/s: 15 m lose $loss dB at $f MHz" \
		"$(response 1 100base-t1 250e6 15 "$f")" "-$loss" 0.05
done
# The skin effect lags by as many radians as it loses nepers. A delay cancels out here.
check_near "the cable's phase is a causal line's" \
	"$(response 2 1000base-t1 2.5e9 15 25) - ($(response 2 1000base-t1 2.5e9 15 100)) / 4" \
	"-(0.5907 * sqrt(25) / 2 + 0.0023 * 25 * log(4) * 2 / 3.1416) / 8.686" 0.005

# The transmitter. BroadR-Reach's Table 5-4 is for 10 kHz, which adds 40 dB.
wave --phy 100base-t1 --test-mode 5 --rate 500M --duration 2ms >idle.f32
for case in "1 -23.3 -30.9" "20 -24.8 -35.8" "40 -28.5 -49.2" "57 -36.5 -100"; do
	read -r f upper lower <<<"$case"
	check_near "100 Mb/s: the density at $f MHz is inside the mask" \
		"$(probe 1 density 500e6 "${f}e6" <idle.f32) + 40" "($upper + $lower) / 2" \
		"($upper - $lower) / 2"
done
wave --test-mode 5 >idle.f32
for case in "40 -83" "100 -83" "200 -87" "300 -91" "400 -95"; do
	read -r f middle <<<"$case"
	check_near "gigabit: the density at $f MHz is within 3 dB of $middle dBm/Hz" \
		"$(probe 1 density 2.5e9 "${f}e6" <idle.f32)" "$middle" 3
done

square=(--test-mode 6 --duration 10us)
check_near "the level is 0.5 V" "$(wave "${square[@]}" | probe 4 moments)" 0.5 1e-5
check_near "--amplitude and --offset" \
	"$(wave "${square[@]}" --amplitude 2 --offset -0.25 | probe 3 moments)" -2.25 1e-5
check_near "--distortion lowers the outer levels" \
	"$(wave "${square[@]}" --distortion 4 | probe 4 moments)" 0.48 1e-5
check_near "--droop is a first-order high-pass filter" \
	"$(wave "${square[@]}" --droop 10 | probe 1 transform 2.5e9 25e6) - \
	 $(wave "${square[@]}" | probe 1 transform 2.5e9 25e6)" \
	"-10 * log(1 + (10 / 25) ^ 2) / log(10)" 0.01
check_near "--reversed" "$(wave pulse.i8 --reversed | probe 3 moments)" \
	"-$(wave pulse.i8 | probe 4 moments)" 0

clock=(--test-mode 2 --duration 100us --rate 19.7G)
read -r hertz jitter < <(wave "${clock[@]}" --ppm -150 | wave-probe clock 19.7e9)
check_near "--ppm" "$hertz" "125e6 * (1 - 150e-6)" 10
check_near "a clean clock has no jitter" "$jitter" 0 0.1
for jitter in 3 100; do
	check_near "--jitter $jitter" \
		"$(wave "${clock[@]}" --jitter $jitter | probe 2 clock 19.7e9)" $jitter "$jitter / 50"
done

# The oscilloscope.
head -c 1200000 /dev/zero >silence.i8
read -r mean deviation _ _ far < <(wave silence.i8 --noise 2 | wave-probe moments)
check_near "--noise has no mean" "$mean" 0 2e-5
check_near "--noise is RMS, in percent of the level" "$deviation" 0.01 2e-5
check_near "--noise has the tails of a Gaussian" "$far" "4e6 * 6.334e-5" 50
check_eq "--bits 3 leaves eight codes, and clips" \
	"$(wave "${square[@]}" --noise 100 --bits 3 | od -An -v -f -w4 | sort -gu | xargs)" \
	"-0.75 -0.5625 -0.375 -0.1875 0 0.1875 0.375 0.5625"

# largest_gap FILE FILE: between the numbers that they list, as far as both go.
largest_gap() {
	paste "$1" "$2" | awk 'NF == 2 { n++; if (($1 - $2) ^ 2 > most) most = ($1 - $2) ^ 2 }
			       END { print (n > 1000 ? sqrt(most) : "nan") }'
}

# listed OPTION...: a sample on each line.
listed() {
	wave "$known_frames" "$@" | od -An -v -f -w4
}

check_near "--distortion is a cubic term" \
	"$(largest_gap <(listed --distortion 4) \
		<(listed | awk '{ print $1 - 0.04 * 0.5 * ($1 / 0.5) ^ 3 }'))" 0 1e-5
check_near "--skip starts later in the same signal" \
	"$(largest_gap <(listed --length 15 --rate 3G --skip 1000.25) \
		<(listed --length 15 --rate 3G | tail -n +4002))" 0 1e-5
check_near "--skip may fall between two samples" \
	"$(largest_gap <(listed --rate 3G --skip 0.125) <(listed --rate 6G | sed -n 2~2p))" 0 1e-5
check_near "a slow rate samples the same line as a fast one" \
	"$(largest_gap <(listed --length 15 --rate 500M) \
		<(listed --length 15 --rate 2G | sed -n 1~4p))" 0 1e-5

rough=("$known_frames" --length 9 --noise 1 --jitter 5)
check "the same options give the same bytes" cmp <(wave "${rough[@]}") <(wave "${rough[@]}")
check_fails "another seed gives other noise" \
	cmp <(wave pulse.i8 --noise 1) <(wave pulse.i8 --noise 1 --seed 2)
check "a symbol file gives the waveform that its frames give" \
	cmp -n 432000 <(wave "$answers/data-master.i8") <(wave "$known_frames")

# The files.
check_eq "the report gives the default rate, and --duration the samples" \
	"$(t1tool encode --json --test-mode 4 --duration 20us --ppm 70 -o line.f32 |
		jq -c '[.format, .sample_rate, .samples]') $(stat -c %s line.f32)" \
	'["f32",2500000000,50000] 200000'
encode "$known_frames" line.CSV --rate 3.3GS/s
check_eq "CSV has a header" "$(head -n 1 line.CSV)" "Time (s),Voltage (V)"
check_near "CSV has the same samples" \
	"$(largest_gap <(sed 1d line.CSV | cut -d , -f 2) <(listed --rate 3.3G))" 0 1e-6
check_near "CSV has the times to 1e-4 of a sample" \
	"$(largest_gap <(awk -F , 'NR > 1 { printf "%.6f\n", $1 * 3.3e9 }' line.CSV) \
		<(seq 0 200000))" 0 1e-4
finish
