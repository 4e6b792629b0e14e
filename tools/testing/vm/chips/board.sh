#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# What surrounds every chip model: its parameters, its MAC, its bus and its files in debugfs.
# needs: 100base-t1 1000base-t1
# newest: yes
# shellcheck disable=SC2317 # called by check and wait_for
# shellcheck source=tools/testing/lib/parts.sh
. "$(dirname "$0")/../../lib/parts.sh"

# load_standard [MODULE-PARAMETER...]
load_standard() {
	[[ ! -d /sys/module/baset1_sim ]] || rmmod baset1-sim
	load_link chips=standard "$@" || bail "the model does not load"
}

# Linux 6.1's ioctl gives -EIO as the register's value.
read_fails() {
	local value

	! value=$(mdio t1a0 1.2) || [[ $value == 0xfffb ]]
}

is_attached() {
	[[ -e /sys/class/net/t1a0/phydev ]]
}

check_refused "an unknown part" "none of: soft" load_link chips=soft,dp83tg999
check_refused "an unknown way to attach" "chip_mac must be" load_link chip_mac=dsa
check_refused "an unknown bus" "chip_bus must be" load_link chip_bus=spi
check_refused "a chip on another type's cable" "cannot have both" \
	load_link chips=standard multigbase_a=2500

modprobe baset1-phy phy_id=0xba5e7c12
load_link chips=soft,soft,soft,standard
check_eq "a long list adds cables" "$(cat /sys/kernel/debug/baset1-sim/1/chip_b/part)" standard

for mac in phylib-open phylink; do
	load_standard chip_mac=$mac
	check_fails "$mac: a closed MAC has no PHY" is_attached
	set_ports up
	check "$mac: frames cross" wait_for 30 polled frames_cross
	ip link set t1a0 down
	check_fails "$mac: the PHY is let go" is_attached
	ip link set t1a0 up
	check "$mac: and attaches again" wait_for 30 polled frames_cross
done

ethtool -K t1a0 loopback on
ip link set t1a0 down
set_part a power_cycle 1
ip link set t1a0 up
check_eq "a loopback outlasts a new attachment" "$(part_register a 3.2304)" 0x4000
ip link set t1a0 down
check "a loopback can be ended with no PHY attached" ethtool -K t1a0 loopback off
ip link set t1a0 up
check_eq "and is then gone" "$(part_register a 3.2304)" 0x0000

for bus in c22 c45; do
	load_standard chip_bus=$bus
	set_ports up
	check "frames cross with a bus that has only $bus" wait_for 30 polled frames_cross
done

check_eq "the role is the strap's" "$(mdio t1a0 1.2100)" 0xc001
ip link set t1a0 down
set_part a strap_master 0 power_cycle 1
check_eq "a power cycle takes the new strap" "$(part_register a 1.2100)" 0x8001
set_part a no_answer 1
check_eq "a chip that does not answer reads as all ones" "$(mdio t1a0 1.2)" 0xffff
set_part a no_answer_value 0x10000
check "or as an error" read_fails
set_part a no_answer 0 fail_at "$(get_part a accesses)" fail_count 1
check "one access can be made to fail" read_fails
check_eq "and the next does not" "$(mdio t1a0 1.2)" 0xba5e
set_part a fail_at $(($(get_part a accesses) + 1000)) fail_count 0xffffffff
check_eq "the longest run of failures does not wrap round to before its start" \
	"$(mdio t1a0 1.2)" 0xba5e
set_part a fail_at "$(get_part a accesses)"
check "and fails from its start" read_fails
set_part a fail_count 0
set_part a override "1.18 0x0002"
check_eq "a register can be overridden" "$(mdio t1a0 1.18)" 0x0002
set_part a override 1.18
check_eq "and be given back" "$(mdio t1a0 1.18)" 0x0003
for text in "32.1 0" "01.18 2" "1.022 2" "1.18 0002"; do
	check_fails "the override \"$text\" is refused" set_part a override "$text"
done
check_eq "and overrides nothing" "$(get_part a override)" ""
set_part a temperature -40
check_eq "a temperature may be negative" "$(get_part a temperature)" -40
check_fails "but not out of range" set_part a temperature 1000
mdio t1a0 1.0x8123 0x1234
mdio t1a0 1.100 0x1234
check_eq "only a vendor's register stores what is written" \
	"$(mdio t1a0 1.0x8123) $(mdio t1a0 1.100)" "0x1234 0x0000"

load_standard
set_ports up
swap_roles
wait_for 30 polled frames_cross
check_eq "ethtool tells of the MAC's queues" "$({ field t1a0 TX -l && field t1a0 TX -g; } | xargs)" \
	"9 9 256 256"
if can_suspend "frames cross after a sleep that cuts the chip's power"; then
	suspend_and_resume
	check "frames cross after a sleep that cuts the chip's power" wait_for 30 polled frames_cross
fi

finish
