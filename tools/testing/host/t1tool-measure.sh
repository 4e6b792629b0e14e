#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# t1tool measure: its figures, its verdicts, and the records that it refuses.
# shellcheck source=tools/testing/host/t1tool-measure.bash
. "$(dirname "$0")/t1tool-measure.bash"

# check_verdict NAME FIGURE STATUS VERDICT REASON [OPTION...]: of x.f32.
check_verdict() {
	measure "${@:6}"
	check_match "$1" "$status $(field ".figures.$2 | .verdict, .reason")" "^$3 $4 $5"
}

# check_refused NAME REGEX [OPTION...]: x.f32 gets one message, and no report or plot.
check_refused() {
	run t1tool measure x.f32 --rate "$rate" --plot refused.svg "${@:3}"
	check_match "$1" "$status|$stdout|$(compgen -G '*refused.svg*')|${stderr//$'\n'/|}" \
		"^1\|\|\|t1tool: [^|]*$2[^|]*\$"
}

droop_cases 100 500e6 -80 1.5 30
check_verdict "30% of droop passes at 100 Mb/s" positive_droop 0 pass null
droop_cases 1000 2.5e9 60 1.5 12
check_verdict "12% fails at 1000 Mb/s" negative_droop 5 fail null
check_refused "the wrong --phy" "test mode 6 of 1000base-t1, not 100base-t1" --phy 100base-t1
check_refused "the wrong --test-mode" "test mode 6 of 1000base-t1, not test mode 2" --test-mode 2
rate=2.4e9
check_refused "the wrong --rate" "at 2400 MS/s it repeats at 24.00"
formula 1e9 square hold=50 tau_ns=800 us=30 volts=0.9
check_verdict "46.5% fails at 100 Mb/s, with levels of 50 symbols" positive_droop 5 fail null
check_near "the amplitude is that of a level's middle" .amplitude.value '0.9 * (-375 / 800 | exp)' 0.002
formula 400e6 square hold=40 tau_ns=800 us=30
check_verdict "a slow record gets no verdict" positive_droop 6 null "it takes 0.5 GS/s"
formula 5e9 square baud=750e6 hold=15 tau_ns=120 us=20 step=0.02
check_verdict "nor does 9.5% in steps of 2%" positive_droop 6 null "too near the limit"
formula 500e6 square hold=40 tau_ns=900 us=30 edge=0.02 ppm=50
check_verdict "nor does a peak that may be an alias" positive_droop 6 null "the edges are too fast"
model 2.5e9 1000 6 20 --droop 3 --noise 1
check_verdict "20% of droop fails" positive_droop 5 fail null
od -An -v -tf4 -w4 x.f32 | awk '{ print ($1 > 0.42 ? 0.42 : $1 < -0.42 ? -0.42 : $1) }' >clipped.csv
check_match "and does not pass once it is clipped" \
	"$(t1tool measure clipped.csv --rate 2.5G 2>/dev/null)" "Droop, positive[^,]*, and may be clipped"
formula 1e9 square hold=34 us=30
check_verdict "a level too short for droop" positive_droop 6 null "a level does not last"

jitter_cases 100 1e9 90 0.5 70
check_verdict "jitter needs 1 ms at 100 Mb/s" jitter_rms 6 null "it takes a record of 1000 us"
model 1e9 100 2 1000 --jitter 53
check_verdict "53 ps fails" jitter_rms 5 fail null
check_match "mode 3 is named as a lookalike" "$(field .ambiguity)" "give --test-mode 3"
check_verdict "and has no limit" jitter_rms 0 null null --test-mode 3
model 1e9 100 2 1000 --jitter 47
check_verdict "47 ps passes" jitter_rms 0 pass null
model 1e9 100 2 1000 --jitter 20 --noise 2
check_verdict "noise alone fails nothing" jitter_rms 6 null "too near the limit"
formula 1e9 square hold=0.5 edge=0.1 us=1000 jitter_ps=170
check_verdict "120 ps passes on TX_TCLK" jitter_rms 0 pass null
jitter_cases 1000 10e9 -40 0 6
check_verdict "6 ps fails at 1000 Mb/s" jitter_rms 5 fail null
check_verdict "an unconfirmed limit is not judged" jitter_peak_to_peak 5 null ".*unconfirmed"
check_verdict "nor is TX_TCLK125" jitter_rms 6 null ".*unconfirmed" --test-mode 1
cat x.f32 <(head -c 40000 /dev/zero) x.f32 >gap.f32 && mv gap.f32 x.f32
check_verdict "a gap withholds the verdict" jitter_rms 6 null "the pattern breaks off at 40.0 us"
formula 5e9 square baud=750e6 hold=3 us=20 edge=0.02 ppm=50
check_verdict "so do aliased edges" jitter_rms 6 null "the edges are too fast"
formula 5e9 square baud=750e6 hold=3 us=20 ppm=-103
check_verdict "a clock 103 ppm slow fails" clock_offset 5 fail null

