#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# ptp4l locks with linuxptp's own profiles, across oscillators that are 100 ppm apart. With "all",
# it does so with each profile, at each speed, idle and under a flood.
#
#	t1a0 (-50 ppm, grandmaster) ----- 15 m ----- t1b0 (+50 ppm)
# slow-arguments: all
# slow-timeout: 1200
# shellcheck disable=SC2317 # called by check and wait_for
# shellcheck source=tools/testing/lib/time.sh
. "$(dirname "$0")/../lib/time.sh"

profiles=/usr/share/doc/linuxptp/configs
declare -A rms_limit=([1000]=20 [100]=100)
# The samples of 14 s or more. The automotive slave goes from eight a second to one once it locks.
declare -A window=([automotive]=24 [gPTP]=112)

# ptp PORT PROFILE OPTION...: a busy host can delay a transmit stamp without limit, and make line
# time fall behind the wall clock.
ptp() {
	ptp4l -f "$profiles/$2.cfg" -i "$1" -m -q --uds_address "$scratch/$1.socket" \
		--summary_interval -3 --tx_timestamp_timeout 1000 --sanity_freq_limit 0 "${@:3}" \
		>"$scratch/$1" 2>&1 &
	daemons+=($!)
}

# start_ptp automotive|gPTP
start_ptp() {
	daemons=()
	phc_ctl -q t1b0 freq 0 >/dev/null 2>&1
	if [[ $1 == automotive ]]; then
		ptp t1a0 automotive-master
		ptp t1b0 automotive-slave
	else
		ptp t1a0 gPTP
		ptp t1b0 gPTP -s
	fi
}

stop_ptp() {
	kill "${daemons[@]}"
	wait "${daemons[@]}"
}

# The servo's samples since it locked: offset, frequency and path delay.
samples() {
	awk '/master offset .* s[23] / { print $4, $7, $10 }' "$scratch/t1b0"
}

has_samples() {
	(($(samples | wc -l) >= $1))
}

# summary COUNT: of the last samples, the offset's RMS, the mean frequency and the last delay.
summary() {
	samples | tail -n "$1" | awk '{ squares += $1 * $1; freq += $2; delay = $3 }
		END { if (NR) printf "%.0f %.0f %d\n", sqrt(squares / NR), freq / NR, delay }'
}

# is_locked SPEED METRES SAMPLES: by the offset, the frequency and the path delay.
is_locked() {
	local limit=${rms_limit[$1]} rms freq delay

	has_samples "$3" && read -r rms freq delay < <(summary "$3") &&
		((rms <= limit && (freq - 100000) ** 2 <= 100 ** 2 && (delay - 5 * $2) ** 2 <= 20 ** 2))
}

# judge NAME SAMPLES COMMAND...
judge() {
	check "$1" "${@:3}" || diag "$(tail -n 30 "$scratch"/t1[ab]0)"
	diag "RMS, freq and delay: $(summary "$2")"
	stop_ptp
}

# check_stays_locked PROFILE SPEED LOAD: ptp4l's first adjustments spoil its measure of the
# neighbour's rate, and so some path delays. The window that is judged may start after those.
check_stays_locked() {
	start_ptp "$1"
	judge "$1 stays locked at $2 Mb/s, $3" "${window[$1]}" \
		wait_for 120 is_locked "$2" 15 "${window[$1]}"
}

# check_locks SPEED METRES
check_locks() {
	relink "$@"
	start_ptp automotive
	judge "automotive locks at $1 Mb/s over $2 m" 8 wait_for 120 is_locked "$@" 8
}

# relink SPEED METRES
relink() {
	set_ports down && set_cable length_cm $(($2 * 100)) && force_speed "$1" && set_ports up
	links_at "$1" || bail "no link at $1 Mb/s"
}

[[ -e $profiles/gPTP.cfg ]] || skip_all "linuxptp's profiles are not installed"
speeds=()
has_type 1000base-t1 && speeds+=(1000)
has_type 100base-t1 && speeds+=(100)
((${#speeds[@]})) || skip_all "it needs 1000base-t1 or 100base-t1"

start_link
set_cable ppm_a -50
set_cable ppm_b 50

check_locks "${speeds[0]}" 15
[[ ${1:-} == all ]] || finish

for speed in "${speeds[@]}"; do
	relink "$speed" 15
	for profile in automotive gPTP; do
		check_stays_locked $profile "$speed" idle
		start_pktgen 0 t1a0 t1b0
		check_stays_locked $profile "$speed" flooded
		stop_pktgen
	done
done
for metres in 0 30; do
	check_locks "${speeds[0]}" $metres
done
finish
