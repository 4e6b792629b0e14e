#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# From a device tree to a link, as a board boots: nothing here names a module to load.
#
#	t1a0: baset1-mmio -- model -- cable 0 -- model -- baset1-mmio :t1b0
#	master, with an interrupt                           slave, polled
#
# dts: tools/testing/board/virt.dts
# needs: 1000base-t1
# shellcheck disable=SC2317 # called by check and wait_for
# shellcheck source=tools/testing/lib/cable.sh
. "$(dirname "$0")/../lib/cable.sh"

declare -A devices=(
	[t1a0]=/sys/bus/platform/devices/a0000000.ethernet
	[t1b0]=/sys/bus/platform/devices/a0001000.ethernet
)

loaded() {
	sed -n 's/^baset1_\([a-z_]*\) .*/\1/p' /proc/modules | sort | xargs
}

has_interfaces() {
	[[ -d ${devices[t1a0]}/net && -d ${devices[t1b0]}/net ]]
}

# both FUNCTION ARGUMENT...: what it says of each port.
both() {
	echo "$("$1" t1a0 "${@:2}"), $("$1" t1b0 "${@:2}")"
}

# attribute INTERFACE FILE
attribute() {
	cat "/sys/class/net/$1/$2"
}

interrupts() {
	awk -v name="$1" '$NF == name { n = $2 + $3 } END { print n + 0 }' /proc/interrupts
}

eee_is() {
	[[ $(both field 'EEE status' --show-eee) == "$1" ]]
}

test_boot() {
	local port

	check_eq "the CPU is arm64" "$(uname -m)" aarch64
	check_eq "no module of ours is loaded at first" "$(loaded)" ""
	/lib/systemd/systemd-udevd --daemon --resolve-names=never 2>/dev/null
	udevadm trigger --action=add --subsystem-match=platform
	check "udev gives both nodes an interface" wait_for 30 has_interfaces ||
		bail "$(dmesg | tail -n 5 | xargs -0)"
	udevadm settle
	check_eq "the modules came by alias" "$(loaded)" "mmio mmio_model pcs phy sim"
	check_eq "the line code is NEON" "$(</sys/module/baset1_pcs/parameters/impl)" neon

	for port in t1a0 t1b0; do
		ip link set "$(ls "${devices[$port]}/net")" name "$port"
	done
	check_eq "baset1-phy drives both PHYs" "$(both phy_driver)" "baset1-phy, baset1-phy"
	check_eq "the device tree gives the MAC addresses" "$(both attribute address)" \
		"02:ba:5e:71:00:01, 02:ba:5e:71:00:02"
	check_eq "and the roles" "$(both field 'master-slave cfg')" "forced master, forced slave"
	check "and EEE at one end" eee_is "enabled - inactive, disabled"
}

test_link() {
	set_ports up
	check "the link comes up" wait_for 30 ports_run || bail "$(ethtool t1a0 | xargs)"
	check_eq "ethtool shows the mode" \
		"$(field t1a0 Speed) $(field t1a0 Duplex)" "1000Mb/s Full"
	check_eq "and a clean line" "$(both field SQI)" "7/7, 7/7"
	check_eq "frames cross each way" "$(both_ways 60 1514 2000)" "2000 2000"
	check_eq "ethtool -S counts them" "$(both counter rx_good_frames)" "2000, 2000"
	set_ports mtu 9000
	check_big_frames "MTU 9000" 50
	set_ports mtu 1500
	check_range "the master's front end has interrupted" "$(interrupts a0000000.ethernet)" \
		1 $((1 << 31))
	check_eq "the slave's has not" "$(interrupts a0001000.ethernet)" 0

	move_far
	check "ping is answered" wait_for 30 ping -c 1 -s 1400 -W 5 192.0.2.2
	ip -n far link set t1b0 netns $$
	ip address flush dev t1a0
	set_ports up

	swap_roles
	check "the roles can be swapped" wait_for 30 frames_cross
	check_eq "as ethtool shows" "$(both field 'master-slave status')" "slave, master"
}

test_errors() {
	set_cable burst_period_us 100
	set_cable burst_symbols 30
	check "short bursts are corrected" wait_for 30 counter_reaches t1b0 rs_corrected_frames 101
	check_eq "and lose no frame" "$(frames t1a0 t1b0 60 1514 500)" 500
	set_cable burst_symbols 0

	set_cable fault_cm 735
	set_cable fault open
	check "a cut drops the link" wait_for 30 link_is no
	run ethtool --cable-test t1a0
	check_match "the cable test names and places it" "$stdout" \
		'Open Circuit.*fault length: (6\.9|7\.[0-7])'
	set_cable fault none
	check "the link returns when it is repaired" wait_for 30 frames_cross
}

test_eee() {
	ethtool --set-eee t1b0 eee on
	check "EEE becomes active once both ends offer it" \
		wait_for 30 eee_is "enabled - active, enabled - active"
	check "the idle line sleeps" wait_for 30 counter_reaches t1a0 tx_lpi_sleeps 1
	check "and wakes for frames" wait_for 30 frames_cross
}

test_t1tool() {
	check_eq "t1tool reads the PHY" "$(t1tool status --json t1a0 | jq -r '"\(.link) \(.role)"')" \
		"true slave"
	check_match "baset1-nl came by alias too" "$(loaded)" '\<nl\>'
}

test_boot
test_link
test_errors
test_eee
test_t1tool
check_eq "no front end fell behind or failed" \
	"$(both counter afe_underruns); $(both counter afe_overruns); $(both counter afe_faults)" \
	"0, 0; 0, 0; 0, 0"
check "the modules unload" rmmod baset1-{mmio,mmio-model,sim,pcs,nl,phy}

finish