# Three windows, through a pipe. The wander has too many cycles to tilt the reference.
known-signal square baud=750e6 hold=3 rate=20e9 us=900 ppm=20 jitter_ps=4 jitter_hz=2e5 |
	t1tool measure - --rate 20e9 --json >x.json
check_eq "a long record is one pattern" "$(field '.record.samples, .breaks_off_at_s')" \
	"18000000 null"
check_near "with the same jitter" .jitter_rms.value '4 / (2 | sqrt)' 0.02
check_near "from peak to peak too" .jitter_peak_to_peak.value 8 0.1

fault_case 1.25e9 77 0.3 0.035 1.35
check_verdict "20 mV of distortion fails" distortion 5 fail null
cubic_case 100 1e9 -60 0 5
check_verdict "12 mV passes" distortion 0 pass null
known-signal random volts=nan us=0.1 | dd of=x.f32 bs=4 seek=100000 conv=notrunc status=none
check_verdict "NaNs are not called distortion" distortion 6 null "the missing samples"
formula 1e9 sequence noise=0.05
check_verdict "noise is not called distortion" distortion 6 null "too near the limit"
formula 1e9 sequence us=100
check_verdict "distortion needs six periods" distortion 6 null "it takes a record of 188 us"
cubic_case 1000 5e9 95 0.5 20
check_verdict "its limit at 1000 Mb/s is unconfirmed" distortion 6 null ".*unconfirmed"

spectrum_case 100 500e6 30
check_match "scrambled symbols name the flag" "$(field '.figures.over_upper_mask, .ambiguity')" \
	"^null .*give --test-mode 5"
spectrum_case 1000 2e9 -70
check_verdict "the mask at 1000 Mb/s is unconfirmed" over_upper_mask 6 null ".*unconfirmed" \
	--test-mode 5 --plot mask.svg
check "and its plot says so" grep -q "Mask: unconfirmed" mask.svg
formula 2.5e9 square baud=750e6 hold=3 us=20 volts=0 disturber=1 offset=0.5
measure
check_near "a sine of 1 V is 5 mW" .power.value '10 * (5 | log10)' 0.01
# shellcheck disable=SC2016 # jq's variable
check_near "and so is the area of its spectrum" \
	'$psd.step_hz * ($psd.dbm_per_hz | map(pow(10; (. // -999) / 10)) | add)' 5 0.01
check_near "and it spans 2 V" .peak_to_peak.value 2 0.01
model 500e6 100 5 600
check_verdict "encode's mode 5 is under the upper mask" over_upper_mask 0 pass null --test-mode 5
check_eq "and over the lower" "$(field .figures.under_lower_mask.verdict)" pass
# The tone has -13 dBm, where the mask allows -24 dBm in 10 kHz.
formula 500e6 random us=600 volts=0.8 disturber=0.1
check_verdict "a tone that our resolution hides does not pass" over_upper_mask 6 null \
	"a tone at 11.. MHz would be 1[012] dB over" --test-mode 5
model 500e6 100 5 600 --amplitude 2
check_verdict "twice the voltage is not" over_upper_mask 5 fail null --test-mode 5
check_verdict "and is no success without the flag" over_upper_mask 6 null ".*give --test-mode 5"
model 500e6 100 5 600 --amplitude 0.4
check_verdict "nor is 0.4 V over the lower" under_lower_mask 5 fail null --test-mode 5
run t1tool measure x.f32 --rate "$rate" --test-mode 5 --plot failed.svg
check_match "the text gives limit, clause and caveat" "$status $stdout" \
	"^5 .*FAIL: limit 0 dB \(BroadR-Reach 5.4.4\).*1 failed.*pre-check, and no certification"
