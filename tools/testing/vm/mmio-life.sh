#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# baset1-mmio from probe to unload, by way of suspend.
# vm: debug
# dtb: tools/testing/vm/variants/mmio.dts
# variants: mmio-polled
# needs: 1000base-t1
# shellcheck source=tools/testing/lib/afe.sh
. "$(dirname "$0")/../lib/afe.sh"

clock_users() {
	cat /sys/kernel/debug/clk/afe-model/clk_enable_count
}

interrupts() {
	awk -v name="${afe_device##*/}" '$NF == name { print $2 }' /proc/interrupts
}

# How often the driver's thread has slept.
# shellcheck disable=SC2317 # called by wait_for
context_switches() {
	sed -n 's/^voluntary_ctxt_switches:\s*//p' "/proc/$(pgrep '^baset1/')/status"
}

# shellcheck disable=SC2317 # called by wait_for
thread_is_idle() {
	local before

	before=$(context_switches)
	pass_line_ms 5
	[[ $before && $(context_switches) == "$before" ]]
}

flood() {
	frames t1a0 t1b0 60 1514 100000000 &>/dev/null &
	frames t1b0 t1a0 60 1514 100000000 &>/dev/null &
	wait_for 60 has_received "$afe_port" 200 || bail "no traffic"
}

check_fails "a lead that is too short is refused" modprobe baset1-mmio lead_us=499
check_fails "so is one that is too long" modprobe baset1-mmio lead_us=4001

check "the driver loads by the node's alias" modprobe "$(<"$afe_device/modalias")"
check_match "without its clock, the probe is deferred" "$(</sys/kernel/debug/devices_deferred)" \
	"${afe_device##*/}"
modprobe "$(</sys/bus/platform/devices/afe-model/modalias)"
check "it goes on once the clock is there" wait_for 30 test -d "$afe_device/net/eth0"
name_afe_port
check_eq "the clock is on" "$(clock_users)" 1
check_fails "and holds the model" rmmod baset1-mmio-model

set_ports up
check "frames cross" wait_for 60 frames_cross
if has_interrupt; then
	hold_clock
	count=$(interrupts) start=$(line_us)
	step_clock 50
	wait_for 60 clock_has_stopped
	check_range "interrupts in a second of line time" \
		$((($(interrupts) - count) * 1000000 / ($(line_us) - start))) 3900 4100
	release_clock
else
	check_eq "no interrupt is requested" "$(interrupts)" ""
fi

ip link set "$afe_port" down
check "a port that is down costs nothing" wait_for 30 thread_is_idle
check "it survives a suspend" suspend_and_resume
set_ports up
check "and links afterwards" wait_for 60 frames_cross

swap_roles
wait_for 60 frames_cross
mount_tracing
echo 1 | tee "$tracing"/events/clk/clk_{dis,en}able/enable >/dev/null
check "a suspend with a link" suspend_and_resume
check_eq "turns the clock off and on" "$(grep -o 'clk_.*: afe-model' "$tracing/trace" | xargs)" \
	"clk_disable: afe-model clk_enable: afe-model"
check "the link returns" wait_for 60 frames_cross
check_eq "with the roles that were set" "$(field t1a0 'master-slave status')" slave
check_eq "the clock is on once" "$(clock_users)" 1
check_eq "nothing has gone wrong so far" "$(afe_errors)$(afe_warnings)" "0 0 0"
ethtool -s t1a0 master-slave forced-master
ethtool -s t1b0 master-slave forced-slave

wait_for 60 frames_cross
flood
check "unbinding under traffic" unbind_afe
check_eq "turns the clock off" "$(clock_users)" 0
kill %% %- 2>/dev/null
wait
check "binding again" bind_afe

# With the clock held, training gets as far as we step it.
hold_clock
set_ports up
step_clock 4
check "the link is still training" link_is no
check "unbinding then" unbind_afe
release_clock

for lead in 500 4000; do
	rmmod baset1-mmio
	modprobe baset1-mmio lead_us=$lead && name_afe_port && set_ports up
	check "frames cross with a lead of $lead us" wait_for 60 frames_cross
	check_eq "and the rings have room enough" "$(afe_errors)" "0 0 0"
done

flood
check "unloading under traffic" unload
check_eq "no step logged a warning" "$(afe_warnings)" ""

finish
