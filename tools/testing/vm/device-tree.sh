#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# The device tree gives each PHY its first settings, and ethtool overrides them.
#
#	port0 (forced master, EEE) ----- port1 (forced slave)	from dts/
#	port2 (preferred master, 100) -- port3 (bad values)
#	port4 and port5 cannot work, and port6 has no PHY node
# dtb: tools/testing/vm/device-tree.dts
# newest: yes
# needs: 100base-t1 1000base-t1
# shellcheck disable=SC2317 # called by check
# shellcheck source=tools/testing/lib/cable.sh
. "$(dirname "$0")/../lib/cable.sh"

# Load the modules by their aliases, as udev does.
load_by_alias() {
	sort -u /sys/bus/platform/devices/*{ethernet,afe-model-?}/modalias | xargs -d '\n' modprobe -a
}

# name_ports NUMBER...
name_ports() {
	local n directory

	for n; do
		directory=/sys/bus/platform/devices/8000${n}000.ethernet/net
		wait_for 20 test -d "$directory" && ip link set "$(ls "$directory")" name "port$n" ||
			return
	done
}

# settings PORT: its role, and 1.2306, which has OAM in bit 1 and EEE in bit 0.
settings() {
	echo "$(field "$1" 'master-slave status') $(mdio "$1" 1.2306)"
}

has_link() {
	[[ $(<"/sys/class/net/$1/operstate") == up ]]
}

# linked PORT PORT
linked() {
	ip link set "$1" up && ip link set "$2" up && wait_for 60 has_link "$1" &&
		wait_for 60 has_link "$2"
}

# logged_once TEXT: exactly once.
logged_once() {
	(($(dmesg | grep -cF -- "$1") == 1))
}

check "the modules load by alias" load_by_alias
check "each valid port gets an interface" name_ports 0 1 2 3 6 || bail "no interfaces"
check_eq "phylib loaded the PHY's driver" "$(phy_driver port0)" baset1-phy

check_eq "forced-master, with EEE" "$(settings port0)" "master 0x0003"
check_eq "forced-slave" "$(settings port1)" "slave 0x0002"
check_eq "preferred-master, without OAM" "$(settings port2)" "master 0x0000"
check_eq "no node is a slave with OAM" "$(settings port6)" "slave 0x0002"
check_eq "bad values change nothing" "$(settings port3)" "slave 0x0002"
check "the bad role is named" logged_once 'ignoring timing-role "boss\n": it must be forced-master,'
check "so is a number out of range" logged_once "ignoring baset1,advertise-eee: it must be"
check "and a missing one" logged_once "ignoring baset1,advertise-oam: it must be"
check_eq "nothing else was ignored" "$(dmesg | grep -c 'baset1-phy.*ignoring')" 3

check "too low a max-speed is named" wait_for 20 logged_once "max-speed is below every speed"
check "so is a PHY without Clause 45" wait_for 20 logged_once "the mdio node needs a PHY at 0"
check_fails "neither port has an interface" \
	compgen -G '/sys/bus/platform/devices/8000[45]000.ethernet/net/*'

check_eq "the MAC addresses are the device tree's" "$(cat /sys/class/net/port[01]/address)" \
	$'02:ba:5e:71:00:01\n02:ba:5e:71:00:02'
check_eq "without one it is random" "$(</sys/class/net/port6/addr_assign_type)" 1

check "the example's ports link with no ethtool" linked port0 port1
check_eq "and carry frames" "$(frames port0 port1 60 1514 20)" 20
check_eq "the partner hears of EEE" "$(mdio port1 1.2307)" 0x0003
ip link set port0 down
ip link set port1 down

ethtool -s port2 master-slave forced-slave
check_eq "max-speed gives the first speed, and the only mode" \
	"$(field port2 Speed) $(mdio port2 1.2100) $(ethtool port2 | grep -c 1000baseT1)" "100Mb/s 0x8000 0"
check_fails "ethtool cannot exceed it" ethtool -s port2 speed 1000
check_fails "this front end cannot negotiate" ethtool -s port3 autoneg on
check "which the log says" logged_once "auto-negotiation is not supported by this front end"
check_fails "nor downshift" ethtool --set-phy-tunable port3 downshift on
ethtool -s port3 speed 100 master-slave forced-master
ethtool --set-eee port0 eee off
check "roles from ethtool link" linked port2 port3
ethtool --reset port2 phy >/dev/null
ethtool --reset port0 phy >/dev/null
check_eq "they outlast a reset" "$(settings port2)" "slave 0x0000"
check_eq "as does EEE" "$(settings port0)" "master 0x0002"
ip link set port2 down
ip link set port3 down

finish
