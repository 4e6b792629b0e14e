# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# For tests of t1tool on a port. Source it after cable.sh or chip.sh.
# shellcheck disable=SC2154 # lib.sh sets them

# ask FILTER ARGUMENT...: values from t1tool's JSON, on one line, whatever its status.
# jq 1.7 prints 40.0 as it was written until it has computed with it; 1.6 always prints 40.
ask() {
	{ t1tool --json "${@:2}" || true; } |
		jq -r "[$1] | map((numbers + 0) // . | tostring) | join(\" \")"
}

# answers WANT FILTER ARGUMENT...
answers() {
	[[ $(ask "${@:2}") == "$1" ]]
}

# check_answer NAME WANT FILTER ARGUMENT...: now, or soon.
check_answer() {
	if wait_for 30 answers "${@:2}"; then
		pass "$1"
	else
		fail "$1" "got:  $(ask "${@:3}")" "want: $2"
	fi
}

# check_error NAME STATUS REGEX COMMAND...: it prints one message, and nothing else.
check_error() {
	run "${@:4}"
	check_match "$1" "$status|$stdout|${stderr//$'\n'/|}" "^$2\|\|t1tool: [^|]*$3[^|]*\$"
}

# await_link INTERFACE...
await_link() {
	local port

	for port; do
		t1tool status --timeout 30 "$port" >/dev/null || bail "$port has no link"
	done
}
