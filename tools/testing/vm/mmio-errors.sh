#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Errors in every RS frame. A driver that is in time corrects them all; one that is
# behind drops RS frames, counts them, and keeps the link.
# dtb: tools/testing/vm/variants/mmio.dts
# newest: yes
# needs: 1000base-t1
# shellcheck source=tools/testing/lib/afe.sh
. "$(dirname "$0")/../lib/afe.sh"

# cable_priority CHRT-ARGUMENT...
cable_priority() {
	chrt "$@" "$(pgrep -x baset1-sim/0)"
}

# send COUNT: to the driver's port. Prints how many arrived.
send() {
	frames t1b0 t1a0 60 1514 "$1" || echo "a frame arrived changed"
}

dropped() {
	counter "$1" rs_shed_frames
}

# The driver falls behind only at times, so one batch may pass whole.
# shellcheck disable=SC2317 # called by wait_for
loses_some() {
	arrived=$(send 500)
	[[ $arrived != 500 ]]
}

start_link
set_cable burst_period_us 4
set_cable burst_symbols 60
check_eq "a driver that is in time delivers every frame" "$(send 500) $(dropped t1a0)" "500 0"
check_range "though most RS frames need correction" "$(counter t1a0 rs_corrected_frames)" \
	500 "$(counter t1a0 rs_frames)"

# The model's line then runs on until the driver's whole lead is gone.
cable_priority -f -p 60
wait_for 60 loses_some
check_range "one that is behind drops frames, and harms none" "$arrived" 0 499
check_range "it counts the RS frames that it dropped" "$(dropped t1a0)" 50 "$(counter t1a0 rs_frames)"
check_eq "they are no line errors, and the link holds" \
	"$(counter t1a0 rs_uncorrectable_frames) $(counter t1a0 link_losses) $(afe_errors)" "0 0 0 0 0"

# The model's real-time thread takes three quarters of the one CPU, which no real device
# does. So this shows only that the guest goes on; kunit/1000base-t1/budget-test.c checks the share.
frames t1b0 t1a0 1514 1514 1000000 >/dev/null &
flood=$!
before=$(dropped t1a0)
check "under a flood, an ordinary task gets its work done" \
	dd if=/dev/zero of=/dev/null bs=64k count=100 status=none
check_range "while the count goes on rising" $(($(dropped t1a0) - before)) 1 \
	"$(counter t1a0 rs_frames)"
check "and the flood does too" kill "$flood"
wait "$flood"
check_eq "the virtual port, whose line waits, drops nothing" "$(dropped t1b0)" 0

cable_priority -o -p 0
pass_line_ms 10
before=$(dropped t1a0)
check_eq "in time again, it delivers every frame" "$(send 500) $(dropped t1a0)" "500 $before"

finish
