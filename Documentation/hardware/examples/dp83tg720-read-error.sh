#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Does the dp83tg720 driver take a failed read for a link? It keeps the result of reading the link
# register in 16 bits, unchecked, and -EIO has the link bit set. Run:
#
#	scripts/vm Documentation/hardware/examples/dp83tg720-read-error.sh
#
# A driver that checks the read makes phylib warn, and scripts/vm then exits with 125.
set -eu

cable=/sys/kernel/debug/baset1-sim/0
chip=$cable/chip_a

# Run one of phylib's polls, and print the number of accesses to the bus so far.
poll() {
	echo 1 >$chip/poll
	cat $chip/accesses
}

modprobe dp83tg720
modprobe baset1-sim chips=dp83tg720,soft
trap 'rmmod baset1-sim' EXIT
echo open >$cable/fault
ip link set t1a0 up

# Each poll without a link makes the same accesses, and the first is the read of the link.
for try in {1..10} none; do
	[[ $try != none ]] || { echo "the driver's polls are not regular" >&2; exit 1; }
	first=$(poll) second=$(poll) third=$(poll)
	length=$((third - second))
	((length == 0 || length != second - first)) || break
done

links=$(</sys/class/net/t1a0/carrier_up_count)
echo $((third + 2 * length)) >$chip/fail_at
echo 1 >$chip/fail_count
(($(<$chip/accesses) <= third + 2 * length)) || { echo "the poll came too soon" >&2; exit 1; }
echo 3 >$chip/poll

if (($(</sys/class/net/t1a0/carrier_up_count) > links)); then
	echo "present in $(uname -r): one failed read gave a link on a cut cable"
else
	echo "absent in $(uname -r): the link stayed down after a failed read"
fi
