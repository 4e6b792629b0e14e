#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# t1tool decode, on inputs that hold more than one end's clean signal, or less: leaks,
# dropouts, changes of level, interference, wrong rates and bytes that are no link.
mixtures=$(realpath "$(dirname "$0")/t1tool-mixtures.py")
# shellcheck source=tools/testing/host/t1tool-lib.bash
. "$(dirname "$0")/t1tool-lib.bash"

t1tool-data frames 1 3 1000 >long.pcap
t1tool-data frames 1 12 200 >sent.pcap

encode long.pcap line.i8 --phy 100base-t1
{ part line.i8 0 8000 && silence 333 && part line.i8 8333; } >dropout.i8
check_eq "a frame with a dropout is damaged once" \
	"$(report '.frames, .dropped_frames' dropout.i8)" "2 1"
check_eq "and the dropout is silence" "$(events \
	'select(.kind == "silence") | (.start_ns, .end_ns) / 1000 | round' dropout.i8)" "120; 125"
check_eq "a first lock after the dropout does not reach back over it" \
	"$(part dropout.i8 6290 | events 'select(.kind == "silence" or .kind == "data") | .kind' -)" \
	"silence; data"

t1tool decode dropout.i8 -o damaged.pcapng >/dev/null
encode damaged.pcapng again.i8 --phy 100base-t1
check_eq "encode does not make the damaged frame good" \
	"$(report '.frames, .dropped_frames' again.i8)" "2 1"
check_eq "a lone frame is found by the one short gap after it" \
	"$(part line.i8 790 5520 | report .frames -)" 1

printf '\377\377\0\1%.0s' {1..3000} >pattern.i8
check_refusal "a pattern that fits one gap of idles is no link" "no 100base-t1 signal" \
	decode pattern.i8
encode long.pcap line.f32 --phy 100base-t1 --rate 200M
part line.f32 $((12 * 1500)) $((12 * 4000)) >inside.f32
check_refusal "a record inside one frame is too short" "longer record" decode --rate 200M inside.f32

# The slave is silent for 6 ms, which is longer than the slicer looks ahead.
for end in a b; do
	t1tool link --phy 100base-t1 --count 3 --from $end -o $end.i8 >/dev/null
	encode $end.i8 $end.f32 --phy 100base-t1 --rate 150M --noise 0.2
done
check_leaks "a slave's start-up" '.role, .polarity, .lock_count, .frames' "slave normal 1 3" \
	b.f32 a.f32 --rate 150M

# The record starts between two refreshes, while the other end sends frames.
t1tool link --eee --count 3 -o sleeper.i8 >/dev/null
tail -c 200000 sleeper.i8 >asleep.i8
encode asleep.i8 asleep.f32 --rate 2G --noise 0.2
encode sent.pcap awake.f32 --rate 2G --role slave --repeat 14
counts='.role, .frames, .lock_count, .lpi.refreshes, .lpi.bad_refreshes'
check_leaks "a master in LPI" "$counts" "$(report "$counts" asleep.i8)" asleep.f32 awake.f32 \
	--rate 2G

for phy in 1000base-t1:2G 100base-t1:200M; do
	rate=${phy#*:} phy=${phy%:*}
	options=(--phy "$phy" --rate "$rate" --noise 0.2)
	encode sent.pcap loud.f32 "${options[@]}"
	mix 'a * 0.4' loud.f32 >softer.f32
	mix 'a * 0.09' loud.f32 >faint.f32
	check_eq "$phy that falls by 8 dB is read" "$(cat loud.f32 <(silence 40000) softer.f32 |
		report '.frames, .unread_parts' - --rate "$rate")" "24 0"
	check_match "by 21 dB, it is reported as unread" "$(cat loud.f32 <(silence 40000) faint.f32 |
		report '.frames, .unread_parts, .unread_cause' - --rate "$rate")" "^12 1 .*weaker"

	encode sent.pcap other.f32 "${options[@]}" --role slave
	cat other.f32 loud.f32 >both.f32
	check_refusal "data of both ends in turn is refused" "choose an end with --role" \
		decode both.f32 --rate "$rate"
	check_eq "unless one is chosen" \
		"$(report '.role, .frames' both.f32 --rate "$rate" --role master)" "master 12"
done

# A weaker signal is not clipped, and is all that can be sliced.
mix 'max(min(a, 0.3), -0.3)' loud.f32 >clipped.f32
mix 'a * 0.17' other.f32 >leak.f32
check_refusal "a leak after a clipped signal is not read" clipped \
	decode <(cat clipped.f32 leak.f32) --rate 200M
check_refusal "nor one just before it" clipped \
	decode <(part leak.f32 0 40000 && cat clipped.f32) --rate 200M
check_refusal "nor a long one, with frames" "may be the coupler's leak" \
	decode <(cat leak.f32 clipped.f32) --rate 200M

encode sent.pcap line.f32 --noise 1
check_eq "a signal under a tone is read" \
	"$(mix 'a + 0.2 * sin(n / 400)' line.f32 | report .frames - --rate 2.5G)" 12
encode sent.pcap line.f32 --noise 0.5 --length 15
mix 'a + 0.3 * sin(n / 1.77)' line.f32 >tone.f32
check_refusal "a tone that closes the eye is named" "a tone or other interference" \
	decode tone.f32 --rate 2.5G
mix 'a + exp(-((n + 90 * sin(n / 170)) % 250 - 20) ** 2 / 8)' line.f32 >impulses.f32
check_refusal "and so are impulses" "a tone or other interference" decode impulses.f32 --rate 2.5G
python3 -c 'import array, random, sys
random.seed(1)
noise = [random.gauss(0, 0.04) for _ in range(100000)]
for width in 3, 4:
    noise = [sum(noise[i:i + width]) for i in range(len(noise))]
sys.stdout.buffer.write(array.array("f", noise))' >hiss.f32
encode sent.pcap near.f32 --noise 0.5
for spoiler in 'noise:a + b' 'a chirp:a + 0.25 * sin(n / 10 + (n % 3000) ** 2 / 8e3)' \
	'modulation:a * (1 + 0.5 * sin(n / 20))'; do
	mix "${spoiler#*:}" near.f32 hiss.f32 >spoilt.f32
	check_refusal "${spoiler%%:*} in the band is no second sender" "something in the signal's own band" \
		decode spoilt.f32 --rate 2.5G
done
check_refusal "twice the true rate is a wrong rate" "sample rate is wrong" decode line.f32 --rate 5G
mix 'a + 0.6 * b' line.f32 <(silence 108 && cat line.f32) >echo.f32
check_refusal "an echo is no second sender" "a strong echo" decode echo.f32 --rate 2.5G
encode sent.pcap line.f32 --phy 100base-t1 --rate 500M --noise 0.5
mix 'tanh(2.1 * a) + 0.01 * sin(n * n)' line.f32 >saturated.f32
check_refusal "nor is a probe that saturates" "samples are clipped" decode saturated.f32 --rate 500M
for rate in 498M 5625M; do
	check_refusal "$rate for 500M is a wrong rate" "sample rate is wrong" decode line.f32 --rate $rate
done

seed=${BASET1_SEED:-1} records=60 files=500
[[ -z ${BASET1_STRESS:-} ]] || records=1000 files=10000
check_eq "$records spoilt records give no frame twice or from the other end (seed $seed)" \
	"$(python3 "$mixtures" records "$seed" $records 2>&1)" ""
check_eq "$files files of periodic and random bytes give no link (seed $seed)" \
	"$(python3 "$mixtures" bytes "$seed" $files 2>&1)" ""
finish
