#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# t1tool and 100BASE-T1: the known answers, and streams that are cut, broken or mixed.
# shellcheck source=tools/testing/host/t1tool-lib.bash
. "$(dirname "$0")/../t1tool-lib.bash"

vectors=$kunit/100base-t1/vectors
found='.phy, .role, .polarity, .locks[].pair_order'
errors='.bad_ssds, .bad_esds, .error_esds, .jabbers'
frames='.frames, .dropped_frames'

# overwrite FILE FROM BYTES: the file, with other symbols in one place.
overwrite() {
	part "$1" 0 "$2"
	printf '%b' "$3"
	part "$1" $(($2 + $(printf '%b' "$3" | wc -c)))
}

for role in master slave; do
	encode "$known_frames" line.i8 --phy 100base-t1 --role $role
	check "encode matches as a $role" cmp line.i8 "$vectors/data-$role.i8"
	check_eq "decode finds a $role" \
		"$(report "$found, (.locks[] | .first_symbol, .symbols, .scrambler_state), $errors" \
			"$vectors/data-$role.i8" -o out.pcapng)" \
		"100base-t1 $role normal ta-tb 0 16522 $((0x1a2b3c4d5)) 0 0 0 0"
	check_same_frames "decode gives a $role's frames" out.pcapng "$known_frames"
	check_eq "a $role's training alone has no polarity" \
		"$(swap_pairs <"$vectors/training-$role.i8" | report "$found, $frames, $errors" -)" \
		"100base-t1 $role null tb-ta 0 0 0 0 0 0"
done

# A frame of 60 octets takes 192 pairs from its SSD on, then the ESD and 40 idles.
first=800 length=390 pitch=470
t1tool-data frames 1 100 60 >short.pcap
encode short.pcap master.i8 --phy 100base-t1
encode short.pcap slave.i8 --phy 100base-t1 --role slave --seed 0x1ffffffff

# Each part ends with the ESD of the 15th frame. The 11th starts at $ssd.
ssd=$((first + 10 * pitch))
for role in master slave; do
	cp $role.i8 normal-ta-tb.i8
	swap_pairs <$role.i8 >normal-tb-ta.i8
	reverse_pair <$role.i8 >reversed-ta-tb.i8
	reverse_pair <normal-tb-ta.i8 >reversed-tb-ta.i8
	for way in {normal,reversed}-{ta-tb,tb-ta}; do
		want=()
		for offset in -84 -81 -56 -31 -2 -1 0 1 5 6 17 200 383; do
			want+=("100base-t1 $role ${way/-/ } $((offset > 0 ? 4 : 5)) 0 0 0 0 0")
			part "$way.i8" $((ssd + offset)) $((4 * pitch + length - offset)) |
				t1tool decode --json -
		done >reports.json
		check_eq "a $role cut anywhere: $way" \
			"$(jq -r "[$found, $frames, $errors] | join(\" \")" reports.json)" \
			"$(printf '%s\n' "${want[@]}")"
	done
done

for ((i = 1; i <= 30; i++)); do
	part slave.i8 $((first + i * pitch - 56)) $((56 + length)) | t1tool decode --json -
done >reports.json
check_eq "the 28 idles of a full line give a lock" "$(jq -s 'map(.frames) | add' reports.json)" 30
part slave.i8 $((ssd - 54)) $((54 + length)) >brief.i8
check_refusal "27 do not" "no 100base-t1 signal" decode brief.i8
check_eq "a frame that the end cuts is not counted" \
	"$(part master.i8 0 $((ssd + 200)) | report "$frames, $errors" -)" "10 0 0 0 0 0"

for length in 14 61 62 1518 9014 10240; do
	t1tool-data frames 1 2 $length >"length-$length.pcap"
	t1tool-data zeros 1 2 $length >"length-$length-zeros.pcap"
done
mergecap -a -w lengths.pcapng length-*.pcap
check_eq "encode's report" \
	"$(t1tool encode --json --phy 100BASE-T1 --seed 1 lengths.pcapng -o line.i8 |
		jq -r '"\(.phy) \(.frames) \(.padded_frames) \(.duration_ns / 15)"')" \
	"100base-t1 24 4 $(stat -c %s line.i8)"
check_eq "--seed is the scrambler's state" \
	"$(report '.locks[].scrambler_state' line.i8 -o out.pcapng)" 1
check_same_frames "frames of 14 to 10240 octets come back" out.pcapng lengths.pcapng

# A frame's first octet follows 400 pairs of 30 ns, and a preamble at 80 ns an octet.
check_eq "time stamps are line time" "$(stamps 3 <master.i8)" "0.000012640 0.000019690 0.000026740"
check_eq "they count from the start of the file" \
	"$({ head -c 100000 /dev/zero && part master.i8 3; } | stamps 1)" "0.001512595"

