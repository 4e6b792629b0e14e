# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# Helpers for tests of error counters and the FEC's histogram, on top of cable.sh.
# shellcheck disable=SC2317 # called by check and wait_for
# shellcheck source=tools/testing/lib/cable.sh
. "$(dirname "${BASH_SOURCE[0]}")/cable.sh"

# offers NAME KERNEL ETHTOOL: whether both are that new; or else report NAME as skipped.
offers() {
	if ! kernel_is_at_least "$2"; then
		skip "$1" "it needs Linux $2"
	elif ! printf '%s\n' "$3" "$(newest-ethtool --version | tr -dc 0-9.)" | sort -CV; then
		skip "$1" "it needs ethtool $3"
	else
		return 0
	fi
	return 1
}

# wide PORT INDEX: a statistic of MMD 30, by MDIO.
wide() {
	local word value=0

	for word in 0 1 2 3; do
		((value |= $(mdio "$1" 30.$((512 + 4 * $2 + word))) << 16 * word))
	done
	echo "$value"
}

# fec_bins PORT: a line for each, with its two bounds and its count.
fec_bins() {
	newest-ethtool --json -I --show-fec "$1" |
		jq -r '.[0].statistics.hist[] | "\(.bin_low) \(.bin_high) \(.total)"'
}

# has_filled_bin SYMBOLS
has_filled_bin() {
	(($(wide t1b0 $((10 + $1))) >= 10))
}

# test_histogram NAME MOST-SYMBOLS: on t1b0, which is down so that its counts stand still.
test_histogram() {
	local n low high count frames=0 symbols=0 hist=() bins='' want=''

	for ((n = 0; n <= 22; n++)); do
		hist[n]=$(wide t1b0 $((10 + n)))
		((frames += hist[n], symbols += n * hist[n]))
	done
	check_eq "$1: MMD 30's histogram has each decoded RS frame and each corrected symbol" \
		"$frames $symbols" \
		"$(($(counter t1b0 rs_frames) - $(counter t1b0 rs_uncorrectable_frames))) $(
			counter t1b0 rs_corrected_symbols)"
	check_range "$1: the bursts are in the bin of $2 symbols" "${hist[$2]}" 10 "$frames"
	offers "$1: --show-fec has the histogram" 6.18 6.19 || return

	n=0
	while read -r low high count; do
		bins+=" $low:$count" want+=" $n:"
		for ((count = 0; n <= high; n++)); do
			((count += hist[n]))
		done
		want+=$count
	done < <(fec_bins t1b0)
	check_eq "$1: --show-fec has the histogram" "$bins, up to $((n - 1))" "$want, up to $2"
}

# errors INTERFACE: each error counter that is not 0.
errors() {
	{
		ethtool -S "$1" | grep -E 'uncorrectable|rfer_errors|invalid|bad_|damaged|jabbers'
		echo "rx_errors: $(netstat "$1" rx_errors)"
	} | grep -v ': 0$' | xargs
}

# retrain PORT PARTNER
retrain() {
	local losses

	losses=$(counter "$2" link_losses)
	ethtool -r "$1"
	wait_for 30 answers "true $((losses + 1))" '.link, .link_losses' status "$2"
}
