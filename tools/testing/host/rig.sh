#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# What scripts/vm promises, since every test in a guest rests on it.
# shellcheck disable=SC2016 # the guest's shell expands these
# shellcheck source=tools/testing/lib/tap.sh
. "$(dirname "$0")/../lib/tap.sh"

vm=$(realpath "$(dirname "$0")/../../../scripts/vm")
mkdir "$scratch/work, dir" && cd "$scratch/work, dir" || exit

# The UML process of the scripts/vm whose process is $1.
uml_of() {
	pgrep -x linux -P "$(pgrep -x timeout -P "$1")"
}

# UML and its helpers make up one session.
# shellcheck disable=SC2317 # called by check
session_ended() {
	! pgrep -s "$1" -r D,R,S,T,t
}

run "$vm" sh -c 'echo out; echo err >/dev/stderr; sleep 1000 & exit 42'
check_eq "the exit status is passed on, past a leftover process" "$status" 42
check_eq "stdout stays apart" "$stdout" out
check_eq "stderr stays apart" "${stderr##*$'\n'}" err

arguments=("a  b" "" "'\"" $'one\ntwo' '$HOME *' "\\" --debug $'\xff')
check_eq "arguments arrive unchanged" \
	"$("$vm" printf '<%s>' "${arguments[@]}")" "$(printf '<%s>' "${arguments[@]}")"

head -c 3000000 /dev/urandom >random
# shellcheck disable=SC2002 # a pipe, not a file
cat random | "$vm" tee /dev/stderr 2>err | { sleep 3; cat; } >out
check "binary input reaches a slow reader of stdout" cmp random out
check "binary input reaches stderr" cmp random err

coproc "$vm" --timeout 60 sh -c 'echo ready; read -r word; echo "$word"'
pid=$!
exec {from}<&"${COPROC[0]}" {to}>&"${COPROC[1]}"
read -r first <&"$from"
echo again >&"$to"
read -r second <&"$from"
check_eq "the streams are live" "$first $second" "ready again"
check "an open stdin does not hold the guest" wait "$pid"

"$vm" --timeout 60 yes | head -n 1 >/dev/null
check_eq "the guest ends when its reader does" "${PIPESTATUS[0]}" 141

echo visible >"$scratch/host"
check "the guest has modules, namespaces, debugfs and the host's files" \
	"$vm" sh -exc '
		test "$(id -u)" = 0
		modinfo baset1-sim
		modprobe reed_solomon
		command -v t1tool
		test -d /sys/kernel/debug/kunit
		ping -c 1 127.0.0.1
		ip netns add one
		ip netns exec one ip link show lo
		touch /run/file /tmp/file "$1/guest" || test "${1#/tmp/}" = "$1"
		cp "$1/host" copy' sh "$scratch"
check "the working directory is written through" cmp "$scratch/host" copy
check "nothing else is" test ! -e "$scratch/guest"

run "$vm" no-such-command
check_eq "an unknown command gives 127" "$status" 127

run "$vm" --timeout 2 sleep 1000
check_match "a timeout fails" "$status $stderr" '^124 .*timed out after 2 s'

run "$vm" sh -c 'echo c >/proc/sysrq-trigger'
check_match "a panic fails" "$status $stderr" '^125 .*kernel panicked'

# crash TIMES [COMMAND]: the guest runs COMMAND, and then panics on its first TIMES tries.
crash() {
	: >tries
	run "$vm" --retry bash -c 'echo ok; echo >>tries; sync; eval "$2"
		(($(wc -l <tries) > $1)) || { sleep 0.5; echo c >/proc/sysrq-trigger; }
		echo 1..1' bash "$@"
	tries=$(wc -l <tries)
}

crash 1
check_match "--retry gives a guest that died a second try, and says so" "$status $tries $stderr" \
	'^0 2 .*kernel panicked.*trying once more'
check_eq "the test runner reports the first try, and counts only the second against the plan" \
	"$(printf '%s\n' ok "$stderr" ok 1..1 | awk -f "${vm%/*/*}/tools/testing/lib/tap.awk" |
		cut -f 1,3 | xargs)" "pass skip (first try) pass"
crash 2
check_eq "there is no third try" "$status $tries" "125 2"
crash 1 'modprobe baset1-pcs'
check_eq "nor a second, once a module of ours has loaded" "$status $tries" "125 1"

run "$vm" sh -c 'echo "WARNING: CPU: 0 PID: 1 at rig.sh" >/dev/kmsg'
check_match "a kernel warning fails" "$status $stderr" '^125 .*at rig.sh.*reported a problem'

for signal in INT KILL; do
	# A background job would start with SIGINT ignored.
	env --default-signal=INT "$vm" sh -c "touch $signal; sleep 1000" &
	pid=$!
	wait_for 60 test -e "$signal"
	uml=$(uml_of "$pid") || bail "cannot find the guest's process"
	{ kill -"$signal" "$pid" && wait "$pid"; } 2>/dev/null
	check "SIG$signal leaves no guest behind" wait_for 10 session_ended "$uml"
done

finish