check "a failed limit keeps the plot" grep -q "dBm/Hz" failed.svg

# spoil STEP...: x.f32, from clean.f32.
spoil() {
	spoil-record "$@" <clean.f32 >x.f32 || bail "spoil-record failed"
}

# check_spoilt NAME REASON [OPTION...]: no figure of x.f32 has a verdict.
check_spoilt() {
	measure "${@:3}"
	check_match "$1" "$status $(field '.passed, .failed') $(<x.err)" "^6 0 0 .*no verdict .*$2"
}

model 2.5e9 1000 6 40 --droop 2 && mv x.f32 clean.f32
for steps in "noise=0.01 clip=0.84 quantise=0.007" "clip=0.84 noise=0.01" "clip=0.4 noise=0.01" \
	"clip=2,0.84 noise=0.01" "soften=0.8 noise=0.005" "clip=0.8 filter=0.2,0.6 noise=0.01"; do
	# shellcheck disable=SC2086 # the steps are words
	spoil $steps
	check_spoilt "14% of droop after $steps" clipped
done
for steps in {0.3,0.6,0.8}\ smooth={0.1,0.11,0.125,0.14}; do
	# shellcheck disable=SC2086 # the steps are words
	spoil clip=$steps noise=0.005
	check_spoilt "14% of droop after clip=$steps" clipped
done
spoil noise=0.01 clip=0.84 quantise=0.007 interpolate && rate=5e9
check_spoilt "or clipped and then interpolated" clipped
check_eq "and the report says so" "$(field .clipped)" true
spoil noise=0.01 && rate=12.5e9
check_spoilt "five times the rate does not make it test mode 2" "--rate may be wrong"
model 2.5e9 1000 6 30 --droop 2.448 --skip 709.6 && mv x.f32 clean.f32
spoil soften=0.35 noise=0.001
check_verdict "17% of droop does not pass a probe that squares it" positive_droop 6 null .
model 2.5e9 1000 6 2 --droop 1.8 && mv x.f32 clean.f32
spoil soften=0.7 noise=0.012
check_verdict "nor does 13% where noise hides the bend" positive_droop 6 null .
model 2.5e9 1000 6 20 --noise 1
check_verdict "a transmitter with no droop passes" positive_droop 0 pass null
model 500e6 100 1 100 --bits 8
check_verdict "at 100 Mb/s too" positive_droop 0 pass null
model 2.5e9 1000 5 40 --ppm 608 && mv x.f32 clean.f32
spoil clip=2,0.78 noise=0.001
check_spoilt "a rail on one side of scrambled symbols" clipped
model 500e6 100 1 101 --skip 1.2 && mv x.f32 other.f32
model 500e6 100 1 100 --droop 0.15 && mv x.f32 clean.f32
spoil leak=-0.16 noise=0.002
check_verdict "the other end's edge is not called droop" positive_droop 6 null .
model 1e9 100 4 200 --distortion 2 && mv x.f32 clean.f32
spoil clip=0.96 noise=0.003
check_spoilt "a probe's slight clipping is not called distortion" clipped
model 1e9 100 4 201 --skip 500.3 && mv x.f32 other.f32
spoil leak=0.05
check_verdict "nor is the other end's test mode 4" distortion 6 null ".*second copy"
spoil blank=0.4,20
check_verdict "nor is a short dropout" distortion 6 null "too near"
model 500e6 100 5 510 --amplitude 2 && mv x.f32 clean.f32
spoil clip=0.5 noise=0.003
check_spoilt "clipping does not bring twice the voltage under the mask" clipped --test-mode 5
spoil soften=0.7 noise=0.003
check_spoilt "nor does a probe that compresses" clipped --test-mode 5
spoil gain=0.1,0.45
check_spoilt "nor does a change of level" "the level changes near [4-9][0-9]" --test-mode 5
spoil noise=0.002 && rate=250e6
check_spoilt "half the rate fails no mask" "--rate may be wrong" --test-mode 5
model 500e6 100 5 510 --amplitude 1.36 && mv x.f32 clean.f32
spoil soften=2 noise=0.003
check_verdict "slight compression is allowed for" over_upper_mask 6 null "" --test-mode 5
model 1e9 100 5 101 --skip 0.25 && mv x.f32 other.f32
model 1e9 100 2 100 --jitter 20 && mv x.f32 clean.f32
spoil leak=0.1
check_verdict "the other end's symbols are not called jitter" jitter_rms 6 null .
model 10e9 1000 2 20 --jitter 2 && mv x.f32 clean.f32
spoil cut=0.5,1
check_spoilt "one lost sample is not called jitter" "breaks off at 10.0 us"
spoil filter=0.05,0.707 noise=0.001
check_verdict "an edge that overshoots is not called clipped" jitter_rms 0 pass null
model 1e9 100 1 100 --droop 0.22 --noise 0.5 && rate=800e6
check_verdict "50% of droop does not pass at 0.8 times the rate" positive_droop 6 null .
t1tool encode --test-mode 6 --duration 20us --droop 1 -o stated.csv >/dev/null
run t1tool measure stated.csv --rate 2.501G
check_match "a --rate against the file's fails no clock" "$status $stderr" \
	"^6 .*Clock offset.*--rate may be wrong"
