#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# ethtool's standard statistics, against frames and noise whose effect is known.
# newest: yes
# needs: 1000base-t1
# shellcheck disable=SC2317 # called by check and wait_for
# shellcheck source=tools/testing/lib/statistics.sh
. "$(dirname "$0")/../lib/statistics.sh"

# send KIND...: from t1a0. A kind is COUNT:DESTINATION:LENGTH:FCS, the length with the FCS.
send() {
	/usr/bin/python3 - "$@" <<-'END'
		import socket, sys, zlib
		SO_NOFCS = 43
		to = {"unicast": "020000000002", "multicast": "01005e000001", "broadcast": "ff" * 6}
		port = socket.socket(socket.AF_PACKET, socket.SOCK_RAW)
		port.bind(("t1a0", 0))
		for count, address, length, fcs in (kind.split(":") for kind in sys.argv[1:]):
		    frame = bytes.fromhex(to[address] + "02000000000188b5").ljust(int(length) - 4, b"x")
		    port.setsockopt(socket.SOL_SOCKET, SO_NOFCS, fcs != "added")
		    if fcs != "added":
		        frame += (zlib.crc32(frame) ^ (fcs == "bad")).to_bytes(4, "little")
		    for _ in range(int(count)):
		        port.send(frame)
	END
}

# group PORT GROUP NAME...
group() {
	newest-ethtool --json -S "$1" --groups "$2" |
		jq -r --arg group "$2" '[.[0][$group][$ARGS.positional[]]] | join(" ")' --args "${@:3}"
}

# sizes PORT rx|tx
sizes() {
	newest-ethtool --json -S "$1" --groups rmon |
		jq -r --arg name "$2-pktsNtoM" '[.[0].rmon[$name][] | "\(.low):\(.val)"] | join(" ")'
}

# mse PORT: the average, the peak and the worst peak.
mse() {
	newest-ethtool --json --show-mse "$1" |
		jq -r '.[0]["mse-snapshots"][] | "\(.["average-mse"]) \(.["peak-mse"]) \(.["worst-peak-mse"])"'
}

test_frames() {
	ip link set t1a0 mtu 9000
	send 1:unicast:64:added 2:multicast:65:added 3:broadcast:128:added 4:unicast:511:added \
		5:unicast:512:added 6:unicast:1518:added 7:unicast:1519:added 8:unicast:30:added \
		9:unicast:100:bad 10:unicast:63:good 11:unicast:63:bad 12:unicast:1527:added \
		13:unicast:1527:bad
	wait_for 30 counter_reaches t1b0 rx_too_long_frames 25

	# The 36 good frames have 25435 octets, of which 18 in each are header and FCS.
	check_eq "eth-mac counts the good frames, their payload and their addresses" \
		"$(group t1b0 eth-mac {Frames,Octets,MulticastFrames,BroadcastFrames}ReceivedOK)" \
		"36 24787 2 3"
	check_eq "eth-mac counts each error once" \
		"$(group t1b0 eth-mac FrameCheckSequenceErrors FrameTooLongErrors)" "9 25"
	check_eq "eth-mac counts what was sent" \
		"$(group t1a0 eth-mac {Frames,Octets}TransmittedOK {Multi,Broad}castFramesXmittedOK)" \
		"91 64195 2 3"
	check_eq "ip agrees" \
		"$(for name in multicast rx_{packets,errors,{crc,length,frame}_errors}; do
			netstat t1b0 "$name"
		done | xargs)" "2 36 55 9 46 0"
	check_eq "rmon tells the wrong lengths apart by their FCS" \
		"$(group t1b0 rmon etherStats{UndersizePkts,Fragments,OversizePkts,Jabbers})" \
		"10 11 12 13"
	check_eq "rmon sorts the rest by size" "$(sizes t1b0 rx)" \
		"64:9 65:11 128:3 256:4 512:5 1024:6 1519:7"
	check_eq "and what was sent" "$(sizes t1a0 tx)" "64:9 65:11 128:3 256:4 512:5 1024:6 1519:32"
	check_eq "MMD 30 has the PHY's view, which knows no MTU" \
		"$(wide t1b0 0) $(wide t1b0 1) $(wide t1b0 2) $(wide t1a0 3)" "48 43567 43 91"
	offers "the group phydev" 6.14 6.14 || return
	check_eq "the group phydev has those registers" \
		"$(group t1b0 phydev Rx{Frames,Octets,Errors}) $(group t1a0 phydev Tx{Frames,Octets,Errors})" \
		"48 43567 43 91 65469 0"
}

