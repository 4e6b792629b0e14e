# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# Helpers for the tests of timestamps and traffic classes.
# shellcheck source=tools/testing/lib/cable.sh
. "$(dirname "${BASH_SOURCE[0]}")/cable.sh"

pktgen=/proc/net/pktgen

# ranked COLUMN least|median|most: of the numbers in that column of the input.
ranked() {
	cut -d ' ' -f "$1" | sort -n | awk -v which="$2" '{ value[NR] = $1 }
		END { print value[which == "least" ? 1 : which == "most" ? NR : int((NR + 1) / 2)] }'
}

# flight FROM TO: a frame's receive stamp less its transmit stamp, in nanoseconds.
flight() {
	stamps "$1" "$2" 5 | ranked 1 median
}

# Whether the timestamps of t1a0 and t1b0 give the cable's delay, which is 5 ns a metre. The clocks'
# offset cancels in the sum of the two flights, but their rates must be the same.
stamps_show_length() {
	local there back want=$(($(<"$cable/length_cm") / 20))

	there=$(flight t1a0 t1b0) && back=$(flight t1b0 t1a0) || return
	echo "the path delay is $(((there + back) / 2)) ns, and the cable's is $want"
	((((there + back) / 2 - want) ** 2 <= 20 ** 2))
}

# start_pktgen QUEUE|qdisc PORT...: keep that queue of each port full of 1514-octet frames, or
# send them through its qdisc at priority 0.
start_pktgen() {
	local port before how=('xmit_mode start_xmit' "queue_map_"{min,max}" $1")

	[[ $1 != qdisc ]] || how=('xmit_mode queue_xmit')
	before=$(netstat "$2" tx_packets)
	for port in "${@:2}"; do
		[[ -e $pktgen/$port ]] || echo "add_device $port" >$pktgen/kpktgend_0
		pktgen_set "$port" 'pkt_size 1514' 'count 0' 'delay 100' "${how[@]}"
	done
	echo start >$pktgen/pgctrl &
	pktgen_pid=$!
	wait_for 30 has_sent "$2" $((before + 300)) || bail "pktgen does not send"
}

# pktgen_set PORT SETTING...
pktgen_set() {
	local setting

	for setting in "${@:2}"; do
		echo "$setting" >"$pktgen/$1"
	done
}

stop_pktgen() {
	echo stop >$pktgen/pgctrl
	wait "$pktgen_pid"
}

# has_sent INTERFACE FRAMES: whether it has sent more than FRAMES.
has_sent() {
	(($(netstat "$1" tx_packets) > $2))
}
