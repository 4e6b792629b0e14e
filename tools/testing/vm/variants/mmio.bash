# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# t1a0 is baset1-mmio, on the model of its device, with an interrupt.
# dtb: tools/testing/vm/variants/mmio.dts

afe_port=t1a0
afe_device=/sys/bus/platform/devices/80000000.ethernet

# The port takes the name of the virtual port that it replaces.
name_afe_port() {
	ip link set "$(ls "$afe_device/net")" name "$afe_port"
}

load_link() {
	modprobe baset1-sim "$@" && modprobe -a baset1-mmio-model baset1-mmio && name_afe_port
}

unload() {
	rmmod baset1-mmio baset1-mmio-model baset1-sim baset1-pcs baset1-phy
}
