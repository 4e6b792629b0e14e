#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# The test modes of 97.5.2, read back from the line.
# variants: polled
# shellcheck source=tools/testing/lib/cable.sh
. "$(dirname "$0")/../../lib/cable.sh"

# enter MODE: and leave a record of the line in $scratch/line.
enter() {
	ethtool --set-priv-flags t1a0 "test-mode-$1" on || bail "mode $1 is refused"
	pass_line_ms 1
	record_tap a 300000 "$scratch/line"
}

# as_text FILE: a character for each symbol.
as_text() {
	tr '\001\000\377' '+0-' <"$1"
}

# repeats TEXT: whether the record is nothing else, but for a part at each end.
# shellcheck disable=SC2317 # called by check
repeats() {
	local rest

	rest=$(as_text "$scratch/line" | awk -v period="$1" '{
		at = index($0, period)
		if (at >= 1 && at <= length(period))
			for (; substr($0, at, length(period)) == period; at += length(period))
				;
		print length($0) - at + 1
	}')
	((rest < ${#1}))
}

decoded() {
	t1tool decode "$scratch/line" -o "$scratch/frames.pcapng" --json |
		jq -r '"\(.role) \(.rs_frames > 100) \(.rs_uncorrectable_frames)"'
}

start_link
enter 2
check "a test mode takes the link down" wait_for 30 link_is no
check "mode 2 is three of +1 and three of -1" repeats +++---
check_eq "register 1.2308 has the mode" "$(mdio t1a0 1.2308)" 0x4000

enter 4
check "mode 4 is the known sequence" repeats "$(as_text kunit/1000base-t1/vectors/test-mode-4.i8)"
check_eq "a new mode takes the place of the last" \
	"$(ethtool --show-priv-flags t1a0 | awk '$NF == "on" { print $1 }' | tr -d : | xargs)" \
	"test-mode-4 oam"

enter 6
check "mode 6 is fifteen of each" repeats +++++++++++++++---------------

enter 5
check_eq "mode 5 is a master's idle RS frames" "$(decoded)" "master true 0"
check_fails "two modes at once are refused" \
	ethtool --set-priv-flags t1a0 test-mode-2 on test-mode-4 on
mdio t1a0 1.2308 0x6000
check_eq "mode 3, which is reserved, changes nothing" "$(mdio t1a0 1.2308)" 0xa000

# The scrambler has 32767 states, and two symbols take three bits.
enter 7
check "mode 7 is the bare scrambler" repeats "$(as_text "$scratch/line" | head -c 65534)"
ethtool --set-priv-flags t1b0 test-mode-7 on
# shellcheck disable=SC2317 # called by wait_for
has_checked() {
	(($(counter t1b0 test_bits) > $1))
}
check "the partner finds the pattern" wait_for 60 has_checked 10000000
check_eq "a clean cable has no bit errors" "$(counter t1b0 test_bit_errors)" 0

# At 15 dB 1 symbol in 1300 errs, and each spoils one or two of its 1.5 bits.
set_cable snr_db 15
pass_line_ms 1
hold_clock
bits=$(counter t1b0 test_bits) errors=$(counter t1b0 test_bit_errors)
step_clock 20
check_range "noise makes them: errors in a million bits" \
	$((($(counter t1b0 test_bit_errors) - errors) * 1000000 / ($(counter t1b0 test_bits) - bits))) \
	500 1100
release_clock
set_cable snr_db 40

ethtool --set-priv-flags t1a0 test-mode-7 off
ethtool --set-priv-flags t1b0 test-mode-7 off
check "mode 0 brings the link back" wait_for 30 frames_cross

enter 1
wait_for 30 frames_cross
record_tap a 300000 "$scratch/line"
check_eq "mode 1 is a normal link, for a clock to be measured on" "$(decoded)" "master true 0"

finish