test_symbol_errors() {
	local damaged

	check_eq "a clean line has no symbol error" "$(group t1b0 eth-phy SymbolErrorDuringCarrier)" 0
	set_cable burst_period_us 50
	set_cable burst_symbols 400
	frames t1a0 t1b0 1514 1514 2000 >/dev/null
	set_cable burst_symbols 0
	pass_line_ms 1
	damaged=$(counter t1b0 rx_damaged_frames)
	check_range "bursts damage frames" "$damaged" 100 2000
	check_eq "eth-phy counts each, and to the MAC each has a bad FCS" \
		"$(group t1b0 eth-phy SymbolErrorDuringCarrier) $(wide t1b0 6) $(netstat t1b0 rx_crc_errors)" \
		"$damaged $damaged $((damaged + 9))"
}

test_fec() {
	# Six symbols make an RS symbol, so 127 touch 22.
	set_cable burst_symbols 127
	wait_for 60 has_filled_bin 22
	set_ports down
	test_histogram 1000BASE-T1 22
	set_cable burst_symbols 0
	set_ports up
	wait_for 30 ports_run
}

# The error is 0.75 * 2^24 / 10^(dB / 10): 125829 at 20 dB, and 12583 at 30 dB.
test_mse() {
	local average peak worst

	set_cable snr_db 20
	pass_line_ms 3
	set_cable snr_db 30
	pass_line_ms 3
	check_range "$1: MMD 30 has the error" $(($(wide t1b0 7) & 0xffffffff)) 12570 12600
	check_range "$1: and the time that 65536 symbols take" "$(wide t1b0 9)" "$2" $(($2 + 1))
	offers "$1: --show-mse" 6.19 6.19 || return

	read -r average peak worst < <(mse t1b0)
	check_range "$1: --show-mse gives the average" "$average" 12570 12600
	check_range "$1: and the peak" "$peak" 12570 12600
	check_range "$1: and the worst peak, from the noise before" "$worst" 125700 126000
	check_eq "$1: which a read clears" "$(mse t1b0)" "$average $peak $peak"
	check_match "$1: it gives the scale and the window" "$(newest-ethtool --show-mse t1b0 | xargs)" \
		"Refresh Rate: $2... ps Symbols per Sample: 65536 Max Average MSE: 16777216 "
}

test_link_down() {
	local before

	offers "link down events" 6.2 6.2 || return
	before=$(counter t1b0 link_losses)
	replug && replug
	check_eq "ethtool -I counts the drops of the link" \
		"$(newest-ethtool -I t1b0 | sed -n 's/^\s*Link Down Events: //p')" $((before + 2))
}

# With the clock held, one long frame is half sent and the rest wait when the link drops.
test_unsent() {
	local dropped

	set_ports mtu 9000
	hold_clock
	send 8:unicast:9000:added
	step_clock_us 200 100
	ethtool -r t1a0
	release_clock
	wait_for 30 frames_cross
	dropped=$(netstat t1a0 tx_carrier_errors)
	check_range "a restart drops the frames that wait" "$dropped" 2 7
	check_eq "eth-mac counts them all, and the PHY the one that it had begun" \
		"$(group t1a0 eth-mac CarrierSenseErrors) $(wide t1a0 5)" "$dropped 1"
}

start_link
test_frames
test_symbol_errors
test_fec
test_mse 1000BASE-T1 87381
test_link_down
test_unsent

set_cable fault open
wait_for 30 link_is no
pass_line_ms 1
check_eq "MMD 30 gives no window for a silent line" "$(wide t1b0 9)" 0
set_cable fault none
if needs_type 100base-t1 "the error measure at 100 Mb/s"; then
	force_speed 100
	wait_for 30 frames_cross
	test_mse 100BASE-T1 983040
fi

finish
