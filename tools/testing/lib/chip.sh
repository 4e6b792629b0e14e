# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# For tests of baset1-phy on a chip, on top of parts.sh:
#
#	t1a0 (the partner, master) ----- cable 0 ----- t1b0 (the chip, strapped as slave)
# shellcheck disable=SC2317 # called by check and wait_for
# shellcheck source=tools/testing/lib/parts.sh
. "$(dirname "${BASH_SOURCE[0]}")/parts.sh"

chip=$cable/chip_b
# The revision of the model "standard" is not the one that we name.
standard_id=phy_id=0x12345670,0xba5e7c10

stop_module_requests

# set_chip FILE VALUE [FILE VALUE]...
set_chip() {
	set_part b "$@"
}

# chip_registers MMD.ADDRESS...: their values on one line, without an access to the bus.
chip_registers() {
	awk -v names="$*" '{ value[$1] = $2 } END {
		for (i = 1; i <= split(names, name); i++)
			printf "%s%s", (i > 1 ? " " : ""), (name[i] in value ? value[name[i]] : "none")
	}' "$chip/registers"
}

# load_part PART [MODULE-PARAMETER...]: opposite a soft port that is up and offers EEE.
load_part() {
	{ modprobe baset1-sim "chips=soft,$1" "${@:2}" && ethtool --set-eee t1a0 eee on &&
		ip link set t1a0 up; } || bail "the models do not load"
}

# load_chip [MODULE-PARAMETER...]: the model "standard", under baset1-phy.
# shellcheck disable=SC2120 # the parameters are optional
load_chip() {
	modprobe baset1-phy "$standard_id" || bail "baset1-phy does not load"
	load_part standard "$@"
}

unload_driver() {
	[[ ! -d /sys/module/baset1_phy ]] || rmmod baset1-phy
}

# load_unbound [MODULE-PARAMETER...]: a chip at each end and no driver, so that a test can set the
# straps before bind_chips.
# shellcheck disable=SC2120 # the parameters are optional
load_unbound() {
	{ unload_driver && modprobe baset1-sim chips=standard,standard chip_mac=phylib-open "$@"; } ||
		bail "the models do not load"
}

# bind_chips [MODULE-PARAMETER...]: probe the chips of load_unbound, which must be down.
# shellcheck disable=SC2120 # the parameters are optional
bind_chips() {
	unload_driver && modprobe baset1-phy "$standard_id" "$@"
}

# The name of the driver that is bound to the chip, or "none".
chip_driver() {
	local driver=/sys/bus/mdio_bus/devices/baset1-t1b0:03/driver

	if [[ -e $driver ]]; then basename "$(readlink "$driver")"; else echo none; fi
}

# Run enough polls to retrain and to report a drop.
settle() {
	set_chip poll 4
}

has_carrier() {
	local carrier

	read -r carrier </sys/class/net/t1b0/carrier && ((carrier == $1))
}

# carrier_is 0|1: wait for it, but not for phylib's polls.
carrier_is() {
	settle && wait_for 30 polled has_carrier "$1"
}

drops() {
	cat /sys/class/net/t1b0/carrier_down_count
}

# links_with ROLE TRAINING: the chip has that role and that value of 1.2306, which has OAM in bit 1
# and EEE in bit 0, and the partner has heard the value on the link that they now have.
links_with() {
	local mode=0x8001

	[[ $1 == slave ]] || mode=0xc001
	has_carrier 1 && [[ $(chip_registers 1.2100 1.2306) == "$mode $2" && $(mdio t1a0 1.2307) == "$2" ]]
}

# is_linked ROLE TRAINING: wait until links_with.
is_linked() {
	settle && wait_for 30 polled links_with "$@" && return
	echo "1.2100 and 1.2306: $(chip_registers 1.2100 1.2306); the partner heard $(mdio t1a0 1.2307)"
	return 1
}

# set_roles ROLE: the chip's. The partner gets the other.
set_roles() {
	local other=master

	[[ $1 == slave ]] || other=slave
	ethtool -s t1a0 master-slave "forced-$other" && ethtool -s t1b0 master-slave "forced-$1"
}

# runs_as RESULT: wait until frames cross, with the chip as in "100Mb/s master".
runs_as() {
	settle && wait_for 30 polled crosses_as "$1" && return
	result t1b0
	return 1
}

crosses_as() {
	[[ $(result t1b0) == "$1" ]] && frames_cross
}

down_and_up() {
	ip -batch - <<<$'link set t1b0 down\nlink set t1b0 up'
}

# eee_field NAME: ethtool's first line for it.
eee_field() {
	field t1b0 "$1" --show-eee
}

# Make the firmware loader look in $scratch.
use_scratch_for_firmware() {
	echo -n "$scratch" >/sys/module/firmware_class/parameters/path
}
