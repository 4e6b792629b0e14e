# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# TAP for the test scripts. Source this, make checks, and end with "finish":
#
#	. "$(dirname "$0")/../lib/tap.sh"
#	check "the module loads" modprobe baset1-sim
#	check "the link comes up" wait_for 10 grep -qx 1 /sys/class/net/t1a0/carrier
#	finish
#
# A failed check returns 1 and the script goes on. Only "finish" prints the
# plan, so a script that stops early fails.
set -u -o pipefail

tap_count=0
tap_failed=0
tap_deferred=()
exec {tap_fd}>&1
# A guest's two streams take different ways to the log, where one could break a line of the other.
exec 2>&1

# A directory for the test's files, removed at exit.
scratch=$(mktemp -d) || exit 1

tap_cleanup() {
	local command

	for command in "${tap_deferred[@]}"; do
		eval "$command"
	done
	rm -rf "$scratch"
}
trap tap_cleanup EXIT
trap 'exit 130' INT
trap 'exit 143' TERM

# tap_result "ok"|"not ok" NAME [DIRECTIVE]
tap_result() {
	local name=${2//$'\n'/ }

	echo "$1 $((++tap_count)) - ${name//#/\\#}${3:+ # $3}" >&"$tap_fd"
}

# diag TEXT...: a comment, shown with the next failure.
diag() {
	(($#)) && printf '%s\n' "$@" | sed 's/^/# /' >&"$tap_fd"
}

# pass NAME
pass() {
	tap_result ok "$1"
}

# fail NAME [DETAIL...]
fail() {
	diag "${@:2}"
	tap_result "not ok" "$1"
	tap_failed=1
	return 1
}

# skip NAME REASON
skip() {
	tap_result ok "$1" "SKIP $2"
}

# skip_all REASON: end a script that has made no check.
skip_all() {
	echo "1..0 # SKIP $1" >&"$tap_fd"
	exit 0
}

# bail REASON: fail and end the script, when no later check could mean anything.
bail() {
	echo "Bail out! $1" >&"$tap_fd"
	exit 1
}

# A misspelt check, or a missing tool, must not pass for success.
command_not_found_handle() {
	echo "Bail out! $1: command not found" >&"$tap_fd"
	return 127
}

# check NAME COMMAND...: the command must succeed. Its output is shown on failure.
check() {
	"${@:2}" >"$scratch/.check" 2>&1 ||
		fail "$1" "status $? from: ${*:2}" "$(tail -n 40 "$scratch/.check")" ||
		return
	pass "$1"
}

# check_fails NAME COMMAND...: the command must fail, and not by a crash.
check_fails() {
	local tap_status=0

	"${@:2}" >"$scratch/.check" 2>&1 || tap_status=$?
	if (((tap_status > 0 && tap_status < 124) || tap_status == 255)); then
		pass "$1"
	else
		fail "$1" "status $tap_status from: ${*:2}" "$(tail -n 40 "$scratch/.check")"
	fi
}

# check_eq NAME GOT WANT
check_eq() {
	if [[ $2 == "$3" ]]; then
		pass "$1"
	else
		fail "$1" "got:  $2" "want: $3"
	fi
}

# check_match NAME GOT REGEX
check_match() {
	if [[ $2 =~ $3 ]]; then
		pass "$1"
	else
		fail "$1" "got:  $2" "want: /$3/"
	fi
}

# check_range NAME GOT MIN MAX: an integer, with both bounds allowed.
check_range() {
	if [[ $2 =~ ^-?[0-9]+$ ]] && (($2 >= $3 && $2 <= $4)); then
		pass "$1"
	else
		fail "$1" "got:  $2" "want: $3 to $4"
	fi
}

# run COMMAND...: leave its results in $status, $stdout and $stderr.
# shellcheck disable=SC2034 # the caller reads them
run() {
	status=0
	"$@" >"$scratch/.stdout" 2>"$scratch/.stderr" || status=$?
	stdout=$(<"$scratch/.stdout")
	stderr=$(<"$scratch/.stderr")
}

# wait_for SECONDS COMMAND...: retry until it succeeds, or give up and return 1.
wait_for() {
	local tap_deadline=$((SECONDS + $1 * ${BASET1_SLOWDOWN:-1}))

	until "${@:2}"; do
		((SECONDS <= tap_deadline)) || return 1
		sleep 0.05
	done
}

# defer COMMAND...: run it at exit, before those that were deferred earlier.
defer() {
	tap_deferred=("${*@Q}" "${tap_deferred[@]}")
}

# have_extra PATH: whether the optional folder of "make test EXTRA=" has it.
have_extra() {
	[[ -n ${BASET1_EXTRA:-} && -e $BASET1_EXTRA/$1 ]]
}

# has_type TYPE: whether that PHY type is built.
has_type() {
	[[ " ${BASET1_TYPES-$1} " == *" $1 "* ]]
}

# needs_type TYPE NAME: as has_type, and otherwise report the checks NAME as skipped.
needs_type() {
	has_type "$1" && return
	skip "$2" "it needs $1"
	return 1
}

finish() {
	echo "1..$tap_count" >&"$tap_fd"
	exit "$tap_failed"
}
