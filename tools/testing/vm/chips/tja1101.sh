#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# The TJA1101's own behaviour. Mainline's driver has no interrupt and no cable test for this part,
# so those are tested through the registers.
# needs: 100base-t1
# newest: yes
# shellcheck disable=SC2317 # called by check and wait_for
# shellcheck source=tools/testing/lib/parts.sh
. "$(dirname "$0")/../../lib/parts.sh"

readonly normal=0x1800 unlock=0x4 link_control=0x8000

# bits REGISTER MASK
bits() {
	printf '0x%x\n' $(($(mdio t1a0 "0.$1") & $2))
}

# bits_are REGISTER MASK VALUE
bits_are() {
	[[ $(bits "$1" "$2") == "$3" ]]
}

# The short and open bits, after a cable test.
cable_test() {
	mdio t1a0 0.17 $((normal | unlock | 0x20)) && wait_for 10 bits_are 17 0x20 0x0 && bits 25 0x180
}

# sends PATTERN: whether the line has these symbols.
sends() {
	[[ $(timeout 10 head -c 20000 "$cable/tap_a" | tr '\001\000\377' '+0-') == *"$1"* ]]
}

counts_symbol_errors() {
	frames t1b0 t1a0 1514 1514 50 >/dev/null
	(($(phy_counter t1a0 phy_symbol_error_count) > 0))
}

links() {
	wait_for 20 polled frames_cross
}

run bash "$(dirname "$0")/../../../../Documentation/hardware/examples/tja1101-alarms.sh"
check_match "mainline's driver swaps the alarms" "$status $stdout" '^0 .*Fault present'

load_link chips=tja1101,soft
set_mode t1b0 100/forced-slave
set_ports up
check_eq "mainline's driver binds" "$(part_driver t1a0)" nxp_tja11xx
check "frames cross as master" links
swap_roles
check "frames cross as slave" links
check_eq "both receivers are OK, at the best SQI" "$(bits 23 0x9ce0)" 0x9ce0

set_cable snr_db 17
check "noise makes symbol errors" wait_for 20 counts_symbol_errors
set_cable snr_db 40
links

set_cable reversed 1
mdio t1a0 0.17 0x204
check "a slave finds a reversed pair" wait_for 10 bits_are 25 0x40 0x40
set_cable reversed 0
set_modes 100/forced-master 100/forced-slave
links

mdio t1a0 0.21 >/dev/null
mdio t1a0 0.26 >/dev/null
mdio t1a0 0.22 0x400
check_eq "a steady link does not interrupt" "$(bits 24 0x8000)" 0x0
set_cable fault open
check "a lost link interrupts" wait_for 10 bits_are 24 0x8000 0x8000
check_eq "a read gives the event, and clears it" "$(bits 21 0x600) $(bits 21 0x600)" "0x400 0x0"
check_eq "the receiver's fault is counted, until it is read" "$(bits 26 0xffff) $(bits 26 0xffff)" \
	"0x100 0x0"
mdio t1a0 0.22 0

check_eq "an autonomous chip does not test the cable" "$(cable_test)" 0x0
mdio t1a0 0.27 0
check_eq "a managed chip finds an open pair" "$(cable_test)" 0x80
set_cable fault short
check_eq "it finds a short" "$(cable_test)" 0x100
set_cable fault none
check_eq "it finds a whole cable good" "$(cable_test)" 0x0

readonly mode_2=+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-
mdio t1a0 0.17 $((normal | unlock | 2 << 6))
check "register 17 starts a test mode" wait_for 10 sends $mode_2
mdio t1a0 0.17 $((normal | unlock | 2 << 6 | link_control))
check "link control overrides the test mode" links

set_part a undervoltage 1
set_part a undervoltage 0
check_eq "undervoltage leaves a managed chip in Standby" "$(bits 17 0xf800) $(bits 21 0xc)" "0x6000 0xc"

set_part a strap_managed 1 power_cycle 1
check_eq "a chip that is strapped to wait starts in Standby" \
	"$(bits 17 0xf800) $(bits 24 0x4000) $(bits 21 0x8000)" "0x6000 0x0 0x8000"
pass_line_ms 300
check_eq "it does not train" "$(bits 23 0x8000)" 0x0
mdio t1a0 0.18 0
check_eq "it ignores a setting until it is unlocked" "$(bits 18 0x8000)" 0x8000
# After a user's reset, phylib has the driver set the chip up again.
mdio t1a0 0.0 0x8000
set_mode t1a0 100/forced-master
check "the driver starts it" links

finish
