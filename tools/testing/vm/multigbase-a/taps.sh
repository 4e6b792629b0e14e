#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# t1tool finds on a MultiGBASE-A cable's taps the frames that the partner receives.
# shellcheck source=tools/testing/lib/capture.sh
. "$(dirname "$0")/../../lib/capture.sh"
# shellcheck source=tools/testing/vm/multigbase-a/variant.bash
. "$(dirname "$0")/variant.bash"

new_cable 10000
set_fast_path t1a0 10 1+d
start_link
check_tapped_frames tap_b t1b0 t1a0 400 "fast path, 10 Gb/s, precoder 1\+[dD]"
check_tapped_frames tap_a t1a0 t1b0 100 "slow path"

finish
