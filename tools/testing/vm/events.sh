#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# How a change of link reaches Linux, and the tracepoints on its way.
# needs: 1000base-t1
# shellcheck source=tools/testing/lib/cable.sh
. "$(dirname "$0")/../lib/cable.sh"

mount_tracing || skip_all "the kernel has no tracing"

# watch EVENT: trace it alone, from now.
watch() {
	echo "$1" >$tracing/set_event && : >$tracing/trace
}

# traced EVENT FIELD: its values for t1a0.
traced() {
	sed -n "s/.* $1: t1a0 .*\b$2=\(\w*\).*/\1/p" $tracing/trace | xargs
}

carrier_changes() {
	echo $(($(</sys/class/net/t1a0/carrier_changes) + $(</sys/class/net/t1b0/carrier_changes)))
}

# Count the MDIO accesses during two of phylib's polls, which go by the wall clock.
idle_accesses() {
	watch mdio:mdio_access
	sleep 2.5
	grep -c mdio_access: $tracing/trace
}

load_link
watch 'baset1:*'
start_link
check_eq "start-up is traced, state by state" "$(traced baset1_state state)" \
	"TRANSMIT_DISABLE LINK_SYNC SILENT TRAINING COUNTDOWN SEND_IDLE1 SEND_IDLE2 SEND_DATA"
check_match "so is the receiver" "$(traced baset1_receiver block_lock)" '1$'
check_range "line time is in the link's event: us" \
	$(($(traced baset1_link line_ns) / 1000)) 1000 "$(line_us)"

watch baset1:baset1_link
before=$(carrier_changes)
replug
check_eq "a cut and a plug are traced" "$(traced baset1_link up)" "0 1"
check_eq "each reaches phylib at each end" $(($(carrier_changes) - before)) 4
check_eq "nothing polls the PHY meanwhile" "$(idle_accesses)" 0

watch baset1:baset1_lpi
ethtool --set-eee t1a0 eee on
ethtool --set-eee t1b0 eee on
wait_for 30 frames_cross
wait_for 30 is_asleep t1a0
frames_cross
wait_for 30 is_asleep t1a0
check_match "sleep and wake are traced" "$(traced baset1_lpi tx)" '1 0.* 1'

echo >$tracing/set_event
unload
modprobe baset1-pcs poll=1
start_link
check_range "with poll=1 the PHY is polled" "$(idle_accesses)" 2 1000
check "which also sees a cut and a plug" replug

finish
