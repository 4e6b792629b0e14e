# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# What traffic adds to a receiver's counters, on top of cable.sh.
# shellcheck disable=SC2154,SC2034 # lib.sh sets $scratch, and the caller reads $arrived

# note_counters PORT before|after
note_counters() {
	ethtool -S "$1" >"$scratch/$2"
}

# rise NAME: from before to after.
rise() {
	awk -v name="$1:" '$1 == name { rise = $2 - rise } END { print rise }' \
		"$scratch"/{before,after}
}

# traffic FROM TO COUNT: leave the number that arrived in $arrived.
traffic() {
	note_counters "$2" before
	arrived=$(frames "$1" "$2" 60 1514 "$3") || bail "a frame arrived changed"
	note_counters "$2" after
}
