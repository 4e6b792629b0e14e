# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# What the tests of t1tool share. They run in their scratch directory.
# shellcheck source=tools/testing/lib/tap.sh
. "$(dirname "${BASH_SOURCE[0]}")/../lib/tap.sh"

[[ -z ${BASET1_EXTRA:-} ]] || BASET1_EXTRA=$(realpath "$BASET1_EXTRA")
# The known answers that the project carries.
kunit=$(realpath "$(dirname "${BASH_SOURCE[0]}")/../../../kunit")
# shellcheck disable=SC2034 # the tests read it
answers=$kunit/1000base-t1/vectors
# shellcheck disable=SC2034 # the tests read it
known_frames=$kunit/fixture/frames.pcap
# shellcheck disable=SC2034 # the tests read it
sender=$(realpath "$(dirname "${BASH_SOURCE[0]}")/t1tool-sender.py")
cd "$scratch" || exit
export LC_ALL=C

# Symbols in an RS frame.
# shellcheck disable=SC2034 # the tests read it
RS=2700

# encode CAPTURE SYMBOLS [OPTION...]
encode() {
	t1tool encode "$1" -o "$2" "${@:3}" >/dev/null || bail "cannot encode $1"
}

# report FILTER FILE [OPTION...]: values from decode's report, on one line.
report() {
	t1tool decode --json "${@:2}" | jq -r "[$1] | map(tostring) | join(\" \")"
}

# events FILTER FILE [OPTION...]: the timeline's kinds and times in us, or what FILTER says.
events() {
	t1tool decode --json "${@:2}" | jq -r "[.timeline.events[] | ${1:-$SPAN}] | join(\"; \")"
}
SPAN='"\(.kind) \(.start_ns / 1000)-\(.end_ns / 1000)"'

silence() {
	head -c "$1" /dev/zero
}

# part FILE FROM [LENGTH]
part() {
	dd if="$1" bs=64k iflag=skip_bytes,count_bytes skip="$2" ${3:+"count=$3"} status=none
}

reverse_pair() {
	tr '\001\377' '\377\001'
}

# The stream must start at a pair's first symbol.
swap_pairs() {
	dd bs=64k iflag=fullblock conv=swab status=none
}

# stamps COUNT: the times of the first frames in the symbols on standard input.
stamps() {
	t1tool decode - -o stamps.pcapng >/dev/null &&
		tshark -r stamps.pcapng -c "$1" -T fields -e frame.time_epoch 2>/dev/null | paste -sd ' '
}

# frames_in CAPTURE: each frame as a line of hex, padded as a MAC would.
frames_in() {
	tshark -r "$1" -x --hexdump frames --hexdump noascii 2>/dev/null |
		awk 'NF { $1 = ""; gsub(/ /, ""); frame = frame $0; next }
		     { while (length(frame) < 120) frame = frame "00"; print frame; frame = "" }'
}

# check_same_frames NAME GOT WANT
check_same_frames() {
	frames_in "$2" >got.hex
	frames_in "$3" >want.hex
	if [[ -s want.hex ]]; then
		check "$1" cmp got.hex want.hex
	else
		fail "$1" "tshark finds no frames in $3"
	fi
}

# check_refusal NAME REGEX ARGUMENT...: t1tool ends with status 1 and one message,
# and leaves its output's directory as it was.
check_refusal() {
	mkdir -p refused
	echo old >refused/out
	run t1tool "${@:3}" -o refused/out
	# shellcheck disable=SC2154 # run sets them
	check_match "$1" "$status|$stdout|$(ls -A refused)|$(<refused/out)|${stderr//$'\n'/|}" \
		"^1\|\|out\|old\|t1tool: [^|]*$2[^|]*\$"
}

# mix EXPRESSION FILE [FILE]: .f32 samples, from the files' a and b and their number n.
mix() {
	python3 -c 'import array, itertools, math, sys
files = [array.array("f", open(name, "rb").read()) for name in sys.argv[2:]]
rule = eval("lambda n, a, b=0: " + sys.argv[1], vars(math))
sys.stdout.buffer.write(array.array("f", map(rule, itertools.count(), *files)))' "$@"
}

# check_leaks NAME FILTER WANT OWN OTHER OPTION...: through a poor coupler and a good one.
check_leaks() {
	local decibels

	for decibels in 15 30; do
		check_eq "$1, with a leak of -$decibels dB" "$(mix "a + b * 10 ** (-$decibels / 20)" \
			"$4" "$5" | report "$2" - "${@:6}" 2>&1)" "$3"
	done
}

# Each line of standard input is ARGUMENTS|REGEX, for a usage error and its one message.
check_usage() {
	local line complaint arguments

	while IFS='|' read -r line complaint; do
		read -ra arguments <<<"$line"
		run t1tool "${arguments[@]}"
		check_match "bad usage: t1tool $line" "$status|$stdout|${stderr//$'\n'/|}" \
			"^2\|\|t1tool: [^|]*${complaint}[^|]*--help.\$"
	done
}
