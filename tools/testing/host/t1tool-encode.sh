#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# t1tool encode: the stream's layout, round trips, test modes, errors, and what it refuses.
# shellcheck source=tools/testing/host/t1tool-lib.bash
. "$(dirname "$0")/t1tool-lib.bash"

for length in 14 59 60 61 1514 9014 10240; do
	t1tool-data frames 1 3 $length >"length-$length.pcap"
done
mergecap -a -w lengths.pcapng length-*.pcap
check_eq "the report counts frames and padding" \
	"$(t1tool encode --json lengths.pcapng -o line.i8 | jq -c '[.frames, .padded_frames, .symbols]')" \
	"[21,6,$(stat -c %s line.i8)]"
t1tool decode line.i8 -o out.pcapng >/dev/null
check_same_frames "frames of 14 to 10240 octets come back" out.pcapng lengths.pcapng
check "standard input and output give the same symbols" \
	cmp line.i8 <(t1tool encode - -o - <lengths.pcapng 2>/dev/null)
check_eq "symbols are -1, 0 and +1" "$(tr -d '\377\000\001' <line.i8 | wc -c)" 0

# With its preamble, FCS and gap, a frame of 426 octets fills one RS frame.
for case in "0 60 5" "1 426 6" "1 427 7" "2 426 7"; do
	read -r count length rs_frames <<<"$case"
	t1tool-data frames 1 "$count" "$length" | encode - line.i8
	check_eq "$count of $length octets take $rs_frames RS frames" "$(stat -c %s line.i8)" \
		$((rs_frames * RS))
done

for seed in 1 0x7fff 010; do
	encode length-60.pcap line.i8 --phy 1000BASE-T1 --role slave --seed $seed
	check_eq "--seed $seed is the scrambler's state" \
		"$(report '.role, .locks[0].scrambler_state' line.i8)" "slave $((${seed/#01/1}))"
done

# symbols OPTION...: on standard output.
symbols() {
	t1tool encode -o - "$@" 2>/dev/null
}

mergecap -a -w thrice.pcapng lengths.pcapng lengths.pcapng lengths.pcapng
check "--repeat sends the capture again" \
	cmp <(symbols lengths.pcapng --repeat 3) <(symbols thrice.pcapng)
check "--repeat sends a symbol file again" cmp <(symbols line.i8 --repeat 2) <(cat line.i8 line.i8)
check "--skip and --reversed" cmp <(symbols "$known_frames" --skip 5001 --reversed) \
	<(part "$answers/data-master.i8" 5001 | reverse_pair)

check "test mode 4 is the known sequence" \
	cmp -n 4094 <(symbols --test-mode 4) "$answers/test-mode-4.i8"
check "at 100 Mb/s too" \
	cmp -n 2047 <(symbols --test-mode 4 --phy 100base-t1) "$kunit/100base-t1/vectors/test-mode-4.i8"
check "test mode 5 is the idle line" \
	cmp -n $((4 * RS)) <(symbols --test-mode 5) "$answers/data-master.i8"
check "at 100 Mb/s too" \
	cmp -n 800 <(symbols --test-mode 5 --phy 100base-t1) "$kunit/100base-t1/vectors/data-master.i8"
check_fails "test mode 7 is not" cmp <(symbols --test-mode 7) <(symbols --test-mode 5)
for case in "1000 2 3 45000" "1000 6 15 45000" "100 1 40 4000" "100 2 1 4000"; do
	read -r speed mode half count <<<"$case"
	check_eq "${speed}base-t1: test mode $mode holds each level for $half, for 60 us" \
		"$(symbols --phy "${speed}base-t1" --test-mode "$mode" --duration 60us |
			od -An -v -td1 -w1 | uniq -c | awk '{ print $1, $2 }' | sort | uniq -c | xargs)" \
		"$((count / half / 2)) $half -1 $((count / half / 2)) $half 1"
done

for errors in 1 22 23 450; do
	check_eq "--errors $errors changes that many RS symbols of each of 12 RS frames" \
		"$(cmp -l <(symbols "$known_frames" --errors $errors) "$answers/data-master.i8" |
			awk -v size=$RS '!seen[int(($1 - 1) / 6)]++ { print int(($1 - 1) / size) }' |
			uniq -c | awk '{ print $1 }' | uniq -c | xargs)" "12 $errors"
done
encode "$known_frames" errors.i8 --errors 22
check_match "the FEC finds every one of them" "$(t1tool decode errors.i8)" \
	'12 corrected \(264 RS symbols\), 0 uncorrectable'
changed=$(t1tool encode --json --test-mode 4 --errors 0.01 -o errors.i8 | jq .injected_errors)
check_range "--errors 0.01 changes a hundredth of 750000 symbols" "$changed" 7200 7800
check_eq "and reports them" "$(cmp -l errors.i8 <(symbols --test-mode 4) | wc -l)" "$changed"

