#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# The TJA1103's and the TJA1120's own behaviour.
# needs: 100base-t1 1000base-t1
# newest: yes
# shellcheck disable=SC2317 # called by check and wait_for
# shellcheck source=tools/testing/lib/parts.sh
. "$(dirname "$0")/../../lib/parts.sh"

# start PART SPEED [MODULE-PARAMETER...]: with a soft port as its partner.
start() {
	{ load_link chips="$1,soft" "${@:3}" && set_mode t1b0 "$2/forced-slave" && set_ports up; } ||
		bail "$1 does not load"
}

links() {
	wait_for 20 polled frames_cross
}

chip_has_link() {
	(($(mdio t1a0 1.1) & 4))
}

answers_again() {
	[[ $(mdio t1a0 30.0x40) == 0x0000 ]]
}

# The driver's counters of that name, added up.
counted() {
	ethtool --phy-statistics t1a0 | awk -v name="$1" '$1 ~ name { sum += $2 } END { print sum }'
}

counts_errors() {
	frames t1b0 t1a0 1514 1514 50 >/dev/null
	(($(counted symbol_error) > 0 && $(counted link_failure) > 0))
}

cable_test() {
	timeout 20 ethtool --json --cable-test t1a0 >"$scratch/cable" &
	wait_for 20 polled grep -q code "$scratch/cable"
	wait
	jq -r '[.. | .code? // empty][0]' "$scratch/cable"
	rm "$scratch/cable"
}

# check_interrupts PART SPEED NOISY-SNR
check_interrupts() {
	local drops losses

	start "$1" "$2" chip_mac=phylib-open chip_poll=0
	check_eq "$1: the driver takes it for the part without MACsec" \
		"$(phy_driver t1a0)" "NXP C45 ${1^^}"
	check "$1: frames cross as master" links
	check_match "$1: it has no PTP clock" "$(ethtool -T t1a0)" 'PTP Hardware Clock: none'
	check "$1: it has an interrupt" grep -q 'baset1-t1a0:03' /proc/interrupts
	swap_roles
	check "$1: frames cross as slave" links

	drops=$(counted link_status_drop) losses=$(counted link_loss)
	check "$1: interrupts tell of a cut and of its repair" replug
	check_range "$1: the drop is counted" $(($(counted link_status_drop) - drops)) 1 2
	check_range "$1: the loss is counted" $(($(counted link_loss) - losses)) 1 2
	set_cable snr_db "$3"
	check "$1: noise makes symbol errors and failures" wait_for 20 counts_errors
	set_cable snr_db 40
	set_modes "$2/forced-master" "$2/forced-slave"

	ip link set t1a0 down
	set_part a strap_managed 1
	ip link set t1a0 up
	check "$1: the driver starts a chip that is strapped to wait" links
	rmmod baset1-sim
}

# check_polled PART SPEED: mainline's driver only asks for a cable test's result when phylib polls.
check_polled() {
	start "$1" "$2" chip_poll=1
	links
	set_cable fault open
	check_eq "$1: an open pair is found" "$(cable_test)" "Open Circuit"
	set_cable fault short
	check_eq "$1: a short is found" "$(cable_test)" "Short within Pair"
	set_cable fault none
	check_eq "$1: a whole cable is good" "$(cable_test)" OK
	check "$1: the link returns" links
}

# check_reset PART
check_reset() {
	set_part a strap_managed 1
	mdio t1a0 30.0x40 0x8000
	check "$1: a reset ends" wait_for 10 answers_again
	mdio t1a0 30.0x8108 1
	check_eq "$1: a setting is ignored while it is locked" "$(mdio t1a0 30.0x8108)" 0x0000
	mdio t1a0 30.0x8100 0x4000
	mdio t1a0 30.0x8108 1
	check_eq "$1: it is taken after the unlock" "$(mdio t1a0 30.0x8108)" 0x0001
	pass_line_ms 300
	check_fails "$1: the chip waits for its start" chip_has_link
	mdio t1a0 30.0x8100 0x4001
	check "$1: then it trains" wait_for 20 chip_has_link
}

# check_boot_event PART REGISTER BIT ACKNOWLEDGING-REGISTER
check_boot_event() {
	local before

	before=$(($(mdio t1a0 "$2") & $3))
	mdio t1a0 "$4" "$3"
	check_eq "$1: the reset leaves an event, until it is acknowledged" \
		"$before $(($(mdio t1a0 "$2") & $3))" "$3 0"
}

run bash "$(dirname "$0")/../../../../Documentation/hardware/examples/tja1103-sqi-read-error.sh"
check_match "mainline's driver takes -EIO for an SQI of 3" "$status $stdout" '^0 .* 3/7.*Fault present'

stop_module_requests
# The module has the longer name in Linux 6.1.
modprobe -q nxp-c45-tja || modprobe nxp-c45-tja11xx || bail "the driver does not load"
if kernel_is_old; then
	skip "tja1103: interrupts" "this kernel's driver never acknowledges the event of a reset"
	skip "tja1103: cable tests" "this kernel's driver does not enable them in 30.0x8048"
	start tja1103 100 chip_poll=1
	check "tja1103: frames cross" links
else
	check_interrupts tja1103 100 17
	check_polled tja1103 100
fi
check_reset tja1103
check_boot_event tja1103 30.0x801f 16 30.0x801f
rmmod baset1-sim

if [[ ! -d "/sys/bus/mdio_bus/drivers/NXP C45 TJA1120" ]]; then
	skip "tja1120" "this kernel's driver does not have the part"
	finish
fi
check_interrupts tja1120 1000 13
check_polled tja1120 1000
sent=$(counted '^tx_frames:') received=$(counted '^rx_frames:')
frames t1a0 t1b0 60 60 7 >/dev/null
frames t1b0 t1a0 60 60 11 >/dev/null
check_eq "tja1120: frames are counted each way" \
	"$(($(counted '^tx_frames:') - sent)) $(($(counted '^rx_frames:') - received))" "7 11"
check_reset tja1120
check_boot_event tja1120 30.0x2c0c 2 30.0x2c08

finish
