#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# A cable's length costs gigabit more than 100 Mb/s, where damage is not mended.
# variants: mmio
# shellcheck source=tools/testing/lib/modes.sh
. "$(dirname "$0")/../lib/modes.sh"

start_link
set_cable length_cm 1500
check_answer "15 m cost gigabit 12 dB" "true 28" ".link, (.snr_db // 0 | round)" status t1a0
set_cable length_cm 4000
check_answer "40 m are too long for it" "noise 7" ".reason, (.snr_db // 0 | round)" status t1b0

set_speed 100
check_answer "but cost 100 Mb/s only 9 dB" "true 100 31" ".link, .speed, (.snr_db // 0 | round)" \
	status t1a0
wait_for 30 frames_cross
check_eq "and carry every frame, both ways" \
	"$(frames t1a0 t1b0 60 1514 500) $(frames t1b0 t1a0 60 1514 500)" "500 500"

# Of 1000 octets, a frame lasts 82 us, so one in twelve meets a burst.
set_cable burst_symbols 2
check_range "a burst costs the frame that it hits" "$(frames t1b0 t1a0 1000 1000 500)" 420 490
set_cable burst_symbols 0

set_cable length_cm 0
set_speed 1000
check "gigabit returns on a short cable" wait_for 30 frames_cross
check_eq "no front end has lost its line" "$(ethtool -S t1a0 | awk '/afe_/ { n += $2 } END { print n }')" 0

finish
