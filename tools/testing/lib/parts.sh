# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# Helpers for tests of the chip models, on top of cable.sh.
# shellcheck disable=SC2317 # called by check and wait_for
# shellcheck source=tools/testing/lib/cable.sh
. "$(dirname "${BASH_SOURCE[0]}")/cable.sh"

# set_part a|b FILE VALUE [FILE VALUE]...: in that end's folder of debugfs.
set_part() {
	local dir=$cable/chip_$1

	while shift && (($#)); do
		echo "$2" >"$dir/$1" || return
		shift
	done
}

# get_part a|b FILE
get_part() {
	cat "$cable/chip_$1/$2"
}

# part_register a|b MMD.ADDRESS: its value, without an access to the bus.
part_register() {
	awk -v name="$2" '$1 == name { print $2 }' "$cable/chip_$1/registers"
}

# part_driver INTERFACE: the module of the driver that is bound to its chip, or "none".
part_driver() {
	local module=/sys/bus/mdio_bus/devices/baset1-$1:03/driver/module

	if [[ -e $module ]]; then basename "$(readlink "$module")"; else echo none; fi
}

# Bring forward a poll of each chip on cable 0, so that a test need not wait a second for it.
poll_parts() {
	local file

	for file in "$cable"/chip_?/poll; do
		echo 1 >"$file" 2>/dev/null
	done
	true
}

# polled COMMAND...: for wait_for.
polled() {
	poll_parts && "$@"
}
