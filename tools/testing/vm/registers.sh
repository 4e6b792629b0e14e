#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# The Clause 45 registers follow the line, and latch as the standard says.
# needs: 1000base-t1
# shellcheck source=tools/testing/lib/cable.sh
. "$(dirname "$0")/../lib/cable.sh"

# regs INTERFACE REGISTER...
regs() {
	local register

	for register in "${@:2}"; do
		mdio "$1" "$register"
	done | xargs
}

# Only 100BASE-T1 has the loopback of 1.8.0.
abilities="0x8200 0x0800 0x0002"
! has_type 100base-t1 || abilities="0x8201 0x0800 0x0003"
modprobe baset1-sim
check_eq "identity and abilities" "$(regs t1a0 1.2 1.3 1.5 1.7 1.8 1.11 1.18 3.8)" \
	"0xba5e 0x7100 0x008a 0x003d $abilities 0x8000"
check_eq "1.2100 has role and type" "$(regs t1a0 1.2100) $(regs t1b0 1.2100)" "0xc001 0x8001"
check_eq "without a link" "$(regs t1a0 1.1 1.2305 3.2305 3.2306)" "0x0002 0x0f02 0x0080 0x0000"

start_link
check_eq "a link bit stays low until it is read" "$(regs t1a0 1.1 1.1)" "0x0002 0x0006"
check_eq "so do the PCS's" "$(regs t1a0 3.2305 3.2305 3.2306 3.2306)" \
	"0x0000 0x0004 0x0500 0x0540"

set_cable reversed 1
replug
check_eq "a drop is latched after the link is back" "$(regs t1a0 1.1 1.1)" "0x0002 0x0006"
check_eq "both ends report a reversed pair" "$(regs t1a0 1.2305) $(regs t1b0 1.2305)" \
	"0x0f05 0x0f05"

# count_bursts LINE-MS: leave the number of bad RS frames in $bad.
count_bursts() {
	mdio t1a0 3.2306 >/dev/null
	bad=$(counter t1a0 rs_uncorrectable_frames)
	set_cable burst_symbols 400
	pass_line_ms "$1"
	set_cable burst_symbols 0
	pass_line_ms 1
	bad=$(($(counter t1a0 rs_uncorrectable_frames) - bad))
}
set_cable burst_period_us 5000
count_bursts 11
check_range "a few bursts make a few bad RS frames" "$bad" 1 62
check_eq "3.2306 counts them, and clears on read" "$(regs t1a0 3.2306 3.2306)" \
	"$(printf 0x%04x $((0x540 + bad))) 0x0540"
set_cable burst_period_us 100
count_bursts 10
check_eq "it stops at 63" "$(regs t1a0 3.2306)" 0x057f

set_cable burst_period_us 10
set_cable burst_symbols 400
wait_for 30 link_is no
set_cable burst_symbols 0
wait_for 30 link_is yes
check_match "hi_rfer is latched" "$(regs t1a0 3.2306 3.2306)" '^0x05[89ab]. 0x0540$'

mdio t1a0 1.2304 0x0800
check "low power drops the link" wait_for 10 link_is no
check_eq "it shows in 1.0 too" "$(regs t1a0 1.0)" 0x0840
mdio t1a0 1.2100 0x0001
mdio t1a0 1.0 0x8000
check_eq "a reset clears itself and restores the defaults" "$(regs t1a0 1.0 1.2304 1.2100)" \
	"0x0040 0x0000 0xc001"
check "the link returns after it" wait_for 30 link_is yes

losses=$(counter t1a0 link_losses)
ups=$(</sys/class/net/t1a0/carrier_up_count)
mdio t1a0 3.2304 0x8000
wait_for 30 link_is yes
check_eq "a PCS reset retrains, and Linux sees even that short drop" \
	"$(counter t1a0 link_losses) $(</sys/class/net/t1a0/carrier_up_count)" \
	"$((losses + 1)) $((ups + 1))"

mdio t1a0 c45:0.0 0x1000
check_eq "a write to MMD 0 is not taken for one to Clause 22's control register" \
	"$(field t1a0 Auto-negotiation)" off

finish
