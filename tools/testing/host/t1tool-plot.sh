#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# The SVG plots, read back by an XML parser; the plot's file; and the line of progress.
reader=$(realpath "${0%.sh}.py")
# shellcheck source=tools/testing/host/t1tool-lib.bash
. "$(dirname "$0")/t1tool-lib.bash"

look() {
	python3 "$reader" "$@" | paste -sd ';'
}

# draw KIND [TEXT]: KIND.svg, from standard input.
draw() {
	rm -f "$1.svg"
	t1tool-plot "$1" "$1.svg" "${2:-Title}"
}

check_small() {
	check_range "$1 stays small" "$(stat -c %s "$2")" 1000 100000
}

draw spectrum <<-EOF
	0 0 -85
	0 100e6 -83
	0 200e6 nan
	0 300e6 -90
	0 600e6 -104
	1 0 -80
	1 600e6 -95
	2 40e6 -86
	2 400e6 -102
EOF
check_eq "round ticks and a unit across" "$(look axis spectrum.svg x)" \
	"0 100 200 300 400 500 600 Frequency (MHz)"
check_eq "and upwards" "$(look axis spectrum.svg y)" \
	"−110 −105 −100 −95 −90 −85 −80 −75 Power spectral density (dBm/Hz)"
check_eq "a spectrum is in place, with a gap for a NaN" "$(look curve spectrum.svg measured)" \
	"0,-85 100,-83;300,-90 600,-104"
check_eq "so are its masks" "$(look curve spectrum.svg upper) $(look curve spectrum.svg lower)" \
	"0,-80 600,-95 40,-86 400,-102"

awk 'BEGIN { for (i = 0; i <= 1e5; i++) print 0, i * 5e3, i == 25001 ? -60 : -90 - i % 3 }' |
	draw spectrum
check_match "one spur in 100000 bins shows" "$(look curve spectrum.svg measured)" " 125,-60 "
check_small "that spectrum" spectrum.svg

draw loss <<-EOF
	15 10000 10000 1000
	16.5 10000 100 1
	18 10000 20 0
	19 10000 0 0
EOF
check_eq "loss before the FEC" "$(look marks loss.svg before)" "15,0;16.5,-2;18,-2.7;19,none"
check_eq "no loss is kept off the logarithmic axis" "$(look marks loss.svg after)" \
	"15,-1;16.5,-4;18,none;19,none"
check_match "and its bound is stated" "$(look texts loss.svg)" \
	"SNR \(dB\).*\(lost / sent\).*10000 frames a point"

# One trace stays at +1, and one rises from -1 to 0 in its two symbols.
awk 'BEGIN { for (i = 0; i < 66; i++) print i < 33 ? 1 : (i - 65) / 32 }' | draw eye
check_eq "an eye's traces are in place" \
	"$(look eye eye.svg -1.07), $(look eye eye.svg 0), $(look eye eye.svg 0.8)" \
	"-0.9 1, -0.5 1, -0.2 1"
check_match "its axes have units" "$(look texts eye.svg)" "\(ns\).*\(symbol levels\)"
awk 'BEGIN { for (i = 0; i < 33 * 4000; i++) print 3 * rand() - 1.5 }' | draw eye
check_small "an eye of noise" eye.svg

draw timeline <<-EOF
	0 SEND_S 0 1000 first
	0 SEND_S 5000 6000 second
	0 training 1000000 3000000 PAM2
	0 data 3000000 9000000 PAM3
	1 SEND_S 2000 3000 reply
	1 data 4000000 9000000 PAM3
	1 link 5000000 5000000 up
EOF
check_eq "states of milliseconds are to scale" "$(look bars timeline.svg 0 data)" "3-9;4-9"
check_eq "an instant can be seen" "$(look bars timeline.svg 0 link)" "5-5"
check_eq "states of microseconds are magnified" "$(look bars timeline.svg 1 SEND_S)" "0-1;5-6;2-3"
check_match "each panel has its unit" "$(look texts timeline.svg)" "Time \(ms\).*Time \(µs\)"

for i in 0 1 2 3; do
	echo "0 training ${i}000000 $((i + 1))000000 a text that is much too long for its bar, number $i"
done | draw timeline
check_match "texts too long for their bars are shown whole" "$(look texts timeline.svg)" \
	"number 0.*number 1.*number 2.*number 3"

for kind in data LPI OAM corrected uncorrectable; do
	seq 0 9999 | awk -v kind=$kind '{ print $1 % 2, kind, $1 * 1e5, $1 * 1e5 + 900, "text" }'
