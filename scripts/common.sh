# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# What every script here shares: the tree, the cache and progress messages.

TOP=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
CACHE=${BASET1_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/baset1}
PATH=$PATH:/usr/sbin:/sbin
export TOP CACHE

progress() {
	printf 'baset1: %s\n' "$*" >&2
}

die() {
	progress "$*"
	exit 1
}

# logged LOG COMMAND...: quiet, with a sign of life, unless the command fails.
logged() {
	local log=$1 start=$SECONDS status=0 ticker
	shift

	(
		while sleep 30; do
			progress "  still working ($((SECONDS - start)) s)"
		done
	) >/dev/null 9>&- &
	ticker=$!
	"$@" >"$log" 2>&1 </dev/null || status=$?
	pkill -P "$ticker" 2>/dev/null || kill "$ticker" 2>/dev/null || true
	wait "$ticker" 2>/dev/null || true
	if ((status)); then
		tail -n 40 "$log" >&2
		die "'$1' failed; its whole output is in $log"
	fi
}

# Hold a lock until this process ends, so that parallel runs share one build.
lock() {
	mkdir -p "$(dirname "$1")"
	exec 9>"$1"
	flock -n 9 && return
	progress "waiting for another build ($1)"
	flock 9
}

# A make of another tree must not inherit our own make's variables or jobs.
clean_make() {
	env -u MAKEFLAGS -u MFLAGS -u MAKELEVEL -u CROSS_COMPILE \
		make -j"$(nproc)" "$@"
}
