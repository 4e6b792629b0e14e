#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Parameters, and unloading at awkward moments.
# vm: debug
# needs: 1000base-t1
# shellcheck source=tools/testing/lib/cable.sh
. "$(dirname "$0")/../lib/cable.sh"

check_fails "an unknown implementation is refused" modprobe baset1-pcs impl=abacus
check_match "the log names it" "$(dmesg)" 'impl=abacus is unknown'
modprobe baset1-pcs
fastest=portable
! grep -qw avx2 /proc/cpuinfo || fastest=avx2
! grep -qw vpclmulqdq /proc/cpuinfo || fastest=vpclmul
! grep -qw 'avx512_bf16.*gfni' /proc/cpuinfo || fastest=avx512
check_eq "the fastest is chosen" "$(</sys/module/baset1_pcs/parameters/impl)" "$fastest"
rmmod baset1-pcs
modprobe baset1-pcs impl=portable
check_eq "a parameter forces another" "$(</sys/module/baset1_pcs/parameters/impl)" portable
rmmod baset1-pcs

check_fails "no cables are refused" modprobe baset1-sim cables=0
check_fails "too many are refused" modprobe baset1-sim cables=257
ip link add t1b1 type veth
check_fails "a name that is taken fails the load" modprobe baset1-sim cables=2
check "and leaves no port behind" test ! -e /sys/class/net/t1a0
ip link del t1b1

modprobe baset1-sim cables=3
check_eq "each cable has two ports" "$(cd /sys/class/net && echo t1*)" \
	"t1a0 t1a1 t1a2 t1b0 t1b1 t1b2"
set_cable latency_us 5000
set_ports up
check "unloading during training" unload

start_link
exec {tap}<"$cable/tap_a"
check_fails "an open tap holds the module" rmmod baset1-sim
exec {tap}<&-

frames t1a0 t1b0 60 1514 100000000 &>/dev/null &
frames t1b0 t1a0 60 1514 100000000 &>/dev/null &
wait_for 60 has_received t1b0 500
check "a cut under traffic" replug
check "traffic goes on after it" wait_for 60 has_received t1b0 $(($(netstat t1b0 rx_packets) + 500))
check "unloading under traffic" unload

start_link
move_far
check "a port works in another namespace" wait_for 60 ping -c 1 -W 1 192.0.2.2
check "and is unloaded from there" unload

has_generic_driver || finish
# With the PHY driver out of reach, phylib falls back on its generic one.
printf '#!/bin/sh\necho "$*" >>/run/requests\nexec %s "$@"\n' "$(</proc/sys/kernel/modprobe)" \
	>/run/modprobe
chmod +x /run/modprobe
echo /run/modprobe >/proc/sys/kernel/modprobe
modprobe baset1-sim cables=4
check_eq "eight ports ask for their PHY driver once, and all get it" \
	"$(grep -c mdio: /run/requests) $(readlink /sys/class/net/t1*/phydev/driver | grep -c baset1-phy)" \
	"1 8"
unload

echo /bin/false >/proc/sys/kernel/modprobe
modprobe baset1-sim
ethtool -s t1a0 autoneg off speed 1000 duplex full
ethtool -s t1b0 autoneg off speed 1000 duplex full
start_link
check_eq "mainline's Clause 45 driver runs the register file" \
	"$(phy_driver t1a0) $(frames t1a0 t1b0 60 99 40)" \
	"Generic Clause 45 PHY 40"

finish
