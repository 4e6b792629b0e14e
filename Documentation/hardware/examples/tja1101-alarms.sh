#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Does nxp-tja11xx report each of a TJA1101's alarms under its right name?
#
#	scripts/vm Documentation/hardware/examples/tja1101-alarms.sh
set -eu

modprobe baset1-sim chips=tja1101
trap 'rmmod baset1-sim' EXIT
chip=/sys/kernel/debug/baset1-sim/0/chip_a
hwmon=$(echo /sys/bus/mdio_bus/devices/baset1-t1a0:03/hwmon/hwmon*)

# alarms FILE BAD GOOD: hwmon's temperature and voltage alarms, after that fault.
# To read either alarm clears both in the chip, so the fault comes anew for each.
alarms() {
	local alarm

	for alarm in temp1_crit_alarm in0_lcrit_alarm; do
		echo "$2" >"$chip/$1"
		cat "$hwmon/$alarm"
		echo "$3" >"$chip/$1"
	done | xargs
}

hot=$(alarms temperature 170 25)
low=$(alarms undervoltage 1 0)
echo "Too hot:      temperature alarm ${hot% *}, voltage alarm ${hot#* }"
echo "Undervoltage: temperature alarm ${low% *}, voltage alarm ${low#* }"

case $hot/$low in
"0 1/1 0") echo "Fault present: the driver swaps the two alarms." ;;
"1 0/0 1") echo "Fault absent: each alarm has its right name." ;;
*) echo "The alarms are neither right nor swapped." && exit 1 ;;
esac
