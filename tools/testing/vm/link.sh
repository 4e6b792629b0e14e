#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# The link comes and goes with the cable and the interfaces.
# newest: yes
# needs: 1000base-t1
# shellcheck source=tools/testing/lib/cable.sh
. "$(dirname "$0")/../lib/cable.sh"

check "the cable loads" load_link
check_eq "baset1-phy drives the PHY" "$(phy_driver t1a0)" baset1-phy
check "there is no link while the interfaces are down" link_is no

ip link set t1a0 up
pass_line_ms 50
check "nor while one is" link_is no
ip link set t1b0 up
check "it comes up with both" wait_for 10 link_is yes
check_eq "ethtool shows the mode" "$(field t1a0 Speed) $(field t1a0 Duplex)" "1000Mb/s Full"
check_eq "it is forced" "$(field t1a0 Auto-negotiation)" off

for fault in open short; do
	set_cable fault "$fault"
	check "it drops when the cable is $fault" wait_for 10 link_is no
	set_cable fault none
	check "it returns when that is repaired" wait_for 10 link_is yes
done
check_eq "both losses are counted" "$(counter t1a0 link_losses) $(counter t1b0 link_losses)" "2 2"

ip link set t1b0 down
check "it drops when the partner goes down" wait_for 10 link_is no
ip link set t1b0 up
check "it returns with the partner" wait_for 10 link_is yes

# The line runs on while this script waits, so only the trace can tell when the link came.
last_link_us() {
	awk '/ up=1 / { sub(/.*line_ns=/, ""); ns = $1 } END { printf "%.0f", ns / 1000 }' \
		$tracing/trace
}

mount_tracing && echo baset1:baset1_link >$tracing/set_event
# The clock is read before the plug, so this errs high.
for latency in 0 100 2000 5000; do
	for reversed in 0 1; do
		set_cable fault open
		wait_for 10 link_is no
		set_cable latency_us "$latency"
		set_cable reversed "$reversed"
		pass_line_ms 260

		start=$(line_us)
		set_cable fault none
		wait_for 10 grep -qx 1 /sys/class/net/t1a0/carrier
		wait_for 10 grep -qx 1 /sys/class/net/t1b0/carrier
		if [[ -e $tracing/trace ]]; then
			check_range "latency $latency, reversed $reversed: microseconds to link" \
				$(($(last_link_us) - start)) 6000 100000
		else
			skip "latency $latency, reversed $reversed: time to link" "the kernel has no tracing"
		fi
		wait_for 10 ports_run
		check_eq "latency $latency, reversed $reversed: frames cross" \
			"$(both_ways 60 1514 100)" "100 100"
	done
done

finish
