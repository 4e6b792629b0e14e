#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Does nxp-c45-tja11xx take a failed read of a TJA1103's SQI for a value?
#
#	scripts/vm Documentation/hardware/examples/tja1103-sqi-read-error.sh
set -eu

modprobe baset1-sim chips=tja1103,soft
trap 'rmmod baset1-sim' EXIT
chip=/sys/kernel/debug/baset1-sim/0/chip_a

sqi() {
	ethtool t1a0 2>/dev/null | sed -n 's/^\s*SQI: //p'
}

ethtool -s t1b0 autoneg off speed 100
ip link set t1a0 up
ip link set t1b0 up
for _ in {1..300}; do
	good=$(sqi)
	[[ $good != 7/7 ]] || break
	sleep 0.1
done
[[ $good == 7/7 ]] || { echo "No clean link came up." && exit 1; }

# A value beyond 16 bits makes each read fail with -EIO.
echo 0x10000 >$chip/no_answer_value
echo 1 >$chip/no_answer
bad=$(sqi)
echo 0 >$chip/no_answer

echo "SQI while the bus works: $good"
echo "SQI while reads fail:    ${bad:-none}"
if [[ -n $bad ]]; then
	echo "Fault present: the driver takes the error's bits for an SQI."
else
	echo "Fault absent: the driver gives no SQI."
fi
