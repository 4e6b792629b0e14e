#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# TC10 on the DP83TC812's model under baset1-phy, against a soft port.
# needs: 100base-t1
# shellcheck disable=SC2317 # called by check and wait_for
# shellcheck source=tools/testing/lib/parts-tc10.sh
. "$(dirname "$0")/../../lib/parts-tc10.sh"

start_parts dp83tc812 soft
check_commands
check_chip_alone

down_and_up() {
	ip link set t1a0 down && ip link set t1a0 up && links t1a0 t1b0
}

t1tool tc10 on --refuse t1a0 >/dev/null
down_and_up
check_eq "the settings outlast the driver's reset" "$(ask '.tc10, .refuse_sleep' tc10 status t1a0)" \
	"true true"
check_eq "which clears the counts of LPS" "$(mdio t1a0 31.0x181 31.0x182)" "0x0000 0x0000"
tc10_on t1a0

sleeps_from t1b0 >/dev/null
check_eq "the registers show sleep, and one LPS each way" \
	"$(mdio t1a0 31.0x18e 31.0x181 31.0x182)" "0x0001 0x0001 0x0001"
check "LPS interrupts by default" has_bits t1a0 0.16 0x80 0x80
check_eq "a read clears the event" "$(mdio t1a0 0.24 0.24)" "0x0101 0x0001"
# The driver counts in jiffies when it restarts a chip that has no link.
sleep 3.1
check "the driver does not restart a chip that sleeps" stays_asleep t1a0 t1b0
wakes_from t1b0 >/dev/null
check_eq "a WUP is an event" "$(mdio t1a0 0.24 31.0x18e)" "0x0201 0x0004"
t1tool wake t1b0 >/dev/null
check "so is a WUR" wait_for 10 has_bits t1a0 0.24 0xff00 0x400

mdio t1a0 31.0x180 0x8
mdio t1a0 31.0x18c 2
check "a request of 4 ms fails on a partner that waits for 8 ms" \
	wait_for 10 has_bits t1a0 0.24 0x2000 0x2000

finish
