#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# What a device tree can ask of the driver and the model.
#
#	eth0 (interrupt) ----- cable 3 ----- eth1 (polled)
#	t1a0 ----------------- cable 0 ----- eth2 (100 Mb/s at most)
# vm: debug
# dtb: tools/testing/vm/mmio-tree.dts
# needs: 100base-t1 1000base-t1
# shellcheck source=tools/testing/lib/cable.sh
. "$(dirname "$0")/../lib/cable.sh"

# shellcheck disable=SC2317 # called by wait_for
both_run() {
	[[ $(cat /sys/class/net/eth[01]/operstate) == $'up\nup' ]]
}

modprobe -a baset1-mmio-model baset1-mmio
while read -r node message; do
	check_match "$node is refused, and told why" \
		"$(dmesg | grep -F " $node: ")$(readlink "/sys/bus/platform/devices/$node/driver")" \
		"$message.*error -[0-9]+$"
done <<-END
	80002000.ethernet the register window is under 4 KiB
	end-taken cannot take end b of cable 3
	no-such-end baset1,cable-end is neither
	no-such-cable cannot take end a of cable 256
	no-cable baset1,cable and baset1,cable-end are needed
	narrow-window baset1,afe must name a node with 4 KiB
	no-ram the window must lie in 0x80000000 to 0x8000ffff
END
check_match "so is an interrupt that has no parent" "$(dmesg | grep -F ' 80004000.ethernet: ')" \
	'cannot get the interrupt'
check_eq "the models have taken both ends of a new cable" "$(cd /sys/class/net && echo [et]*)" \
	"eth0 eth1 eth2 t1a0"
check_eq "max-speed leaves 100BASE-T1 alone, and none negotiates" \
	"$(mdio eth2 1.18) $(mdio eth2 1.2100) $(field eth2 'Supports auto-negotiation')" "0x0001 0x8000 No"

ethtool -s eth0 master-slave forced-master
ip link set eth0 up
ip link set eth1 up
check "two front ends link" wait_for 60 both_run
check_eq "their frames are passed up in a thread of their own" "$(</sys/class/net/eth0/threaded)" 1
check_eq "and carry frames" "$(frames eth0 eth1 60 1514 200) $(frames eth1 eth0 60 1514 200)" "200 200"

rmmod baset1-mmio baset1-mmio-model
modprobe -a baset1-mmio-model baset1-mmio
ethtool -s eth1 master-slave forced-master
ip link set eth0 up
ip link set eth1 up
check "they can be plugged in again" wait_for 60 both_run

finish
