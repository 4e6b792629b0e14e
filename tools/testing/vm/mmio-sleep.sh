#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# TC10 through baset1-mmio, and a wake-up from the line that ends a suspend.
# dtb: tools/testing/vm/variants/mmio.dts
# variants: mmio-polled
# needs: 1000base-t1
# timeout: 120
# shellcheck disable=SC2317 # called by check and wait_for
# shellcheck source=tools/testing/lib/afe.sh
. "$(dirname "$0")/../lib/afe.sh"

both_sleep() {
	[[ $(t1tool status t1a0) == *asleep* && $(t1tool status t1b0) == *asleep* ]]
}

# sleeps_from PORT
sleeps_from() {
	t1tool sleep "$1" && wait_for 30 both_sleep && pass_line_ms 20 && both_sleep
}

# wakes_from PORT OTHER
wakes_from() {
	local pulses

	pulses=$(phy_counter "$2" tc10_rx_wup)
	t1tool wake "$1" && wait_for 60 frames_cross &&
		(($(phy_counter "$2" tc10_rx_wup) == pulses + 1))
}

check_speed() {
	{ force_speed "$1" && links_at "$1"; } || bail "no link at $1 Mb/s"
	check "$1 Mb/s: the device's port asks for sleep" sleeps_from t1a0
	check "$1 Mb/s: its partner wakes it" wakes_from t1b0 t1a0
	check "$1 Mb/s: its partner asks for sleep" sleeps_from t1b0
	check "$1 Mb/s: it wakes its partner" wakes_from t1a0 t1b0
}

# The partner repeats its WUP into a cut cable, which is mended once user space is frozen.
suspend_until_woken() {
	sleeps_from t1a0 && set_cable fault open && t1tool wake t1b0 &&
		set_cable schedule '1500ms fault none' && echo freeze >/sys/power/state
}

start_link
{ t1tool tc10 on t1a0 && t1tool tc10 on t1b0; } >/dev/null || bail "no TC10"
! needs_type 100base-t1 "100 Mb/s" || check_speed 100
check_speed 1000
check_eq "no request failed" \
	"$(phy_counter t1a0 tc10_sleep_failures) $(phy_counter t1b0 tc10_sleep_failures)" "0 0"

if can_suspend "wol p"; then
	ethtool -s t1a0 wol p
	ethtool -s t1b0 wol p
	dmesg -C
	if has_interrupt; then
		check "a WUP ends a suspend-to-idle" suspend_until_woken
		check_eq "as the port's event" "$(</sys/class/net/t1a0/power/wakeup_active_count)" 1
		check "and the link returns" wait_for 60 frames_cross
		check_eq "with no warning" "$(afe_warnings)" ""
		echo deep >/sys/power/mem_sleep
	fi
	check "a suspend that the line cannot end" suspend_and_resume
	check_match "is logged" "$(afe_warnings)" '^the line cannot wake the system: that needs'
	check "and the link returns after it" wait_for 60 frames_cross
fi
check_eq "the device had no errors" "$(afe_errors)" "0 0 0"
finish
