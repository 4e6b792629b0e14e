#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# t1tool decode, from samples to frames: records that are cut, idle, or no link at all.
# shellcheck source=tools/testing/host/t1tool-lib.bash
. "$(dirname "$0")/t1tool-lib.bash"

# add FILE FILE: two .f32 records as one.
add() {
	python3 -c 'import array, sys
a, b = (array.array("f", open(name, "rb").read()) for name in sys.argv[1:])
sys.stdout.buffer.write(array.array("f", map(sum, zip(a, b))))' "$@"
}

# shellcheck disable=SC2317 # wait_for calls it
has_read() {
	(($(awk '/^rchar/ { print $2 }' "/proc/$1/io") > $2))
}

cable=(--length 10 --noise 1.5 --bits 8)
t1tool-data frames 1 100 60 >frames.pcap
t1tool-data frames 1 0 60 >none.pcap
encode frames.pcap 1000base-t1.f32 --rate 3G "${cable[@]}"
encode frames.pcap 100base-t1.f32 --rate 200M --phy 100base-t1 "${cable[@]}"
declare -A rate=([1000base-t1]=3G [100base-t1]=200M) samples_a_symbol=([1000base-t1]=4 [100base-t1]=3)

# A cut record gives what the same cut of its symbols does, but for a frame at either end.
for phy in "${!rate[@]}"; do
	encode frames.pcap line.i8 --phy "$phy"
	n=${samples_a_symbol[$phy]}
	wrong=()
	for ((from = 1; from < 28000 * n; from += 1801 * n + 1)); do
		want=$(part line.i8 $((from / n)) 15000 | report .frames -)
		got=$(part "$phy.f32" $((4 * from)) $((4 * n * 15000)) |
			report ".phy, .lock_count, .dropped_frames, .rs_uncorrectable_frames,
				(.frames - $want | . >= -1 and . <= 1)" --rate "${rate[$phy]}" -)
		[[ $got == "$phy 1 0 0 true" ]] || wrong+=("from $from: $got")
	done
	check_eq "a $phy record, cut anywhere" "${wrong[*]}" ""

	encode none.pcap idle.csv --phy "$phy" "${cable[@]}"
	check_eq "idles alone are a success: $phy" \
		"$(report '.phy, .frames, .dropped_frames' idle.csv -o out.pcapng) $(events .kind idle.csv)" \
		"$phy 0 0 data"

	encode frames.pcap other.f32 --phy "$phy" --rate "${rate[$phy]}" --role slave --skip 77 \
		"${cable[@]}"
	add "$phy.f32" <(part other.f32 4) >both.f32
	check_refusal "both directions at once: $phy" "directional coupler" \
		decode --rate "${rate[$phy]}" both.f32
done

silence 100000 >silence.i8
encode silence.i8 noise.f32 --noise 60
check_refusal "noise alone" "no BASE-T1 signal in 333[0-9]{3} samples at 2.5 GS/s" \
	decode --rate 2.5G noise.f32
part 1000base-t1.f32 0 $((16 * 2000)) >brief.f32
check_refusal "less than an RS frame" "8000 samples at 3 GS/s.*longer record" decode --rate 3G brief.f32
check_refusal "the other role" "without --role" decode --rate 3G --role slave 1000base-t1.f32
check_refusal "--rate is not for symbols" "--rate needs a record" decode --rate 3G line.i8
encode frames.pcap hopeless.f32 --errors 40
check_refusal "data beyond correction" "too many errors" decode --rate 2.5G hopeless.f32

{ part 1000base-t1.f32 0 && part noise.f32 0 1200000 && part 1000base-t1.f32 0; } >broken.f32
check_eq "noise between two signals is neither silence nor frames" \
	"$(report '.frames, .dropped_frames, .unread_parts' --rate 3G broken.f32)/$(
		events 'select(.end_ns - .start_ns > 9000) | .kind' --rate 3G broken.f32)" \
	"200 0 1/data; unknown; data"

# between NOISE: the timeline of two signals with 1.5% of noise, and that much between them.
between() {
	encode silence.i8 gap.f32 --rate 3G --noise "$1"
	cat 1000base-t1.f32 gap.f32 1000base-t1.f32 >broken.f32
	events 'select(.kind == "silence" or .kind == "unknown") | .kind' --rate 3G broken.f32
}
check_eq "the record's own noise is silence" "$(between 1.5)" silence
for noise in 15 40 100; do
	check_eq "$noise% of noise is not, even at its ends" "$(between $noise)" unknown
done

for mode in 1 2; do
	for speed in 200M 400M 2G; do
		t1tool encode --phy 100base-t1 --test-mode $mode --duration 100us --rate $speed \
			--bits 8 -o mode.f32 >/dev/null
		check_refusal "test mode $mode at $speed points to measure" "t1tool measure" \
			decode --rate $speed mode.f32
	done
done

# The last of 3000 frames is due 14464 + 2999 * 672 ns in, which 200 ppm make 406 ns less.
encode frames.pcap fast.f32 --repeat 30 --ppm 200 --noise 1.5
check_eq "the clock's offset is reported" \
	"$(report '.frames, (.quality[] | .signal, (.clock_ppm | round))' --rate 2.5G fast.f32 \
		-o out.pcapng)" "3000 1000BASE-T1 200"
last=$(capinfos -T -r -e -S out.pcapng | cut -f 2)
check_range "time stamps are the record's own" "$((10#${last#*.}))" $((2029386 - 20)) $((2029386 + 20))

t1tool decode --rate 3G 1000base-t1.f32 --plot eye.svg >/dev/null
check_match "--plot draws a record's eye" "$(<eye.svg)" "<svg.*Eye"
check_match "or its timeline" \
	"$(t1tool decode --rate 3G 1000base-t1.f32 --plot - --plot-kind timeline 2>/dev/null)" \
	"<svg.*Timeline"

# A hole of 1 TB follows the signal, and would take hours.
cp 1000base-t1.f32 huge.f32
if truncate -s 1T huge.f32; then
	t1tool decode --json --rate 3G huge.f32 -o out.pcapng >report.json &
	wait_for 30 has_read $! 20000000
	kill -INT $!
	wait $!
	check_eq "SIGINT ends a regular file" "$? $(jq -c '[.interrupted, .frames]' report.json)" \
		"0 [true,100]"
	check_same_frames "and leaves its capture" out.pcapng frames.pcap
else
	skip "SIGINT ends a regular file" "no sparse files here"
fi

if have_extra vectors/waveforms; then
	waveforms=$BASET1_EXTRA/vectors/waveforms
	frames_in "$known_frames" >f32.hex
	frames_in "$waveforms/100base-t1-frames.pcap" >csv.hex
	for file in "$waveforms"/*.{f32,csv}; do
		[[ $file == *.f32 ]] && option=(--rate 2.5G) || option=()
		rm -f out.pcapng
		t1tool decode "${option[@]}" "$file" -o out.pcapng >/dev/null
		check_eq "${file##*/} gives exactly its frames" "$(frames_in out.pcapng)" \
			"$(grep . "${file##*.}.hex" || echo none)"
	done
else
	skip "the reference's waveforms" "needs EXTRA=DIR with DIR/vectors"
fi
finish
