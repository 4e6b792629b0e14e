# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# For the scripts that boot a guest, on top of common.sh. Its files are in $run.

readonly kernel_errors='Kernel panic|WARNING:|BUG[: ]|Oops|UBSAN:|INFO: (task|trying)|unreferenced object'

timeout=
keep_log=
tap=
retry=false
# How to run the calling script again, as it was called but for a second try.
again=(env "KERNEL_CONFIG=${KERNEL_CONFIG:-}" BASET1_SECOND_TRY=1 "$0" "$@")
second_try=${BASET1_SECOND_TRY:-}
unset BASET1_SECOND_TRY

bad_usage() {
	progress "$*; see scripts/${0##*/} --help"
	exit 2
}

# guest_option OPTION [VALUE]: one that every guest has.
guest_option() {
	case $1 in
	--kernel)
		[[ -n ${2:-} ]] || bad_usage "--kernel takes a series or a source tree"
		export KERNEL=$2
		;;
	--config)
		[[ -f ${2:-} && -r $2 ]] || bad_usage "--config takes a file of kernel options"
		KERNEL_CONFIG+=${KERNEL_CONFIG:+$'\n'}$(realpath -- "$2")
		export KERNEL_CONFIG
		;;
	--tap)
		[[ -n ${2:-} ]] || bad_usage "--tap takes the name of a tap device"
		[[ -z $tap ]] || bad_usage "a guest takes only one --tap"
		tap=$2
		# Refuse it now, and not after a build.
		"$TOP/scripts/tap" check "$tap" || exit
		;;
	--timeout)
		[[ ${2:-} =~ ^[0-9]+$ ]] || bad_usage "--timeout takes a whole number of seconds"
		timeout=$((10#$2))
		;;
	--log)
		[[ -n ${2:-} ]] || bad_usage "--log takes a file"
		keep_log=$2
		: >"$keep_log"
		;;
	-h | --help)
		usage
		exit
		;;
	*)
		bad_usage "unknown option $1"
		;;
	esac
}

stop() {
	[[ -z $1 ]] || { kill "$1" && wait "$1"; } 2>/dev/null || true
}

# Make $run, and have the caller's cleanup run at any exit.
open_run() {
	mkdir -p "$CACHE"
	# Remove the folders of runs that were killed. A live run holds its lock.
	find "$CACHE" -maxdepth 1 -name 'vm.*' -mmin +1 -exec flock -n {} rm -rf {} \; \
		2>/dev/null || true
	run=$(mktemp -d "$CACHE/vm.XXXXXX")
	exec 8<"$run"
	flock 8
	: >"$run/log"
	trap cleanup EXIT
	trap 'exit 129' HUP
	trap 'exit 130' INT
	trap 'exit 141' USR1
	trap 'exit 143' TERM
}

close_run() {
	[[ -z $keep_log ]] || cp "$run/log" "$keep_log"
	rm -rf "$run"
}

# guest_environment DIR: this environment, with a PATH to the programs that were built in DIR.
guest_environment() (
	export PATH=$1:$1/tests:$PATH
	unset TMPDIR TOP CACHE
	export -p
)

# Once nobody reads a stream, its writer must not go on until the timeout.
relay() {
	trap 'stop "$!"; exit' TERM
	cat <&0 &
	wait "$!" || kill -USR1 $$
}

# The kernel says that it is tainted before it runs any code of our first module.
died_without_our_modules() {
	! grep -aq 'loading out-of-tree module' "$run/log" &&
		{ grep -aqE 'Kernel panic|Oops' "$run/log" || [[ ! -s $run/status ]]; }
}

# end_guest STATUS-OF-THE-EMULATOR: as guest_status, but first apply --retry.
end_guest() {
	local status=0

	guest_status "$1" || status=$?
	if $retry && [[ $status == 125 && ! $second_try ]] && died_without_our_modules; then
		progress "the guest died before our modules were loaded; trying once more"
		close_run
		exec "${again[@]}"
	fi
	return "$status"
}

# guest_status STATUS-OF-THE-EMULATOR: return the command's exit status, or 124 or 125.
guest_status() {
	local report

	report=$(grep -aE -m 1 -B 5 -A 80 "$kernel_errors" "$run/log" | tr -d '\r')
	if grep -q 'Kernel panic' "$run/log"; then
		echo "$report" >&2
		progress "the guest's kernel panicked"
		return 125
	elif [[ -n $report ]]; then
		echo "$report" >&2
		progress "the guest's kernel reported a problem"
		return 125
	elif [[ -s $run/status ]]; then
		return "$(<"$run/status")"
	elif ((timeout && SECONDS >= timeout && ($1 == 124 || $1 == 137))); then
		progress "the guest timed out after $timeout s"
		return 124
	fi
	tail -n 20 "$run/log" >&2
	progress "the guest stopped before its command ended"
	return 125
}
