#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Who may reach a PHY by ethtool, ioctl, sysfs and debugfs. netlink.sh has baset1-nl.
# needs: 1000base-t1
# shellcheck source=tools/testing/lib/cable.sh
. "$(dirname "$0")/../lib/cable.sh"

# Each command changes the PHY, or shows its inbox. Reading 3.2317 takes the message.
guarded=(
	"ethtool -d t1a0"
	"mdio t1a0 3.2314"
	"mdio t1a0 3.2317"
	"t1tool oam ping t1a0"
	"mdio t1a0 1.2306 0x12"
	"ethtool -t t1a0 online"
	"ethtool -r t1a0"
	"ethtool --reset t1a0 phy"
	"ethtool --set-eee t1a0 eee on"
	"ethtool --set-phy-tunable t1a0 fast-link-down on"
	"ethtool --cable-test t1a0"
	"ethtool --cable-test-tdr t1a0"
	"ethtool --set-priv-flags t1a0 test-mode-2 on"
	"ethtool -K t1a0 loopback on"
	"ethtool -s t1a0 master-slave forced-slave"
)
! has_type 100base-t1 || guarded+=("ethtool -s t1a0 speed 100")
guarded+=("ip link set t1a0 down")
# shellcheck disable=SC2034 # passed by name
queries=("ethtool "{,-S,--phy-statistics,--show-eee,--show-priv-flags,'-I --show-fec'}" t1a0"
	"t1tool "{status,regs,'oam status'}" t1a0")

# unexpected allowed|refused LIST RUNNER...: the commands that had another outcome.
# ethtool does not always fail when refused, and may answer in spite of a refusal.
unexpected() {
	local -n list=$2
	local command outcome

	for command in "${list[@]}"; do
		# shellcheck disable=SC2086 # a list of words
		run "${@:3}" $command
		case $status:${stdout:+answered}:$stderr in
		0:answered:*) outcome=allowed ;;
		*"not permitted"* | *CAP_NET_ADMIN*) outcome=refused ;;
		0:*) outcome=allowed ;;
		*) outcome=broken ;;
		esac
		[[ $outcome == "$1" ]] || echo "$command: $outcome: $stderr"
	done
}

# Every register, with the inbox and what a read would clear.
registers() {
	ethtool -d t1a0 raw on | od -An -v -tx1 -w8
}

# writable RUNNER...: those of our files that it may write.
writable() {
	"$@" find /sys/kernel/debug/baset1* /sys/module/baset1* /sys/devices/platform/baset1* \
		/sys/bus/{platform,mdio_bus}/drivers/baset1* -type f -writable
}

# check_files WHO RUNNER...
check_files() {
	local side

	check_eq "$1 can write none of our files" "$(writable "${@:2}" 2>&1)" ""
	for side in a b; do
		run "${@:2}" head -c 1 "$cable/tap_$side"
		check_match "nor read tap $side" "$status $stderr" "^1 .*Permission denied"
	done
}

# check_outsider WHO RUNNER...
check_outsider() {
	check_eq "$1 may ask" "$(unexpected allowed queries "${@:2}")" ""
	check_eq "and do nothing else" "$(unexpected refused guarded "${@:2}")" ""
	check_eq "which leaves every register as it was" "$(diff <(registers) - <<<"$before")" ""
}

# The tree may lie where only its owner can go.
cp "$(command -v t1tool)" "$(command -v mdio)" "$scratch"
chmod 755 "$scratch"
PATH=$scratch:$PATH
# Open debugfs itself, so that the modes of our own files decide.
chmod 755 /sys/kernel/debug
start_link
t1tool oam send t1b0 01 >/dev/null || bail "no message is sent"
before=$(registers)

nobody=(setpriv --reuid 65534 --regid 65534 --clear-groups)
check_outsider "a user" "${nobody[@]}"
check_outsider "the root of an unrelated user namespace" "${nobody[@]}" unshare -Ur
check_outsider "root with all but CAP_NET_ADMIN" setpriv --bounding-set -net_admin
check_eq "the message is still there" "$(t1tool oam recv t1a0)" 0:0100000000000000

check_match "root can write our files" "$(writable env)" "$cable/fault"
check "and read a tap" record_tap a 1 /dev/null
check_files "a user" "${nobody[@]}"
check_files "a user with CAP_NET_ADMIN" "${nobody[@]}" --inh-caps +net_admin --ambient-caps +net_admin

"${nobody[@]}" unshare -Urn sleep infinity &
container=$!
defer kill $container
wait_for 30 grep -qx sleep /proc/$container/comm
owner=(nsenter -t "$container" -U -n)
ip link set t1a0 netns $container
"${owner[@]}" ip link set t1a0 up
"${owner[@]}" t1tool status --timeout 30 t1a0 >/dev/null || bail "no link"
check_eq "another user in the port's namespace may do nothing" \
	"$(unexpected refused guarded nsenter -t $container -n -S 65533 -G 65533)" ""
check_eq "nor may the owner, to a port outside it" \
	"$(guarded=("${guarded[@]//t1a0/t1b0}"); unexpected refused guarded nsenter -t $container -U)" ""
check_files "the owner" "${owner[@]}"
check_eq "but it may do everything to its own port" "$(unexpected allowed guarded "${owner[@]}")" ""

finish