t1tool-data frames 1 0 60 | encode - idle.i8 --phy 100base-t1
check_eq "an idle line is a success, with no polarity" \
	"$(reverse_pair <idle.i8 | report "$found, $frames" - -o out.pcapng)" \
	"100base-t1 master null ta-tb 0 0"
check_match "its capture is valid and empty" "$(capinfos -c out.pcapng)" 'packets: +0$'

esd=$((ssd + 384))
all=".lock_count, $frames, $errors"
check_eq "a bad SSD costs one frame" \
	"$(overwrite master.i8 $((ssd + 2)) '\01' | report "$all" -)" "1 99 0 1 0 0 0"
check_eq "so does a bad ESD" \
	"$(overwrite master.i8 $((esd + 4)) '\0377' | report "$all" -)" "1 99 1 0 1 0 0"
check_eq "and the error ESD" \
	"$(overwrite master.i8 $((esd + 4)) '\0377\0377' | report "$all" -)" "1 99 1 0 0 1 0"
check_eq "and bad data" \
	"$(overwrite master.i8 $((ssd + 99)) '\01\01\01\01\01\01' |
		report "$all, .dropped_by_cause.bad_fcs" -)" "1 99 1 0 0 0 0 1"
check_eq "the polarity comes from the first good preamble" \
	"$(overwrite master.i8 $((first + 6)) '\01\01\01\01\01\01' | reverse_pair |
		report '.polarity, .frames' -)" "reversed 99"
check_eq "and not from one that an SSD of four pairs seems to invert" \
	"$(overwrite master.i8 $((first + 6)) '\0\0' | report '.polarity, .frames' -)" "normal 99"
check_eq "a lock reaches back over a gap with errors" \
	"$(overwrite master.i8 $((ssd + 430)) '\0\0' | part /dev/stdin $((ssd - 4)) |
		report '.lock_count, .frames' -)" "1 90"

for slip in -2 -1 1 2; do
	check_eq "a slip of $slip symbols costs one frame" \
		"$({ part master.i8 0 $((ssd + 99)) && part master.i8 $((ssd + 99 + slip)); } |
			report ".lock_count, $frames" -)" "2 99 1"
done
check_eq "a slip in a gap costs none" \
	"$({ part master.i8 0 $((ssd - 41)) && part master.i8 $((ssd - 40)); } |
		report ".lock_count, $frames" -)" "2 100 0"
check_eq "two files in a row" \
	"$(cat master.i8 reversed-tb-ta.i8 | report "(.locks[] | .role, .polarity), $all" -)" \
	"master normal slave reversed 2 200 0 0 0 0 0"

encode short.pcap gigabit.i8
cat gigabit.i8 master.i8 gigabit.i8 slave.i8 >mixed.i8
check_eq "both types in one stream" \
	"$(report ".locks[].phy, .rs_uncorrectable_frames, $all" mixed.i8)" \
	"1000base-t1 100base-t1 1000base-t1 100base-t1 0 4 400 0 0 0 0 0"
check_eq "--phy picks one" "$(report '.phy, .frames' --phy 100base-t1 mixed.i8)" "100base-t1 200"
check_eq "a signal after more noise than the window holds" \
	"$(t1tool-data noise 9 11000001 3 | cat - master.i8 | report "$frames" -)" "100 0"
check_eq "noise after it is not counted" \
	"$(t1tool-data noise 9 300000 3 | cat master.i8 - | report "$all" -)" "1 100 0 0 0 0 0"

t1tool-data frames 2 4000 1514 >long.pcap
# A limit on the data segment would count the other commands' tables, which decode never touches.
t1tool encode --phy 100base-t1 long.pcap -o - 2>/dev/null | python3 -c 'import os, sys
print(os.wait4(os.spawnvp(os.P_NOWAIT, sys.argv[1], sys.argv[1:]), 0)[2].ru_maxrss)' \
	t1tool decode --json - >reports.json
check_eq "33 MB of symbols pass" "$(jq -s '.[0].frames' reports.json)" 4000
check_range "through 16 MB of memory" "$(jq -s '.[1]' reports.json)" 1 16384

for levels in 2 3 8; do
	t1tool-data noise 10 300000 $levels >noise.i8
	check_refusal "noise of kind $levels" "no 100base-t1 signal" decode noise.i8
done
check_refusal "the other type" "no 1000base-t1 signal.*without --phy" \
	decode --phy 1000base-t1 master.i8
check_refusal "the other role" "from a slave" decode --role slave master.i8
finish
