#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Frames cross unchanged, and the statistics say what happened to them.
# variants: mmio mmio-polled
# newest: yes
# shellcheck source=tools/testing/lib/cable.sh
. "$(dirname "$0")/../lib/cable.sh"

declare -A cpu_flags=([portable]=fpu [avx2]=avx2 [vpclmul]=vpclmulqdq
	[avx512]='avx512_bf16.*gfni')
for impl in portable avx2 vpclmul avx512; do
	if ! grep -qw "${cpu_flags[$impl]}" /proc/cpuinfo; then
		skip "$impl: every length" "this CPU cannot run it"
		continue
	fi
	modprobe baset1-pcs impl="$impl"
	start_link
	set_ports mtu 9000
	check_every_length "$impl"
	set_cable reversed 1
	replug
	check_every_length "$impl, reversed"
	unload
done

start_link cables=2
check_fails "an MTU of 9001 is refused" ip link set t1a0 mtu 9001
check_eq "short frames are padded" "$(frames t1a0 t1b0 18 59 42)" 42
check_eq "frames are counted, less their FCS" \
	"$(netstat t1a0 tx_packets) $(netstat t1b0 rx_packets) $(netstat t1b0 rx_bytes)" "42 42 2520"

check_eq "frames with a bad FCS are dropped" "$(frames t1a0 t1b0 64 200 7 bad-fcs)" 0
check_eq "so are runts" "$(frames t1a0 t1b0 40 63 5 bad-fcs)" 0
ip link set t1a0 mtu 9000
check_eq "so are frames beyond the receiver's MTU and two tags" "$(frames t1a0 t1b0 1522 1525 4)" 1
check_eq "ethtool counts each kind" \
	"$(for kind in good bad_fcs runt too_long; do counter t1b0 "rx_${kind}_frames"; done | xargs)" \
	"43 7 5 3"
check_eq "so does ip" \
	"$(for name in packets errors {crc,length}_errors; do netstat t1b0 "rx_$name"; done | xargs)" \
	"43 15 7 8"

# A reader that never reads stops the cable's clock, and so fills the queue.
exec {tap}<"$cable/tap_a"
frames t1a0 t1b0 1514 1514 2000 >"$scratch/arrived" {tap}<&- &
sleep 2
check "a full queue holds the sender back" kill -0 $!
exec {tap}<&-
wait $!
check_eq "and loses no frame" "$(<"$scratch/arrived")" 2000
check_eq "nor does a flood" "$(frames t1a0 t1b0 60 1514 50000)" 50000

ip link add br0 up type bridge mcast_snooping 0
ip link set t1b0 master br0
ip link set t1a1 up master br0
ip link set t1b1 up
# shellcheck disable=SC2317 # called by wait_for
forwarding() {
	grep -qx 3 /sys/class/net/t1a1/brport/state
}
wait_for 10 forwarding
check_eq "every length crosses a bridge and a second cable" \
	"$(frames t1a0 t1b1 60 1514 1455) $(frames t1b1 t1a0 60 1514 1455)" "1455 1455"

# shellcheck disable=SC2317 # called by wait_for
bridge_passes() {
	[[ $(frames t1a0 t1b1 60 60 1) == 1 ]]
}
needs_type 100base-t1 "a bridge to 100 Mb/s" || finish
ethtool -s t1a1 speed 100
ethtool -s t1b1 speed 100
wait_for 30 bridge_passes
check_eq "and when that one runs at 100 Mb/s" \
	"$(for first in 60 351 642 933 1224; do
		frames t1a0 t1b1 $first $((first + 290)) 291 && frames t1b1 t1a0 $first $((first + 290)) 291
	done | uniq)" 291

finish
