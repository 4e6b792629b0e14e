#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Settings are taken, kept and shown in every state of a port.
# variants: polled
# needs: 1000base-t1
# shellcheck source=tools/testing/lib/cable.sh
. "$(dirname "$0")/../lib/cable.sh"

settings() {
	field t1a0 'master-slave cfg'
	ethtool --show-eee t1a0 | grep -oE 'status: (en|dis)abled|Tx LPI.*'
	ethtool --get-phy-tunable t1a0 fast-link-down
	ethtool --get-phy-tunable t1a0 energy-detect-power-down
	mdio t1a0 1.2306
}

# check_queries STATE
check_queries() {
	local query failed=()

	for query in "" -i -S -d -k -T --phy-statistics --show-eee --show-priv-flags "-I --show-fec"; do
		# shellcheck disable=SC2086 # some are two words, or none
		ethtool $query t1a0 >/dev/null 2>"$scratch/errors" && [[ ! -s $scratch/errors ]] ||
			failed+=("ethtool $query")
	done
	cat /sys/class/net/t1a0/phydev/phy_{id,interface} >/dev/null || failed+=(sysfs)
	check_eq "everything reads cleanly $1" "${failed[*]}" ""
}

# survives EVENT COMMAND...
survives() {
	check "$1 succeeds" "${@:2}"
	check "frames cross after $1" wait_for 30 frames_cross
	check_eq "the settings survive $1" "$(settings)" "$chosen"
}

# shellcheck disable=SC2317 # these are called by survives
{
	down_and_up() {
		ip link set t1a0 down && wait_for 30 link_is no && ip link set t1a0 up
	}
	change_role_and_back() {
		ethtool -s t1a0 master-slave forced-master && wait_for 30 link_is no &&
			ethtool -s t1a0 master-slave forced-slave
	}
	test_mode_and_back() {
		ethtool --set-priv-flags t1a0 test-mode-2 on && wait_for 30 link_is no &&
			ethtool --set-priv-flags t1a0 test-mode-2 off
	}
}

load_link
check_queries "before the first open"
initial=$(settings)
swap_roles
ethtool --set-eee t1a0 eee on tx-timer 555
ethtool --set-phy-tunable t1a0 fast-link-down on msecs 33
ethtool --set-phy-tunable t1a0 energy-detect-power-down on msecs 44
chosen=$(settings)
check_eq "each of six settings is taken before the first open" \
	"$(diff <(echo "$initial") <(echo "$chosen") | grep -c '^>')" 6

survives "the first open" set_ports up
check_queries "with a link"
survives "a PHY reset" ethtool --reset t1a0 phy
survives "a new training" ethtool -r t1a0
survives "a cable test" ethtool --cable-test t1a0
survives "a self-test" ethtool -t t1a0 offline
survives "a test mode" test_mode_and_back
survives "a change of role" change_role_and_back
survives "down and up" down_and_up

if can_suspend "suspend and resume"; then
	losses=$(counter t1a0 link_losses)
	survives "suspend and resume" suspend_and_resume
	check_range "the link was down meanwhile" $(($(counter t1a0 link_losses) - losses)) 1 2
fi

set_cable fault open
wait_for 30 link_is no
check_queries "when unplugged"
set_cable fault none
ip link set t1a0 down
check_eq "a port that is down is in low power" "$(mdio t1a0 1.2304)" 0x0800
check_queries "when down"
check_eq "the settings show when down" "$(settings)" "$chosen"

finish
