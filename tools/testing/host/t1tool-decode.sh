#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# t1tool decode: streams that are cut, noisy, broken, or no signal at all.
# shellcheck source=tools/testing/host/t1tool-lib.bash
. "$(dirname "$0")/t1tool-lib.bash"

# On a full line of frames of one length, the frames that lie whole in a part.
# whole_frames LENGTH FROM SYMBOLS
whole_frames() {
	local first last count=0

	for ((first = 4 * 450; ; first += $1 + 24)); do
		last=$((first + $1 + 11))
		(($(block_start $last) + 54 <= $2 + $3)) || break
		(($(block_start $first) < $2)) || ((++count))
	done
	echo $count
}

# block_start OCTET: an expression for the first symbol of its block.
block_start() {
	echo "$1 / 450 * $RS + $1 % 450 / 10 * 54"
}

# check_cuts NAME FILE LENGTH ROLE SYMBOLS FROM...: in both polarities.
check_cuts() {
	local from boundary want got polarity filter wrong=()

	for from in "${@:6}"; do
		boundary=$(((RS - from % RS) % RS))
		want="$boundary $((($5 - boundary) / RS)) 0 $(whole_frames "$3" "$from" "$5") 0"
		for polarity in normal reversed; do
			[[ $polarity == normal ]] && filter="cat" || filter=reverse_pair
			got=$(part "$2" "$from" "$5" | $filter | report '.role, .polarity,
				.locks[].first_symbol, .rs_frames, .rs_corrected_frames, .frames,
				.dropped_frames' -)
			[[ $got == "$4 $polarity $want" ]] ||
				wrong+=("from $from: got $got, want $4 $polarity $want")
		done
	done
	check_eq "$1" "${wrong[*]}" ""
}

t1tool-data frames 1 400 60 >short.pcap
t1tool-data frames 2 60 1514 >long.pcap
t1tool-data zeros 3 60 1514 >zeros.pcap
encode short.pcap short.i8
encode long.pcap long.i8 --role slave --seed 0x1234
encode zeros.pcap zeros.i8

offsets=()
for offset in 0 1 2 3 5 6 7 53 54 55 700 1351 2429 2431 2694 2699; do
	offsets+=($((5 * RS + offset)))
done
check_cuts "a master's full line, cut anywhere" short.i8 60 master 20001 "${offsets[@]}"
check_cuts "a slave's full line, cut anywhere" long.i8 1514 slave 30000 "${offsets[@]}"
check_cuts "one RS frame" short.i8 60 master $RS $((5 * RS)) $((6 * RS))
check_cuts "one RS frame and two parts" short.i8 60 master 5399 $((5 * RS + 1)) $((6 * RS + 1500))
# A record's first and last symbols are the least certain, and have no FEC.
wrong=()
for ((from = 5 * RS; from < 6 * RS; from += 108)); do
	got=$({ head -c 54 /dev/zero | tr '\0' '\1'; part short.i8 $((from + 54)) $((4 * RS))
		head -c 108 /dev/zero | tr '\0' '\1'; } | report '.frames' -)
	((got >= $(whole_frames 60 $((from + 108)) $((4 * RS - 54))))) || wrong+=("$from")
done
check_eq "bad blocks at the ends cost no frame between them" "${wrong[*]}" ""
# Read late, an RS frame that starts with zeros is still a codeword.
check_cuts "payloads of zeros do not shift the boundary" zeros.i8 1514 master 30000 \
	"${offsets[@]}" $((7 * RS + 6)) $((7 * RS + 12)) $((7 * RS + 54)) $((10 * RS + 6))

# The second frame has its head in RS frame 7, and its FCS in RS frame 10.
check_cuts "a frame whose whole RS frames carry only zeros" zeros.i8 1514 master 9700 \
	$((7 * RS + 700)) $((7 * RS + 901))
t1tool-data zeros 3 3 9014 | encode - jumbo.i8 --role slave
check_eq "nothing but zeros is a success" \
	"$(part jumbo.i8 $((5 * RS + 7)) 40000 | reverse_pair |
		report '.role, .polarity, .only_zeros, .lock_count, .frames' - -o out.pcapng)" \
	"slave reversed true 0 0"
check_match "and is called that, even with errors" \
	"$(t1tool-data damage 4 22 0 99 <jumbo.i8 | part /dev/stdin $((4 * RS + 9)) 40000 |
		t1tool decode -)" 'slave.*only zeros'
wrong=()
for ((from = 4 * RS + 1; from < 30 * RS; from += 1777)); do
	for symbols in 5399 12000; do
		[[ $(part zeros.i8 $from $symbols | report '.frames, .dropped_frames' -) == \
			"$(whole_frames 1514 $from $symbols) 0" ]] || wrong+=("$from+$symbols")
	done
done
check_eq "no short cut of zero payloads fails" "${wrong[*]}" ""

# A frame's first octet follows four idle RS frames and a preamble, at 8 ns an octet.
check_eq "time stamps are line time" "$(stamps 3 <short.i8)" "0.000014464 0.000015136 0.000015808"
check_eq "they count from the start of the file" \
	"$({ head -c 750000 /dev/zero && part short.i8 3; } | stamps 3)" \
	"0.001014460 0.001015132 0.001015804"

t1tool-data frames 1 0 60 | encode - idle.i8
check_eq "an idle line is a success" "$(report '.rs_frames, .frames' idle.i8 -o out.pcapng)" "5 0"
check_match "its capture is valid and empty" "$(capinfos -c out.pcapng)" 'packets: +0$'

