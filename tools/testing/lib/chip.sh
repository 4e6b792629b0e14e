# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# For tests of baset1-phy on the stand-in chip, on top of cable.sh:
#
#	chip0 --- MDIO --- the chip (strapped as slave) ----- a partner (master)
# shellcheck source=tools/testing/lib/cable.sh
. "$(dirname "${BASH_SOURCE[0]}")/cable.sh"

chip=/sys/kernel/debug/baset1-test-chip
chip_mac=/sys/bus/platform/drivers/baset1-test-chip

# set_chip FILE VALUE [FILE VALUE]...
set_chip() {
	while (($#)); do
		echo "$2" >"$chip/$1" || return
		shift 2
	done
}

# get_chip FILE...: their values on one line.
get_chip() {
	local name values=()

	for name; do
		read -r "values[${#values[@]}]" <"$chip/$name"
	done
	echo "${values[*]}"
}

# load_chip [MODULE-PARAMETER...]: its revision is not the one that we name.
# shellcheck disable=SC2120 # the parameters are optional
load_chip() {
	{ modprobe baset1-phy phy_id=0x12345670,0xba5e7c10 && modprobe baset1-test-chip "$@"; } ||
		bail "the modules do not load"
}

# Probe the MAC and the PHY again. The chip keeps its state.
reprobe_chip() {
	[[ ! -e $chip_mac/baset1-test-chip ]] || echo baset1-test-chip >"$chip_mac/unbind"
	echo baset1-test-chip >"$chip_mac/bind"
}

chip_driver() {
	basename "$(readlink /sys/bus/mdio_bus/devices/baset1-test-chip:03/driver)"
}

# Run enough polls to retrain, report the drop and find the new link.
settle() {
	set_chip poll 4
}

# carrier_is 0|1: without waiting for phylib's polls.
carrier_is() {
	local carrier

	settle && read -r carrier </sys/class/net/chip0/carrier && ((carrier == $1))
}

# chip_is NAME "FILE..." "VALUE...": once phylib has polled.
chip_is() {
	settle
	# shellcheck disable=SC2086 # a list of words
	check_eq "$1" "$(get_chip $2)" "$3"
}

# eee_field NAME: ethtool's first line for it.
eee_field() {
	field chip0 "$1" --show-eee
}
