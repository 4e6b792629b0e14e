#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Each way that the device fails gives one message, then a failed probe or a recovery.
# dtb: tools/testing/vm/variants/mmio.dts
# variants: mmio-polled
# slow-vm: debug
# slow-timeout: 900
# needs: 1000base-t1
# shellcheck source=tools/testing/lib/afe.sh
. "$(dirname "$0")/../lib/afe.sh"

# says_once NAME REGEX
says_once() {
	check_match "$1: one message" "$(afe_warnings | wc -l): $(afe_warnings)" "^1: $2"
}

# A stall that the driver notices is a fault instead, so this may need a few tries.
# shellcheck disable=SC2317 # called by wait_for
short_stall_overruns() {
	wait_for 60 ports_run && set_fault stall && pass_line_ms 1 && set_fault none &&
		wait_for 2 counter_reaches "$afe_port" afe_overruns 1
}

# A new binding, with nothing counted or logged.
start_afresh() {
	{ unbind_afe && bind_afe && set_ports up && wait_for 60 ports_run; } || bail "no link"
	dmesg -C
}

load_link || bail "the modules do not load"
check_fails "the model refuses a fault that it does not know" set_fault gremlins
unbind_afe
while read -r fault message; do
	dmesg -C
	set_fault "$fault"
	check_fails "$fault: the probe fails" bind_afe
	says_once "$fault" "$message"
done <<-END
	identity wrong identity 0x0badc0de
	version interface version 2.2 is not supported
	rates the symbol rates 0x0 lack 750 MBd and 66.7 MBd
	turnaround a turnaround of 1000000000 ns is over the limit
	address-bits DMA with 200 address bits
	all-ones registers read as all ones
	stall stalled: no answer
END
set_fault none
check "a good device probes after all that" bind_afe

# Each fault lasts until the driver has tried again, and failed again.
while read -r fault counter counts message; do
	[[ $fault != lost-interrupt ]] || has_interrupt || continue
	start_afresh
	set_fault "$fault"
	wait_for 60 counter_reaches "$afe_port" "afe_$counter" 2
	check_match "$fault: counted in afe_$counter alone" "$(afe_errors)" "^${counts//,/ }$"
	check "$fault: the link is down" wait_for 30 link_is no
	[[ $fault != all-ones ]] ||
		check_match "t1tool blames the front end" "$(t1tool status "$afe_port")" 'front end'
	set_fault none
	check "$fault: it returns by itself" wait_for 60 frames_cross
	says_once "$fault" "$message"
done <<-END
	underrun underruns [1-9][0-9]*,0,0 transmit underrun
	lost-interrupt underruns [1-9][0-9]*,0,0 transmit underrun: its interrupt does not arrive
	overrun overruns 0,[1-9][0-9]*,0 receive overrun
	tx-index faults 0,0,[1-9][0-9]* transmit index .* is out of range
	rx-index faults 0,0,[1-9][0-9]* receive index .* is out of range
	rx-length faults 0,0,[1-9][0-9]* a received run's length of .* is out of range
	rx-time faults 0,0,[1-9][0-9]* a received run starts at
	rx-kind faults 0,0,[1-9][0-9]* a received run is of unknown kind
	line-time faults 0,0,[1-9][0-9]* its line time of .* is out of range
	bus-error faults 0,0,[1-9][0-9]* its DMA met a bus error
	all-ones faults 0,0,[1-9][0-9]* registers read as all ones
	stall faults 0,0,[1-9][0-9]* stalled: its line time stands still
END

while read -r fault message; do
	start_afresh
	set_cable fault open
	set_fault "$fault"
	check_match "$fault: the cable test ends with no result" \
		"$(ethtool --cable-test "$afe_port")" 'code Unknown'
	check_eq "$fault: counted" "$(afe_errors)" "0 0 1"
	set_fault none
	check_match "$fault: the next one has a result" \
		"$(ethtool --cable-test "$afe_port")" 'Open Circuit'
	says_once "$fault" "$message"
	set_cable fault none
done <<-END
	echo-stall stalled: no echo
	echo-level the echo is out of range
END

start_afresh
check "symbols that pass during a short stall are an overrun" wait_for 30 short_stall_overruns
check "and the link returns" wait_for 60 frames_cross

# The random symbols include the two-bit code that is no level.
start_afresh
set_fault rx-symbols
check "random symbols drop the link" wait_for 60 link_is no
pass_line_ms 10
set_fault none
check "it returns" wait_for 60 frames_cross
check_eq "and they are no fault of the device" "$(afe_errors)$(afe_warnings)" "0 0 0"

set_fault stall
check "a stalled device can be unbound" unbind_afe
if [[ -e $afe_device/of_node/resets ]]; then
	check_eq "its reset line makes that safe" "$(afe_warnings | grep -c 'never freed')" 0
else
	check_eq "with no reset line, it keeps its memory" "$(afe_warnings | grep -c 'never freed')" 1
fi
set_fault none
check "and be bound again" bind_afe

finish
