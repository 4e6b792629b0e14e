# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# For tests of baset1-mmio itself, on top of cable.sh. Such a test names mmio.dts
# as its device tree, and may list the variant mmio-polled.
: "${BASET1_VARIANT:=mmio}"
# shellcheck source=tools/testing/lib/cable.sh
. "$(dirname "${BASH_SOURCE[0]}")/cable.sh"

declare afe_port afe_device
afe_driver=/sys/bus/platform/drivers/baset1-mmio

has_interrupt() {
	[[ -e $afe_device/of_node/interrupts-extended ]]
}

# set_fault NAME: of the model.
set_fault() {
	echo "$1" >/sys/kernel/debug/baset1-mmio-model/afe-model/fault
}

bind_afe() {
	echo "${afe_device##*/}" >"$afe_driver/bind" && name_afe_port
}

unbind_afe() {
	echo "${afe_device##*/}" >"$afe_driver/unbind"
}

# The device's warnings and errors since the last "dmesg -C".
afe_warnings() {
	dmesg -t -l err,warn | sed -n "s/^baset1-mmio ${afe_device##*/}: //p"
}

# The counts of the front end's underruns, overruns and faults.
afe_errors() {
	ethtool -S "$afe_port" | sed -n 's/^ *afe_[a-z]*: //p' | xargs
}
