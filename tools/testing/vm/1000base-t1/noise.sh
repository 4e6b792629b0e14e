#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Noise and bursts damage symbols; the FEC corrects them, or frames are dropped.
# shellcheck source=tools/testing/lib/cable.sh
. "$(dirname "$0")/../../lib/cable.sh"

start_link
traffic t1a0 t1b0 2000
check_eq "a clean cable needs no correction" "$arrived $(rise rs_corrected_frames)" "2000 0"

# 2700 symbols, of which 1/4 are 0 and err with 2Q(0.5 / sigma), and the rest with
# Q. A quarter of the time an error gives (0,0), which demaps to 000, and some
# of those are then right; two errors can also share an RS symbol.
while read -r snr errors; do
	set_cable snr_db "$snr"
	traffic t1a0 t1b0 20000
	check_eq "at $snr dB every frame arrives" "$arrived $(rise rs_uncorrectable_frames)" "20000 0"
	check_range "at $snr dB about $errors symbols in 1000 RS frames are corrected" \
		$(($(rise rs_corrected_symbols) * 1000 / $(rise rs_frames))) \
		$((errors * 90 / 100)) $((errors * 105 / 100))
done <<-END
	16 455
	15 1969
END
set_cable snr_db 40
pass_line_ms 1
check_eq "--show-fec has the same counts" \
	"$(field t1b0 corrected_blocks -I --show-fec) $(field t1b0 corrected_bits -I --show-fec)" \
	"$(counter t1b0 rs_corrected_frames) $(counter t1b0 rs_corrected_bits)"

# Six symbols make an RS symbol, so 127 touch 22 at most.
set_cable burst_period_us 50
set_cable burst_symbols 127
traffic t1a0 t1b0 5000
check_eq "bursts of 127 symbols lose nothing" "$arrived $(rise rs_uncorrectable_frames)" "5000 0"
check_range "each burst is corrected: RS frames hit, in 1000" \
	$(($(rise rs_corrected_frames) * 1000 / $(rise rs_frames))) 70 80

set_cable burst_symbols 400
traffic t1a0 t1b0 5000
check_range "longer bursts lose some frames, and spare their neighbours" "$arrived" 2500 4999
check_range "each burst is uncorrectable: RS frames lost, in 1000" \
	$(($(rise rs_uncorrectable_frames) * 1000 / $(rise rs_frames))) 65 85
# A small frame can vanish whole inside a lost RS frame.
check_range "frames seen to be damaged are counted" "$(rise rx_damaged_frames)" \
	$(((5000 - arrived) / 2)) $((5000 - arrived))
check_eq "the link held through all that" "$(counter t1b0 link_losses)" 0

set_cable burst_period_us 10
check "too many bad RS frames drop the link" wait_for 30 link_is no
check_range "the RFER monitor saw them" "$(counter t1b0 hi_rfer_events)" 1 1000
set_cable burst_symbols 0
check "it returns without them" wait_for 30 link_is yes

set_cable snr_db 10
check "so does too much noise" wait_for 30 link_is no
pass_line_ms 110
check "which keeps it down" link_is no
set_cable snr_db 14
check "it trains at 14 dB" wait_for 30 link_is yes

finish
