#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# t1tool against the known answers.
# shellcheck source=tools/testing/host/t1tool-lib.bash
. "$(dirname "$0")/t1tool-lib.bash"

have_extra vectors/frames.pcap || skip_all "needs EXTRA=DIR with DIR/vectors"
frames=$BASET1_EXTRA/vectors/frames.pcap
vectors=$BASET1_EXTRA/vectors/1000base-t1

for role in master slave; do
	encode "$frames" line.i8 --role $role
	check "encode matches as a $role" cmp line.i8 "$vectors/data-$role.i8"
	check_eq "decode finds a $role" \
		"$(report '.role, .polarity, .locks[0].first_symbol, .locks[0].scrambler_state' \
			"$vectors/data-$role.i8" -o out.pcapng)" "$role normal 0 $((0x4e35))"
	check_same_frames "decode gives a $role's frames" out.pcapng "$frames"

	check_eq "a $role's SEND_S alone" \
		"$(report '.role, .send_s, .training, .lock_count' "$vectors/send-s-$role.i8")" \
		"$role true null 0"
	check_eq "a $role's training alone, reversed" \
		"$(reverse_pair <"$vectors/training-$role.i8" |
			report '.role, .polarity, .send_s, .lock_count, .training[]' -)" \
		"$role reversed false 0 $role 4 $((0x4e35)) true true 42"
done
check_match "training alone is called that" "$(t1tool decode "$vectors/training-master.i8")" \
	'master.*training, 4 InfoFields.*only start-up'

fec='.rs_corrected_symbols, .rs_uncorrectable_frames, .frames, .dropped_frames'
check_eq "22 errors in each RS frame" "$(report "$fec" "$vectors/data-master-22-errors.i8")" \
	"198 0 12 0"
check_eq "a lost RS frame" \
	"$(report "$fec" "$vectors/data-master-frame-7-lost.i8" --good-only -o out.pcapng)" \
	"0 1 11 1"
check "it costs only the long frame" \
	cmp <(frames_in out.pcapng) <(frames_in "$frames" | awk 'length != 2 * 1514')

for name in 22-errors zero-pairs; do
	part "$vectors/data-master-$name.i8" $((4 * RS)) | t1tool decode - -o out.pcapng >/dev/null
	check_same_frames "$name, with no clean RS frame" out.pcapng "$frames"
done

check_eq "the switch from training to data" \
	"$(report '.training.infofields, .locks[0].first_symbol, .rs_frames, .frames' \
		"$vectors/switch-master.i8")" "4 $((4 * RS)) 12 0"

{
	cat "$vectors/data-master.i8"
	head -c 100001 /dev/zero
	cat "$vectors"/{send-s,send-s}-master.i8
	head -c 3000 /dev/zero
	cat "$vectors"/{training,data}-master.i8
} >retrain.i8
check_eq "a retrain" \
	"$(report ".send_s, .training.infofields, .lock_count, .rs_frames, $fec" retrain.i8)" \
	"true 4 2 24 0 0 24 0"

t1tool-data damage 1 40 0 12 <"$vectors/data-master.i8" | cat "$vectors/training-master.i8" - >bad.i8
check_refusal "training, then data beyond correction" "too many errors" decode bad.i8

check_eq "a refresh gives a lock" \
	"$(reverse_pair <"$vectors/refresh-master.i8" | report '.role, .polarity, .lpi.refreshes,
		.locks[0].first_symbol, .locks[0].scrambler_state' -)" \
	"master reversed 1 0 $((0x4e35))"

for file in "$vectors"/{.,../100base-t1}/test-mode-4.i8; do
	check_refusal "${file#"$vectors/"} is no link" "no 1000base-t1 signal" decode "$file"
done

# KUnit's copies of the known answers are still those of the reference.
for copy in "$kunit"/{*/vectors/*,fixture/*.pcap}; do
	name=${copy##*/kunit/}
	case $name in
	*.pcap) original=${name##*/} ;;
	*.hex) original=reed-solomon/${name##*/} ;;
	*) original=${name/vectors\//} ;;
	esac
	check "$name is unchanged" cmp "$copy" "$BASET1_EXTRA/vectors/$original"
done
finish
