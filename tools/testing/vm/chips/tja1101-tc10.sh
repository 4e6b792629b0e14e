#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# TC10 on the TJA1101's model under mainline's driver, against a soft port.
# needs: 100base-t1
# newest: yes
# shellcheck source=tools/testing/lib/parts-tc10.sh
. "$(dirname "$0")/../../lib/parts-tc10.sh"

readonly power=0x7800 tc10_events=0x7001

start_parts tja1101 soft
check_commands
check_chip_alone
check "the chip is left in autonomous operation" has_bits t1a0 0.27 0x8000 0x8000

mdio t1a0 0.17 0xd804
pass_line_ms 30
check "in which it takes no command to sleep" has_bits t1a0 0.17 $power 0x1800

mdio t1a0 0.21 0.24 >/dev/null
sleeps_from t1b0 >/dev/null
check "the power mode shows sleep" has_bits t1a0 0.17 $power 0x5000
check "the PLL stops, and no link has failed" has_bits t1a0 0.24 0x40f8 0
check "LPS is an event" has_bits t1a0 0.21 $tc10_events 0x1000
wakes_from t1b0 >/dev/null
check "so is a WUP" has_bits t1a0 0.21 $tc10_events 0x4000
check "which came from the line" has_bits t1a0 0.24 0x7000 0x5000
t1tool wake t1b0 >/dev/null
check "so is a WUR" wait_for 10 has_bits t1a0 0.21 $tc10_events 0x2000

sleeps_from t1a0 >/dev/null
mdio t1a0 0.18 $(($(mdio t1a0 0.18) & ~0x800))
t1tool wake t1b0 >/dev/null
check "the chip can be told to sleep through a WUP" stays_asleep t1a0
wakes_from t1a0 >/dev/null

mdio t1a0 0.21 >/dev/null
mdio t1a0 0.19 2
mdio t1a0 0.27 0
mdio t1a0 0.17 0xd804
check "a request of 4 ms is aborted on a partner that waits for 8 ms" \
	wait_for 10 has_bits t1a0 0.21 1 1

finish
