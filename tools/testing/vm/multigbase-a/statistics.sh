#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# MultiGBASE-A's error counters and the histogram of its FEC.
# newest: yes
# shellcheck source=tools/testing/lib/statistics.sh
. "$(dirname "$0")/../../lib/statistics.sh"
# shellcheck source=tools/testing/vm/multigbase-a/variant.bash
. "$(dirname "$0")/variant.bash"

new_cable 10000
start_link
await_link t1a0 t1b0
retrain t1b0 t1a0 && retrain t1a0 t1b0
check_eq "a retrain counts no error" "$(errors t1a0)$(errors t1b0)" ""

new_cable 2500
start_link
# With this period the bursts move through the TDD cycle, and so meet the camera's short turn.
set_cable burst_period_us 23
set_cable burst_symbols 17
wait_for 60 has_filled_bin 3
set_ports down
test_histogram MultiGBASE-A 3

finish
