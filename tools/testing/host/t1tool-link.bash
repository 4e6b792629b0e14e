# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# What the tests of t1tool link share.
# shellcheck disable=SC2016 # jq and awk have their own variables
# shellcheck source=tools/testing/host/t1tool-lib.bash
. "$(dirname "${BASH_SOURCE[0]}")/t1tool-lib.bash"

# values FILTER [OPTION...]: from link's report, on one line.
values() {
	t1tool link --json "${@:2}" 2>/dev/null | jq -r '
		def events(n): .ends[n].timeline.events[];
		def start(n; name): first(events(n) | select(.text == name)).start_ns;
		def both(f): .ends[].incoming | f;
		['"$1"'] | map(tostring) | join(" ")'
}

# check_no_link NAME REGEX [OPTION...]
check_no_link() {
	run t1tool link "${@:3}"
	check_match "$1" "$status|$stderr" "^3\|t1tool: $2"
}

# check_theory NAME FILE GOT TRIALS CHANCE: at each point of a sweep, the count GOT is
# within 4.5 standard deviations of a binomial's mean. CHANCE is in awk, and may use the
# symbol error ratios pam2, pam4 and, for PAM3, ser. That is 1.25 Q(0.5 / sigma): 3B2T
# sends a quarter of its symbols at the level that has two neighbours.
check_theory() {
	jq -r ".points[] | [.snr_db, $3, $4] | @tsv" "$2" >counts
	check "$1" awk '
		function q(x,    t, sum) {
			for (t = x + 0.0005; t < x + 6; t += 0.001)
				sum += exp(-t * t / 2) * 0.001
			return sum / sqrt(2 * 3.14159265)
		}
		function any(p, n) { return 1 - (1 - p) ^ n }
		function more_than(t, n, p,    k, term, sum) {
			term = (1 - p) ^ n
			for (k = 0; k < n; k++) {
				term *= (n - k) / (k + 1) * p / (1 - p)
				sum += k >= t ? term : 0
			}
			return sum
		}
		{
			sigma = sqrt(0.75 / 10 ^ ($1 / 10))
			ser = 1.25 * q(0.5 / sigma)
			pam2 = q(1 / sigma)
			pam4 = 1.5 * q(1 / 3 / sigma)
			mean = $3 * ('"$5"')
			print $1 " dB: " $2 ", expected " mean
			bad += mean < 20 || ($2 - mean) ^ 2 > 4.5 ^ 2 * mean * (1 - mean / $3)
		}
		END { exit bad || NR < 3 }' counts
}

# check_link_status TYPE LAST-STATE FAILING-OPTION...: success needs both ends' start-up,
# whatever the report and the output.
check_link_status() {
	check_eq "$1: both ends reach '$2' in a run that succeeds" \
		"$(values 'events(0, 1).text | select(. == "'"$2"'")' --phy "$1")" "$2 $2"
	check_no_link "$1 ${*:3} exits 3" "no link" --phy "$1" "${@:3}"
	check_no_link "$1 ${*:3} exits 3 with JSON and a plot" "no link" --phy "$1" "${@:3}" \
		--json --plot failed.svg
}

# Each line of standard input is OPTIONS|REGEX, for a usage error and its message.
check_link_usage() {
	local options message

	while IFS='|' read -r options message; do
		# shellcheck disable=SC2086 # they are several words
		run t1tool link $options
		check_match "$options is refused" "$status|$stdout|$stderr" "^2\|\|t1tool: .*$message"
	done
}
