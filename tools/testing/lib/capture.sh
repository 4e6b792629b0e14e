# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# For tests that replay captures, on top of cable.sh.
# shellcheck source=tools/testing/lib/cable.sh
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

# tap_has_data OPENED TIME: whether the line has reached that time, or has filled the tap first.
# shellcheck disable=SC2317 # called by wait_for
tap_has_data() {
	line_has_reached "$2" || { line_has_reached $(($1 + tap_holds_us)) && clock_has_stopped; }
}

# check_tapped_frames FILE FROM TO COUNT SIGNAL: leave them in $scratch/tap.pcapng. The tap
# is open before they go, and holds the clock until it is read. They must fit 20 MB of it.
check_tapped_frames() {
	local fd start

	listen "$3" "$4"
	start=$(line_us)
	exec {fd}<"$cable/$1"
	# The record may begin within an RS frame, which must hold none of them.
	wait_for 60 tap_has_data "$start" $(($(line_us) + 20)) || bail "the cable's clock has stopped"
	frames "$2" "$3" 60 1514 "$4" >/dev/null {fd}<&-
	head -c 20000000 <&"$fd" | t1tool decode - -o "$scratch/tap.pcapng" >"$scratch/report"
	exec {fd}<&-
	wait "$listener"
	check_match "$1 is decoded as: $5" "$(<"$scratch/report")" "$5"
	hex "$scratch/tap.pcapng" >"$scratch/tapped"
	check_eq "$1 has all that $2 sent" "$(wc -l <"$scratch/tapped")" "$4"
	check "$1 has what $3 received" cmp "$scratch/tapped" <(hex "$scratch/heard.pcap")
}
