#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# ethtool on a link that is forced to 100 Mb/s.
# variants: mmio
# needs: 100base-t1 1000base-t1
# shellcheck disable=SC2317 # called by check
# shellcheck source=tools/testing/lib/cable.sh
. "$(dirname "$0")/../lib/cable.sh"

# 1.2100, the speed bits of 1.0, and 1.7.
type_registers() {
	echo "$(mdio t1a0 1.2100) $(mdio t1a0 1.0) $(mdio t1a0 1.7)"
}

start_link
check_eq "a port starts forced, at 1000 Mb/s" \
	"$(field t1a0 Auto-negotiation) $(type_registers)" "off 0xc001 0x0040 0x003d"
while read -r mode registers; do
	set_mode t1a0 "$mode"
	check_eq "the registers read back after $mode" "$(type_registers)" "$registers 0x003d"
done <<-END
	100/forced-master 0xc000 0x2000
	100/forced-slave 0x8000 0x2000
	1000/forced-slave 0x8001 0x0040
	100/preferred-master 0xc000 0x2000
END
check_refused "10 Mb/s" "10 Mb/s is not supported" ethtool -s t1a0 speed 10
check_refused "half duplex" "only full duplex" ethtool -s t1a0 duplex half

ethtool -s t1b0 speed 100
check "speed 100 at both ends carries frames" links_at 100
set_ports mtu 9000
check_every_length "upright"
set_cable reversed 1
replug
check_every_length "reversed"
check_eq "the slave shows the reversed pair" $(($(mdio t1b0 1.2305) & 4)) 4
set_cable reversed 0
replug

ethtool --reset t1a0 phy >/dev/null
ip link set t1b0 down
ip link set t1b0 up
check "the speed outlasts a reset, and down and up" links_at 100

check "the SQI is full on a quiet cable" shows t1a0 SQI 7/7
set_cable snr_db 22
check "and falls with noise" wait_for 30 shows t1a0 SQI 5/7
set_cable snr_db 40
check_eq "there is no FEC" "$(field t1a0 'Active FEC encoding' --show-fec)" Off
rs_frames=$(counter t1a0 rs_frames) good=$(counter t1a0 rx_good_frames)
frames t1b0 t1a0 60 99 40 >/dev/null
check_eq "frames are counted, and RS frames are not" \
	"$(($(counter t1a0 rx_good_frames) - good)) $(counter t1a0 rs_frames)" "40 $rs_frames"

check_refused "EEE" "100BASE-T1 has no EEE" ethtool --set-eee t1a0 eee on
check_refused "test mode 6" "100BASE-T1 has no test mode 6" \
	ethtool --set-priv-flags t1a0 test-mode-6 on
ethtool --set-priv-flags t1a0 test-mode-2 on
check_eq "test mode 2 goes to 1.2102" "$(mdio t1a0 1.2102) $(mdio t1a0 1.2308)" "0x4000 0x0000"
ethtool --reset t1a0 phy >/dev/null
check_eq "and outlasts a reset" "$(field t1a0 'test-mode-2 *' --show-priv-flags)" on
pass_line_ms 5
record_tap a 60 "$scratch/pattern"
check_match "its pattern is on the line" "$(tr '\001\377' pm <"$scratch/pattern")" '^m?(pm){29}pm?$'
ethtool --set-priv-flags t1a0 test-mode-2 off
check "the link returns without it" links_at 100
check "the self-test passes" ethtool -t t1a0 offline

set_cable fault_cm 735
set_cable fault open
check_match "the cable test places an open end" "$(ethtool --cable-test t1a0 | xargs)" \
	'Open Circuit.* 7\.[0-9]+m'
if [[ -z ${BASET1_VARIANT:-} ]]; then
	ethtool --set-priv-flags t1a0 external-loopback on
	check "external loopback gives a carrier on that open end" \
		wait_for 30 grep -qx up /sys/class/net/t1a0/operstate
	check_eq "and frames come back" "$(frames t1a0 t1a0 60 1514 50)" 50
	set_cable fault none
	check "but not from a line that is terminated" wait_for 30 link_is no
	pass_line_ms 10
	check_match "which t1tool says" "$(t1tool status t1a0)" 'does not hear its own echo'
	ethtool --set-priv-flags t1a0 external-loopback off
fi
set_cable fault none
check "the link returns afterwards" links_at 100

ethtool -s t1a0 speed 1000
check "ethtool names a wrong speed" \
	wait_for 30 shows t1b0 'Link detected' "no (Logical mismatch)"
check_refused "external loopback at 1000 Mb/s" "1000BASE-T1 has no external loopback" \
	ethtool --set-priv-flags t1a0 external-loopback on

ethtool --set-priv-flags t1a0 test-mode-4 on
ethtool -s t1a0 speed 100
check_eq "a change of speed ends a test mode" "$(mdio t1a0 1.2308)" 0x0000

if [[ -z ${BASET1_VARIANT:-} ]]; then
	ethtool -s t1a0 speed 1000 autoneg off
	ethtool -s t1b0 speed 1000 autoneg off
	ethtool -s t1a0 autoneg on
	ethtool -s t1b0 autoneg on
	ethtool -s t1b0 advertise 1000baseT1/Full off
	check_refused "a test mode while negotiating" "turn negotiation off" \
		ethtool --set-priv-flags t1a0 test-mode-2 on
	links_at 100
	ethtool -s t1a0 autoneg off
	wait_for 30 shows t1b0 Speed 'Unknown!'
	ethtool -s t1b0 autoneg off
	check "autoneg off keeps the speed that was negotiated" links_at 100
fi

# A cable's length costs gigabit more than 100 Mb/s, which has no FEC.
unload
start_link
set_cable length_cm 1500
check_answer "15 m cost gigabit 12 dB" "true 28" ".link, (.snr_db // 0 | round)" status t1a0
set_cable length_cm 4000
check_answer "40 m are too long for it" "noise 7" ".reason, (.snr_db // 0 | round)" status t1b0

set_speed 100
check_answer "but cost 100 Mb/s only 9 dB" "true 100 31" ".link, .speed, (.snr_db // 0 | round)" \
	status t1a0
wait_for 30 frames_cross
check_eq "and carry every frame, both ways" "$(both_ways 60 1514 500)" "500 500"

# Of 1000 octets, a frame lasts 82 us, so one in twelve meets a burst.
set_cable burst_symbols 2
check_range "a burst costs the frame that it hits" "$(frames t1b0 t1a0 1000 1000 500)" 420 490
set_cable burst_symbols 0

set_cable length_cm 0
set_speed 1000
check "gigabit returns on a short cable" wait_for 30 frames_cross
check_eq "no front end has lost its line" "$(ethtool -S t1a0 | awk '/afe_/ { n += $2 } END { print n }')" 0

finish