fec='.lock_count, .rs_frames, .rs_corrected_symbols, .rs_uncorrectable_frames'
frames='.frames, .dropped_frames'
for name in short long zeros; do
	t1tool-data damage 4 22 0 1000 <$name.i8 >noisy.i8
	count=$(($(stat -c %s noisy.i8) / RS - 4))
	check_eq "22 errors in every RS frame of a full line: $name" \
		"$(part noisy.i8 $((4 * RS - 1)) | reverse_pair | report "$fec" - -o out.pcapng)" \
		"1 $count $((22 * count)) 0"
	check_same_frames "and all its frames come out" out.pcapng $name.pcap
done
found=
for frame in {10..19}; do
	found+=$(part noisy.i8 $((frame * RS - 77)) $((9 * RS)) | report '.locks[].first_symbol' -)/
done
check_eq "short cuts of noisy zeros" "$found" "77/77/77/77/77/77/77/77/77/77/"
check_eq "22 errors in every RS frame of an idle line" \
	"$(t1tool-data damage 5 22 0 5 <idle.i8 | report "$fec" -)" "1 5 110 0"
check_eq "two RS frames, both with errors" \
	"$(part long.i8 $((9 * RS)) $((2 * RS)) | t1tool-data damage 6 22 0 2 | report "$fec" -)" \
	"1 2 44 0"

# short.i8 has 80 RS frames. Its frames start every 84 octets from RS frame 4.
check_eq "a lost RS frame costs only the frames that touch it" \
	"$(t1tool-data damage 7 30 10 1 <short.i8 | report "$fec, .frames" -)" "1 80 0 1 394"
check_eq "lock outlasts 39 bad RS frames, and good frames pass after them" \
	"$(t1tool-data damage 7 30 10 39 <short.i8 | report "$fec, .frames" -)" "1 80 0 39 190"
check_eq "after 50, it is found again" \
	"$(t1tool-data damage 7 30 10 50 <short.i8 | report "$fec, .frames" -)" "2 80 0 50 132"
check_eq "bad RS frames at both ends are counted" \
	"$(t1tool-data damage 7 30 0 2 <short.i8 | t1tool-data damage 7 30 79 1 |
		report "$fec, $frames" -)" "1 80 0 3 400 0"

slip=$((10 * RS + 1000))
check_eq "a symbol lost" \
	"$({ part short.i8 0 $slip && part short.i8 $((slip + 1)); } |
		report "$fec, .frames, .locks[1].first_symbol" -)" "2 80 0 1 394 $((11 * RS - 1))"
check_eq "a symbol repeated" \
	"$({ part short.i8 0 $slip && part short.i8 $((slip - 1)); } |
		report "$fec, .frames, .locks[1].first_symbol" -)" "2 80 0 1 394 $((11 * RS + 1))"
check_eq "two files in a row" \
	"$(cat short.i8 long.i8 | report ".locks[].role, .rs_uncorrectable_frames, $frames" -)" \
	"master slave 0 460 0"
check_eq "a short noisy stream before a clean one" \
	"$(t1tool-data damage 8 10 0 5 <idle.i8 | cat - long.i8 | report '.locks[].first_symbol' -)" \
	"0 $((5 * RS))"
check_eq "a signal after more noise than the window holds" \
	"$(t1tool-data noise 9 12000001 3 | cat - short.i8 |
		report ".locks[].first_symbol, $frames" -)" "12000001 400 0"
check_eq "a noisy signal after false PAM3" \
	"$({ t1tool-data noise 9 12000000 8 && t1tool-data frames 1 4000 1514 |
		t1tool encode - -o - 2>/dev/null | t1tool-data damage 9 3 0 99999; } |
		report "$frames" -)" "4000 0"
for _ in {1..30}; do cat idle.i8; done >many.i8
check_eq "many locks are counted" "$(report '.lock_count, (.locks | length)' many.i8)" "30 16"
check_range "and make no flood" "$(t1tool decode many.i8 2>&1 | wc -l)" 5 16
check_eq "other bytes are taken by their sign" \
	"$(tr '\001\377' '\144\234' <short.i8 | report '.frames, .stray_bytes' -)" \
	"400 $(tr -d '\000' <short.i8 | wc -c)"

for levels in 2 3 8; do
	t1tool-data noise 10 300000 $levels >noise.i8
	check_refusal "noise of kind $levels" "no 1000base-t1 signal .*in 300000" decode noise.i8
done
for pattern in '\001' '\377' '\001\377' '\001\000\377\377' '\001\000\377\001\377\000\001\001'; do
	yes x | head -n 20000 | xargs printf "$pattern%.0s" >periodic.i8
	check_refusal "the pattern $pattern" "no 1000base-t1 signal" decode periodic.i8
done
head -c 100000 /dev/zero >silence.i8
check_refusal "silence" "silent" decode silence.i8
t1tool-data damage 11 40 0 1000 <long.i8 >hopeless.i8
check_refusal "too many errors" "too many errors" decode hopeless.i8
part short.i8 0 $((RS - 1)) >brief.i8
check_refusal "less than an RS frame" "too short: .* needs 5399" decode brief.i8 --phy 1000base-t1
check_refusal "100BASE-T1 needs its longest frame" "too short: .* needs 8550" decode brief.i8
check_refusal "the other role" "no 1000base-t1 signal .*from a slave" decode --role slave short.i8
check_refusal "an empty file" "empty" decode /dev/null
check_refusal "a missing file" "absent: No such file" decode absent
check_refusal "a pcap" "not a symbol file: it is a pcap capture" decode short.pcap
check_refusal "a pcapng" "not a symbol file: it is a pcapng capture" decode out.pcapng
seq -1 1 >text.i8
check_refusal "text" "not a symbol file: it is text" decode text.i8
part long.pcap 100 >binary.i8
check_refusal "other binary data" "not a symbol file: .* bytes are other" decode binary.i8
finish
