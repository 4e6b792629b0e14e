# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# What every script here shares: the tree, the cache and progress messages.

TOP=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd -P)
CACHE=${BASET1_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/baset1}
[[ $CACHE == /* ]] || CACHE=$PWD/$CACHE
[[ :$PATH: == *:/usr/sbin:* ]] || PATH=$PATH:/usr/sbin:/sbin
export TOP CACHE

progress() {
	printf 'baset1: %s\n' "$*" >&2
}

die() {
	progress "$*"
	exit 1
}

# Print the comment that opens the calling script.
usage() {
	sed -n '3,${/^#/!q;s/^# \?//p}' "$0"
}

digest() {
	sha256sum | cut -c1-12
}

# make cannot quote a file name.
make_can_name() {
	[[ $1 != *[!A-Za-z0-9_./+@-]* ]]
}

# Report now and then, until standard input closes.
ticker() {
	local start=$SECONDS

	while read -rt 30 || (($? > 128)); do
		progress "  still working ($((SECONDS - start)) s)"
	done
}

# logged LOG COMMAND...: quiet, with a sign of life, unless the command fails.
logged() {
	local log=$1 status=0 tick
	shift

	exec {tick}> >(ticker >/dev/null 9>&-)
	"$@" >"$log" 2>&1 </dev/null {tick}>&- || status=$?
	exec {tick}>&-
	if ((status)); then
		tail -n 40 "$log" >&2
		die "that step failed; its whole output is in $log"
	fi
}

# Hold a lock until the next call or the end of this process, so that parallel
# runs share one build.
lock() {
	mkdir -p "$(dirname "$1")"
	exec 9>"$1"
	flock -w 5 9 && return
	progress "waiting for another build ($1)"
	flock 9
}

# A make of another tree must not inherit our own make's variables or jobs.
clean_make() {
	env -u MAKEFLAGS -u MFLAGS -u MAKELEVEL -u CROSS_COMPILE -u KBUILD_OUTPUT \
		make -j"$(nproc)" "$@"
}

# What kbuild reads, less whatever a plain "make" left beside it.
module_sources() (
	cd "$TOP" || exit
	find Kbuild drivers include kunit -type f ! -name '*.cmd' ! -name '*.[do]' \
		! -name '*.ko' ! -name '*.mod' ! -name '*.mod.c' ! -name modules.order | sort |
		while read -r file; do
			[[ -e ${file%/*}/.${file##*/}.cmd ]] || echo "$file"
		done
)
