#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Usage: faults.sh [FAULT]
#
# Random faults under numbered traffic both ways, through sockets and the counters that
# users see. A fault and its settings depend only on the seed and its number, so FAULT
# replays one alone; its exact moment and the cable's noise differ from run to run.
# variants: mmio
# needs: 1000base-t1
# shellcheck disable=SC2317 # called by name
# shellcheck source=tools/testing/lib/time.sh
. "$(dirname "$0")/../lib/time.sh"

seed=${BASET1_SEED:-97}
first=0 last=1
[[ -z ${BASET1_STRESS:-} ]] || last=21
[[ ${1:-0} =~ ^(0|[1-9][0-9]{0,5})$ ]] || bail "a fault's number is from 0 to 999999"
(($# == 0)) || first=$1 last=$1

ports=(t1a0 t1b0)
kinds=(cut burst noise drop repeat reversal reset schedule)
ways=(both a-to-b b-to-a)
# The PHY types that have a variant have no TC10.
[[ -v variant_faults ]] || kinds+=(sleep)
kinds+=(roles)
# Only a virtual port is quick enough to negotiate, and only a device can stall.
methods=('' auto)
[[ ${BASET1_VARIANT:-} != mmio* ]] || kinds+=(stall) methods=('')
configure=configure_base_t1 snrs=({10..19})
if [[ -v variant_faults ]]; then
	# shellcheck disable=SC2154 # a PHY type's variant sets both
	kinds+=("${variant_faults[@]}") configure=configure_variant snrs=("${variant_snrs[@]}")
fi
speeds=(1000)
! has_type 100base-t1 || speeds+=(100)

# By speed, in line time: maxwait, break_link and link_fail_inhibit.
declare -A limit_us=([1000]=$((97500 + 302 + 97500)) [100]=$((1406000 + 302 + 97500)))
# The driver waits this long before it restarts a device that has failed.
stall_pause_us=200000
# A port repeats a WUP that its partner has missed after this long.
wup_repeat_us=200000
declare -A faults=() sent=() lost=() longest=()

# pick NAME VALUE...: not in a subshell, which would leave RANDOM's sequence.
pick() {
	local index=$((2 + RANDOM % ($# - 1)))

	printf -v "$1" %s "${!index}"
}

random_pause() {
	local seconds

	pick seconds 0 0.001 0.003 0.01 0.03 0.1
	sleep "$seconds"
}

# set_briefly FILE VALUE NORMAL-VALUE
set_briefly() {
	local way

	pick way "${ways[@]}"
	set_cable direction "$way" && set_cable "$1" "$2" && random_pause && set_cable "$1" "$3"
}

make_cut() {
	set_briefly fault open none
}

make_burst() {
	set_cable burst_period_us $((200 + RANDOM % 5000)) &&
		set_briefly burst_symbols $((1 << RANDOM % 17)) 0
}

make_noise() {
	set_briefly snr_db "${snrs[RANDOM % ${#snrs[@]}]}" 40
}

# To any length, and then to one that is allowed.
make_length() {
	set_briefly length_cm $((RANDOM % 10001)) $((RANDOM % 3201))
}

has_slipped() {
	(($(<"$cable/$1") == 0))
}

# slip FILE
slip() {
	local way

	pick way "${ways[@]}"
	set_cable direction "$way" && set_cable "$1" $((1 + RANDOM % 8)) &&
		wait_for 30 has_slipped "$1"
}

make_drop() {
	slip drop_symbols
}

make_repeat() {
	slip repeat_symbols
}

make_reversal() {
	set_cable reversed $((!$(<"$cable/reversed")))
}

make_reset() {
	local port

	pick port "${ports[@]}"
	ethtool --reset "$port" phy >/dev/null
}

# Cuts that repeat, during a ramp of noise.
make_schedule() {
	local period=$((100 + RANDOM % 5000)) way snr
	local repeat="every ${period}us times $((1 + RANDOM % 8))"

	pick way "${ways[@]}"
	pick snr "${snrs[@]}"
	set_cable direction "$way" &&
		set_schedule "0 fault open $repeat" "$((1 + RANDOM % (period - 1)))us fault none $repeat" \
			"0 snr_db $snr to 40 over $((1 + RANDOM % 20))ms" &&
		wait_for 60 schedule_has_ended
}

is_awake() {
	answers normal .sleep_state tc10 status "$1"
}

# A request for sleep fails if an earlier fault has taken the link, and is then forced.
make_sleep() {
	local sleeper waker force

	pick sleeper "${ports[@]}"
	pick waker "${ports[@]}"
	pick force '' '' --force
	limit=$((limit + wup_repeat_us))
	t1tool tc10 on t1a0 && t1tool tc10 on t1b0 || return
	t1tool sleep ${force:+"$force"} "$sleeper" || t1tool sleep --force "$sleeper" || return
	random_pause
	t1tool wake "$waker" && wait_for 30 is_awake t1a0 && wait_for 30 is_awake t1b0
}

make_roles() {
	roles=("${roles[1]}" "${roles[0]}")
	ethtool -s t1a0 master-slave "${roles[0]}" && random_pause &&
		ethtool -s t1b0 master-slave "${roles[1]}"
}

make_stall() {
	local how file=/sys/kernel/debug/baset1-mmio-model/afe-model/fault

	pick how stall stall underrun overrun
	limit=$((limit + stall_pause_us))
	echo "$how" >"$file" && random_pause && random_pause && echo none >"$file"
}

# EEE and OAM are bits of 1.2306, and exist at 1000 Mb/s only.
configure_base_t1() {
	local method abilities port

	pick speed "${speeds[@]}"
	pick method "${methods[@]}"
	pick abilities 0 1 2 3
	roles=(forced-master forced-slave)
	limit=${limit_us[$speed]}
	settings="$method$speed, 1.2306 = $abilities"
	set_cable reversed $((RANDOM % 2)) && set_speed "$method$speed" || return
	for port in "${ports[@]}"; do
		mdio "$port" 1.2306 "$abilities" && ethtool -r "$port" || return
	done
	links_at "$speed"
}

# counts PORT: frames sent, frames received, links lost, and errors in receiving.
counts() {
	echo "$(netstat "$1" tx_packets) $(netstat "$1" rx_packets)" \
		"$(ethtool -S "$1" | awk -v errors="$(netstat "$1" rx_errors)" \
			-v missed="$(netstat "$1" rx_missed_errors)" '
			/link_losses/ { links = $2 }
			/uncorrectable|invalid_blocks|bad_[es]sds|jabbers|_losses/ { errors += $2 }
			/oam_bad_frames|bad_refreshes/ { errors += $2 }
			END { print links, errors + missed }')"
}

# flows: whether both ends have a link, and have each received 300 frames on it since
# $seen was empty. A link that is up may receive nothing.
flows() {
	local a b

	read -r a </sys/class/net/t1a0/carrier
	read -r b </sys/class/net/t1b0/carrier
	((a && b)) || seen=()
	read -r a </sys/class/net/t1a0/statistics/rx_packets
	read -r b </sys/class/net/t1b0/statistics/rx_packets
	((${#seen[@]})) || seen=("$a" "$b")
	((a > seen[0] + 300 && b > seen[1] + 300))
}

await_flow() {
	local deadline=$((SECONDS + 60 * ${BASET1_SLOWDOWN:-1}))

	seen=()
	until flows; do
		((SECONDS < deadline)) || return 1
		sleep 0.002
	done
}

# Half of the faults follow another fault, or fall into a start-up.
make_faults() {
	local other

	pick other '' '' reset "${kinds[RANDOM % ${#kinds[@]}]}"
	settings+=${other:+, after $other}
	[[ -z $other ]] || "make_$other" || return
	"make_$kind"
}

# check_counts END: account for each frame that this end sent.
check_counts() {
	local from=$1 to=$((!$1)) arrived offered was now left taken

	wait "${senders[from]}" || return
	read -r arrived offered <"$scratch/$from"
	read -ra was <<<"${before[from]} ${before[to]}"
	read -ra now <<<"$(counts "${ports[from]}") $(counts "${ports[to]}")"
	left=$((now[0] - was[0])) taken=$((now[5] - was[5]))
	sent[$kind]=$((${sent[$kind]:-0} + offered))
	lost[$kind]=$((${lost[$kind]:-0} + offered - arrived))

	echo "from ${ports[from]}: $offered offered, $left sent, $taken received, $arrived read;" \
		"$((now[2] - was[2])) links lost there, $((now[7] - was[7])) errors at the far end"
	((taken == arrived && arrived <= left && left <= offered)) &&
		((left == offered || now[2] > was[2])) && ((arrived == left || now[7] > was[7]))
}

# The line runs on while this script waits for the CPU, so only the trace can tell
# when the last change was. t1b0 always counts the cable's own time.
last_change_us() {
	awk -F '[ =]' '/ t1b0 line_ns=/ { sub(/.*line_ns=/, ""); ns = $1 }
		END { printf "%.0f", ns / 1000 }' "$tracing/trace"
}

recovers_in_time() {
	local fault_end took

	await_flow || { echo "no traffic before the fault" && return 1; }
	: >"$tracing/trace"
	make_faults || return
	read -r fault_end <"$cable/line_time_ns"
	await_flow || { echo "no traffic after the fault" && return 1; }
	took=$(($(last_change_us) - fault_end / 1000))
	((took <= ${longest[$kind]:-0})) || longest[$kind]=$took
	echo "the link had settled after $took us of line time, of $limit"
	((took <= limit))
}

try_fault() {
	local result=0 end

	"$configure" || return
	for end in 0 1; do
		before[end]=$(counts "${ports[end]}")
	done
	for end in 0 1; do
		frames "${ports[end]}" "${ports[!end]}" 60 1514 1000000000 gaps >"$scratch/$end" &
		senders[end]=$!
	done
	recovers_in_time || result=1
	kill -USR1 "${senders[@]}"
	check_counts 0 || result=1
	check_counts 1 || result=1
	# A slip that the link survives changes the delay until the next silence.
	[[ "$kind $settings" =~ drop|repeat ]] || stamps_show_length || result=1
	echo "the settings were $settings"
	return "$result"
}

# slip_shows FILE: only on a continuous line. In a TDD cycle a slip ends with its burst.
slip_shows() {
	local bad

	wait_for 60 frames_cross || return
	bad=$(counter t1b0 rs_uncorrectable_frames)
	set_cable "$1" 1 && pass_line_ms 1 && (($(counter t1b0 rs_uncorrectable_frames) >= bad + 16))
}

mount_tracing || skip_all "the kernel has no tracing"
start_link
for event in link receiver; do
	echo 1 >"$tracing/events/baset1/baset1_$event/enable" || bail "no trace"
done
if [[ $configure == configure_base_t1 ]]; then
	check "one dropped symbol spoils the RS frames after it" slip_shows drop_symbols
	check "so does a repeated one" slip_shows repeat_symbols
fi
for ((number = first; number <= last; number++)); do
	RANDOM=$(cksum <<<"$seed $number" | cut -d' ' -f1)
	kind=${kinds[(seed + number) % ${#kinds[@]}]} settings=
	faults[$kind]=$((${faults[$kind]:-0} + 1))
	check "seed $seed, fault $number: $kind" try_fault
done

row='%-10s %6s %10s %8s %s'
# shellcheck disable=SC2059 # the format is ours
diag "$(printf "$row\n" '' faults frames lost 'longest recovery, us of line time'
	for kind in "${kinds[@]}"; do
		printf "$row\n" "$kind" "${faults[$kind]:-0}" "${sent[$kind]:-0}" \
			"${lost[$kind]:-0}" "${longest[$kind]:-0}"
	done)"
finish