done | draw timeline
check_match "thousands of events are accounted for" "$(look texts timeline.svg)" "\|4744 more"
check_small "their timeline" timeline.svg

awkward=$'</title><script>&amp;]]>"\' %s é \xff\xc0\xaf\e[1m\n\xef\xbf\xbf\xed\xa0\x80\xe2\x82'
spelt='</title><script>&amp;]]>"'\'' %s é \xff\xc0\xaf\x1b[1m\x0a\xef\xbf\xbf\xed\xa0\x80\xe2\x82'
for kind in eye spectrum loss timeline; do
	draw $kind "$awkward" </dev/null
	check "$kind: no data give a valid picture" look valid $kind.svg
	check_match "$kind: which says so" "$(look texts $kind.svg)" "\|No(thing)? "
	check_eq "$kind: text stays text" "$(look title $kind.svg)" "$spelt"
done
echo "0 OAM 5 5 ${awkward//$'\n'/}" | draw timeline "$(printf '日本<%.0s' {1..500})"
check "so do an event's text, and text that is cut short" look valid timeline.svg

while IFS='|' read -r kind data; do
	draw "$kind" <<<"${data//;/$'\n'}"
	check "$kind of ${data:0:50} is valid" look valid "$kind.svg"
done <<-EOF
	spectrum|0 1e6 -80
	spectrum|0 0 0
	spectrum|0 nan nan;1 nan 1;2 1 inf
	spectrum|0 1 -inf;0 2 1e308;0 1e308 -1e308
	spectrum|0 5 1;0 -3 1;0 1e-300 1
	loss|20 1 0 0
	loss|nan 5 1 1;inf 5 1 1;3 0 0 0
	loss|1e300 18446744073709551615 1 1;-1e300 1 9 9
	timeline|0 link 0 0 up
	timeline|0 data 0 18446744073709551615 all;0 LPI 18446744073709551614 18446744073709551615 end
	eye|$(printf 'nan %.0s' {1..33})
	eye|$(printf '3e38 -3e38 0 %.0s' {1..11})
EOF

t1tool-data frames 1 20 500 >frames.pcap
encode frames.pcap line.i8
cp line.i8 "${awkward//\//}.i8"
check "decode plots a file of any name" \
	t1tool decode "${awkward//\//}.i8" --plot decode.svg -o frames.pcapng
check "as valid XML" look valid decode.svg
check "beside a whole capture" encode frames.pcapng again.i8
check "with the same frames" cmp line.i8 again.i8
check "a plot on standard output is alone there" \
	look valid <(t1tool decode line.i8 --plot - 2>/dev/null)

mkdir kept
cp line.i8 kept/
cd kept || exit
echo old >old.svg
ln line.i8 hard.svg
ln -s new dangling.svg
head -c 10000 /dev/zero >silent.i8
echo old >old.pcapng
before=$(ls -A && cat old.svg old.pcapng line.i8 | cksum)
while IFS='|' read -r line complaint; do
	read -ra arguments <<<"$line"
	run t1tool decode "${arguments[@]}"
	check_match "refused: decode $line" "$status|$stderr" "^[12]\|t1tool: .*$complaint"
	check_eq "and no file changed" "$(ls -A && cat old.svg old.pcapng line.i8 | cksum)" "$before"
done <<-EOF
	line.i8 --plot hard.svg|same file as the input
	line.i8 -o old.pcapng --plot ./old.pcapng|are the same file
	line.i8 -o new --plot ../kept/new|are the same file
	line.i8 -o new --plot dangling.svg|are the same file
	line.i8 -o - --plot /dev/stdout|are the same file
	/dev/zero -o new --plot missing/plot.svg|missing/plot.svg: No such file
	line.i8 -o old.pcapng --plot /dev/full|No space left
	silent.i8 -o new --plot old.svg|silent.i8
EOF

check_match "progress shows on a terminal, and is wiped" \
	"$(look progress 80 0.6 end '2500000 0.25')" \
	'^\|working: 2.5 million things, 25%, [0-9]+ s left\| {44,}\|$'
check_match "without a total too, and before a message" "$(look progress 80 0.6 die '7 -1')" \
	'^\|working: 7 things, [0-9]+ s so far\| {29,}\|t1tool: file: broken$'
check_match "it never wraps" "$(look progress 12 0.6 end '7 nan')" '^\|working: 7 \| {11}\|$'
check_eq "brief work shows none" "$(look progress 80 0 end '7 0.5')" ""
check_eq "nor does a pipe" "$(look progress 0 0.6 die '7 0.5')" "t1tool: file: broken"

finish
