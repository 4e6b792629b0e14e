#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Noise and bursts on a MultiGBASE-A cable: PAM2 at both rates, and PAM4.
# shellcheck source=tools/testing/lib/cable.sh
. "$(dirname "$0")/../../lib/cable.sh"
# shellcheck source=tools/testing/vm/multigbase-a/variant.bash
. "$(dirname "$0")/variant.bash"

# check_noise NAME SNR ERRORS COUNT PERCENT: ERRORS are those of 100 000 RS frames. The COUNT
# frames on the slow path take 123 us each, which makes PERCENT five standard deviations.
check_noise() {
	set_cable snr_db "$2"
	note_counters t1a0 before
	arrived="$(frames t1b0 t1a0 60 1514 1000) $(frames t1a0 t1b0 1514 1514 "$4")"
	note_counters t1a0 after
	set_cable snr_db 40
	check_eq "$1: at $2 dB every frame arrives" "$arrived $(rise rs_uncorrectable_frames)" \
		"1000 $4 0"
	check_range "$1: about $3 symbols in 100 000 RS frames are corrected" \
		$(($(rise rs_corrected_symbols) * 100000 / $(rise rs_frames))) \
		$(($3 * (100 - $5) / 100)) $(($3 * (100 + $5) / 100))
}

# check_bursts FROM TO NAME SYMBOLS COUNT: so many touch 3 x L octets at most.
check_bursts() {
	set_cable burst_symbols "$4"
	traffic "$1" "$2" "$5"
	check_eq "$3: bursts of $4 symbols lose nothing" \
		"$arrived $(rise rs_uncorrectable_frames)" "$5 0"
	check_range "$3: they are corrected" "$(rise rs_corrected_frames)" 1 100000000
	set_cable burst_symbols 0
}

# With a noise power of 0.75 / SNR, a PAM2 symbol errs with the chance Q(1 / sigma), and an
# RS frame has 1024. In PAM4 they are 1.5 Q(1 / 3 sigma) and 512.
while read -r speed snr errors count percent burst; do
	new_cable "$speed"
	start_link
	check_noise "$speed" "$snr" "$errors" "$count" "$percent"
	set_cable direction b-to-a
	set_cable burst_period_us 47
	check_bursts t1b0 t1a0 "$speed" "$burst" 1000
done <<-END
	2500 12 231 150 50 17
	5000 12 231 75 50 41
	10000 21 603 100 20 45
END

set_cable burst_symbols 400
set_cable burst_period_us 191
traffic t1b0 t1a0 3000
check_range "longer bursts lose some frames, and spare the others" "$arrived" 2500 2999
check_range "the RS frames are counted" "$(rise rs_uncorrectable_frames)" 1 100000000

set_cable direction a-to-b
set_cable burst_period_us 47
check_bursts t1a0 t1b0 100 17 250
set_cable snr_db 11
traffic t1a0 t1b0 500
check_eq "100: at 11 dB every frame arrives" "$arrived" 500
check_range "100: and errors are corrected" "$(rise rs_corrected_symbols)" 1 100000000
check_eq "the link held through all that" "$(counter t1a0 link_losses)" 0

set_cable direction both
set_cable snr_db 15
check "what PAM2 would tolerate drops a PAM4 link" wait_for 60 link_is no
set_cable snr_db 40
check "which returns" wait_for 60 frames_cross

finish
