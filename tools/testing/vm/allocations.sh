#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Each allocation fails in turn. The guest itself looks for warnings and leaks.
# vm: debug
# dtb: tools/testing/vm/variants/mmio.dts
# needs: 1000base-t1
# shellcheck disable=SC2317 # called by sweep
# shellcheck source=tools/testing/lib/afe.sh
. "$(dirname "$0")/../lib/afe.sh"

injection=/sys/kernel/debug/failslab
[[ -d $injection ]] || skip_all "the kernel has no FAILSLAB"
echo 0 >$injection/ignore-gfp-wait
echo 0 >$injection/verbose
stop_module_requests
# fail-nth loads a module's file alone, and baset1-sim uses phylink where the kernel has it.
modprobe -q phylink

RANDOM=${BASET1_SEED:-1}

# sweep NAME STRIDE UNDO ACTION...: see fail-nth. The kernel does without some
# memory, so the action may succeed; UNDO then takes it back. A port takes hundreds
# of allocations, so a short run tries one in each STRIDE.
sweep() {
	local stride=$2 n fate result tried=0 refused=0 wrong=

	[[ -z ${BASET1_STRESS:-} ]] || stride=1
	n=$((1 + RANDOM % stride))
	while read -r fate result < <(fail-nth $n "${@:4}") && [[ $fate == failed ]]; do
		tried=$((tried + 1))
		case $result in
		OK) $3 || wrong+=" $n:undo" ;;
		# Mainline says EINVAL of an MDIO bus without memory, and EBUSY of a region.
		ENOMEM | ENOBUFS | ENODEV | EINVAL | EBUSY) refused=$((refused + 1)) ;;
		*) wrong+=" $n:$result" ;;
		esac
		n=$((n + stride))
	done
	diag "$1: $tried allocations failed, and $refused times it was refused"
	check_eq "$1 survives each failure, and then succeeds" \
		"$((tried > 0)) $fate $result$wrong" "1 spared OK"
}

# sweep_module NAME STRIDE
sweep_module() {
	sweep "loading $1" "$2" "rmmod $1" load "$(modinfo -n "$1")"
}

# sweep_request NAME COMMAND UNDO
sweep_request() {
	sweep "$1" 3 "$3" request "$family" "$2" t1a0
}

take_message() {
	t1tool oam recv t1b0 >/dev/null
}

# Move the port away and back, so that its next message needs a new record of acknowledgments.
forget_message() {
	take_message && ip link set t1a0 netns away && ip -n away link set t1a0 netns $$ &&
		set_ports up && wait_for 30 ports_run
}

sweep_module baset1-phy 101
sweep_module baset1-nl 79
# baset1-pcs allocates nothing when it loads, and mainline's event_define_fields() warns when
# there is no memory for a tracepoint.
modprobe baset1-pcs
sweep_module baset1-sim 397
check_eq "the PHY has our driver" "$(phy_driver t1a0)" \
	baset1-phy

ip link set t1b0 up
sweep "bringing a port up" 3 "ip link set t1a0 down" up t1a0
check "frames cross" wait_for 60 frames_cross

sweep "opening a tap" 1 true open "$cable/tap_a"
# A tap's buffer comes from vmalloc() if need be, so one failure is not enough.
pages=/sys/kernel/debug/fail_page_alloc
for setting in verbose=0 ignore-gfp-wait=0 ignore-gfp-highmem=0 min-order=0 task-filter=1 \
	times=1000 probability=100; do
	echo "${setting#*=}" >"$pages/${setting%=*}"
done
check_eq "a tap without pages is refused" "$(fail-nth all open "$cable/tap_a")" ENOMEM
echo 0 >$pages/probability
check "and can be read afterwards" record_tap a 1000 /dev/null

family=$(genl ctrl get name baset1 | grep -m 1 -o '0x[0-9a-f]*' | head -n 1)
ip netns add away
sweep_request "a request for the status" 1 true
sweep_request "a request for the registers" 2 true
sweep_request "sending a message" 7 forget_message
check "which arrives" take_message

modprobe -a baset1-mmio-model baset1-mmio && unbind_afe
sweep "binding baset1-mmio" 199 unbind_afe write "$afe_driver/bind" "${afe_device##*/}"
name_afe_port && set_ports up
check "frames cross it" wait_for 60 frames_cross

finish
