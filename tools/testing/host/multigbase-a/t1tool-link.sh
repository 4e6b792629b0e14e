#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# t1tool link with MultiGBASE-A: start-up, the TDD cycle, and the losses against theory.
# shellcheck source=tools/testing/host/t1tool-link.bash
. "$(dirname "$0")/../t1tool-link.bash"

mga=(--phy multigbase-a)
run t1tool link "${mga[@]}" --plot mga.svg
check_match "MultiGBASE-A links at 10 Gb/s, and reports the fast path first" "$status|$stdout" \
	'^0\|.*Agreed: +10 Gb/s from B, 100 Mb/s from A.*least gap.*B to A: .* 10000 arrived.*% of 10 Gb/s.*A to B: .* 100 arrived.*% of 100 Mb/s'
check "its plot names the ends" grep -q 'B (camera, follower)' mga.svg
tdd="TRANSMIT_DISABLE SILENT TRAINING0 COUNTDOWN0 TRAINING1 COUNTDOWN1 PCS_TEST PCS_DATA link up"
check_eq "both its ends go through Figure 202-26" \
	"$(values 'events(0).text, events(1).text' "${mga[@]}" --count 1)" "$tdd $tdd"

# A follower answers after 133.3 ns at first, and then the cable takes its delay from 176 ns.
rates='(.ends[] | .throughput_mbps / .nominal_mbps | . >= 0.95 and . <= 1)'
for speed in 2500 5000 10000; do
	for roles in leader,follower follower,leader; do
		for cable in "0 0 133" "16 15 96" "32 30 16"; do
			read -r length count gap <<<"$cable"
			check_eq "$speed Mb/s, $roles, $length m: full rate both ways, $gap ns between bursts" \
				"$(values ".link, .ends[].role, (.agreed | .fast_mbps, .slow_mbps, .delay_count),
					([.ends[].least_gap_ns] | min | floor), both(.lost, .wrong), $rates" \
					"${mga[@]}" --speed $speed --roles $roles --length "$length" \
					--direction slow --count 10)" \
				"true ${roles/,/ } $speed 100 $count $gap 0 0 0 0 true true"
		done
	done
done
for options in "--size 64 --reversed" "--size 65 --precoder 1-d" "--size 10244 --precoder 1+d" \
	"--latency 5000 --length 32 --precoder 1-d2 --reversed"; do
	# shellcheck disable=SC2086 # they are several words
	check_eq "multigbase-a $options carries every frame at full rate" \
		"$(values ".link, .agreed.precoder == .precoder, both(.arrived), $rates" \
			"${mga[@]}" --count 3000 $options)" "true true 3000 30 true true"
done
check_eq "the host learns the camera's speed, and the camera the host's precoder" \
	"$(values .agreed.fast_mbps "${mga[@]}" --speed 5 --count 1) $(values .agreed.precoder \
		"${mga[@]}" --precoder 1+d --count 1)" "5000 1+d"
check_eq "lost frames are no throughput" \
	"$(values '.ends[0] | .incoming.lost > 100,
		(.throughput_mbps / .incoming.arrived * 100 | round)' "${mga[@]}" --snr 18.3)" "true 100"
check_no_link "33 m are too long" "no link: A and B say: the cable is too long" "${mga[@]}" --length 33
check_no_link "bursts that overlap spoil each other" "no link: .*bursts overlap" \
	"${mga[@]}" --length 60 --snr 100
# Of the 506.7 ns that are left of a symmetric cycle, the round trip takes 600.
check_eq "and JSON has by how much" \
	"$(values '.agreed, (.ends[].least_gap_ns | round)' "${mga[@]}" --length 60 --snr 100)" \
	"null -93 133"
check_no_link "two leaders" "no link: two leaders" "${mga[@]}" --roles leader,leader
check_no_link "two followers" "no link: two followers" "${mga[@]}" --roles follower,follower
check_no_link "noise that PAM4 cannot tolerate" "no link: A says: .*too noisy" "${mga[@]}" --snr 15
check "is none to PAM2" t1tool link "${mga[@]}" --snr 15 --speed 5 --count 1
for path in "fast 200" "slow 2"; do
	check_match "decode reads the ${path% *} path's start-up and frames" \
		"$(t1tool link "${mga[@]}" --direction "${path% *}" --count "${path#* }" -o - 2>/dev/null |
			t1tool decode - -o sent.pcapng)" \
		"multigbase-a.*${path% *} path.*InfoFields.*Frames: +${path#* } good, 0 damaged"
done

t1tool link "${mga[@]}" --json --sweep=18.4:18.8:0.2 --count 10000 >pam4.json
t1tool link "${mga[@]}" --json --sweep=20:21:0.5 >pam4-raw.json
t1tool link "${mga[@]}" --json --sweep=10:11:0.5 --direction slow >pam2.json
# Of a burst's 52160 symbols, the header's 960 are PAM2, and have no errors to speak of.
check_theory "PAM4's errors follow the Q function" pam4.json .symbol_errors .symbols \
	'pam4 * 51200 / 52160'
check_theory "and PAM2's, on the slow path" pam2.json .symbol_errors .symbols pam2
# The decoder mistakes one in fifty of them for another codeword.
check_theory "RS(128,122) fails with more than 3 bad symbols" pam4.json \
	.rs_uncorrectable_frames .rs_frames '0.98 * more_than(3, 128, any(pam4, 4))'
check_theory "before it, one bad symbol costs a frame" pam4-raw.json \
	.lost_before_fec .sent 'any(pam4, 1528 * 65 / 16)'
check_theory "and before RS(130,124)" pam2.json .lost_before_fec .sent 'any(pam2, 1528 * 65 / 8)'
check_eq "nor does a damaged frame pass here" \
	"$(jq -s '[.[].points[].wrong] | add' pam4.json pam4-raw.json pam2.json)" 0
check_eq "each path has its own code and range" \
	"$(for path in fast slow; do
		values '.fec, .points[0].snr_db' "${mga[@]}" --sweep --count 1 --direction $path
	done | xargs)" "RS(128,122) 17.5 RS(130,124) 8"

check_link_status multigbase-a "link up" --roles slave,slave --sweep
check_link_usage <<-'EOF'
	--phy multigbase-a --eee|has no EEE
	--phy multigbase-a --autoneg|has no Clause 98
	--phy multigbase-a --crossover ab|takes no --crossover
	--phy multigbase-a --speed 1|2.5, 5 or 10
	--phy multigbase-a --direction up|fast or slow
	--phy multigbase-a --speed 5 --precoder 1-d|only 10 Gb/s is precoded
	--speed 10|1000base-t1 takes no --speed
	--phy 10gbase-t --direction fast|10gbase-t takes no --direction
EOF
finish
