#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# The guest's kernel has what a network test needs, and it works over the cable.
# newest: yes
# shellcheck disable=SC2317 # called by check and wait_for
# shellcheck source=tools/testing/lib/cable.sh
. "$(dirname "$0")/../lib/cable.sh"

pings() {
	ping -c 1 -W 1 "$@"
}

start_link
for qdisc in prio fq_codel htb 'netem delay 1ms' 'tbf rate 500mbit burst 64k latency 1s'; do
	# shellcheck disable=SC2086 # a list
	tc qdisc replace dev t1a0 root $qdisc
	check_eq "frames cross ${qdisc%% *}" \
		"$(tc -j qdisc show dev t1a0 | jq -r '.[0].kind') $(frames t1a0 t1b0 60 1514 50)" \
		"${qdisc%% *} 50"
done
tc qdisc del dev t1a0 root

tc qdisc add dev t1b0 ingress
tc filter add dev t1b0 ingress protocol 0x88b5 flower action drop
check_eq "an ingress filter drops them" "$(frames t1a0 t1b0 60 60 5)" 0
tc qdisc del dev t1b0 ingress

check "TUN is there" ip tuntap add tap0 mode tap

move_far
ip netns exec far sysctl -qw net.ipv4.icmp_echo_ignore_broadcasts=0
ip -n far address add 239.1.1.1/32 dev t1b0 autojoin
ip -n far route add default dev t1b0
check "a multicast group answers" wait_for 30 pings -I t1a0 239.1.1.1

ip address flush dev t1a0
ip link add link t1a0 name macvlan0 up type macvlan
ip address add 192.0.2.3/24 dev macvlan0
check "a ping crosses from a macvlan" wait_for 30 pings -I macvlan0 192.0.2.2
ip link del macvlan0

ip link add bond9 up type bond mode active-backup miimon 100
ip link set t1a0 down
ip link set t1a0 master bond9
ip address add 192.0.2.4/24 dev bond9
check "and from a bond" wait_for 30 pings -I bond9 192.0.2.2

finish
