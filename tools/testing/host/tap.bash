# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# For the tests of --tap. They run in a network namespace of their own:
#
#	tap0 ----- host0 - br0 - t1a0 ===== t1b0
#	192.0.2.1                           192.0.2.2
#
# shellcheck disable=SC2317 # called by check and wait_for

# Enter the namespace, as root or else as the root of a new user namespace.
if [[ ! ${BASET1_OWN_NETWORK:-} ]]; then
	for how in --net '--net --map-root-user'; do
		# shellcheck disable=SC2086 # options
		! unshare $how ip tuntap add tap0 mode tap 2>/dev/null ||
			BASET1_OWN_NETWORK=1 exec unshare $how "$0" "$@"
	done
fi
# shellcheck source=tools/testing/lib/tap.sh
. "$(dirname "${BASH_SOURCE[0]}")/../lib/tap.sh"
[[ ${BASET1_OWN_NETWORK:-} ]] || skip_all "it needs a network namespace and /dev/net/tun"

top=$PWD
# The guest shares its working directory with the host.
cd "$scratch" || bail "no folder"
ip link set lo up
ip tuntap add tap0 mode tap
ip address add 192.0.2.1/24 dev tap0
ip link set tap0 up

# QEMU tells the device that it takes no offloads, which changes only their "[requested on]".
tap_settings() {
	ip -d link show tap0 | grep -o 'tun type tap.*persist o[nf]*'
	ethtool -k tap0 | sed 's/ \[requested on\]//'
}

# in_guest COMMAND: at the cable's far end, by way of files. Returns its status.
# It counts the requests, so must not run in a subshell.
in_guest() {
	echo "$1" >next && mv next "request$((++requests))" &&
		wait_for 250 guest_has_answered && [[ -s status$requests ]] || return
	cat "output$requests"
	return "$(<"status$requests")"
}

guest_has_answered() {
	[[ -s status$requests ]] || ! kill -0 "$guest"
}

# pings OPTION...: once, with no fragments.
pings() {
	ping -q -c 1 -W 1 -M 'do' "$@"
}

checksum_errors() {
	nstat -asz | awk '/CsumErrors/ { sum += $2 } END { print sum }'
}

# start_guest SCRIPT [OPTION...]
start_guest() {
	requests=0
	"$top/scripts/$1" "${@:2}" --tap tap0 bash "$top/tools/testing/host/tap-guest.bash" \
		</dev/null >guest.log 2>&1 &
	guest=$!
	defer eval "kill $guest 2>/dev/null"
	in_guest true || bail "the guest does not start: $(tail -n 5 guest.log)"
}

# check_tap SCRIPT [OPTION...]
check_tap() {
	local before cable=/sys/kernel/debug/baset1-sim/0

	before=$(tap_settings)
	start_guest "$@"
	check "ping crosses host0, a bridge and a cable" wait_for 60 pings 192.0.2.2
	check "so does a full-sized frame" wait_for 10 pings -s 1472 192.0.2.2
	check "TCP carries data to the far end" iperf3 -c 192.0.2.2 -n 1M --connect-timeout 20000
	check "and back" iperf3 -c 192.0.2.2 -p 5202 -n 1M -R --connect-timeout 20000
	run in_guest "$(declare -f checksum_errors); checksum_errors"
	check_eq "no checksum was wrong at either end" "$(checksum_errors) $stdout" "0 0"
	check_vlan

	run "$top/scripts/$1" --tap tap0 true
	check_match "a second guest is refused the device" "$status $stderr" '^2 .*tap0 is in use'

	in_guest "echo open >$cable/fault && until grep -qx 0 /sys/class/net/t1b0/carrier; do
		sleep 0.1; done" || fail "the cable is cut"
	check_fails "a cut cable stops the traffic" pings 192.0.2.2
	in_guest "echo none >$cable/fault"
	check "which returns with the cable" wait_for 60 pings 192.0.2.2
	check "host0 can go down and up" \
		in_guest 'ip -n near link set host0 down && ip -n near link set host0 up'
	check "and carries frames again" wait_for 60 pings 192.0.2.2

	: >end
	check "the guest ends well" wait "$guest" || diag "$(tail -n 40 guest.log)"
	check_eq "the device's settings are as they were" "$(tap_settings)" "$before"
}

# The host's kernel need not have VLANs, so the frame is an ARP request that is made by hand and
# padded to 1518 octets. Only the far end's VLAN 7 has the address that it asks for.
check_vlan() {
	check "a full-sized VLAN frame is answered, and another comes back" python3 - <<-'EOF'
		import socket, sys
		port = socket.socket(socket.AF_PACKET, socket.SOCK_RAW, socket.htons(3))
		port.bind(("tap0", 0))
		port.settimeout(30)
		me = port.getsockname()[4]
		here, there = socket.inet_aton("198.51.100.1"), socket.inet_aton("198.51.100.2")
		arp = bytes.fromhex("8100 0007 0806 0001 0800 0604 0001") + me + here + bytes(6) + there
		port.send((b"\xff" * 6 + me + arp).ljust(1518, b"\0"))
		answered = False
		while True:
		    frame, (_, _, kind, _, _) = port.recvfrom(2000)
		    # The kernel has taken the tag off.
		    if kind == socket.PACKET_OUTGOING:
		        continue
		    answered |= frame[12:14] == b"\x08\x06" and frame[21] == 2 and frame[28:32] == there
		    if answered and len(frame) == 1514 and frame[26:34] == there + here:
		        sys.exit()
	EOF
}
