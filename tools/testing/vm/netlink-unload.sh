#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Unloading and unbinding under baset1-nl's requests.
# vm: debug
# needs: 1000base-t1
# shellcheck source=tools/testing/lib/cable.sh
. "$(dirname "$0")/../lib/cable.sh"

# start_reader: it polls until something stops it.
start_reader() {
	t1tool oam send t1a0 01 >/dev/null || bail "no message is sent"
	t1tool oam recv --count 2 --timeout 120 t1b0 >"$scratch/out" 2>"$scratch/error" &
	reader=$!
	wait_for 60 test -s "$scratch/out" || bail "no message arrives"
}

# check_reader NAME REGEX
check_reader() {
	wait "$reader"
	check_match "$1" "$? $(<"$scratch/error")" "^1 t1tool: t1b0: $2"
	rm "$scratch/out"
}

start_link
start_reader
check "baset1-nl unloads under a reader" rmmod baset1-nl
check_reader "which ends with an error" "baset1-nl has been unloaded"

start_reader
check "the ports unload under a reader, since it holds nothing" unload
check_reader "which ends with an error too" "no such interface"

load_link
check_eq "a new port has none of the old one's messages" "$(ask .queued_id oam status t1a0)" 0
unload

# Unlike baset1-phy, the generic driver lets itself be unbound from under its MAC.
load_link chips=standard chip_bus=c45
phy=$(realpath /sys/class/net/t1a0/phydev)
check "a chip answers under the generic driver" t1tool regs t1a0
echo "${phy##*/}" >"$phy/driver/unbind"
check_error "and is refused once that is gone" 1 "has no driver" t1tool regs t1a0

finish
