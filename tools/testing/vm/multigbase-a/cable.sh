#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# The MultiGBASE-A cable: its parameter, taps, delay, overlaps and faults.
# shellcheck disable=SC2317 # called by check
# shellcheck source=tools/testing/lib/capture.sh
. "$(dirname "$0")/../../lib/capture.sh"
# shellcheck source=tools/testing/vm/multigbase-a/variant.bash
. "$(dirname "$0")/variant.bash"

# tap_shows a|b: the lengths of its bursts, their spacing, and its levels.
tap_shows() {
	record_tap "$1" 240000 "$scratch/tap"
	bursts <"$scratch/tap" | awk '{ print "lasts", $2 } NR > 1 { print "every", $1 - last }
		{ last = $1 }' | sort -u | xargs
	head -c 60000 "$scratch/tap" | od -An -v -td1 -w1 | sort -nu | xargs
}

# recovers: from a loss of the link at both ends, since $losses was set.
recovers() {
	wait_for 60 has_lost_link && wait_for 60 frames_cross
}

has_lost_link() {
	(($(counter t1a0 link_losses) > losses))
}

# change_cable FILE VALUE
change_cable() {
	losses=$(counter t1a0 link_losses)
	set_cable "$1" "$2"
}

check_refused "another speed" "multigbase_a has 1000 for cable 1: use 2500, 5000 or 10000" \
	modprobe baset1-sim multigbase_a=2500,1000
check_refused "a word" "invalid for parameter \`multigbase_a'" modprobe baset1-sim multigbase_a=on
base_t1=1000
has_type 1000base-t1 || base_t1=100
top_speed=0,5000 load_link
for port in t1{a,b}{0,1}; do
	ip link set "$port" up
done
await_link t1{a,b}{0,1}
check_eq "a list makes as many cables, each of its kind" \
	"$(cat /sys/class/net/t1{a,b}{0,1}/speed | xargs)" "$base_t1 100 $base_t1 5000"

new_cable 10000
start_link
check_eq "the camera's tap has a PAM4 burst of 8693 ns in each cycle" "$(tap_shows b)" \
	$'every 57600 lasts 52160\n-3 -1 0 1 3'
check_eq "the host's has a PAM2 burst of 555 ns" "$(tap_shows a)" $'every 57600 lasts 3328\n-1 0 1'
check_match "in which each symbol is there twice" \
	"$(tr -d '\0' <"$scratch/tap" | tr '\001\377' pm)" '^(pp|mm)+.?$'

change_cable length_cm 1600
check "a change of length retrains" recovers
check_answer "16 m take 80 ns, and cost 7 dB at 6 GBd" "80 33" \
	".cable_delay_ns, (.snr_db | round)" status t1a0
check_answer "and 5 dB at 3 GBd" 35 ".snr_db | round" status t1b0

set_cable length_cm 3400
check_answer "34 m are too long" "false cable-too-long" ".link, .reason" status t1a0
# A start-up that fails has pauses, so count in the first training of a new one. Its
# leader is silent for 1 to 5.2 ms.
hold_clock
set_ports down
set_cable length_cm 6000
set_ports up
step_clock 8
wait_for 60 clock_has_stopped
before=$(<"$cable/overlaps")
step_clock_us 960 10
check_range "on 60 m the bursts overlap, once in each of 100 cycles" \
	$(($(<"$cable/overlaps") - before)) 99 101
release_clock
set_cable length_cm 3200
check "the link returns on 32 m" wait_for 60 frames_cross

for way in b-to-a ${BASET1_STRESS:+a-to-b both}; do
	set_cable direction "$way"
	change_cable fault open
	check "a cut ($way) drops the link" wait_for 60 link_is no
	set_cable fault none
	check "and it returns" recovers
done
set_cable direction both
change_cable reversed 1
check "a reversed pair retrains" recovers

set_ports down
set_cable latency_us 5000
before=$(<"$cable/overlaps")
set_ports up
check "start-up tolerates the longest turnaround" wait_for 60 frames_cross
check_eq "and no bursts overlap" "$(<"$cable/overlaps")" "$before"

# t1tool finds on the taps the frames that the partner receives.
new_cable 10000
set_fast_path t1a0 10 1+d
start_link
check_tapped_frames tap_b t1b0 t1a0 400 "fast path, 10 Gb/s, precoder 1\+[dD]"
check_tapped_frames tap_a t1a0 t1b0 100 "slow path"

finish
