#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# The PTP clock, and hardware timestamps at the connector.
# variants: mmio multigbase-a
# newest: yes
# shellcheck disable=SC2317 # called by check and wait_for
# shellcheck source=tools/testing/lib/time.sh
. "$(dirname "$0")/../lib/time.sh"

second=1000000000

# clock_seconds INTERFACE
clock_seconds() {
	phc_ctl -q "$1" get | sed -n 's/.*clock time is \([0-9]*\).*/\1/p'
}

# adjust INTERFACE PHC_CTL-COMMAND...
adjust() {
	phc_ctl -q "$1" -- "${@:2}" >/dev/null
}

# The clocks' offset cancels in the sum of the two flights.
# check_delay NAME NANOSECONDS
check_delay() {
	local there back

	there=$(stamps t1a0 t1b0 20 | tee "$scratch/there" | ranked 1 median)
	back=$(flight t1b0 t1a0)
	check_range "$1: the path delay is the cable's" $(((there + back) / 2)) $(($2 - 20)) $(($2 + 20))
	check_range "$1: and is the same for each frame" \
		$(($(ranked 1 most <"$scratch/there") - $(ranked 1 least <"$scratch/there"))) 0 20
	diag "$1: $(((there + back) / 2)) ns"
}

# How much faster t1b0's clock runs than t1a0's, in parts per million.
drift_ppm() {
	stamps t1a0 t1b0 40 >"$scratch/drift"
	{ read -r first _ && read -r last _ _ span; } < <(sed -n '1p;$p' "$scratch/drift")
	awk "BEGIN { printf \"%.0f\", ($((last - first))) * 1e6 / $span }" | sed 's/^-0$/0/'
}

stamping() {
	hwstamp_ctl -i t1a0 "$@" | xargs
}

[[ ${BASET1_VARIANT:-} != multigbase-a ]] || has_type multigbase-a || skip_all "it needs multigbase-a"
born=$EPOCHSECONDS
start_link
check_match "ethtool shows hardware timestamps and a clock" "$(ethtool -T t1a0 | xargs)" \
	'hardware-transmit.*hardware-receive.*hardware-raw-clock PTP Hardware Clock: [0-9]'
check_range "the clock starts at today's date" "$(clock_seconds t1a0)" $((born - 1)) $((EPOCHSECONDS + 1))
check_eq "timestamps are off at first" "$(stamping)" "current settings: tx_type 0 rx_filter 0"
check_match "a filter for PTP becomes one for all frames" "$(stamping -t 1 -r 12)" 'tx_type 1 rx_filter 1$'
check_fails "one-step timestamps are refused" hwstamp_ctl -i t1a0 -t 2 -r 0
check_eq "and that changes nothing" "$(stamping)" "current settings: tx_type 1 rx_filter 1"

for metres in 0 30 15; do
	set_ports down
	set_cable length_cm $((metres * 100))
	set_ports up
	wait_for 60 frames_cross || bail "no link at $metres m"
	check_delay "$metres m" $((5 * metres))
done

before=$(flight t1a0 t1b0)
adjust t1b0 adj 2
check_range "a step shows in the stamps" $(($(flight t1a0 t1b0) - before - 2 * second)) -20 20
adjust t1a0 set 1000
check_range "the clock can be set" "$(clock_seconds t1a0)" 1000 1100
check_match "a step to before 1970 is refused" "$(adjust t1a0 adj -2000.5 2>&1)" 'failed to step'
check_range "transmit stamps are on the clock that is read" \
	"$(stamps t1a0 t1b0 5 | ranked 3 median)" -$second $second

check_eq "the clocks keep together" "$(drift_ppm)" 0
adjust t1b0 freq 250000
check_eq "until one is slewed" "$(drift_ppm)" 250
set_cable ppm_b -100
check_eq "an oscillator's error adds to that" "$(drift_ppm)" 150
set_cable ppm_b 0
adjust t1b0 freq 0

if [[ ${BASET1_VARIANT:-} != multigbase-a ]]; then
	if needs_type 1000base-t1 "with EEE"; then
		ethtool --set-eee t1a0 eee on && ethtool --set-eee t1b0 eee on
		check "with EEE, the link sleeps" wait_for 60 is_asleep t1a0
		wait_for 60 frames_cross
		check_delay "with EEE" 75
	fi
	if needs_type 100base-t1 "at 100 Mb/s"; then
		force_speed 100
		links_at 100 || bail "no link at 100 Mb/s"
		check_delay "100 Mb/s" 75
	fi
fi

unload
check_eq "the clocks go with the ports" "$(ls /sys/class/ptp)" ""
finish
