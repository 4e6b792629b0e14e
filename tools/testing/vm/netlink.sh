#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Who may ask baset1-nl for what, and what it says to a bad request.
# newest: yes
# needs: 1000base-t1
# shellcheck source=tools/testing/lib/cable.sh
. "$(dirname "$0")/../lib/cable.sh"

# Commands and attributes are given as numbers, since those may never change.
status_get=1 test_mode_set=3 training_set=4 oam_send=7
ifindex=2 clear=3 test_mode=10 user_field=11 oam=12 oam_number=45 oam_data=46

# refused NAME REGEX COMMAND ATTRIBUTE...
refused() {
	check_match "$1" "$(netlink-request "${@:3}")" "^$2"
}

# outcomes RUNNER...: a letter for each command, for done or for not permitted.
outcomes() {
	local command

	for command in "${commands[@]}"; do
		# shellcheck disable=SC2086 # a list of words
		run "$@" "$scratch/t1tool" $command
		case $status:$stderr in
		0:) printf d ;;
		1:*CAP_NET_ADMIN*) printf n ;;
		*) printf '(%s)' "$status:$stderr" ;;
		esac
	done
}

commands=("status t1a0" "regs t1a0" "oam status t1a0" "test-mode t1a0" "user-field t1a0"
	"status --clear t1a0" "regs --clear t1a0" "oam status --clear t1a0" "oam recv t1a0"
	"oam ping t1a0" "oam send t1a0 01" "oam on t1a0" "test-mode t1a0 0" "user-field t1a0 0")
only_queries=dddddnnnnnnnnn
everything=dddddddddddddd

# The tree may lie where only its owner can go.
cp "$(command -v t1tool)" "$scratch"
chmod 755 "$scratch"
start_link
check "the module loads on demand" bash -c '! grep baset1_nl /proc/modules && t1tool status t1a0'

port=$ifindex:4:$(</sys/class/net/t1a0/ifindex)
refused "a good request" OK $status_get "$port"
refused "no interface" "EINVAL: the request names no interface" $status_get
refused "interface 0" "ERANGE: .+" $status_get $ifindex:4:0
refused "an interface that is not there" "ENODEV: no such interface" $status_get $ifindex:4:9999
refused "one without a PHY" "E(OP)?NOTSUPP?: .*no PHY" $status_get $ifindex:4:1
refused "an attribute of the wrong size" "E(INVAL|RANGE): .+" $status_get $ifindex:1:1
refused "another command's attribute" "EINVAL: .+" $test_mode_set "$port" $test_mode:1:0 $clear:0:0
refused "an unknown attribute" "EINVAL: .+" $status_get "$port" 999:4:0
refused "no test mode" "EINVAL: .*no test mode" $test_mode_set "$port"
refused "test mode 3" "EINVAL: .*reserved" $test_mode_set "$port" $test_mode:1:3
refused "test mode 8" "ERANGE: .+" $test_mode_set "$port" $test_mode:1:8
refused "nothing to set" "EINVAL: .*nothing to set" $training_set "$port"
refused "a user field of eight bits" "ERANGE: .+" $training_set "$port" $user_field:1:128
refused "a boolean of 2" "ERANGE: .+" $training_set "$port" $oam:1:2
refused "no data" "EINVAL: .*no data" $oam_send "$port"
refused "seven octets" "ERANGE: .+" $oam_send "$port" $oam_data:7:0
refused "nine octets" "ERANGE: .+" $oam_send "$port" $oam_data:9:0
refused "message number 16" "ERANGE: .+" $oam_send "$port" $oam_data:8:0 $oam_number:1:16
check_eq "none of them did anything" \
	"$(ask '.link_losses, .test_mode, .user_field' status t1a0) $(ask .queued_id oam status t1a0)" \
	"0 0 0 0"

t1tool oam send t1b0 01 >/dev/null
nobody=(setpriv --reuid 65534 --regid 65534 --clear-groups)
check_eq "a user may only ask" "$(outcomes "${nobody[@]}")" $only_queries
inbox='.registers[] | select(.mmd == 3 and .address == 2314) | .value'
check_eq "and cannot read a message through the registers" \
	"$("${nobody[@]}" "$scratch/t1tool" regs --json t1a0 | jq "$inbox") $(ask "$inbox" regs t1a0)" "null 1"
check_eq "asking is all that the root of another user namespace may do" "$(outcomes unshare -Ur)" $only_queries
check_eq "CAP_NET_ADMIN is enough for the rest" \
	"$(outcomes "${nobody[@]}" --inh-caps +net_admin --ambient-caps +net_admin)" $everything
t1tool oam recv t1b0 >/dev/null

unshare -Urn sleep infinity &
container=$!
defer kill $container
wait_for 30 grep -qx sleep /proc/$container/comm
inside=(nsenter -t "$container" -U -n --preserve-credentials)
check_match "another namespace cannot reach the port" \
	"$("${inside[@]}" netlink-request $test_mode_set "$port" $test_mode:1:2)" "^ENODEV"
ip link set t1a0 netns $container
"${inside[@]}" ip link set t1a0 up
await_link t1b0
t1tool oam send t1b0 01 >/dev/null
check_eq "a container may do everything to a port of its own" "$(outcomes "${inside[@]}")" $everything

# The kernel's own client knows the family by its specification alone.
ynl=$(scripts/kernel source 2>/dev/null)/tools/net/ynl
[[ ! -d $ynl/pyynl ]] || ynl+=/pyynl
if [[ -f $ynl/cli.py ]] && /usr/bin/python3 -c 'import yaml' 2>/dev/null; then
	check_eq "the specification describes a real reply" "$(/usr/bin/python3 -B \
		"$ynl/cli.py" --spec Documentation/netlink/specs/baset1.yaml --no-schema \
		--do status-get --json "{\"ifindex\": $(</sys/class/net/t1b0/ifindex)}" --output-json |
		jq -c '[.link, .master, .sqi, ."last-loss", ."phy-driver"]')" \
		'[1,0,7,"no-signal","baset1-phy"]'
else
	skip "the specification describes a real reply" "it needs ynl, from the kernel's source, and python3-yaml"
fi

finish
