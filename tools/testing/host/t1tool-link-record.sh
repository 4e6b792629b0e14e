#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# t1tool link --record: the isolation that is in the file, its frames and their times, and errors.
# shellcheck disable=SC2016 # jq and awk have their own variables
measure=$(realpath "$(dirname "$0")/t1tool-link-record.py")
# shellcheck source=tools/testing/host/t1tool-link.bash
. "$(dirname "$0")/t1tool-link.bash"

# record FILE OPTION...: the report goes to report.json.
record() {
	t1tool link --json --record "$@" >report.json || bail "cannot record $*"
}

# channels EXPRESSION RECORD [CLEAN]: its value for both, on one line.
channels() {
	"$measure" "$@" | xargs
}

# with_leak DECIBELS OPTION...: makes leaky.bin, and the same without a leak in clean.bin.
with_leak() {
	record clean.bin --isolation 200 "${@:2}"
	record leaky.bin --isolation "$@"
}

# check_isolation DECIBELS OPTION...
check_isolation() {
	with_leak "$@" --start up+50us
	check_eq "each channel has $1 dB, to 0.25 dB, with ${*:2}" \
		"$(channels 'round(2 * db(own, leak)) / 2' leaky.bin clean.bin)" "$1.0 $1.0"
}

for phy in "1000base-t1 --duration 40us" "100base-t1 --duration 400us"; do
	read -ra options <<<"--phy $phy"
	check_isolation 6 "${options[@]}"
	check_isolation 6 "${options[@]}" --seed 2 --length 15 --coupler 0 --reversed
	check_isolation 30 "${options[@]}" --seed 3 --length 10 --jitter 20 --ppm 100 --droop 0.2
done
check_isolation 0 --rate 1G --duration 100us --length 5

short=(--start up+50us --duration 10us)
with_leak 20 "${short[@]}" --flat-leak
check_eq "a flat leak is the other channel times a factor" \
	"$(channels 'max(abs(a - b / 10) for a, b in zip(leak, other)) < 1e-6' \
		leaky.bin clean.bin)" "True True"
with_leak 6 "${short[@]}"
check_eq "no factor takes out the default leak" \
	"$(channels 'abs(likeness(leak, other)) < 0.99' leaky.bin clean.bin)" "True True"
record reversed.bin "${short[@]}" --isolation 200 --reversed
check_eq "--reversed swaps the wires between the coupler and B" \
	"$(channels 'round(likeness(volts, own), 3)' reversed.bin clean.bin)" "1.0 -1.0"
record noisy.bin "${short[@]}" --isolation 200 --noise 10
check_eq "--noise is on both channels" \
	"$(channels 'round(rms(leak), 2)' noisy.bin clean.bin)" "0.05 0.05"
record coarse.bin "${short[@]}" --isolation 6 --bits 8
check_eq "--bits quantises, and the leak makes nothing clip" \
	"$(channels '(len(set(volts)) <= 256, max(map(abs, leak)) < 0.01)' coarse.bin leaky.bin)" \
	"(True, True) (True, True)"
record leaky.csv "${short[@]}" --isolation 6
check_eq "a CSV has the same volts as a .bin" \
	"$(channels 'max(map(abs, leak)) < 1e-6' leaky.csv leaky.bin)" "True True"
for file in leaky.csv leaky.bin; do
	check_eq "$file has the length and the rate asked for" \
		"$(channels 'f"{len(volts)} {interval:.6g}"' $file)" "25000 4e-10 25000 4e-10"
done
check_eq "so says the report" "$(jq -c '[.record.start_ns - .up_ns, .record[]][:3]' report.json)" \
	"[50000,25000,2500000000]"
check "a CSV on standard output does not mix with the report" \
	cmp leaky.csv <(t1tool link --record - "${short[@]}" --isolation 6 2>/dev/null)

# The master trains alone for a while.
alone=$(values 'start(0; "TRAINING") + 2000')
with_leak 6 --start "${alone}e-9" --duration 10us
check_eq "a silent end's channel has only the leak, and that end leaks nothing" \
	"$(channels '(rms(own) > 1e-6, rms(leak) > 1e-6)' leaky.bin clean.bin)" \
	"(True, False) (False, True)"

impaired=("${short[@]}" --length 5 --noise 1 --jitter 20)
record first.bin "${impaired[@]}" --seed 7
record again.bin "${impaired[@]}" --seed 7
record other.bin "${impaired[@]}" --seed 8
check "a seed repeats" cmp first.bin again.bin
check_fails "another differs" cmp first.bin other.bin
check_eq "a record does not change the trial" "$(jq -c 'del(.record)' report.json)" \
	"$(t1tool link --json --length 5 --seed 8 | jq -c .)"

# frames CAPTURE: the time in ns, the sender and the payload of each frame.
frames() {
	tshark -r "$1" -T fields -e frame.time_epoch -e eth.src -e data.data 2>/dev/null |
		awk '{ printf "%.0f %s %s\n", $1 * 1e9, toupper(substr($2, 17)), $3 }'
}

