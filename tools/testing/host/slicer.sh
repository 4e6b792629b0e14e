#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# tag: slow
# timeout: 1800
# Seeded records from all over the range of the receiver for sampled signals, and the SNR
# at which it gives up. SEED and RECORDS, for each speed, may be set.
# shellcheck source=tools/testing/host/t1tool-slicer.bash
. "$(dirname "$0")/t1tool-slicer.bash"

# draw LOW HIGH: into $drawn. Each end comes one time in six.
draw() {
	case $((RANDOM % 6)) in
	0) drawn=$1 ;;
	1) drawn=$2 ;;
	*) drawn=$(($1 + RANDOM % ($2 - $1 + 1))) ;;
	esac
}

# add OPTION LOW HIGH [EXPONENT]
add() {
	draw "$2" "$3"
	options+=("$1" "$drawn${4:-}")
}

# sweep PHY LOWEST_MSPS HIGHEST_MSPS DROOP_KHZ JITTER_PS LONGEST_SKIP
sweep() {
	local options i

	for ((i = 0; i < ${RECORDS:-500}; i++)); do
		options=(--seed $((RANDOM % 0x7fff + 1)))
		((RANDOM % 2)) && options+=(--reversed)
		((RANDOM % 2)) && options+=(--role slave)
		add --length 0 150 e-1
		add --ppm -200 200
		add --offset -2000 2000 e-3
		add --amplitude 5 2000 e-3
		add --droop 0 "$4" e-3
		add --jitter 0 "$5"
		add --skip 0 "$6"
		# Few samples in a symbol are the hard case.
		draw "$2" $((RANDOM % 2 ? 2 * $2 : $3))
		check_clean "$1" "${drawn}M" "${options[@]}"
	done
}

# limit PHY RATE LENGTH MOST_DB: raises the noise until no frame is left.
limit() {
	local noise frames snr whole=none last=none

	for ((noise = 30; noise < 1000; noise += noise / 24)); do
		encode many.pcap line.f32 --phy "$1" --rate "$2" --length "$3" --noise ${noise}e-1
		read -r frames snr < <(report '.frames, (.quality[0].snr_db * 10 | round / 10)' \
			line.f32 --rate "$2" 2>/dev/null)
		((${frames:-0})) || break
		[[ $last == "$whole" ]] && ((frames == 200)) && whole="$snr dB (noise ${noise}e-1%)"
		last="$snr dB (noise ${noise}e-1%)"
	done
	diag "$1, $3 m: every frame down to $whole, some down to $last"
	check_range "$1 over $3 m loses no frame above $4 dB" "${whole%%[. ]*}" 0 $(($4 - 1))
}

RANDOM=${SEED:-1}
sweep 1000base-t1 2000 20000 1400 10 $RS
sweep 100base-t1 200 2500 190 50 200

t1tool-data frames 2 200 500 >many.pcap
for length in 0 15; do
	limit 1000base-t1 2.5G $length 15
	limit 100base-t1 250M $length 21
done
finish