model 2.5e9 1000 6 20 --droop 1 && rate=2.502e9
check_verdict "nor does one beside a round rate" clock_offset 6 null ".*2500 MS/s the offset is -*0 ppm"
t1tool encode --test-mode 6 --rate 10G --duration 20us -o slow.f32 >/dev/null
perl -e '$/ = \4; while (<>) {
	($old, $new) = ($new, unpack "f<");
	print pack "f<*", map { $old + ($new - $old) * $_ / 50 } 1 .. 50 }' slow.f32 >x.f32
rate=500.2e9
check_verdict "nor one that is averaged down" clock_offset 6 null ".*500000 MS/s the offset is -*0 ppm"

model 2.5e9 1000 2 100 --jitter 20
check_verdict "four times the jitter fails at encode's rate" jitter_rms 5 fail null
model 2.5e9 1000 2 100 --jitter 3
check_verdict "a small one is not judged there" jitter_rms 6 null "it takes 5 GS/s"
check_match "and the message names the rate" "$(<x.err)" "Jitter, RMS.*5 GS/s or more"
model 250e6 100 2 100 --jitter 200
check_verdict "four times the jitter fails at 100 Mb/s too" jitter_rms 5 fail null
model 250e6 100 2 100 --jitter 30
check_verdict "a slow and short record hears of both" jitter_rms 6 null ".*1 GS/s.*1000 us"
model 1.5e9 1000 6 20 --droop 3 --noise 1
check_verdict "twice the droop fails in a slow record" positive_droop 5 fail null
model 250e6 100 4 200 --distortion 20
check_verdict "so does 55 mV of distortion" distortion 5 fail null
model 250e6 100 5 100 --amplitude 3
check_verdict "and thrice the voltage" over_upper_mask 5 fail null --test-mode 5

t1tool encode --test-mode 6 --duration 5us --droop 1 -o droop.csv >/dev/null
t1tool measure --json droop.csv >x.json
check_near "a CSV file needs no setting" .positive_droop.value 7.26 0.3

formula 2.5e9 random volts=0 noise=0.1 us=100
check_refused "noise" "no clock of 100base-t1 at its start; no clock of 1000base-t1"
formula 2e9 random baud=125e6 us=50
check_refused "another symbol rate" "no clock of 1000base-t1"
formula 2.5e9 random volts=0 offset=0.25 us=100
check_refused "a constant" "(constant|0\.25)"
formula 2.5e9 random baud=750e6 us=1
check_refused "a short record" "too short for 1000base-t1, which takes 2.8 us"
model 1e9 1000 4 100
check_refused "a slow one" "too slow for 1000base-t1"
formula 1e9 random us=0
check_refused "an empty file" "(empty|no sample)"
run t1tool measure x.f32 --test-mode 8
check_eq "a test mode that does not exist is bad usage" "$status" 2
finish
