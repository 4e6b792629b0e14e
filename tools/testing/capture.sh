# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# For tests that replay captures, on top of cable.sh.
# shellcheck source=tools/testing/cable.sh
. "$(dirname "${BASH_SOURCE[0]}")/cable.sh"

# hex FILE: each frame on a line, padded to 60 octets.
hex() {
	tcpdump -r "$1" -nn -xx 2>/dev/null | awk '
		function flush() {
			while (frame != "" && length(frame) < 120)
				frame = frame "00"
			if (frame != "")
				print frame
			frame = ""
		}
		$1 == "0x0000:" { flush() }
		$1 ~ /^0x[0-9a-f]+:$/ { $1 = ""; gsub(/ /, ""); frame = frame $0 }
		END { flush() }'
}

# listen INTERFACE COUNT: capture to $scratch/heard.pcap, in the background.
listen() {
	: >"$scratch/listening"
	timeout 60 tcpdump -Z root -i "$1" -c "$2" -s 9100 -B 16384 --immediate-mode \
		-w "$scratch/heard.pcap" 2>"$scratch/listening" &
	listener=$!
	wait_for 30 grep -q 'listening on' "$scratch/listening" || bail "tcpdump does not start"
}

# replay FILE FROM TO: leave what was sent in $scratch/sent, and what came in
# $scratch/heard.
replay() {
	hex "$1" >"$scratch/sent"
	[[ -s $scratch/sent ]] || bail "cannot read $1"
	listen "$3" "$(wc -l <"$scratch/sent")"
	tcpreplay --quiet --topspeed --intf1 "$2" "$1" &>/dev/null
	wait "$listener"
	hex "$scratch/heard.pcap" >"$scratch/heard"
}
