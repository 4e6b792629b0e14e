#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# What stock ethtool tells about a link that is weak, down or carries nothing.
# variants: polled
# needs: 1000base-t1
# shellcheck source=tools/testing/lib/cable.sh
. "$(dirname "$0")/../lib/cable.sh"

# check_reason NAME INTERFACE REASON
check_reason() {
	wait_for 30 shows "$2" 'Link detected' "no ($3)"
	check_eq "$1" "$(field "$2" 'Link detected')" "no ($3)"
}

start_link
check_range "the time to link is counted: us" "$(counter t1a0 link_up_time_us)" 1000 100000
for step in 40:7 22:6 20:5 18:4 16:3 14:2; do
	set_cable snr_db "${step%:*}"
	check "SQI is ${step#*:} at ${step%:*} dB" wait_for 30 shows t1a0 SQI "${step#*:}/7"
done
check_eq "the self-test fails a link with no margin" "$(self_test t1a0 online)" "0 1 0 0"
set_cable snr_db 40
wait_for 30 shows t1a0 SQI 7/7

hold_clock
check_eq "--phy-statistics gives, through MDIO, the line's part of -S" \
	"$(ethtool --phy-statistics t1a0 | sed '1d; / oam_running:/,$d' | xargs)" \
	"$(ethtool -S t1a0 | sed '1,7d; / afe_/d; / rs_shed_frames:/d' | xargs)"
release_clock
check_range "the noise shows in them" "$(phy_counter t1a0 rs_corrected_frames)" 1 100000000
check_match "-d has the registers: 1.2100 of a master" \
	"$(ethtool -d t1a0 raw on | od -An -v -tx1 -w8 | tr -d ' ')" 000108340000c001

frames t1a0 t1b0 60 1514 100000000 >"$scratch/flood" &
wait_for 30 has_received t1b0 "$(netstat t1b0 rx_packets)"
check "a healthy link passes the self-test, under load too" ethtool -t t1a0 offline
kill -USR1 $! && wait $!
check "and returns after it" wait_for 30 frames_cross

set_cable fault open
check_reason "no signal is named" t1b0 "Autoneg, No partner detected during force mode"
check_eq "there is no SQI without a link" "$(field t1a0 SQI)" ""
carriers=$(</sys/class/net/t1a0/carrier_up_count)
check_eq "the self-test tells a bad cable from a bad port" "$(self_test t1a0 offline)" "1 1 0 1"
check_eq "its loopback gives the stack no carrier" "$(</sys/class/net/t1a0/carrier_up_count)" \
	"$carriers"

# With loopback the port hears itself, so each layer's counter must move.
ethtool -K t1a0 loopback on
check "loopback gives a carrier without a cable" wait_for 30 grep -qx up /sys/class/net/t1a0/operstate
sent=$(netstat t1a0 tx_packets) good=$(counter t1a0 rx_good_frames) rs=$(counter t1a0 rs_frames)
check_eq "frames come back" "$(frames t1a0 t1a0 60 1514 200)" 200
check_eq "the MAC counts them out and in" \
	"$(($(netstat t1a0 tx_packets) - sent)) $(($(counter t1a0 rx_good_frames) - good))" "200 200"
check_range "and the PCS its RS frames" $(($(counter t1a0 rs_frames) - rs)) 10 100000000
ethtool -K t1a0 loopback off
set_cable fault none
check "the link returns without it" wait_for 30 frames_cross

ethtool -s t1b0 master-slave forced-master
check_reason "two masters are a mismatch" t1a0 "Logical mismatch"
ethtool -s t1b0 master-slave forced-slave

set_cable snr_db 8
check_reason "noise is named" t1a0 "Bad signal integrity"
set_cable snr_db 40
wait_for 30 frames_cross

set_cable burst_period_us 10
set_cable burst_symbols 400
check_reason "so are bursts" t1b0 "Bad signal integrity, Large number of physical errors"
set_cable burst_symbols 0
wait_for 30 frames_cross

mdio t1a0 1.2304 0x4000
check "transmit disable drops the partner's link" wait_for 30 shows t1b0 'Link detected' \
	"no (Autoneg, No partner detected during force mode)"
check_eq "and silences the line" "$(head -c 750000 "$cable/tap_a" | tr -d '\0' | wc -c)" 0
mdio t1a0 1.2304 0
check "the link returns without it too" wait_for 30 frames_cross

finish
