#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# t1tool decode on the taps of a line that sleeps.
# needs: 1000base-t1
# shellcheck source=tools/testing/lib/cable.sh
. "$(dirname "$0")/../lib/cable.sh"
cd "$scratch" || exit

frame=2700 cycle=64800
damage='.lock_count, .rs_uncorrectable_frames, .invalid_blocks, .dropped_frames, .lpi.bad_refreshes'

# report FILTER: values from the report on standard input, on one line.
report() {
	t1tool decode --json - | jq -r "[$1] | map(tostring) | join(\" \")"
}

# part FROM [LENGTH]: of the recording.
part() {
	dd if=tap.i8 bs=64k iflag=skip_bytes,count_bytes skip="$1" ${2:+"count=$2"} status=none
}

# spoil FROM LENGTH: the recording, with that part replaced by noise.
spoil() {
	part 0 "$1"
	t1tool-data noise 1 "$2" 8
	part $(($1 + $2))
}

# record TAP FROM: 5 trains of 40 frames into tap.i8. The open tap holds the
# clock, so each train is sent in the milliseconds that are read after it.
record() {
	local fd

	wait_for 30 is_asleep "$2" || bail "no LPI"
	pass_line_ms 1
	wakes=$(counter "$2" tx_lpi_wakes)
	exec {fd}<"$cable/$1"
	for _ in {1..5}; do
		wait_for 60 clock_has_stopped >&2 || bail "the tap does not hold the clock"
		tcpreplay --quiet --topspeed --intf1 "$2" train.pcap &>/dev/null {fd}<&-
		dd bs=750000 count=4 iflag=fullblock status=none <&"$fd"
	done >tap.i8
	dd bs=750000 count=4 iflag=fullblock status=none <&"$fd" >>tap.i8
	exec {fd}<&-
	wakes=$(($(counter "$2" tx_lpi_wakes) - wakes))
}

hex() {
	tcpdump -r "$1" -nn -xx 2>/dev/null | grep -E '^\s+0x'
}

# check_tap TAP FROM ROLE
check_tap() {
	record "$1" "$2"
	check_eq "$3: quiet and refresh are no damage" \
		"$(report ".role, .frames, $damage" <tap.i8)" "$3 200 1 0 0 0 0"
	check_eq "$3: each wake and sleep is seen" "$(report '.lpi.wakes, .lpi.sleeps' <tap.i8)" \
		"$wakes $wakes"
	check_range "$3: all the time after the first refresh is accounted for" \
		"$(report '.duration_ns - .lpi.duration_ns - 3600 * .rs_frames' <tap.i8)" 0 93600
	t1tool decode tap.i8 -o out.pcapng >/dev/null
	check "$3: the frames are those sent" \
		cmp <(hex out.pcapng) <(for _ in {1..5}; do hex train.pcap; done)
}

t1tool-data frames 1 40 300 >train.pcap
start_link
for port in t1a0 t1b0; do
	ethtool --set-eee $port eee on tx-lpi on tx-timer 0
done
check_tap tap_b t1b0 slave
check_tap tap_a t1a0 master

check_eq "a reversed pair" \
	"$(tr '\001\377' '\377\001' <tap.i8 | report ".polarity, .frames, $damage")" \
	"reversed 200 1 0 0 0 0"
first=$(report '.locks[0].first_symbol' <tap.i8)
wrong=()
for cut in 0 1 1619 1621 2001 2699 2700 30001; do
	got=$(part $((first + cut)) $((cycle + frame - 1)) | report ".lpi.refreshes > 0, $damage")
	[[ $got == "true 1 0 0 0 0" ]] || wrong+=("$cut: $got")
done
check_eq "one cycle of a sleeping line is enough, cut anywhere" "${wrong[*]}" ""

check_eq "a bad refresh is counted, and keeps the lock" \
	"$(spoil $((first + cycle + 1620)) 1080 | report ".frames, $damage")" "200 1 0 0 0 1"
check_eq "a slip in the quiet costs no frame" \
	"$({ part 0 $((first + 9000)) && part $((first + 9001)); } | report ".frames, $damage")" \
	"200 2 0 0 0 0"

# The last train, from its wake frame to its sleep frame. Byte queue limits break up the first.
read -r start length < <(bursts <tap.i8 | awk -v frame=$frame '$2 > 2 * frame' | tail -n 1)
wake=$(((start - first + 2) / frame * frame + first))
sleep=$((wake + (length + 4) / frame * frame - frame))
check_eq "a lost wake frame costs only itself" \
	"$(spoil $wake $frame | report ".frames, $damage")" "200 1 1 0 0 0"
check_eq "so does a lost sleep frame" \
	"$(spoil $sleep $frame | report ".frames, $damage")" "200 1 1 0 0 0"
check_eq "silence with no refresh is not LPI" \
	"$({ part 0 $((first + frame)) && head -c 4000000 /dev/zero; } | report .lpi.duration_ns)" 3600

# The tap must have some of the LPI before the restart.
hold_clock
tap=$clock_fd
ethtool -s t1a0 master-slave forced-slave {tap}<&-
ethtool -s t1a0 master-slave forced-master {tap}<&-
check_eq "a retrain out of LPI is followed" \
	"$(head -c 60000000 <&"$tap" | report ".send_s, .training.eee, $damage")" \
	"true true 2 0 0 0 0"
release_clock
finish
