#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# t1tool decode and a sender that is not ours: other pointers, and damaged frames.
# shellcheck source=tools/testing/host/t1tool-lib.bash
. "$(dirname "$0")/t1tool-lib.bash"

# shown FILTER FIELD...: what Wireshark has for the frames of out.pcapng that match.
# tshark 4.4 escapes its separator inside a field, so the separator is not a space.
shown() {
	local fields=("${@:2}")

	tshark -r out.pcapng -Y "$1" -T fields "${fields[@]/#/-e}" 2>/dev/null |
		tr '\t' ' ' | paste -sd ';'
}

check "the sender gives the known answer" \
	cmp <("$sender" absolute I1800 pcap="$known_frames",12 fill I450) \
	"$answers/data-master.i8"

# Frames 73 or 85 octets apart start and end all over a block. With one idle
# between them, a block holds the end of one and the start of the next.
t1tool-data frames 1 60 60 >frames.pcap
frames_in frames.pcap >want.hex
found='.pointers, .locks[].pointers, .invalid_blocks, .dropped_frames'
for pointers in absolute relative; do
	for gap in 1 13; do
		"$sender" $pointers I450 pcap=frames.pcap,$gap >line.i8
		check_eq "$pointers pointers, gaps of $gap" "$(report "$found" line.i8 -o out.pcapng)" \
			"$pointers $pointers 0 0"
		check "and their frames" cmp <(frames_in out.pcapng) want.hex
	done
	# Frames 1 to 20 lie whole in it; the first 4 and the last 5 have no FEC.
	check_eq "$pointers pointers, with no idle RS frame and both ends cut" \
		"$(part line.i8 $((RS + 101)) $((4 * RS - 400)) | reverse_pair |
			report "$found, .frames" -)" "$pointers $pointers 0 0 20"
	check_eq "$pointers pointers, with 22 errors in every RS frame" \
		"$(t1tool-data damage 1 22 0 99 <line.i8 | report "$found, .frames" -)" \
		"$pointers $pointers 0 0 60"
	"$sender" $pointers I450 x55555555555555d5a1a2 E1 xb1b2 E1 xc1 E1 xd1d2d3 I12 f60 I12 |
		t1tool decode - -o out.pcapng >/dev/null
	check_match "$pointers pointers, and data between three error codes" \
		"$(frames_in out.pcapng | head -n 1)" "^a1a2..b1b2..c1..d1d2d3"
	cp line.i8 $pointers.i8
done
check_match "the report says which" "$(t1tool decode relative.i8)" "Signal:.*relative 81B pointers"
check_eq "each lock has its own" "$(cat {relative,absolute}.i8 | report '.locks[].pointers, .frames' -)" \
	"relative absolute 120"
"$sender" relative f9000 >line.i8
check_eq "a long frame shows neither" "$(part line.i8 $RS $((9 * RS)) | report .pointers -)" null

# Read one RS symbol early, an RS frame is still a codeword if it and the one before end
# in 0, and its blocks are valid if it carries text. That is 1 such frame in 262144.
"$sender" absolute cancel=3 I450 t1500 I12 f60 I12 f60 I900 >line.i8
check_eq "a boundary that is one RS symbol early is not taken" \
	"$(part line.i8 $((2 * RS - 100)) |
		report '.locks[].first_symbol, .rs_uncorrectable_frames, .frames' -)" "100 0 2"

"$sender" absolute I450 f60 I12 b70 I12 f20 I12 x1234 f60 I12 f80 E1 I12 f10300 I12 f90 I12 >line.i8
check_eq "damaged frames are counted" \
	"$(report '.frames, .dropped_by_cause[]' line.i8 -o out.pcapng)" "2 1 1 1 1 1"
check_eq "and kept, with a comment" "$(shown frame.comment frame.len frame.comment)" \
	"74 Damaged: bad FCS;24 Damaged: too short;$(
	)74 Damaged: bad preamble, and no SFD to show its start;85 Damaged: symbol error;$(
	)10244 Damaged: too long"
flags=()
for flag in crc_error packet_too_short_error preamble_error symbol_error packet_too_error; do
	flags+=("$(shown "frame.packet_flags_$flag == 1" frame.number)")
done
check_eq "Wireshark has a flag for each cause" "${flags[*]}" "2 3 4 5 6"
check_eq "and the manual's filter finds them" "$(shown 'frame.packet_flags & 0xff000000' frame.number)" \
	"2;3;4;5;6"
check_eq "as its other filter hides them" "$(shown '!frame.comment' frame.number)" "1;7"
t1tool decode line.i8 --good-only -o out.pcapng >/dev/null
check_eq "--good-only leaves them out" "$(shown frame frame.len)" "60;90"

t1tool decode "$answers/data-master-frame-7-lost.i8" -o out.pcapng >/dev/null
head=$(frames_in out.pcapng | sed -n "$(shown frame.comment frame.number)p")
check_match "a frame that runs into a lost RS frame keeps its start" \
	"${#head} $(frames_in "$known_frames" | grep -c "^$head.")" "^[0-9]{3} 1$"

# Three pairs of zeros and five of preamble come by chance, once in some hundreds of losses.
t1tool-data frames 1 1 60 | encode - one.i8 --phy 100base-t1
check_eq "100base-t1: an SSD amid noise makes no frame" \
	"$({ part one.i8 0 600 && t1tool-data noise 1 200 2 && part one.i8 800 16 &&
		t1tool-data noise 2 200 2 && part one.i8 1016; } |
		report '.frames, .dropped_frames' -)" "0 0"
for levels in 2 3 8; do
	t1tool-data noise 1 500000 $levels >noise.i8
	check_eq "noise of kind $levels between signals makes no frame" \
		"$(cat "$answers/data-master.i8" noise.i8 one.i8 noise.i8 |
			report '.frames, .dropped_frames' -)" "13 0"
done
finish
