#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Events while ports and modules come and go, in namespaces, for a user, and of a chip.
# vm: debug
# needs: 100base-t1
# shellcheck source=tools/testing/lib/monitor.sh
. "$(dirname "$0")/../lib/monitor.sh"

readonly links='select(.event == "link") | .reason // .link'
readonly odd_name='t"\1'

# check_ended NAME LOG REGEX: the last monitor fails.
check_ended() {
	wait "$monitor"
	check_match "$1" "$? $(<"$scratch/$2.error")" "^1 t1tool: .*$3"
}

cp "$(command -v t1tool)" "$scratch"
chmod 755 "$scratch"
nobody=(setpriv --reuid 65534 --regid 65534 --clear-groups "$scratch/t1tool")

start_link
listen events "${nobody[@]}" monitor --json
ip link set t1a0 down
check_events "a user hears of a port that came before the module" interface-down t1a0 "$links"
check "baset1-nl unloads under a monitor" rmmod baset1-nl
check_ended "which ends with an error" events "baset1-nl has been unloaded"
check_error "an interface without a PHY has no events" 1 "no PHY" t1tool monitor lo

listen events t1tool monitor --json
ip link set t1a0 name "$odd_name" up
check_events "an event has the new name, as text in JSON" true "$odd_name" "$links"

ip netns add far
listen far ip netns exec far t1tool monitor --json
listen named t1tool monitor --timeout 60 t1b0
ip link set t1b0 netns far
check_ended "a monitor ends when its port leaves" named "has left this network namespace"
forget_events
ip -n far link set t1b0 up
check_events "the partner's link comes back" ".*true" "$odd_name" "$links"
check_eq "the port's events have left with it" "$(events t1b0 .event)" ""
log=far forgotten=0 check_events "to its new namespace" true t1b0 "$links"
check_fails "which hears of no other" grep -v 't1b0\|listening' "$scratch/far"

check "the ports' modules unload under a monitor" unload

listen user "${nobody[@]}" monitor --json
forget_events
modprobe nxp-tja11xx
load_link chips=tja1101,soft
set_mode t1b0 100/forced-slave
set_ports up
check_events "a chip's link is reported, without a line time" "true null" t1a0 \
	'select(.event == "link") | .link, .line_time_ns'
check_events "polling finds its SQI" 7 t1a0 '.sqi // empty'
ip link set t1a0 down
check_events "the link ends with the interface" "true interface-down" t1a0 "$links"
log=user forgotten=0 check_events "a user hears of that, but not of the registers" "link link" t1a0 .event
ip link set t1a0 up
check "baset1-nl unloads while it polls" rmmod baset1-nl

finish
