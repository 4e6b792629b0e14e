#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# What is particular to Microchip's LAN887x, under microchip_t1:
#
#	t1a0, the LAN887x ----- t1b0, a soft port
# needs: 100base-t1 1000base-t1
# newest: yes
# shellcheck disable=SC2317 # called by check and wait_for
# shellcheck source=tools/testing/lib/parts.sh
. "$(dirname "$0")/../../lib/parts.sh"

# links_as "SPEED ROLE"
links_as() {
	poll_parts && [[ $(result t1a0) == "$1" ]] && link_is yes && frames_cross
}

# cable_test: leave ethtool's result in $code, and the distance in $cm.
cable_test() {
	IFS=/ read -r code cm < <(ethtool --json --cable-test t1a0 |
		jq -r '[.. | objects] | "\(map(.code // empty)[0])/\(map(.length // empty)[0] * 100 | round)"')
}

# counts: the frames sent and received, as the driver adds them up.
counts() {
	echo "$(phy_counter t1a0 'TX Good Count') $(phy_counter t1a0 'RX Good Count')"
}

hears_nothing() {
	[[ $(field t1b0 'Link detected') == *'No partner detected'* ]]
}

# For longer than a link takes to train.
stays_silent() {
	wait_for 30 polled link_is no && wait_for 30 hears_nothing &&
		pass_line_ms 120 && hears_nothing
}

# check_start_bit SPEED MMD.ADDRESS BIT
check_start_bit() {
	mdio t1a0 "$2" 0
	check "$1 Mb/s: without its start bit the part is silent" stays_silent
	mdio t1a0 "$2" "$3"
	check "$1 Mb/s: the bit starts the link" wait_for 30 polled link_is yes
}

# check_sqi SPEED SNR SQI
check_sqi() {
	if ! kernel_is_at_least 6.14; then
		skip "$1 Mb/s: the SQI" "this kernel's driver has none"
		return
	fi
	check_eq "$1 Mb/s: a clean cable has the best SQI" "$(field t1a0 SQI)" 7/7
	set_cable snr_db "$2"
	check "$1 Mb/s: $2 dB gives $3" wait_for 30 shows t1a0 SQI "$3/7"
	set_cable snr_db 40
}

kernel_is_old && skip_all "this kernel's microchip_t1 does not know the LAN887x"
{ modprobe microchip_t1 && load_link chips=lan887x && set_ports up; } || bail "the model does not load"
check_eq "the driver binds, over RGMII" \
	"$(part_driver t1a0) $(</sys/class/net/t1a0/phydev/phy_interface)" "microchip_t1 rgmii-id"

set_modes 100/forced-slave 100/forced-master
check "100 Mb/s: frames cross" wait_for 30 links_as "100Mb/s slave"
check_start_bit 100 30.0x1a 0x100
check_sqi 100 22 5
set_speed 1000
check "1000 Mb/s: frames cross" wait_for 30 links_as "1000Mb/s master"
check_start_bit 1000 1.0x810e 0x10
check_sqi 1000 20 5

read -r sent received < <(counts)
frames t1a0 t1b0 60 1514 30 >/dev/null
frames t1b0 t1a0 60 1514 7 >/dev/null
check_eq "the counters follow the frames" "$(counts)" "$((sent + 30)) $((received + 7))"
check_eq "and a read clears them, so that the driver's sums stay" "$(counts)" \
	"$((sent + 30)) $((received + 7))"
set_cable burst_symbols 400
frames t1b0 t1a0 1514 1514 500 >/dev/null
set_cable burst_symbols 0
check_range "bursts of noise count as bad frames" "$(phy_counter t1a0 'RX CRC ERR Count')" 1 255

cable_test
check_eq "a whole cable is good" "$code" OK
while read -r fault at name; do
	set_cable fault_cm "$at"
	set_cable fault "$fault"
	cable_test
	check_eq "$fault at $at cm is named" "$code" "$name"
	check_range "and placed: cm" "$cm" $((at - 50)) $((at + 50))
done <<-END
	open 1235 Open Circuit
	short 120 Short within Pair
END
set_cable fault none
check "the link returns after the test's hard resets" wait_for 30 links_as "1000Mb/s master"

set_part a strap_managed 1 power_cycle 1
check "a part that is strapped to wait stays silent" stays_silent
ip link set t1a0 down
ip link set t1a0 up
check "until its driver configures it" wait_for 30 links_as "1000Mb/s master"

finish
