#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# The quirks of the DP83TC812's model, in its registers.
# needs: 100base-t1
# shellcheck source=tools/testing/lib/dp83.sh
. "$(dirname "$0")/../../lib/dp83.sh"

start_dp83 dp83tc812 100
check_eq "the part has no speed or low power in 1.0, and no 1.8, 1.2305 or 7.513" \
	"$(mdio t1a0 1.0 0x800 1.0 1.8 1.2305 7.513)" "0x0000 0x0000 0x0000 0x0000"
check "a clean cable has the best SQI" wait_for 30 reads 31.0x871 0xee 0xee
check_frame_counters
check_link_loss 31.0x561 31.0x133
check "the worst SQI remembers the loss" reads 31.0x871 0xe0 0
check_resets 0x0280
check_managed 31.0x18b 0x40
check_eq "the power mode is then normal" "$(mdio t1a0 31.0x18e)" 0x0004
check_eq "a whole cable gives no peak" "$(cable_result none 0 31.0x310)" "0x0002 0x0000"
check_eq "an open end gives a positive one" "$(cable_result open 700 31.0x310)" "0x0002 0x00c7"
check_eq "a short gives a negative one" "$(cable_result short 1200 31.0x310)" "0x0002 0x008c"
set_cable snr_db 5
check_eq "noise fails the test" "$(cable_result none 0 31.0x310)" "0x0003 0x0000"

finish
