#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# baset1-phy on the models of the parts whose vendors' registers it uses.
# newest: yes
# needs: 100base-t1 1000base-t1
# shellcheck disable=SC2317 # called by check
# shellcheck source=tools/testing/lib/chip.sh
. "$(dirname "$0")/../lib/chip.sh"

sqi_is() {
	[[ $(field t1b0 SQI) =~ ^$1/7$ ]]
}

# The result of a cable test, and the distance if there is one.
cable_test() {
	timeout 60 ethtool --cable-test t1b0 | sed -n 's/^Pair A\( code\|, fault length:\) //p' |
		sed 's/, source.*//' | xargs
}

frame_counts() {
	ethtool --phy-statistics t1b0 | awk '/_(packets|errors):/ && !/rfer/ { print $2 }' | xargs
}

has_receive_errors() {
	frames t1a0 t1b0 1514 1514 50 >/dev/null
	(($(phy_counter t1b0 rx_errors) > 0))
}

# test_ti PART NAME SPEED BURST: BURST symbols are enough to spoil a frame.
test_ti() {
	load_part "$1"
	ethtool -s t1a0 speed "$3"
	check "$1: the log names it" logged "the chip is a $2"
	ip link set t1b0 up
	check "$1: the link comes up" carrier_is 1
	wait_for 30 ports_run
	frames t1b0 t1a0 60 1514 30 >/dev/null
	frames t1a0 t1b0 60 1514 20 >/dev/null
	check_eq "$1: frames are counted" "$(frame_counts)" "30 0 20 0"
	check "$1: frames cross as slave" runs_as "$3Mb/s slave"
	counts=$(frame_counts)
	ip link set t1b0 down
	check "$1: down ends the partner's link" wait_for 30 grep -qx 0 /sys/class/net/t1a0/carrier
	ip link set t1b0 up
	carrier_is 1
	check_eq "$1: the counts outlast the reset that follows" "$(frame_counts)" "$counts"
	set_chip no_answer 1 poll 2 no_answer 0
	check_eq "$1: and a chip that reads all ones adds nothing" "$(frame_counts)" "$counts"

	set_chip strap_managed 1 power_cycle 1
	check "$1: a chip that waits for its host after a loss of power is woken" \
		runs_as "$3Mb/s slave"
	set_roles master
	check "$1: frames cross as master" runs_as "$3Mb/s master"

	check "$1: a clean cable has the best SQI" wait_for 30 sqi_is 7
	set_cable snr_db 20
	check "$1: noise lowers it" wait_for 30 sqi_is '[1-5]'
	set_cable snr_db 40
	set_cable burst_period_us 200
	set_cable burst_symbols "$4"
	check "$1: bad frames are counted" wait_for 30 has_receive_errors
	set_cable burst_symbols 0

	check_eq "$1: a good cable tests so" "$(cable_test)" OK
	set_cable fault_cm 700
	set_cable fault open
	check_eq "$1: an open is found" "$(cable_test)" "Open Circuit 7.00m"
	set_cable fault short
	check_eq "$1: so is a short" "$(cable_test)" "Short within Pair 7.00m"
	set_cable fault none
	check "$1: the link returns" runs_as "$3Mb/s master"
	check_eq "$1: without the cable test's writes, and with the board's" \
		"$(chip_registers 31.769 31.1538)" "none 0x0003"
	rmmod baset1-sim
}

use_scratch_for_firmware
printf 'c22.31 0x8000\ndelay 2\n31.0x602 3\ncable-test 31.0x301 5\n' >"$scratch/ti.txt"

modprobe baset1-phy
modprobe baset1-sim chips=dp83tc812,bcm89881 chip_mac=phylib-open
check_eq "a part in the table is not taken unasked" "$(part_driver t1a0) $(part_driver t1b0)" "none none"
unload

modprobe baset1-phy phy_id=0x2000a271,0x2000a284 firmware=ti.txt,ti.txt
test_ti dp83tc812 DP83TC812 100 4
test_ti dp83tg720 DP83TG720 1000 400

load_part dp83tg720
ip link set t1b0 up
set_chip override "0.30 0"
ethtool --cable-test t1b0 >/dev/null &
check "a cable test has the file's writes for it" wait_for 10 grep -qx '31.769 0x0005' "$chip/registers"
set_chip override "0.30 3"
wait
check "a test that the chip fails is logged" logged "the cable test failed"
unload

# With no file and the straps' settings, no register shows the loss of power.
modprobe baset1-phy phy_id=0x2000a284,0xae025032
load_part dp83tg720
ip link set t1b0 up
carrier_is 1
set_chip strap_managed 1 power_cycle 1
check "a chip that stays without a link is started again" runs_as "1000Mb/s slave"
rmmod baset1-sim

load_part bcm89881
ip link set t1b0 up
check "bcm89881: it starts forced at 1000 Mb/s" runs_as "1000Mb/s slave"
set_speed 100
check "bcm89881: frames cross at 100 Mb/s" runs_as "100Mb/s slave"
down_and_up
check "bcm89881: also after down and up" runs_as "100Mb/s slave"
set_modes auto/preferred-slave auto/preferred-master
check "bcm89881: it negotiates" runs_as "1000Mb/s master"
check_eq "bcm89881: it has no SQI" "$(field t1b0 SQI)" ""
check_fails "bcm89881: and no cable test" ethtool --cable-test t1b0

finish
