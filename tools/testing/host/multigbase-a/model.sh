#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# MultiGBASE-A's line code against a bit-serial model that shares none of it.
model=$(realpath "$(dirname "$0")/model.py")
# shellcheck source=tools/testing/host/t1tool-lib.bash
. "$(dirname "$0")/../t1tool-lib.bash"

# Frames of these lengths end in each place of a block, from either start.
for length in {60..67}; do
	t1tool-data frames "$length" 2 "$length" >"$length.pcap"
done
mergecap -a -F pcap -w frames.pcap ./6?.pcap
frames_in frames.pcap >want.hex
check_eq "there are frames to send" "$(wc -l <want.hex)" 16

while read -r path role precoder speed found; do
	name="$path, $role, precoder $precoder"
	options=(--phy multigbase-a --role "$role")
	case $path in
	slow) options+=(--direction slow) ;;
	10) options+=(--precoder "$precoder") ;;
	*) options+=(--speed "$path") ;;
	esac

	encode frames.pcap ours.i8 "${options[@]}"
	check "$name: the model reads what encode sends" \
		cmp <("$model" receive "$path" "$role" "$precoder" <ours.i8) want.hex

	"$model" send "$path" "$role" "$precoder" <want.hex >line.i8
	check_eq "$name: decode knows what the model sends" \
		"$(report '.role, .speed, .precoder, .rs_corrected_frames, .rs_uncorrectable_frames,
			.invalid_blocks' line.i8 --phy multigbase-a -o out.pcapng)" "$role $speed $found 0 0 0"
	check "$name: and reads its frames" cmp <(frames_in out.pcapng) want.hex
done <<-END
	slow leader none 100 null
	2.5 follower none 2500 null
	5 leader none 5000 null
	10 follower none 10000 none
	10 leader 1-d 10000 1-d
	10 follower 1+d 10000 1+d
	10 leader 1-d2 10000 1-d2
END
check_fails "the model can tell a wrong precoder" "$model" receive 10 leader 1-d <ours.i8

# listen NAME MODEL-ARGUMENTS LINK-OPTIONS INFOFIELD...: of each new InfoField, the burst's
# length, the message, and octets 8 to 10 or else the bursts left to the phase switch.
listen() {
	# shellcheck disable=SC2086 # they are several words
	t1tool link --phy multigbase-a --length 15 --count 2 --size 64 -o tap.i8 $3 >/dev/null
	t1tool decode tap.i8 -o out.pcapng >/dev/null
	# shellcheck disable=SC2086
	run "$model" listen $2 <tap.i8
	# shellcheck disable=SC2154 # run sets them
	check_eq "$1: the model follows the start-up" \
		"$status $stderr$(sed -n 's/^infofield //p' <<<"$stdout")" "0 $(printf '%s\n' "${@:4}")"
	grep -v ^infofield <<<"$stdout" >heard.hex
	check_eq "$1: and hears the two frames that decode does" \
		"$(wc -l <heard.hex) $(<heard.hex)" "2 $(frames_in out.pcapng)"
}

# Tables 202-9 to 202-11. 15 m are 14 steps of delay, which with its valid bit is 0x9c.
listen "a host that leads" "slow leader none" "--direction slow --precoder 1-d2" \
	"13440 00 0000e7" "13440 20 0000e7" "13440 20 9c00f7" "13440 60 256" \
	"1664 08 9c00f7" "1664 28 9c00f7" "1664 68 256"

# The model takes 5 to 20 s for each fast path.
[[ -z ${BASET1_STRESS:-} ]] || while read -r path precoder burst offered agreed; do
	listen "a camera that follows at $path Gb/s" "$path follower $precoder" \
		"--speed $path --precoder $precoder" \
		"13440 20 0000$offered" "13440 20 9c00$agreed" "13440 60 255" \
		"$burst 08 9c00$agreed" "$burst 28 9c00$agreed" "$burst 68 255"
done <<-END
	2.5 none 26080 24 24
	5 none 52160 44 4c
	10 1+d 52160 84 94
END

finish
