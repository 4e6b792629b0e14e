# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# What tells a stuck test from a stuck driver, on top of cable.sh.
# shellcheck disable=SC2154 # cable.sh and lib.sh set the variables

# Each program, dead or alive, and each kernel thread that is ours or is blocked.
show_tasks() {
	local task name state words

	for task in /proc/[0-9]*; do
		{ read -r _ name state _ <"$task/stat" && mapfile -d '' words <"$task/cmdline"; } ||
			continue
		[[ ${words[*]} || $state == [DZ] || $name == *baset1* ]] || continue
		echo "${task##*/} $state $name in $(<"$task/wchan"): ${words[*]:0:6}"
		[[ $state != D ]] || cat "$task/stack"
	done 2>/dev/null
}

show_link() {
	local port

	grep -H . "$cable"/{fault,snr_db,latency_us,line_time_ns}
	sleep 1
	grep -H . "$cable/line_time_ns"
	ip netns list
	ip -s link show
	for port; do
		t1tool status "$port"
	done
}

# show_stall PORT...: asking a port takes locks, so may never end.
show_stall() {
	show_tasks
	{
		show_link "$@"
		: >"$scratch/link.shown"
	} &>"$scratch/link" &
	wait_for 10 test -e "$scratch/link.shown" || echo "the ports do not answer"
	cat "$scratch/link"
}
