#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# What t1tool says of two speeds and of negotiation, and whether its advice works.
# needs: 100base-t1 1000base-t1
# shellcheck source=tools/testing/lib/cable.sh
. "$(dirname "$0")/../lib/cable.sh"

# shellcheck disable=SC2317 # called by wait_for
prints() {
	[[ $(t1tool status "$1") =~ $2 ]]
}

# says NAME INTERFACE REGEX: now, or soon.
says() {
	wait_for 30 prints "$2" "$3" && pass "$1" && return
	fail "$1" "$(t1tool status "$2")"
}

# advice_links NAME INTERFACE
advice_links() {
	check "$1" bash -c "$(ask .advice status "$2" | cut -d "'" -f 2) && t1tool status --timeout 30 $2"
}

start_link
ethtool -s t1b0 speed 100
says "a slave names the wrong speed" t1b0 "wrong speed: this end is at 100 Mb/s.*100 Mb/s, forced"
says "its master hears nothing" t1a0 "no signal: .*at another speed"
ethtool -s t1a0 speed 100 master-slave forced-master
ethtool -s t1b0 speed 1000
says "so does a slave at 1000 Mb/s" t1b0 "wrong speed: this end is at 1000 Mb/s"
advice_links "and its advice brings the link up" t1b0
ethtool -s t1b0 master-slave forced-master
says "two masters are named at 100 Mb/s" t1b0 "two masters"

ethtool -s t1b0 autoneg on master-slave preferred-slave
says "a forced partner is named" t1b0 "a forced partner.*Speed: +not negotiated.*They offer: +unknown"
says "and knows what it hears" t1a0 "the partner negotiates"
advice_links "its advice brings the link up" t1a0
check_answer "both ends' offers show" \
	"1000 true slave [100,1000] preferred-slave [100,1000] forced-master false" \
	'.speed, .autoneg, .role, .speeds, .role_request, .partner_speeds, .partner_role_request,
	 .downshifted' status t1b0
check_eq "regs names MMD 7" "$(ask '.registers[] | select(.mmd == 7) | .fields |
	.enable // .complete // .master // empty' regs t1b0)" "1 1 0 1"
check_eq "and leaves no bit without a name" \
	"$(ask '.registers[] | select(.other_bits != 0 or .fields == {})' regs t1b0)" ""
check_error "a test mode needs a forced speed" 1 "turn negotiation off" t1tool test-mode t1a0 2

ethtool -s t1b0 master-slave forced-master
says "a role fault is named" t1b0 "two masters: both ends insist"
advice_links "its advice brings the link up" t1b0

set_modes auto100/forced-master auto1000/preferred-slave
says "no common speed is named, with both offers" t1b0 \
	"no common speed.*We offer: +1000 Mb/s.*They offer: +100 Mb/s"
advice_links "its advice brings the link up" t1b0
check_answer "at the speed that they share" "100 null" ".speed, .oam" status t1b0

set_cable fault open
says "with the cable cut, the partner is forgotten" t1b0 "no signal: .*They offer: +unknown"
ethtool -s t1a0 autoneg on
ethtool --set-phy-tunable t1a0 downshift on count 1
set_cable length_cm 4000
set_cable fault none
says "a downshift is named" t1a0 "Link: +up.*Speed: +100 Mb/s, by negotiation; downshifted"

finish
