#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# t1tool on a port at 100 Mb/s: the test modes of 96.5.2, and what that type lacks.
# shellcheck source=tools/testing/lib/cable.sh
. "$(dirname "$0")/../../lib/cable.sh"

# enter MODE: and leave a record of the line in $scratch/line, and as text in $line.
enter() {
	t1tool test-mode t1a0 "$1" >"$scratch/said" || bail "mode $1 is refused"
	pass_line_ms 3
	record_tap a 20000 "$scratch/line"
	line=$(tr '\001\000\377' '+0-' <"$scratch/line")
}

# repeats TEXT: whether the record is nothing else.
# shellcheck disable=SC2317 # called by check
repeats() {
	local many=$1

	while ((${#many} < ${#line} + ${#1})); do
		many+=$many
	done
	[[ $many == *"$line"* ]]
}

# shellcheck disable=SC2317 # called by check
comes_back() {
	[[ $(</sys/class/net/t1a0/operstate) == up && $(frames t1a0 t1a0 60 1514 20) == 20 ]]
}

# From 1 + x^9 + x^11: x0 tells 0 from the rest, and x1 gives the sign.
mode_4() {
	awk 'BEGIN {
		for (n = 0; n < 2047 + 4; n++) {
			s[n] = n < 11 ? 1 : (s[n - 9] + s[n - 11]) % 2
			if (n >= 4)
				printf "%s", !s[n] ? "0" : (s[n - 1] + s[n - 4]) % 2 ? "-" : "+"
		}
	}'
}

load_link
force_speed 100
set_ports up
await_link t1a0 t1b0
check_eq "status has the speed, and nothing that 100BASE-T1 lacks" \
	"$(ask '.speed, .autoneg, .role, .sqi, .receiver_ok, .partner_receiver_ok, .polarity,
		.oam, .eee, .user_field, .rfer_errors' status t1a0)" \
	"100 false master 7 true true null null null null null"
for command in "oam status" "oam ping" "oam recv" "oam off"; do
	# shellcheck disable=SC2086 # two words
	check_error "$command is refused" 1 "100BASE-T1 has no OAM" t1tool $command t1a0
done
check_error "oam send is refused" 1 "100BASE-T1 has no OAM" t1tool oam send t1a0 01
check_error "there is no user field to show" 1 "no user field" t1tool user-field t1a0
check_error "or to set" 1 "no user field" t1tool user-field t1a0 5
for mode in 3 6 7; do
	check_error "mode $mode is refused" 1 "reserved at 100 Mb/s" t1tool test-mode t1a0 $mode
done
check_eq "none of that dropped the link" "$(ask '.link, .link_losses' status t1a0)" "true 0"

enter 1
check "mode 1 is forty of +1 and forty of -1" repeats "$(printf +%.0s {1..40}; printf -- -%.0s {1..40})"
check_match "it is named for droop" "$(<"$scratch/said")" "1: .*droop"
check_eq "and has no link" "$(ask .reason status t1a0)" test-mode

enter 2
check "mode 2 is +1 and -1 in turn" repeats +-
check_eq "1.2102 has the mode, and 1.2308 does not" "$(mdio t1a0 1.2102) $(mdio t1a0 1.2308)" \
	"0x4000 0x0000"
check_eq "regs names it" \
	"$(ask '.registers[] | select(.address == 2102) | .fields.test_mode' regs t1a0)" 2

enter 4
check "mode 4 is the standard's sequence" repeats "$(mode_4)"

enter 5
check_eq "mode 5 is a master's idles" \
	"$(t1tool decode --json "$scratch/line" | jq -r '"\(.phy) \(.role)"')" "100base-t1 master"

t1tool test-mode t1a0 0 >/dev/null
check "mode 0 brings the link back" wait_for 30 frames_cross

set_cable latency_us 500
mdio t1a0 1.0 0x2001
check_answer "an external loopback hears nothing of a whole cable" "true false" \
	".loopback, .link" status t1a0
for fault in open short; do
	set_cable fault $fault
	pass_line_ms 2
	check "but gets its frames back from one that is $fault" wait_for 30 comes_back
done
mdio t1a0 1.0 0x2000
set_cable fault none
check "and the partner is heard again afterwards" wait_for 30 frames_cross

finish
