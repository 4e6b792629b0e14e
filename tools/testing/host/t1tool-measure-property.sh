#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Whatever spoils its record, measure never passes a transmitter that was made bad and never
# fails one that was made good. It gives the true answer, or says why it cannot.
# timeout: 900
# shellcheck source=tools/testing/host/t1tool-measure.bash
. "$(dirname "$0")/t1tool-measure.bash"

seed=${BASET1_SEED:-1}
RANDOM=$seed
rounds=1
[[ -z ${BASET1_STRESS:-} ]] || rounds=6
echo "# BASET1_SEED=$seed"

# draw NAME LOW HIGH [SUFFIX]: sets NAME to a whole number in that range, with the suffix.
draw() {
	printf -v "$1" %s $(($2 + RANDOM % ($3 - $2 + 1)))"${4:-}"
}

# pick NAME CHOICE...
pick() {
	printf -v "$1" %s "${@:2 + RANDOM % ($# - 1):1}"
}

# Each row: the speed, the test mode, microseconds, a rate in MS/s that is enough and another
# that may not be, the figure, encode's option, and its ranges for a good and a bad transmitter.
transmitters="1000 6 30 2500 1500 positive_droop droop 400:1150e-3 1800:4000e-3
100 1 200 500 250 negative_droop droop 30:160e-3 230:500e-3
1000 2 20 5000 2500 jitter_rms jitter 0:30e-1 12:40
100 2 1001 1000 250 jitter_rms jitter 0:35 90:400
100 4 200 1000 250 distortion distortion 0:35e-1 10:25
100 5 510 500 250 over_upper_mask amplitude 90:105e-2 170:300e-2
100 5 510 500 250 under_lower_mask amplitude 90:105e-2 20:45e-2
1000 5 40 2500 2000 clock_offset ppm -80:80 125:900"
faults=(none converter interpolated probe one-side smoothed smoothed-noise soft blank hold cut
	gain shift leak rate slow)

# send FILE OPTION...: the present row's test mode.
send() {
	t1tool encode --phy "${speed}base-t1" --rate "${true_rate}M" --test-mode "$mode" \
		--duration "${us}us" -o "$@" >/dev/null || bail "cannot encode test mode $mode"
}

# plan FAULT: sets the steps for spoil-record, and the rate that measure is told.
plan() {
	local noise rail place size factor

	draw noise 1 4 e-3
	draw rail 35 90 e-2
	draw place 5 95 e-2
	pick size 1 2 3 7 30 100 500 4000
	steps="noise=$noise" rate=${true_rate}e6
	case $1 in
	converter) steps+=" clip=$rail quantise=0.008" ;;
	interpolated) steps+=" clip=$rail quantise=0.008 interpolate" rate=$((2 * true_rate))e6 ;;
	probe) steps="clip=$rail $steps" ;;
	one-side) steps="clip=2,$rail $steps" ;;
	smoothed | smoothed-noise)
		# The filter, of 200 to 400 MHz at 1000 Mb/s, gives the clipped edges a new shape.
		draw size 80 160 e-3
		((speed == 1000)) || draw size 50 100 e-3
		if [[ $1 == smoothed ]]; then
			steps="clip=$rail smooth=$size $steps"
		else
			steps+=" clip=$rail smooth=$size"
		fi
		;;
	soft)
		# A gentle knee is the same as distortion.
		[[ $figure == distortion ]] || steps="soften=$rail $steps"
		;;
	blank | hold | cut) steps+=" $1=$place,$size" ;;
	gain)
		pick factor 0.1 0.3 0.5 0.8 0.95 1.05 1.3 2 4
		steps="gain=$place,$factor $steps"
		;;
	shift)
		draw factor -30 30 e-2
		steps+=" shift=$place,$factor"
		;;
	leak)
		draw factor 10 178 e-3
		pick size "$mode" 5
		us=$((us + 1)) mode=$size send other.f32 --role slave --skip $((RANDOM % 999)).3 \
			--ppm $((RANDOM % 2 ? ppm : RANDOM % 200 - 100)) --amplitude "$amplitude"
		steps="leak=$factor $steps"
		;;
	rate)
		pick factor 200 250 400 500 800 900 990 1020 1250 2000 2500 3750 4000 5000
		rate=$((true_rate * factor))e3
		;;
	esac
}

# trial FAULT TRUTH RANGE: counts the true answers, and notes a wrong one.
trial() {
	local true_rate=$enough ppm value steps got reason wrong=pass amplitude=0.5
	local -a options

	[[ $3 =~ (.*):([0-9]*)(.*) ]]
	draw value "${BASH_REMATCH[@]:1}"
	pick ppm 0 $((RANDOM % 160 - 80))
	[[ $option != ppm ]] || ppm=$value
	((speed == 1000)) || amplitude=1
	[[ $option != amplitude ]] || amplitude=$value
	[[ $1 != slow ]] || true_rate=$slow
	options=("--$option" "$value" --skip "$((RANDOM % 999)).$((RANDOM % 10))" --seed $((RANDOM | 1)))
	[[ $option == ppm ]] || options+=(--ppm "$ppm")
	send clean.f32 "${options[@]}"
	plan "$1"
	# shellcheck disable=SC2086 # the steps are words
	spoil-record seed=$RANDOM $steps <clean.f32 >x.f32 || bail "spoil-record failed"
	# Only the flag tells test mode 5 from idles.
	if ((mode == 5)); then measure --test-mode 5; else measure; fi

	read -r got reason < <(field ".figures.$figure | .verdict, .reason")
	[[ $2 == fail ]] || wrong=fail
	if [[ $got == "$wrong" || $2$status == pass5 || $2$status == fail0 ]]; then
		problems+=("status $status and $got, for $2")
	elif [[ $status != [0156] || ($status != 0 && ! -s x.err) ]]; then
		problems+=("status $status with no message")
	elif [[ $got == null && $status == [05] && $reason == null ]]; then
		problems+=("no verdict and no reason")
	elif [[ $1 == none && $got != "$2" ]]; then
		problems+=("no verdict on a sound record: $reason")
	elif [[ $steps == *clip=* && $status == [05] ]]; then
		problems+=("a verdict from a clipped record")
	else
		[[ $got != "$2" ]] || answered=$((answered + 1))
		return
	fi
	problems[-1]+=": ${options[*]} at ${true_rate}M, $steps, read at $rate"
}

while read -r speed mode us enough slow figure option good bad; do
	problems=() answered=0
	for ((round = 0; round < rounds; round++)); do
		for fault in "${faults[@]}"; do
			[[ $fault != smoothed* || $figure == *droop ]] || continue
			# A record of 1 ms is slow, so a short run tries one transmitter for each fault.
			pick only pass fail
			((rounds == 1 && us > 500)) && [[ $fault != none ]] || only=
			[[ $only == fail ]] || trial "$fault" pass "$good"
			[[ $only == pass ]] || trial "$fault" fail "$bad"
		done
	done
	name="$figure at $speed Mb/s: $answered true answers, and no wrong one"
	if ((${#problems[@]})); then fail "$name" "${problems[@]}"; else pass "$name"; fi
done <<<"$transmitters"
finish
