# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# The guest of tap.bash. It bridges host0 to a cable, and then runs the host's requests.
set -eu

echo 1 >/proc/sys/net/ipv6/conf/default/disable_ipv6
modprobe baset1-sim
ip netns add near
ip link set host0 netns near
ip link set t1a0 netns near
ip -n near -batch - <<EOT
link add br0 up type bridge
link set host0 master br0 up
link set t1a0 master br0 up
EOT
ip -batch - <<EOT
address add 192.0.2.2/24 dev t1b0
link set t1b0 up
link add link t1b0 name vlan7 up type vlan id 7
address add 198.51.100.2/24 dev vlan7
EOT
iperf3 -s -p 5201 >/dev/null &
iperf3 -s -p 5202 >/dev/null &
ping -q -i 0.5 -s 1472 198.51.100.1 >/dev/null 2>&1 &
until (($(ss -Hlt | wc -l) == 2 || SECONDS > 120)); do
	sleep 0.1
done

n=1
until [[ -e end ]]; do
	if [[ -e request$n ]]; then
		status=0
		timeout 60 bash "request$n" >"output$n" 2>&1 || status=$?
		sync "output$n"
		echo $status >"status$n"
		sync "status$n"
		n=$((n + 1))
	fi
	sleep 0.1
done
