#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# What is particular to Marvell's parts, under marvell-88q2xxx:
#
#	t1a0, an 88Q2220 with an interrupt ----- t1b0, an 88Q2110 that phylib polls
# needs: 100base-t1 1000base-t1
# newest: yes
# shellcheck disable=SC2317 # called by check and wait_for
# shellcheck source=tools/testing/lib/parts.sh
. "$(dirname "$0")/../../lib/parts.sh"

# bits INTERFACE MMD.ADDRESS MASK
bits() {
	printf '%#x\n' $(($(mdio "$1" "$2") & $3))
}

# has_carrier 0|1: at the 88Q2220, and only if phylib has its interrupt and so does not poll.
has_carrier() {
	[[ $(</sys/class/net/t1a0/carrier) == "$1" ]] && grep -q baset1-t1a0:03 /proc/interrupts
}

# links_as "SPEED ROLE": at the 88Q2220.
links_as() {
	poll_part_b && [[ $(result t1a0) == "$1" ]] && link_is yes && frames_cross
}

poll_part_b() {
	[[ ! -d $cable/chip_b ]] || set_part b poll 1
}

# force SPEED A-ROLE B-ROLE: the driver starts by negotiating, so it has no duplex to keep.
force() {
	{ ethtool -s t1a0 autoneg off speed "$1" duplex full master-slave "forced-$2" &&
		ethtool -s t1b0 autoneg off speed "$1" duplex full master-slave "forced-$3"; } ||
		bail "the driver refuses $1 Mb/s"
}

# cable_test: the 88Q2220's result and distance.
cable_test() {
	ethtool --json --cable-test t1a0 | jq -r '[.. | objects | .code // (.length // empty | round)] | join(" ")'
}

kernel_is_old && skip_all "this kernel has no marvell-88q2xxx"
{ modprobe marvell-88q2xxx && load_link chips=88q2220,88q2110 && set_ports up; } ||
	bail "the models do not load"
check_eq "the driver binds to both" "$(part_driver t1a0) $(part_driver t1b0)" \
	"marvell_88q2xxx marvell_88q2xxx"

for speed in 100 1000; do
	force $speed master slave
	check "$speed Mb/s: frames cross" wait_for 30 links_as "${speed}Mb/s master"
	check_eq "$speed Mb/s: a clean cable has the best of 16 steps of SQI" \
		"$(field t1a0 SQI) $(field t1b0 SQI)" "15/15 15/15"
	check_eq "$speed Mb/s: only that speed's core shows the link and the receivers" \
		"$(bits t1b0 3.0x8109 0x4) $(bits t1b0 3.0x8108 0x3000) $(bits t1b0 3.2305 0x4) $(
			bits t1b0 7.0x8001 0x3000)" \
		"$( ((speed == 100)) && echo 0x4 0x3000 0 0 || echo 0 0 0x4 0x3000)"
	set_cable fault open
	check "$speed Mb/s: an interrupt tells of a cut" wait_for 30 has_carrier 0
	set_cable fault none
	check "$speed Mb/s: and another of the repair" wait_for 30 has_carrier 1
done
for port in t1a0 t1b0; do
	check_eq "$port: with a link, 1.1 and 1.11 read 0, and 1.18 has both types" \
		"$(mdio $port 1.1) $(mdio $port 1.11) $(mdio $port 1.18)" "0x0000 0x0000 0x0003"
done

force 100 slave master
mdio t1a0 1.2306 0x02a0
mdio t1a0 3.2304 0x8000
check_eq "a reset ends by itself, and keeps the role, the type and the user field" \
	"$(mdio t1a0 3.2304) $(mdio t1a0 1.2100) $(mdio t1a0 1.2306)" "0x0000 0x8000 0x02a0"
check "the link returns after it" wait_for 30 links_as "100Mb/s slave"

# With the pin disabled, the driver's handler leaves the status to this test.
mdio t1a0 3.0x8010 0
mdio t1a0 3.2304 0x8000
check_eq "the 100 Mb/s core's interrupt outlasts reads of the main status" \
	"$(bits t1a0 3.0x8011 0x1000) $(bits t1a0 3.0x8011 0x1000)" "0x1000 0x1000"
mdio t1a0 1.0 0x0800
check_eq "and clears once the core's own status has been read" \
	"$(bits t1a0 3.0x8113 0x400) $(bits t1a0 3.0x8011 0x1000) $(bits t1a0 3.0x8011 0x1000)" \
	"0x400 0x1000 0"

sensor=$(echo /sys/bus/mdio_bus/devices/baset1-t1a0:03/hwmon/hwmon*)/temp1
echo 90000 >"${sensor}_max"
set_part a temperature -40
check_eq "hwmon has the temperature" "$(cat "$sensor"_{input,max,alarm} | xargs)" "-40000 90000 0"
set_part a temperature 91
check_eq "and an alarm above the limit" "$(cat "$sensor"_{input,alarm} | xargs)" "91000 1"
set_part a power_cycle 1
check_eq "a hard reset turns the sensor off" "$(<"${sensor}_input")" -75000

# The driver of Linux 6.12 does not let the 88Q2110 negotiate.
rmmod baset1-sim
{ load_link chips=88q2220 && set_ports up; } || bail "the model does not load"
set_modes auto/preferred-slave auto/forced-master
check "the 88Q2220 negotiates gigabit, as slave" wait_for 30 links_as "1000Mb/s slave"
set_modes auto/forced-master auto100/preferred-master
check "and 100 Mb/s, as master" wait_for 30 links_as "100Mb/s master"

force 1000 master slave
wait_for 30 links_as "1000Mb/s master"
check_eq "a whole cable is good" "$(cable_test)" OK
set_cable fault_cm 1180
set_cable fault open
check_eq "an open end is placed to the nearest metre" "$(cable_test)" "Open Circuit 12"
set_cable fault short
check_eq "and so is a short" "$(cable_test)" "Short within Pair 12"
set_cable fault none
check "the link returns after the test" wait_for 30 links_as "1000Mb/s master"

finish
