# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# Everything at once, on top of cable.sh. Each actor of actors.sh is a process with
# a random stream of its own. A round is a calm, in which frames must cross, and a
# squall. The seed fixes what each actor does, but not how they interleave.
# shellcheck disable=SC2317 # called by check and wait_for
# shellcheck source=tools/testing/lib/cable.sh
. "$(dirname "${BASH_SOURCE[0]}")/cable.sh"
# shellcheck source=tools/testing/lib/actors.sh
. "$(dirname "${BASH_SOURCE[0]}")/actors.sh"
# shellcheck source=tools/testing/lib/stall.sh
. "$(dirname "${BASH_SOURCE[0]}")/stall.sh"

ports=(t1a0 t1b0)
front_ends=(baset1-sim)
# Where the device tree has baset1-mmio, it takes the place of t1a0, or of both.
mapfile -t afes < <(compgen -G '/sys/bus/platform/devices/*.ethernet' | sort)
if ((${#afes[@]})); then
	front_ends+=(baset1-mmio-model baset1-mmio)
	rough+=(unbind)
fi

# The variant multigbase-a has a fast path to limit, and a cable with a delay.
speed_setting=(autoneg off speed 1000 duplex full)
if [[ -n ${top_speed:-} ]]; then
	speed_setting=()
	rough+=(fast_path length)
fi

# Else phylib runs modprobe for each MMD of each new PHY, which takes most of a storm.
echo >/proc/sys/kernel/modprobe

# A new program is dear in these guests. But if the time is up before "read" starts,
# as on a busy host, bash 5.2 is left with signals blocked at random, and may never
# reap a child again. So only a subshell that starts nothing may nap.
mkfifo "$scratch/never"
nap() {
	read -rt "$1" <>"$scratch/never" || true
}

sleep() (
	nap "$1"
)

name_ports() {
	local i

	for i in "${!afes[@]}"; do
		[[ -e /sys/class/net/${ports[i]} ]] ||
			ip link set "$(ls "${afes[i]}/net")" name "${ports[i]}" || return
	done
}

load_ports() {
	modprobe -a baset1-{phy,nl} && modprobe baset1-sim ${top_speed:+"multigbase_a=$top_speed"} &&
		modprobe -a "${front_ends[@]}" && name_ports
}

unload_front_ends() {
	local i

	for ((i = ${#front_ends[@]}; i--; )); do
		wait_for 5 rmmod "${front_ends[i]}" || return
	done
}

# rest ACTOR FLAG SECONDS: one that is far past its goal leaves the CPU to the others.
# One that takes the ports away does no more than its goal, or none would meet theirs.
rest() (
	local goal left=$3

	while [[ -e $2 ]] && read -r goal <"$scratch/goal"; do
		if [[ $1 =~ ^(unload|unbind|namespace)$ ]]; then
			have_done "$goal" "$1" || return
		else
			((left--)) && have_done $((lead * goal)) "$1" || return
		fi
		nap 1
	done
)

# perform ACTOR STREAM FLAG: for as long as that file exists.
perform() {
	local side start

	RANDOM=$((${BASET1_SEED:-1} + 7919 * $2))
	while [[ -e $3 ]]; do
		side=$((RANDOM % 2)) start=$SECONDS
		port=${ports[side]} partner=${ports[!side]}
		if "act_$1" &>/dev/null; then
			echo >>"$scratch/done.$1"
		else
			sleep 0.5
		fi
		rest "$1" "$3" $((1 + 2 * (SECONDS - start)))
	done
}

# start_actors FLAG ACTOR...: leaves their processes in $started.
start_actors() {
	local actor

	: >"$1"
	started=()
	for actor in "${@:2}"; do
		: >>"$scratch/done.$actor"
		perform "$actor" $((++streams)) "$1" &
		started+=($!)
	done
}

# deeds ACTOR: leaves the number of its successes in $count.
deeds() {
	local lines

	mapfile lines <"$scratch/done.$1"
	count=${#lines[@]}
}

# have_done COUNT ACTOR...
have_done() {
	local actor

	for actor in "${@:2}"; do
		deeds "$actor"
		((count >= $1)) || return
	done
}

show_deeds() {
	local actor

	printf 'successes:'
	for actor in "${steady[@]}" "${rough[@]}"; do
		[[ -e $scratch/done.$actor ]] && deeds "$actor" && printf ' %s %d' "$actor" "$count"
	done
	echo
}

# await COMMAND...: or else the storm has stalled, and ends with what would explain it.
await() {
	local deadline=$((SECONDS + 60 * ${BASET1_SLOWDOWN:-1}))

	until "$@" &>"$scratch/awaited"; do
		if ((SECONDS > deadline)); then
			diag "$(tail -n 3 "$scratch/awaited"; show_deeds; show_stall "${ports[@]}")"
			bail "stalled, waiting for: $*"
		fi
		sleep 0.3
	done
}

# Whether reaped or not.
all_ended() {
	local pid state

	for pid; do
		read -r _ _ state _ 2>/dev/null <"/proc/$pid/stat" || continue
		[[ $state == Z ]] || return
	done
}

# stop_actors FLAG PROCESS...
stop_actors() {
	rm "$1"
	await all_ended "${@:2}"
}

# mend_port PORT ROLE: undo every setting that would keep it from a link.
mend_port() {
	ethtool -s "$1" "${speed_setting[@]}" master-slave "forced-$2" &&
		ethtool -K "$1" loopback off && t1tool test-mode "$1" 0 && t1tool oam on "$1" &&
		ip link set "$1" up
}

mend() {
	load_ports && set_cable fault none && set_cable snr_db 40 && set_cable latency_us 0 &&
		set_cable length_cm 0 && mend_port t1a0 master && mend_port t1b0 slave
}

# calm NAME
calm() {
	await mend
	await ports_run
	deeds traffic
	await have_done $((count + 1)) traffic
	pass "$1"
}

# await_deeds COUNT ACTOR...
await_deeds() {
	local actor

	for actor in "${@:2}"; do
		await have_done "$1" "$actor"
	done
}

# squall COUNT: until each rough actor has had that many successes in all.
squall() {
	echo "$1" >"$scratch/goal.new" && mv "$scratch/goal"{.new,}
	start_actors "$scratch/squall" "${rough[@]}"
	await_deeds "$1" "${rough[@]}"
	stop_actors "$scratch/squall" "${started[@]}"
}

# storm ROUNDS DEEDS LEAD: each actor must succeed DEEDS times for each round, and
# runs at full speed until it has LEAD times that.
storm() {
	local lead=$3 streams=0 round background

	echo "$2" >"$scratch/goal"
	start_actors "$scratch/storm" "${steady[@]}"
	background=("${started[@]}")
	calm "frames cross before the storm"
	for ((round = 1; round <= $1; round++)); do
		squall $((round * $2))
		calm "and after squall $round"
	done
	await_deeds $(($1 * $2)) "${steady[@]}"
	stop_actors "$scratch/storm" "${background[@]}"

	diag "$(show_deeds)"
	diag "and in barrages: $(sort "$scratch/requests" | uniq -c | xargs)"
	check_eq "each kind of barrage has got through" "$(sort -u "$scratch/requests" | xargs)" \
		"ask retrain speed updown"
	check_eq "no frame arrived changed" "$(cat "$scratch/corrupt" 2>/dev/null)" ""
}
