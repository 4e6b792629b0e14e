# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# The storm: everything that a user can do to a port, all at once. Each do_NAME function is a
# worker, which runs in its own process with its own random numbers. A round has a phase in
# which the disruptive workers run, and then a quiet phase, in which frames must cross.
# The seed fixes what each worker does, but not how the workers interleave.
# shellcheck disable=SC2317 # called by check and wait_for
# shellcheck source=tools/testing/lib/time.sh
. "$(dirname "${BASH_SOURCE[0]}")/time.sh"

# The steady workers run all the time. The disruptive ones break the link.
steady=(traffic query netlink tap console)
disruptive=(ethtool phy updown speed namespace cable unload)
disruptive+=(${variant_workers:+"${variant_workers[@]}"})

ports=(t1a0 t1b0)
front_ends=(baset1-sim)
# Where the device tree has baset1-mmio, it takes the place of t1a0, or of both.
mapfile -t afes < <(compgen -G '/sys/bus/platform/devices/*.ethernet' | sort)
if ((${#afes[@]})); then
	front_ends+=(baset1-mmio-model baset1-mmio)
	disruptive+=(unbind)
fi

speed_setting=(autoneg off speed 1000 duplex full)
has_clock=true has_tc10=true
# A cable of another type has neither that speed nor TC10.
[[ -z ${sim_parameter:-} ]] || speed_setting=() has_tc10=false
# The short form leaves out these workers, and their checks.
if [[ -n ${BASET1_STRESS:-} ]]; then
	steady+=(stamps)
	disruptive+=(schedule clock)
	! $has_tc10 || disruptive+=(tc10)
fi
stop_module_requests

# Sleep without starting a program, which is slow in these guests. If the time is up before
# "read" starts, as on a busy host, bash 5.2 is left with signals blocked at random, and may
# never reap a child again. Only a subshell that starts nothing may therefore call this.
mkfifo "$scratch/never"
builtin_sleep() {
	read -rt "$1" <>"$scratch/never" || true
}

sleep() (
	builtin_sleep "$1"
)

name_ports() {
	local i

	for i in "${!afes[@]}"; do
		[[ -e /sys/class/net/${ports[i]} ]] ||
			ip link set "$(ls "${afes[i]}/net")" name "${ports[i]}" || return
	done
}

load_ports() {
	modprobe -a baset1-{phy,nl} && modprobe baset1-sim ${sim_parameter:+"$sim_parameter"} &&
		modprobe -a "${front_ends[@]}" && name_ports
}

unload_front_ends() {
	local i

	for ((i = ${#front_ends[@]}; i--; )); do
		wait_for 5 rmmod "${front_ends[i]}" || return
	done
}

# Each worker does one thing at random to the port $port, and returns whether it was done.
# Failure is usual, since the port may be in another namespace, or gone.

# one_of COMMAND...: each is a list of words, in which % stands for the port.
one_of() {
	local commands=("$@")

	# shellcheck disable=SC2086
	${commands[RANDOM % $#]//%/$port}
}

# flood_requests KIND: an even number of requests of that kind, so that the port ends as it began.
flood_requests() {
	local answers seed=$RANDOM

	answers=$(request-flood "$1" "$port" "$seed" 20) && [[ $answers ]] &&
		echo "$answers" >>"$scratch/requests"
}

# Frames of an earlier turn may come late, so only their contents are judged.
do_traffic() {
	local arrived

	arrived=$(BASET1_SLOWDOWN=1 frames "$port" "$partner" 1400 1514 100 2>&1)
	[[ $arrived != *changed* ]] || echo "$arrived" >>"$scratch/corrupt"
	[[ $arrived =~ ^[1-9][0-9]*$ ]]
}

do_query() {
	one_of 'ethtool '{,-S,-d,-i,--phy-statistics,--show-eee,--show-priv-flags}' %' \
		'ethtool -I --show-fec %' 'ethtool -t % online' 'ip -s link show %' \
		'mdio % '{1.2305,3.2306} 'cat /sys/class/net/%/speed' && flood_requests ask
}

do_netlink() {
	one_of 't1tool '{status,regs,'oam status'}{,' --clear'}' %' \
		't1tool oam '{'ping %','send % 01','recv %'}' --timeout 0.2'
}

# An open tap holds the module, so the sleep leaves time in which to unload it.
do_tap() {
	sleep "$((RANDOM % 2)).5"
	timeout 5 dd if="$cable/tap_${port:2:1}" of=/dev/null bs=$((1 << RANDOM % 21)) count=2
}

# The frames have PTP's EtherType, so that a quiet phase does not take them for its own. An open
# clock holds the module, as a tap does.
do_stamps() {
	sleep "$((RANDOM % 2)).5"
	timeout $((2 * ${BASET1_SLOWDOWN:-1})) stamps "$port" "$partner" 3 $((RANDOM % 8)) ptp
}

do_console() {
	sleep 0.2
	echo "storm: a message for the consoles" >/dev/kmsg
}

# The kernel finds the port before it takes RTNL, and reports to the namespace that
# the port is in afterwards. If it has moved meanwhile, ethtool waits for ever. A
# test that really never ends keeps the link down, and so stalls the next quiet phase.
test_cable() {
	timeout $((12 * ${BASET1_SLOWDOWN:-1})) ethtool "$@"
}

do_ethtool() {
	one_of 'test_cable --cable-test'{,-tdr}' %' 'ethtool -r %' 'ethtool --reset % phy' \
		'ethtool -t % offline' 'ethtool --set-eee % eee '{on,off} \
		'ethtool -K % loopback '{on,off} 'ethtool --set-priv-flags % test-mode-2 '{on,off} \
		'ethtool --set-priv-flags % oam '{on,off} \
		'ethtool --set-phy-tunable % fast-link-down '{on,off} && flood_requests retrain
}

do_phy() {
	one_of 't1tool test-mode % '{0,1,7} 't1tool user-field % '{0,85} 't1tool oam '{on,off}' %' \
		'mdio % 3.2304 0x8000'
}

do_updown() {
	one_of 'ip link set % '{down,'mtu 9000','mtu 1500'} && ip link set "$port" up &&
		flood_requests updown
}

do_speed() {
	flood_requests speed
	one_of 'ethtool -s % autoneg off duplex full speed '{100,1000} 'ethtool -s % autoneg on' \
		'ethtool -s % master-slave forced-'{master,slave}
}

# The port returns to the first namespace when its own is deleted.
do_namespace() {
	ip netns add away || return
	ip link set "$port" netns away up
	local moved=$?

	ip netns exec away t1tool regs "$port"
	((RANDOM % 2)) || ip -n away link set "$port" netns $$
	ip netns delete away
	ip link set "$port" up
	return $moved
}

do_cable() {
	sleep 0.1
	one_of 'set_cable fault '{none,none,open,short} 'set_cable snr_db '{16,40} \
		'set_cable latency_us '{0,300} 'set_cable reversed '{0,1}
}

# Each schedule repeats until another replaces it, or its cable is removed.
do_schedule() {
	local period=$((20 + RANDOM % 300)) lines

	lines=("0 fault open every ${period}ms"$'\n'"$((1 + RANDOM % 19))ms fault none every ${period}ms"
		"0 snr_db 14 to 40 over 10ms every ${period}ms"
		"0 ppm_${port:2:1} -100 to 100 over 20ms every ${period}ms")
	sleep 0.1
	set_schedule "${lines[RANDOM % 3]}" "${lines[RANDOM % 3]}"
}

do_clock() {
	one_of 'phc_ctl -q % -- '{'adj '{-,}0.5,'freq '{-,}500000,'set 1000',cmp} \
		'hwstamp_ctl -i % -t '{'0 -r 0','1 -r 1'}
}

# The port may be left asleep, for the other workers to find.
do_tc10() {
	t1tool tc10 on "$port" &&
		one_of 't1tool '{sleep,'sleep --force'{,},wake,'tc10 '{off,'on --refuse'}}' %'
}

# The sleep gives the others time, since nothing else can be done to a port that is gone.
do_unload() {
	sleep $((1 + RANDOM % 2))
	rmmod baset1-nl
	unload_front_ends
	rmmod baset1-pcs baset1-phy
	local unloaded=$?

	load_ports
	set_ports up
	return $unloaded
}

do_unbind() {
	local device=${afes[RANDOM % ${#afes[@]}]##*/} driver=/sys/bus/platform/drivers/baset1-mmio

	sleep "0.$((RANDOM % 10))"
	echo "$device" >"$driver/unbind" && echo "$device" >"$driver/bind" || return
	name_ports
	set_ports up
	return 0
}

# List each process, and each kernel thread that is ours or is blocked. Under UML, a read of
# a task's "wchan" would make KASAN report.
show_tasks() {
	local task name state words

	for task in /proc/[0-9]*; do
		{ read -r _ name state _ <"$task/stat" && mapfile -d '' words <"$task/cmdline"; } ||
			continue
		[[ ${words[*]} || $state == [DZ] || $name == *baset1* ]] || continue
		echo "${task##*/} $state $name: ${words[*]:0:6}"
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

# throttle WORKER FLAG SECONDS: a worker that is far past its goal leaves the CPU to the others.
# A worker that removes the ports stops at its goal, or no other would meet its own.
throttle() (
	local goal left=$3

	while [[ -e $2 ]] && read -r goal <"$scratch/goal"; do
		if [[ $1 =~ ^(unload|unbind|namespace)$ ]]; then
			have_done "$goal" "$1" || return
		else
			((left--)) && have_done $((factor * goal)) "$1" || return
		fi
		builtin_sleep 1
	done
)

# run_worker WORKER STREAM FLAG: for as long as that file exists.
run_worker() {
	local side start

	RANDOM=$((${BASET1_SEED:-1} + 7919 * $2))
	while [[ -e $3 ]]; do
		side=$((RANDOM % 2)) start=$SECONDS
		port=${ports[side]} partner=${ports[!side]}
		if "do_$1" &>/dev/null; then
			echo >>"$scratch/done.$1"
		else
			sleep 0.5
		fi
		throttle "$1" "$3" $((1 + 2 * (SECONDS - start)))
	done
}

# start_workers FLAG WORKER...: leaves their processes in $started.
start_workers() {
	local worker

	: >"$1"
	started=()
	for worker in "${@:2}"; do
		: >>"$scratch/done.$worker"
		run_worker "$worker" $((++streams)) "$1" &
		started+=($!)
	done
}

# count_successes WORKER: leaves the number of its successes in $count.
count_successes() {
	local lines

	mapfile lines <"$scratch/done.$1"
	count=${#lines[@]}
}

# have_done COUNT WORKER...
have_done() {
	local worker

	for worker in "${@:2}"; do
		count_successes "$worker"
		((count >= $1)) || return
	done
}

show_successes() {
	local worker

	printf 'successes:'
	for worker in "${steady[@]}" "${disruptive[@]}"; do
		[[ -e $scratch/done.$worker ]] && count_successes "$worker" && printf ' %s %d' "$worker" "$count"
	done
	echo
}

# await COMMAND...: or else the storm has stalled, and ends with what would explain it.
await() {
	local deadline=$((SECONDS + 60 * ${BASET1_SLOWDOWN:-1}))

	until "$@" &>"$scratch/awaited"; do
		if ((SECONDS > deadline)); then
			diag "$(tail -n 3 "$scratch/awaited"; show_successes; show_stall "${ports[@]}")"
			bail "stalled, waiting for: $*"
		fi
		sleep 0.3
	done
}

# all_ended PID...: whether those processes have exited, reaped or not.
all_ended() {
	local pid state

	for pid; do
		read -r _ _ state _ 2>/dev/null <"/proc/$pid/stat" || continue
		[[ $state == Z ]] || return
	done
}

# stop_workers FLAG PROCESS...
stop_workers() {
	rm "$1"
	await all_ended "${@:2}"
}

# restore_port PORT ROLE: undo every setting that would keep it from a link.
restore_port() {
	ethtool -s "$1" "${speed_setting[@]}" master-slave "forced-$2" &&
		ethtool -K "$1" loopback off && t1tool test-mode "$1" 0 && t1tool oam on "$1" &&
		ip link set "$1" up && { ! $has_tc10 || t1tool tc10 off "$1"; }
}

restore_cable() {
	set_schedule && set_cable fault none && set_cable snr_db 40 && set_cable latency_us 0 &&
		set_cable length_cm 0 && set_cable ppm_a 0 && set_cable ppm_b 0
}

restore_link() {
	load_ports && restore_cable && restore_port t1a0 master && restore_port t1b0 slave
}

clocks_agree() {
	phc_ctl -q t1a0 freq 0 && phc_ctl -q t1b0 freq 0 && stamps_show_length
}

# A port that has just started may still be waking its partner, so the caller tries again.
falls_asleep() {
	t1tool tc10 on t1a0 && t1tool tc10 on t1b0 && t1tool sleep t1a0
}

sleeps_and_wakes() {
	wait_for 60 falls_asleep && wait_for 60 answers sleep .sleep_state tc10 status t1b0 &&
		t1tool wake t1b0 && t1tool status --timeout 60 t1a0
}

# check_quiet_phase NAME: restore the link, and see that frames cross.
check_quiet_phase() {
	await restore_link
	await ports_run
	count_successes traffic
	await have_done $((count + 1)) traffic
	pass "$1"
}

# await_successes COUNT WORKER...
await_successes() {
	local worker

	for worker in "${@:2}"; do
		await have_done "$1" "$worker"
	done
}

# disrupt COUNT: until each disruptive worker has had that many successes in all.
disrupt() {
	echo "$1" >"$scratch/goal.new" && mv "$scratch/goal"{.new,}
	start_workers "$scratch/disrupt" "${disruptive[@]}"
	await_successes "$1" "${disruptive[@]}"
	stop_workers "$scratch/disrupt" "${started[@]}"
}

# storm ROUNDS SUCCESSES FACTOR: each worker must succeed SUCCESSES times for each round, and
# runs at full speed until it has FACTOR times that.
storm() {
	local factor=$3 streams=0 round background

	echo "$2" >"$scratch/goal"
	start_workers "$scratch/storm" "${steady[@]}"
	background=("${started[@]}")
	check_quiet_phase "frames cross before the storm"
	for ((round = 1; round <= $1; round++)); do
		disrupt $((round * $2))
		check_quiet_phase "frames cross after round $round"
		[[ -n ${BASET1_STRESS:-} ]] || continue
		! $has_clock || check "and their timestamps give the cable's length" clocks_agree
		! $has_tc10 || check "the link sleeps and wakes" sleeps_and_wakes
	done
	await_successes $(($1 * $2)) "${steady[@]}"
	stop_workers "$scratch/storm" "${background[@]}"

	diag "$(show_successes)"
	diag "requests in floods: $(sort "$scratch/requests" | uniq -c | xargs)"
	check_eq "each kind of request flood has got through" "$(sort -u "$scratch/requests" | xargs)" \
		"ask retrain speed updown"
	check_eq "no frame arrived changed" "$(cat "$scratch/corrupt" 2>/dev/null)" ""
}