# check_frames ENDS LEAST OPTION...: channels 1 and 2 are of ENDS, such as AB. Decoded alone,
# each gives just the frames that --sent has of that end, to 3 ns, and at least LEAST.
check_frames() {
	local channel end

	record both.bin --sent sent.pcapng --isolation 40 "${@:3}"
	frames sent.pcapng >sent
	for channel in 1 2; do
		end=${1:channel-1:1}
		t1tool decode both.bin --channel $channel --good-only -o got.pcapng >/dev/null
		check "channel $channel has $end's frames, with ${*:3}" awk -v least="$2" \
			-v reported="$(jq ".record.channels[$channel - 1].frames" report.json)" '
			NF != 6 || ($1 - $4) ^ 2 > 9 || $2 != $5 || $3 "" != $6 "" {
				print substr($0, 1, 40)
				bad++
			}
			END { exit bad || NR < least || NR != reported }' \
			<(paste <(grep " $end " sent) <(frames got.pcapng))
	done
}

check_frames AB 5 --count 5 --rate 2G
check_frames BA 5 --count 5 --rate 2G --autoneg --roles slave,master --eee --pause 300
check_frames AB 5 --count 5 --phy 100base-t1 --autoneg --latency 500 --length 10 --coupler 2
check_frames AB 9 --start up+100us --duration 200us --ppm 200 --length 10
check_frames BA 9 --start up+1ms --duration 2ms --phy 100base-t1 --roles slave,master --reversed

# Back to back, 20 frames take 0.25 ms; 19 pauses of 500 us on average add 9.5 ms.
check_range "--pause spaces the frames" "$(values '.end_ns - .up_ns' --count 20 --pause 1ms)" \
	6000000 14000000
check_eq "so that with EEE each end sleeps between them, and loses none" \
	"$(values '(.ends[].lpi_sleeps > 10), both(.arrived)' --count 20 --pause 1ms --eee)" \
	"true true 20 20"

record end.bin --start up+1ms --duration 10ms
check_eq "a record ends with the trial" \
	"$(jq '(.end_ns - .record.start_ns) * 2.5 == .record.samples' report.json)" true
run t1tool link --roles master,master --duration 10us --record failed.bin
check_eq "a failed start-up is recorded too" "$status $(channels 'len(volts)' failed.bin)" \
	"3 25000 25000"

# check_untouched NAME REGEX COMMAND...: it fails, and leaves the old files and no others.
check_untouched() {
	mkdir -p kept
	echo old | tee kept/a.bin >kept/a.pcapng
	run "${@:3}"
	check_match "$1" "$(cat kept/* | xargs) $(find kept -type f | wc -l)|$status|$stderr" \
		"^old old 2\|$2"
}

# shellcheck disable=SC2317 # check_untouched calls it
with_small_disk() (
	trap '' XFSZ
	ulimit -f 100
	exec "$@"
)

# shellcheck disable=SC2317 # wait_for calls it
is_writing() {
	[[ $(find kept -name '.t1tool-*' -size +0) ]]
}

# shellcheck disable=SC2317 # check_untouched calls it
terminated() {
	"$@" &
	wait_for 20 is_writing
	kill $!
	wait $!
}

both=(t1tool link --record kept/a.bin --sent kept/a.pcapng)
check_untouched "a write that fails leaves the old files" "1\|.*File too large" \
	with_small_disk "${both[@]}"
check_untouched "so does a signal" "143\|" terminated "${both[@]}" --duration 1ms --count 4000000000
check_untouched "and a link up that never comes" "3\|.*two masters" \
	"${both[@]}" --start up+0 --roles master,master
check_untouched "and a start after the end" "2\|.*the trial ends at 8.208 ms" \
	"${both[@]}" --start 9ms
check_untouched "and an endless trial" "2\|.*250 million samples at most, 100 ms" \
	"${both[@]}" --count 4000000000
check_untouched "and a second file that cannot be written" "1\|.*No such file" \
	t1tool link --record kept/a.bin --sent none/a.pcapng
ln -s kept/a.bin alias.pcapng
check_untouched "and two names of one file" "1\|.*the same file" \
	t1tool link --record kept/a.bin --sent alias.pcapng
ln -s /dev/stdout stream.bin
check_untouched "a .bin cannot go to a stream" "1\|.*but a .csv can" \
	t1tool link --record stream.bin --sent kept/a.pcapng
record all.bin "${short[@]}" --sent all.pcapng --plot all.svg -o all.i8
check_eq "one trial can write all four files" "$(find . -name 'all.*' -size +0 | wc -l)" 4

check_link_usage <<-'EOF'
	--record x.f32|as FILE.bin or FILE.csv
	--record x.bin --sent x.csv|--sent writes pcapng
	--sent x.pcapng|add --record FILE
	--isolation 6|add --record FILE
	--noise 1|add --record FILE
	--record x.bin --sweep|drop either
	--record x.bin --phy multigbase-a|its ends take turns
	--record x.bin --phy 10gbase-t|takes no --record
	--record x.bin --isolation -1|--isolation is a number from 0 to 200
	--record x.bin --length 5 --coupler 6|--coupler is a number from 0 to 5
	--record x.bin --start soon|--start is a line time
	--record x.bin --start up+|--start is a line time
	--record x.bin --duration 0|--duration is from 1us
	--record x.bin --duration 101ms|250 million samples at most
	--record x.bin --rate 1M|--rate is from 50M
	--pause 11ms|--pause is a number from 0 to 10000
EOF
finish
