#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# ethtool -s master-slave, in every state of the link.
# variants: polled
# newest: yes
# needs: 1000base-t1
# shellcheck source=tools/testing/lib/cable.sh
. "$(dirname "$0")/../lib/cable.sh"

# shellcheck disable=SC2317 # called by check
role_is() {
	[[ $(field "$1" 'master-slave cfg') == "forced $2" &&
		$(field "$1" 'master-slave status') == "$2" ]]
}

# never_links NAME: for longer than two of the standard's attempts.
never_links() {
	local before

	wait_for 10 link_is no
	before=$(cat /sys/class/net/t1[ab]0/carrier_up_count)
	pass_line_ms 220
	check "$1 have no link" link_is no
	check_eq "$1 never had one" "$(cat /sys/class/net/t1[ab]0/carrier_up_count)" "$before"
}

load_link
check "t1a0 starts as master" role_is t1a0 master
check "t1b0 starts as slave" role_is t1b0 slave

ethtool -s t1a0 master-slave forced-slave
ethtool -s t1b0 master-slave preferred-master
check "the role is set before the first open" role_is t1a0 slave
check "a preferred role is taken as that role" role_is t1b0 master
start_link
check_eq "the swapped roles carry frames" "$(frames t1a0 t1b0 60 200 50)" 50

ethtool -s t1a0 master-slave forced-slave
pass_line_ms 5
check_eq "the same role again keeps the link" "$(counter t1a0 link_losses)" 0

ethtool -s t1a0 master-slave forced-master
never_links "two masters"
check "the role shows without a link" role_is t1a0 master
ethtool -s t1a0 master-slave preferred-slave
ethtool -s t1b0 master-slave forced-slave
never_links "two slaves"

set_cable fault open
ethtool -s t1a0 master-slave forced-master
check "the role is set while unplugged" wait_for 10 role_is t1a0 master
set_cable fault none
check "a right role brings the link up" wait_for 10 link_is yes

set_ports down
check "the role shows after the interface went down" role_is t1a0 master
ethtool -s t1a0 master-slave forced-slave
ethtool -s t1b0 master-slave forced-master
start_link
check "a role set while down holds" role_is t1b0 master

for request in "speed 10" "speed 2500" "duplex half"; do
	# shellcheck disable=SC2086 # two words
	check_fails "$request is refused" ethtool -s t1a0 $request
done
check "the present mode is accepted" ethtool -s t1a0 speed 1000 duplex full autoneg off
check_eq "none of those touched the link" "$(frames t1a0 t1b0 60 200 50)" 50

finish
