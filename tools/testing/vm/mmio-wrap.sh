#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# baset1-mmio while the device's numbers wrap. Its time starts at 0 with each start,
# so the line has to run that long.
# dtb: tools/testing/vm/variants/mmio.dts
# needs: 1000base-t1
# shellcheck source=tools/testing/lib/afe.sh
. "$(dirname "$0")/../lib/afe.sh"

# carries_until RS-FRAMES: no frame is lost until the port has had so many.
# shellcheck disable=SC2317 # called by check
carries_until() {
	while (($(counter t1a0 rs_frames) < $1)); do
		[[ $(frames t1a0 t1b0 1514 1514 500) == 500 &&
			$(frames t1b0 t1a0 1514 1514 500) == 500 ]] || return
	done
}

# shellcheck disable=SC2317 # called by check
restarts() {
	local n

	for ((n = 0; n < $1; n++)); do
		{ ip link set t1a0 down && ip link set t1a0 up && pass_line_ms 1; } || return
	done
	wait_for 30 frames_cross
}

start_link
losses=$(counter t1a0 link_losses)
check "frames cross while the rings' indices wrap" carries_until $((1 << 16))
check "and while the time stamps pass 2^32 ticks" carries_until $(((1 << 32) / 21600))
if [[ ${BASET1_STRESS:-} ]]; then
	check "and 2^32 ns" carries_until $(((1 << 32) / 3600))
fi
check_eq "the link has held" "$(counter t1a0 link_losses)" "$losses"
check_eq "no RS frame was bad" "$(counter t1a0 rs_uncorrectable_frames)" 0

if [[ ${BASET1_STRESS:-} ]]; then
	check "the commands' sequence number wraps" restarts 150
fi
check_eq "the device was never at fault" "$(counter t1a0 afe_faults)" 0
finish
