#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Usage: gateway.sh PORT...
# The software under test: a gateway that bridges its ports, gives them two traffic classes, and
# passes wake-ups between them. It knows nothing of the virtual cable.
set -eu

ip link add br0 up type bridge mcast_snooping 0
ip address add 192.0.2.1/24 dev br0

for port; do
	# Priorities 0 to 3 are best effort, in class 0. Class 1 always goes first.
	tc qdisc replace dev "$port" root mqprio num_tc 2 map 0 0 0 0 1 1 1 1 queues 1@0 1@1 hw 1
	t1tool tc10 on --wake-group 1 "$port" >/dev/null
	ethtool -s "$port" wol p
	ip link set "$port" up master br0
done
