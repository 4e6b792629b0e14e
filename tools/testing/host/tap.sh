#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# scripts/vm --tap, and the devices that it refuses.
# shellcheck source=tools/testing/host/tap.bash
. "$(dirname "$0")/tap.bash"

# check_refusal NAME REGEX DEVICE [WRAPPER...]
check_refusal() {
	local script

	for script in vm qemu; do
		run "${@:4}" "$top/scripts/$script" --tap "$3" true
		check_match "scripts/$script refuses $1" "$status $stderr" "^2 baset1: .*$2"
	done
}

ip tuntap add tun0 mode tun
ip tuntap add headed mode tap vnet_hdr
ip tuntap add queues mode tap multi_queue
devices=$(ip -d link)
check_refusal "no name" "takes the name" ""
check_refusal "a long name" "cannot be the name" sixteen-letters-
check_refusal "a pattern" "cannot be the name" tap%d
check_refusal "a missing device" "no tap device absent.*ip tuntap add absent" absent
check_refusal "another kind of device" "not a tap device" lo
check_refusal "a tun device" "not a tap device" tun0
check_refusal "a device with headers" "option vnet_hdr" headed
check_refusal "a device with queues" "option multi_queue" queues
check_eq "no device was made or changed" "$(ip -d link)" "$devices"

# A user namespace has no second user to give a device to.
if ip tuntap add theirs mode tap user 12345 2>/dev/null; then
	check_refusal "another user's device" "belongs to another user" theirs \
		setpriv --bounding-set -net_admin --inh-caps -net_admin
else
	skip "another user's device is refused" "it needs root"
fi

check_eq "without --tap, a guest has no network" \
	"$("$top/scripts/vm" ls /sys/class/net </dev/null | grep -E '^(host|vec|eth)')" ""
check_tap vm
finish
