#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# The quirks of the DP83TG720's model, and mainline's driver on it.
# needs: 1000base-t1
# newest: yes
# shellcheck disable=SC2317 # called by check and wait_for
# shellcheck source=tools/testing/lib/dp83.sh
. "$(dirname "$0")/../../lib/dp83.sh"

example=$(dirname "$0")/../../../../Documentation/hardware/examples/dp83tg720-read-error.sh

# The guest may be held up for a millisecond between the two accesses, so wait_for tries again.
is_silent_after_reset() {
	[[ $(mdio t1a0 0.2 0.31 0x8000 0.2) == "0x2000 0xffff" ]]
}

# driver_counts "FRAMES-SENT FRAMES-RECEIVED"
driver_counts() {
	[[ $(newest-ethtool --json -S t1a0 --groups phydev |
		jq -r '.[0].phydev | "\(.TxFrames) \(.RxFrames)"') == "$1" ]]
}

has_uncorrectable_frames() {
	(($(mdio t1a0 31.0x552) > 0))
}

has_lost_user_field() {
	[[ $(part_register a 1.2306) == 0x0002 ]]
}

modprobe dp83tg720 || skip_all "this kernel has no dp83tg720 driver"

start_dp83 dp83tg720 1000
check_eq "the part has no speed in 1.0, and no 1.1, 1.8, 3.1 or 7.513" \
	"$(mdio t1a0 1.0 1.1 1.8 3.1 7.513)" "0x0000 0x0000 0x0000 0x0000 0x0000"
check_frame_counters
check_link_loss 31.0x547 31.0x180
check_resets 0xd1a0
wait_for 30 chip_has_link
check_fails "a clean cable gives no uncorrectable RS frames" has_uncorrectable_frames
set_cable snr_db 12
check "a noisy one does" wait_for 30 has_uncorrectable_frames
set_cable snr_db 40
check "the chip does not answer just after a hard reset" wait_for 10 is_silent_after_reset
wait_for 5 reads 0.2 0xffff 0x2000
check_managed 31.0x18c 1
check_eq "a short is placed" "$(cable_result short 1200 31.0x30f)" "0x0002 0x0c31"
check_eq "an open end beyond 31 m is not" "$(cable_result open 4000 31.0x30f)" "0x0002 0x3f61"
rmmod baset1-sim

load_link chips=dp83tg720,soft
set_part a strap_managed 1 power_cycle 1
set_ports up
check "the driver starts a managed chip" wait_for 30 ports_run
check_eq "frames cross" "$(frames t1a0 t1b0 60 1514 30) $(frames t1b0 t1a0 60 1514 20)" "30 20"
check_eq "the driver reads the SQI" "$(field t1a0 SQI)" 7/7
if kernel_is_at_least 6.14 && printf '%s\n' 6.14 "$(newest-ethtool --version | tr -dc 0-9.)" | sort -CV
then
	check "the driver counts the frames" wait_for 30 driver_counts "30 20"
else
	skip "the driver counts the frames" "it needs Linux 6.14 and ethtool 6.14"
fi
set_cable fault_cm 700
set_cable fault open
check_match "the driver finds an open end" "$(ethtool --cable-test t1a0)" '7\.00m.*Open Circuit'
check "a setting is written while there is no link" mdio t1a0 1.2306 0x0552
check "the driver's reset at its next poll loses it" wait_for 30 polled has_lost_user_field
rmmod baset1-sim

load_link chips=dp83tg720,dp83tg720
set_ports up
check "two chips link, though the driver resets each" wait_for 30 frames_cross
rmmod baset1-sim

run "$example"
check_match "the example shows that the driver takes a failed read for a link" \
	"$status $stdout$stderr" '^0 present in '

finish
