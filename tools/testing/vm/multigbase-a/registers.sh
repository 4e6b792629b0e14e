#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# ethtool and t1tool on a MultiGBASE-A port.
#
#	t1a0 (host, leader) ----- cable 0 ----- t1b0 (camera, follower)
#	t1a1                ----- cable 1 ----- t1b1      5 Gb/s at most; down
#	t1a2                ----- cable 2 ----- t1b2      BASE-T1; down
# needs: 1000base-t1
# shellcheck source=tools/testing/lib/cable.sh
. "$(dirname "$0")/../../lib/cable.sh"

# refuses NAME REGEX ETHTOOL-ARGUMENT...: and the log says why.
refuses() {
	local lines

	lines=$(dmesg | wc -l)
	run ethtool "${@:3}"
	check_match "$1" "$((status != 0)) $(dmesg | tail -n +$((lines + 1)))" "^1 .*$2"
}

# shellcheck disable=SC2317 # called by wait_for
speeds_are() {
	[[ $(field t1a0 Speed) == 100Mb/s && $(field t1b0 Speed) == "$1Mb/s" ]] && ports_run
}

# check_pattern NAME PERIOD TEST-MODE-ARGUMENT...: the camera sends nothing else.
check_pattern() {
	local record

	t1tool test-mode t1b0 "${@:3}" >/dev/null
	pass_line_ms 1
	record=$(head -c 5000 "$cable/tap_b" | tr '\003\001\000\377\375' 'P+0\055M')
	record=${record#*"$2"}
	record=${record//"$2"/}
	check_range "$1" "${#record}" 0 $((${#2} - 1))
}

# repeated COUNT TEXT
repeated() {
	printf "%.0s$2" $(seq "$1")
}

load_link cables=3 multigbase_a=10000,5000,0
set_cable length_cm 1600
set_ports up

check "ethtool has each end's transmit speed" wait_for 30 speeds_are 10000
check_eq "and no link mode, but the role, the SQI and the FEC" \
	"$(field t1b0 'Supported link modes'), $(field t1b0 'master-slave status'), $(field t1b0 SQI), $(
		field t1b0 'Active FEC encoding' --show-fec)" "Not reported, slave, 7/7, RS"
paths='.end, .role, .tx_speed, .rx_speed, .precoder, .cable_delay_ns'
check_answer "t1tool has both directions" "host leader 100 10000 none 80" "$paths" status t1a0
check_answer "at the camera too" "camera follower 10000 100 none 80" "$paths" status t1b0
check_match "and in words" "$(t1tool status t1a0 | xargs -d '\n')" \
	"host's end Transmit: +100 Mb/s Receive: +10000 Mb/s .* 80 ns Role: +leader .* margin 1"
check_match "a port that asks for no precoder does not speak of one" "$(t1tool fast-path t1a1)" \
	"Precoder: +not agreed yet$"
check_answer "BASE-T1 has one speed, and no end" "null master 1000 1000 null null" "$paths" status t1a2
check_answer "regs has the type's own registers, and names every bit" \
	"[2309,2310,2311,2312,2313,2314,2315,2316,2317] 0" \
	'.registers | [.[] | select(.mmd == 1 and .address > 2100).address], ([.[].other_bits] | add)' regs t1a0
check_match "ethtool dumps them too" "$(ethtool -d t1a0 raw on | od -An -v -tx1 -w8)" "00 01 09 07 00 00 10 02"

losses=$(counter t1a0 link_losses)
refuses "negotiation is refused" "no auto-negotiation" -s t1b0 autoneg on
refuses "so is another speed" "1000 Mb/s is not supported" -s t1b0 speed 1000
refuses "one that the front end lacks" "10000 Mb/s is not supported" -s t1b1 speed 10000
refuses "any but 100 at the host" "sends at 100 Mb/s" -s t1a0 speed 2500
refuses "half duplex" "only full duplex" -s t1b0 speed 5000 duplex half
refuses "EEE" "no EEE" --set-eee t1a0 eee on
refuses "energy detection" "no energy-detect" --set-phy-tunable t1a0 energy-detect-power-down on msecs 10
check_error "a camera asks for no precoder" 1 "host's end asks" t1tool fast-path --speed 5 --precoder 1-d t1b0
check_error "t1tool cannot pass the front end" 1 "front end cannot" t1tool fast-path --speed 10 t1a1
check_error "BASE-T1 has no fast path" 1 "only MultiGBASE-A" t1tool fast-path --speed 5 t1a2
check_error "no choice of pattern" 1 "only MultiGBASE-A" t1tool test-mode --pattern jp03a t1a2 2
check_error "no status octets" 1 "only MultiGBASE-A" t1tool oam status --set 01 t1a2
check_error "and seven bits of user field" 2 "0 to 127" t1tool user-field t1a2 128
for change in "fast-path --speed 5" "oam status --set 01"; do
	# shellcheck disable=SC2086 # a list of words
	check_error "$change needs privilege" 1 CAP_NET_ADMIN \
		setpriv --bounding-set -net_admin t1tool $change t1a0
done
check_eq "none of that cost the link" "$(counter t1a0 link_losses)" "$losses"

ethtool -s t1b0 speed 5000
check "ethtool limits the camera's speed" wait_for 30 speeds_are 5000
t1tool fast-path --speed 2.5 t1a0 >/dev/null
check "t1tool the host's, and the lower wins" wait_for 30 speeds_are 2500
wait_for 30 shows t1b0 Speed 2500Mb/s
refuses "a limit that only the partner has set cannot be told from no request, so is refused" \
	"the partner limits the speed" -s t1b0 speed 2500
ethtool -s t1b0 master-slave forced-master
check_answer "a role is set, and leaves the limit alone" "leader 5000 false" \
	'.role, .max_speed, .link' status t1b0
check_answer "two leaders are told so, whether or not their bursts collide" "true true" \
	'(.explanation | test("leader too")), (.advice | test("t1a0 master-slave forced-slave"))' status t1a0
ethtool -s t1a0 master-slave forced-slave
check "the camera leads" wait_for 30 frames_cross

t1tool fast-path --speed 10 --precoder 1+d t1a0 >/dev/null
t1tool fast-path --speed 10 t1b0 >/dev/null
t1tool user-field t1a0 200 >/dev/null
ethtool --reset t1a0 phy >/dev/null
set_ports down
set_ports up
check_answer "settings outlast a reset, and reach the partner" "leader 10000 1+d 200" \
	'.role, .tx_speed, .precoder, .partner_user_field' status t1b0
check "frames cross through the precoder" wait_for 30 frames_cross

t1tool oam status --set 0102ff t1b0 >/dev/null
check_answer "OAM carries status octets" "00000000 0102ff00 good" \
	'.status, .partner_status, .partner_health' oam status t1a0
check "a ping" t1tool oam ping --timeout 30 t1b0
t1tool oam send --timeout 30 t1a0 3:0123456789abcdef >/dev/null
check_eq "and a message" "$(t1tool oam recv t1b0)" 3:0123456789abcdef

# shellcheck disable=SC2317 # called by wait_for
fec_corrects() {
	(($(ethtool -I --show-fec t1a0 | awk '$1 == "corrected_blocks:" { print $2 }') > 0))
}
set_cable length_cm 0
set_cable snr_db 20
check_answer "noise shows in the margin" "true -1 2" '.link, (.snr_margin_db // 0 | round), .sqi' status t1a0
check "and in the FEC's counts" wait_for 30 fec_corrects
slow_down='.reason, (.advice // "" | test("--speed 5"))'
set_cable snr_db 5
check_answer "with more, the host's end is told to slow down" "noise true" "$slow_down" status t1a0
t1tool fast-path --speed 5 t1a0 >/dev/null
check_answer "but not once it has" "noise false" "$slow_down" status t1a0
t1tool fast-path --speed 10 t1a0 >/dev/null
set_cable snr_db 40
check_answer "the margin comes back" "true 12.7" '.link, .snr_margin_db' status t1a0
set_cable length_cm 3600
wait_for 30 shows t1a0 'Link detected' 'no (Cable issue, Unsupported cable)'
check_eq "both tools name a cable that is too long" \
	"$(field t1a0 'Link detected') $(ask .reason status t1a0)" \
	"no (Cable issue, Unsupported cable) cable-too-long"
set_cable length_cm 1000
set_cable fault_cm 500
set_cable fault open
check_match "the cable test finds an open pair" "$(ethtool --cable-test t1a0)" "Open Circuit"
set_cable fault none
await_link t1a0 t1b0
# The self-test fails while the errors of the cut are recent.
for port in t1a0 t1b0; do
	wait_for 30 ethtool -t $port online >/dev/null
done
check "the self-test passes at the host" ethtool -t t1a0 offline
await_link t1a0 t1b0
check "and at the camera" ethtool -t t1b0 offline

t1tool test-mode t1a0 4 >/dev/null
check_answer "a leader that cannot read a signal suspects another" "unknown-signal true" \
	'.reason, (.explanation | test("may be a leader too"))' status t1b0
check_eq "test-mode takes \"off\" for 0" "$(t1tool test-mode --json t1a0 off | jq .test_mode)" 0

check_pattern "mode 2 is a square wave" +- 2
check_pattern "or JP03B" "$(repeated 15 -+)$(repeated 16 +-)" 2 --pattern jp03b
check_pattern "mode 3 is 0 and 3" MP 3
check_pattern "through a precoder" MPP++--M 3 --precoder 1-d
check_answer "which t1tool shows" "3 1-d" '.test_mode, .test_precoder' test-mode t1b0
check_pattern "mode 6 is thirty of each, at 3 GBd" "$(repeated 60 +)$(repeated 60 -)" 6
modes=()
for mode in 1 3 4 5 7; do
	ethtool --set-priv-flags t1b0 "test-mode-$mode" on
	modes+=("$(ask .test_mode test-mode t1b0)")
done
check_eq "private flags choose modes too" "${modes[*]}" "1 3 4 5 7"
t1tool test-mode t1a0 7 >/dev/null
check_answer "mode 7 counts bits" "true true 0" \
	'.pattern_lock, .test_bits > 1000000, .test_bit_errors' test-mode t1a0
t1tool test-mode t1a0 0 >/dev/null
t1tool test-mode t1b0 1 >/dev/null
check "modes 0 and 1 have a link" wait_for 30 frames_cross

unload
modprobe_conf "blacklist baset1-phy"
run load_link multigbase_a=10000
check_match "the generic driver is refused" "$status $(dmesg | tail -n 5)" "^1 .*needs the driver baset1-phy"

finish
