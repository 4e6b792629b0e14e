# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# That measure recovers what was put in, within the tolerances of Documentation/t1tool/measure.rst.
# shellcheck source=tools/testing/host/t1tool-lib.bash
. "$(dirname "${BASH_SOURCE[0]}")/t1tool-lib.bash"

declare -A bauds=([100]=66666666.66667 [1000]=750e6)

# formula RATE SHAPE [SETTING...]: x.f32, from the aid.
formula() {
	rate=$1
	known-signal "${@:2}" "rate=$rate" >x.f32 || bail "known-signal failed"
}

# model RATE SPEED MODE MICROSECONDS [OPTION...]: x.f32, from encode.
model() {
	rate=$1
	t1tool encode --phy "$2base-t1" --test-mode "$3" --duration "$4us" --rate "$rate" "${@:5}" \
		-o x.f32 >/dev/null || bail "cannot encode test mode $3"
}

# measure [OPTION...]: x.f32's report in x.json, and the exit status in $status.
# shellcheck disable=SC2120 # the tests pass them
measure() {
	status=0
	t1tool measure x.f32 --rate "$rate" --json "$@" >x.json 2>x.err || status=$?
}

# field FILTER: values from x.json, on one line.
field() {
	jq -r "[$1] | map(tostring) | join(\" \")" x.json
}

# check_near NAME GOT WANT TOLERANCE: jq expressions, on the report's figures.
check_near() {
	local got want

	read -r got want < <(field ".spectrum as \$psd | .figures | ($2), ($3)")
	if jq -en "($got - $want | fabs) <= $4" >/dev/null 2>&1; then
		pass "$1: $got for $want"
	else
		fail "$1" "got:  $got" "want: $want +/- $4" "$(<x.err)"
	fi
}

# check_found NAME SPEED MODE PPM
check_found() {
	check_eq "$1: found" "$(field '.phy, .test_mode')" "$2base-t1 $3"
	check_near "$1: clock" .clock_offset.value "$4" 1
}

# check_droop NAME SPEED PPM WANT
check_droop() {
	measure
	check_found "$1" "$2" $(($2 == 100 ? 1 : 6)) "$3"
	check_near "$1: positive" .positive_droop.value "$4" 0.3
	check_near "$1: negative" .negative_droop.value "$4" 0.3
}

# droop_cases SPEED RATE PPM NOISE_PERCENT DROOP_PERCENT
# Over a span T, a decay with time constant tau loses 1 - exp(-T / tau).
droop_cases() {
	local name="droop of $5% at $1 Mb/s, $2 S/s, $3 ppm, noise $4%" tau
	local span=$(($1 == 100 ? 500 : 12)) us=$(($1 == 100 ? 600 : 20)) step=0.012 bits=8

	# With no noise to average them out, a converter's steps would stay in the figure.
	[[ $4 != 0 ]] || step=0 bits=16
	tau=$(jq -n "-$span / (1 - $5 / 100 | log)")
	formula "$2" square "baud=${bauds[$1]}" hold=$(($1 == 100 ? 40 : 15)) "us=$us" "ppm=$3" \
		"noise=$4e-2" "tau_ns=$tau" offset=0.2 "step=$step"
	check_droop "$name, formula" "$1" "$3" "$5"
	model "$2" "$1" $(($1 == 100 ? 1 : 6)) "$us" --ppm "$3" --noise "$4" --bits "$bits" \
		--reversed --droop "$(jq -n "1000 / 6.283185 / $tau")"
	check_droop "$name, encode" "$1" "$3" "$5"
}

# check_jitter NAME SPEED PPM WANT
check_jitter() {
	measure
	check_found "$1" "$2" 2 "$3"
	check_near "$1: RMS" '.jitter_rms | pow(.value; 2) - pow(.noise // 0; 2) | sqrt' "$4" \
		"$4 * 0.05"
}

# jitter_cases SPEED RATE PPM NOISE_PERCENT RMS_PS
jitter_cases() {
	local name="jitter of $5 ps at $1 Mb/s, $2 S/s, $3 ppm, noise $4%" peak
	local us=$(($1 == 100 ? 200 : 40))

	peak=$(jq -n "$5 * (2 | sqrt)")
	formula "$2" square "baud=${bauds[$1]}" hold=$(($1 == 100 ? 1 : 3)) "us=$us" "ppm=$3" \
		"noise=$4e-2" "jitter_ps=$peak" jitter_hz=3.1e6 offset=-0.1 edge=0.25
	check_jitter "$name, formula" "$1" "$3" "$5"
	[[ $4 != 0 ]] ||
		check_near "$name, formula: peak to peak" .jitter_peak_to_peak.value "2 * $peak" \
			"2 * $peak * 0.05"
	model "$2" "$1" 2 "$us" --ppm "$3" --noise "$4" --jitter "$5"
	check_jitter "$name, encode" "$1" "$3" "$5"
}

# check_distortion NAME SPEED PPM WANT
check_distortion() {
	measure
	check_found "$1" "$2" 4 "$3"
	check_near "$1: peak" .distortion.value "$4" "1 + $(field .figures.distortion.noise)"
}

# fault_case RATE PPM NOISE_PERCENT FAULT DISTURBER_VOLTS: one symbol has the wrong level.
fault_case() {
	formula "$1" sequence "ppm=$2" "noise=$3e-2" "fault=$4" "disturber=$5" offset=0.05
	check_distortion "a fault of $4 at $1 S/s, $2 ppm, noise $3%, disturber $5 V" 100 "$2" \
		"$(known-signal distortion "fault=$4")"
}

# What the steps of BroadR-Reach 5.4.2, done in SciPy, make of encode's clean record at
# exactly 30 samples a symbol. By speed and --distortion.
declare -A cubic_mv=(
	[100,2]=4.77 [100,5]=11.79 [100,20]=54.80
	[1000,2]=5.51 [1000,5]=13.90 [1000,20]=65.65
)

# cubic_case SPEED RATE PPM NOISE_PERCENT DISTORTION_PERCENT
cubic_case() {
	model "$2" "$1" 4 $(($1 == 100 ? 200 : 35)) --ppm "$3" --noise "$4" --distortion "$5" \
		--skip 123.4
	check_distortion "a cubic term of $5% at $1 Mb/s, $2 S/s, $3 ppm, noise $4%" "$1" "$3" \
		"${cubic_mv[$1,$5]}"
}

# spectrum_case SPEED RATE PPM: independent symbols of variance 2/3 and period T have
# 2 (2/3) T |P(f)|^2 V^2/Hz, where P is the spectrum of a pulse of unit area.
spectrum_case() {
	local name="spectrum at $1 Mb/s, $2 S/s, $3 ppm" baud=${bauds[$1]} errors

	formula "$2" random "baud=$baud" us=$(($1 == 100 ? 1000 : 90)) "ppm=$3" edge=0.25 offset=0.3
	measure
	check_found "$name" "$1" null "$3"
	errors="[\$psd.dbm_per_hz | to_entries[] | ((.key + 1) * \$psd.step_hz / $baud) as \$f |
		select(\$f > 0.01 and \$f < 0.8) | (3.14159265 * \$f) as \$x | .value - 10 *
		(10 * 4 / 3 / $baud * pow((\$x | sin) / \$x; 2) * (-pow(\$x / 2; 2) | exp) | log10)]"
	check_near "$name: mean error" "$errors | add / length" 0 0.1
	check_near "$name: worst point" "$errors | map(fabs) | max" 0 1.2
}
