#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# The transmit queues at 100 Mb/s, where a full one lasts 31 ms.
# needs: 100base-t1
# newest: yes
# shellcheck disable=SC2317 # called by check and wait_for
# shellcheck source=tools/testing/lib/time.sh
. "$(dirname "$0")/../lib/time.sh"

# IEEE 802.1Q's numbering, and that of the examples in tc's manual.
upwards=(num_tc 8 map {0..7} queues 1@{0..7})
downwards=(num_tc 3 map 2 2 1 0 2 2 2 2 2 2 2 2 2 2 2 2 queues 1@0 1@1 2@2)

# root QDISC ARGUMENT...
root() {
	tc qdisc del dev t1a0 root 2>/dev/null
	tc qdisc add dev t1a0 root handle 1: "$@"
}

# check_overtakes NAME PRIORITY [ptp]: a busy host can only shorten the wait that is judged.
check_overtakes() {
	stamps t1a0 t1b0 40 "${@:2}" >"$scratch/waits" || bail "$1: a frame was lost"
	check_range "$1 waits under 0.5 ms" "$(ranked 2 most <"$scratch/waits")" -60000000000 500000
	diag "from before send(): median $(ranked 3 median <"$scratch/waits") ns," \
		"most $(ranked 3 most <"$scratch/waits") ns"
}

bytes_in_flight() {
	cat /sys/class/net/t1a0/queues/tx-*/byte_queue_limits/inflight | awk '{ n += $1 } END { print n }'
}

is_drained() {
	(($(bytes_in_flight) == 0))
}

# present OPTION NAME: ethtool gives the greatest value first, and then the present one.
present() {
	field t1a0 "$2" "$1" | xargs
}

# The parents of the qdiscs that have passed a frame.
used_queues() {
	tc -s -j qdisc show dev t1a0 | jq -c '[.[] | select(.parent and .packets > 0).parent]'
}

# The bridge would copy a multicast frame, and a copy has no socket. Only Announce is sent, since
# a Sync would get a timestamp from each interface on its way.
bridge_ptp() {
	local before daemon

	before=$(netstat t1a0 tx_packets)
	ip link add br0 up type bridge
	ip link add inner up master br0 type veth peer name outer
	ip link set outer up
	ip link set t1a0 master br0
	ptp4l -2 -S -q -i outer --uds_address "$scratch/ptp4l" --BMCA noop --masterOnly 1 \
		--ptp_dst_mac 02:00:00:00:00:01 --logAnnounceInterval -6 --logSyncInterval 10 &
	daemon=$!
	wait_for 30 has_sent t1a0 $((before + 50)) || bail "no PTP crosses the bridge"
	kill $daemon
	wait $daemon
	ip link del inner
	ip link del br0
}

start_link
force_speed 100
links_at 100 || bail "no link at 100 Mb/s"

check_eq "ethtool -l counts the queues" "$(present -l RX), $(present -l TX)" "1 1, 9 9"
check_eq "ethtool -g gives their sizes" "$(present -g RX), $(present -g TX)" "1024 1024, 256 256"
check_fails "a ring that is too small is refused" ethtool -G t1a0 rx 512 tx 1
check "a small one is taken" ethtool -G t1a0 tx 16
check_eq "and shown" "$(present -g RX), $(present -g TX)" "1024 1024, 256 16"
start_pktgen 0 t1a0
check_range "and kept to" "$(bytes_in_flight)" 0 $((16 * 1514))
stop_pktgen
ethtool -G t1a0 tx 256

check_eq "by default, a burst arrives whole and in order" "$(frames t1a0 t1b0 60 1514 2000)" 2000
check_eq "and uses one queue" "$(used_queues)" '[":1"]'
bridge_ptp
check_eq "so does PTP that is bridged from a socket behind a veth" "$(used_queues)" '[":1"]'
start_pktgen qdisc t1a0
check_overtakes "by default, a PTP frame" 0 ptp
stop_pktgen

for hw in 0 1; do
	check "mqprio hw $hw takes classes that count upwards" root mqprio "${upwards[@]}" hw $hw
	start_pktgen 6 t1a0
	check_overtakes "class 7, against class 6," 7
	stop_pktgen
	check "mqprio hw $hw takes classes that count downwards" root mqprio "${downwards[@]}" hw $hw
	start_pktgen 1 t1a0
	check_overtakes "class 0, against class 1," 3
	stop_pktgen
done

start_pktgen 0 t1a0
check_overtakes "PTP, against the highest class," 0 ptp
stop_pktgen
start_pktgen qdisc t1a0
check_overtakes "the highest class, against the lowest," 3
stop_pktgen
for queue in 2 3; do
	tc qdisc replace dev t1a0 clsact
	tc filter replace dev t1a0 egress pref 1 handle 1 protocol 0x88b5 flower \
		action skbedit queue_mapping $((5 - queue))
	start_pktgen $queue t1a0
	check_eq "a full queue $queue does not starve the other of its class" "$(frames t1a0 t1b0 60 60 20)" 20
	stop_pktgen
done
tc qdisc del dev t1a0 clsact

start_pktgen 2 t1a0
set_cable fault open
wait_for 30 link_is no
stop_pktgen
check "a lost link leaves nothing in the byte queue limits" wait_for 30 is_drained
set_cable fault none
check "and frames cross again" wait_for 30 frames_cross

check "mqprio alone makes eight classes" root mqprio
check_fails "classes that share a queue are refused" root mqprio num_tc 2 map 0 1 queues 2@0 1@1 hw 1
check_fails "so is a rate limit" root mqprio num_tc 2 map 0 1 queues 1@0 1@1 hw 1 mode channel \
	shaper bw_rlimit max_rate 1mbit 1mbit

check "taprio is taken" root taprio "${downwards[@]}" base-time 0 sched-entry S 1 300000 \
	sched-entry S 6 700000 clockid CLOCK_TAI
check_eq "frames pass its gates" "$(frames t1a0 t1b0 60 1514 50)" 50
check "so does PTP" stamps t1a0 t1b0 5 0 ptp

root mqprio "${downwards[@]}" hw 0
check "etf is taken" tc qdisc add dev t1a0 parent 1:2 etf clockid CLOCK_TAI delta 200000
check "cbs is taken" tc qdisc add dev t1a0 parent 1:1 handle 2: cbs idleslope 20000 sendslope -80000 \
	hicredit 1514 locredit -1514
check "frames pass it" stamps t1a0 t1b0 5 3

finish
