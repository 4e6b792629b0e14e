# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# Checks of what the models of TI's parts share. The chip is at t1a0, which stays closed so that no
# driver polls it. Its partner is a soft port.
# shellcheck disable=SC2317 # called by check and wait_for
# shellcheck source=tools/testing/lib/parts.sh
. "$(dirname "${BASH_SOURCE[0]}")/parts.sh"

# reads REGISTER MASK VALUE
reads() {
	local value

	value=$(mdio t1a0 "$1") && (((value & $2) == $3))
}

chip_has_link() {
	reads 0.16 0x8001 1
}

chip_has_no_link() {
	reads 0.16 1 0
}

reset_chip() {
	mdio t1a0 0.31 0x8000 && wait_for 5 reads 0.2 0xffff 0x2000
}

# start_dp83 PART SPEED
start_dp83() {
	{ load_link "chips=$1,soft" && ethtool -s t1b0 speed "$2" && ip link set t1b0 up; } ||
		bail "the model does not load"
	check "the chip links by its straps" wait_for 30 chip_has_link
	ip address add 192.0.2.2/24 dev t1b0
	ip neighbour add 192.0.2.1 lladdr 02:00:00:00:00:01 dev t1b0
}

partner_runs() {
	[[ $(</sys/class/net/t1b0/operstate) == up ]]
}

# send_to_chip COUNT
send_to_chip() {
	local i

	wait_for 30 partner_runs
	for ((i = 0; i < $1; i++)); do
		echo >/dev/udp/192.0.2.1/9
	done
	pass_line_ms 5
}

check_frame_counters() {
	local low=31.0x63c high=31.0x63d bad=31.0x63e

	send_to_chip 3
	check_eq "the first read of the frames received gives their number" \
		"$(mdio t1a0 $low)" 0x0003
	send_to_chip 2
	check_eq "and freezes the group" "$(mdio t1a0 $low $high $bad)" "0x0003 0x0000 0x0000"
	check_eq "reads out of order have cleared nothing" \
		"$(mdio t1a0 $low $high $bad)" "0x0005 0x0000 0x0000"
	check_eq "reads in order have" "$(mdio t1a0 $low $high $bad)" "0x0000 0x0000 0x0000"
}

# check_link_loss LOSSES-REGISTER RECEIVERS-REGISTER
check_link_loss() {
	check "both receivers are OK" reads "$2" 0x3007 0x3007
	mdio t1a0 0.1 0.18 "$1" >/dev/null
	set_cable fault open
	check "a cut cable ends the link" wait_for 30 chip_has_no_link
	check "and the local receiver's lock" wait_for 30 reads "$2" 0x3002 0
	set_cable fault none
	check "the link returns with the cable" wait_for 30 chip_has_link
	check "the change raises no interrupt while that is disabled" reads 0.16 0x80 0
	mdio t1a0 0.18 0x20
	check "and raises one once it is enabled" reads 0.16 0x80 0x80
	check_eq "the loss is latched, and counted, until a read" \
		"$(mdio t1a0 0.1 0.1 0.18 0.18 "$1" "$1")" \
		"0x0001 0x0005 0x2020 0x0020 0x0400 0x0000"
}

# check_resets STRAPS-REGISTER-WHEN-MASTER
check_resets() {
	send_to_chip 1
	mdio t1a0 31.0x602 1 1.2100 0x8000 31.31 0x4000
	check "a restart keeps a vendor's register" reads 31.0x602 0xffff 1
	check "and the role, which TI's drivers read at 0x1834" reads 1.0x1834 0x4000 0
	check_eq "the straps still say master" "$(mdio t1a0 31.0x45d)" "$1"
	reset_chip
	check_eq "a hard reset clears the register and the counters" \
		"$(mdio t1a0 31.0x602 31.0x63c)" "0x0000 0x0000"
	check "and restores the role" reads 1.2100 0x4000 0x4000
}

# check_managed REGISTER VALUE: the write that starts the chip.
check_managed() {
	set_part a strap_managed 1
	reset_chip
	pass_line_ms 150
	check "a managed chip waits for its host" chip_has_no_link
	mdio t1a0 "$1" "$2"
	check "and links once $2 is written to $1" wait_for 30 chip_has_link
	mdio t1a0 31.0 0x800
	check "power-down ends the link" wait_for 30 chip_has_no_link
	mdio t1a0 31.0 0
}

# cable_result FAULT CM RESULT-REGISTER: print the test's status and its result.
cable_result() {
	set_cable fault_cm "$2" && set_cable fault "$1" && mdio t1a0 31.30 0x8000 &&
		wait_for 30 reads 0.30 2 2 && mdio t1a0 0.30 "$3"
}