while IFS='|' read -r words message; do
	read -ra arguments <<<"$words"
	run t1tool encode "${arguments[@]}"
	check_match "bad usage: $words" "$status|$stdout|$stderr" "^2\|\|t1tool: .*$message"
done <<-EOF
	-o out|no input file
	in -o out --noise 1|--noise is for a waveform
	in -o out --format wav|i8, f32 or csv
	in -o out --skip 0.5|whole number
	in -o out --duration 1ms|for a test mode
	in -o out --errors 1.5|whole number
	in -o out --errors 2 --phy 100base-t1|give a ratio
	in.i8 -o out --errors 2|give a ratio
	in -o out --test-mode 2|no input file
	-o out --test-mode 3|one of 2, 4, 5, 6, 7 for
	-o out --test-mode 6 --phy 100base-t1|one of 1, 2, 4, 5 for
	-o out --test-mode 2 --duration 200|1us to 10s
	-o out --test-mode 2 --repeat 2|takes --duration
	in -o out.f32 --rate 2.5|50M to 100G
	in -o out.tsv|does not write
	in -o out --reversed=1|--reversed takes no value
	in -o out.f32 --length 101|0 to 100
	in -o out.f32 --jitter 134|0 to 133
EOF
{ silence 1000 && cat line.i8; } >quiet.i8
encode quiet.i8 quiet.f32
check "symbols on standard input" cmp quiet.f32 \
	<(dd if=quiet.i8 bs=7 status=none | t1tool encode - -o - --format f32 2>/dev/null)
check "--repeat goes back to where standard input stood" cmp <(cat line.i8 line.i8) \
	<({ head -c 1000 >/dev/null && t1tool encode - -o - --repeat 2 2>/dev/null; } <quiet.i8)
check_refusal "they have no RS frames to damage" "give a ratio" encode - --errors 3 <quiet.i8
check_refusal "--skip past the end" "leaves nothing of its 32400" \
	encode "$known_frames" --skip 32400
check_refusal "--repeat on a pipe" "pipe" encode <(cat length-60.pcap) --repeat 2
cp length-60.pcap capture.i8
check_refusal "a symbol file that is none" "not a symbol file" encode capture.i8

# A frame whose FCS is declared makes the same line as the frame without its FCS.
"$(dirname "$sender")/t1tool-fcs.py"
for name in pcap pcap-big pcap-none octets bits big flags simple old interfaces sections; do
	check "a declared FCS is not payload: $name" cmp <(symbols "fcs-$name") <(symbols fcs-plain)
done
check "nor is it from a pipe, at 100 Mb/s" \
	cmp <(dd if=fcs-flags bs=7 status=none | symbols - --phy 100base-t1) \
	<(symbols fcs-plain --phy 100base-t1)
check "nor when repeated" cmp <(symbols fcs-sections --repeat 2) <(symbols fcs-plain --repeat 2)
encode fcs-bad bad.i8
check_eq "a bad FCS stays bad" "$(report '.frames, .dropped_frames' bad.i8 -o bad.pcapng)" "2 1"
check "and decode's capture of it makes the same line" cmp bad.i8 <(symbols bad.pcapng)
check_refusal "an FCS that is not Ethernet's" "frame 1 declares an FCS of 2 octets" encode fcs-16
check_refusal "a frame with no room for its FCS" "shorter than the FCS" encode fcs-tiny

t1tool-data frames 1 1 10241 >long.pcap
mergecap -a -w second-long.pcapng length-60.pcap long.pcap
check_refusal "a frame that is too long" "frame 4 .*10241.*offload" encode second-long.pcapng
editcap -s 100 length-1514.pcap snapped.pcapng
check_refusal "a frame cut by the snap length" "frame 1 .*snap length" encode snapped.pcapng
editcap -T rawip length-60.pcap raw.pcapng
check_refusal "another link type" "Raw IP, not Ethernet" encode raw.pcapng
mergecap -w mixed.pcapng length-60.pcap raw.pcapng
check_refusal "mixed link types" "mixed link types" encode mixed.pcapng
head -c -10 length-1514.pcap >short.pcap
check_refusal "a truncated capture" "frame 3: truncated" encode short.pcap
head -c 10 length-1514.pcap >short.pcap
check_refusal "a truncated header" "truncated" encode short.pcap
check_refusal "an empty file" "empty" encode /dev/null
echo 0,1 >line.bin
check_refusal "a file that is no capture" "pcap or pcapng" encode line.bin
check_refusal "a missing file" "absent: No such file" encode absent
check_refusal "a directory" "Is a directory" encode .
finish
