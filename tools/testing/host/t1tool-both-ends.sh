#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# t1tool decode --other-channel: its capture, timeline and report, against what t1tool link did.
# shellcheck disable=SC2016 # jq and awk have their own variables
# shellcheck source=tools/testing/host/t1tool-link.bash
. "$(dirname "$0")/t1tool-link.bash"

both=(--channel 1 --other-channel 2)

# record FILE OPTION...: the trial's report goes to link.json, and its frames to sent.pcapng.
record() {
	t1tool link --json --isolation 40 --sent sent.pcapng --record "$@" >link.json 2>/dev/null
	[[ -s $1 ]] || bail "cannot record $*"
}

# converse OPTION...: records a trial, and decodes it to got.pcapng and got.json.
converse() {
	record both.bin "$@"
	t1tool decode both.bin "${both[@]}" -o got.pcapng --json >got.json ||
		bail "cannot decode a record of $*"
}

# got FILTER: jq on decode's report, with link's as $trial.
got() {
	jq -r --slurpfile trials link.json "\$trials[0] as \$trial | [$1] | map(tostring) | join(\" \")" \
		got.json
}

fields() {
	tshark -r "$1" -T fields "${@:2}" 2>/dev/null
}

# check_capture NAME ENDS COUNT: channels 1 and 2 are of ENDS, such as ab. The capture has the
# frames that were sent, at least COUNT, in order, to 3 ns, and each on its sender's interface.
check_capture() {
	local columns=(-e eth.src -e frame.time_epoch -e data.data)

	fields got.pcapng "${columns[@]}" -e frame.interface_name >got
	check "$1: each frame is on its sender's interface, at its time" \
		awk -v ends="$2" -v least="$3" '
		NF != 7 || $1 != $4 || (($2 - $5) * 1e9) ^ 2 > 10 || $3 "" != $6 "" ||
		$7 != "CH" index(ends, substr($1, 17)) {
			print $1, $2, $4, $5, $7
			bad++
		}
		END { exit bad || NR < least }' \
		<(paste <(fields sent.pcapng "${columns[@]}" | sort -k1,2) <(sort -k1,2 got))
	check "$1: the frames are in order of time" sort -c -s -n -k2,2 got
}

# check_start_up NAME: an RS frame lasts 3.6 us, and each of two timers ends with one.
check_start_up() {
	check_range "$1: the link comes up when the trial's did" \
		"$(got '.link.up_ns - $trial.up_ns')" -8000 8000
	check_range "$1: the time to link counts from the first signal" "$(got '.link.up_ns -
		.link.time_to_link_ns - first(.timeline.events[] |
		select(.kind | IN("pages", "send_s", "training"))).start_ns')" 0 0
	check_eq "$1: the record has all of it" "$(got '.link | .up, .start_is_cut, .conflict')" \
		"true false null"
}

converse --autoneg --eee --roles slave,master --count 5 --pause 200 --rate 2G
check_capture gigabit ba 10
check_start_up gigabit
check_eq "the roles, and what was negotiated" \
	"$(got '.link | .roles[], .autoneg.phy, .autoneg.master, .eee, .oam')" \
	"master slave 1000base-t1 0 true true"
# D12 forces the role, and D20 is that of a master.
check_eq "the base pages force those roles" \
	"$(got '.link.autoneg.base_pages[] | (. / 4096, . / 1048576) | floor % 2')" "1 1 1 0"
check_eq "each end has its own counts, and the sum is at the top" \
	"$(got '(.ends[] | .name, .role, .training.role, .frames), .frames')" \
	"CH1 master master 5 CH2 slave slave 5 10"
check_eq "the timeline is in order" "$(got '[.timeline.events[].start_ns] | . == sort')" true
for end in 0 1; do
	check_range "end $end trains when it did in the trial" "$(got "
		first(.timeline.events[] | select(.end == $end and .kind == \"training\")).start_ns -
		first(\$trial.ends[1 - $end].timeline.events[] | select(.text == \"TRAINING\")).start_ns
		")" -4000 4000
done
check_match "capinfos finds two named interfaces, and a strict order" "$(capinfos got.pcapng | xargs)" \
	"Strict time order: True.*Name = CH1 Description = CH1: 1000base-t1, master.*Name = CH2 .*slave"
check_eq "tcpdump reads both" "$(tcpdump -qnr - <got.pcapng 2>/dev/null | grep -c '^[0-9]')" 10

converse --count 1 --rate 1.6G
check_start_up "forced gigabit"
check_eq "without negotiation or EEE, the report has none" "$(got '.link | .autoneg, .eee')" \
	"null false"
converse --start 4700us --duration 500us --rate 1.6G --autoneg
check_eq "a link is not up while its timers run" \
	"$(got '.link | .up, .up_ns, .ready_ns > 0, .start_is_cut')" "false null true true"
converse --start up+100us --duration 200us --ppm 100 --length 10
check_capture "cut in traffic" ab 20
check_eq "a record of traffic has roles and a link, and no start-up" \
	"$(got '.link | .roles[], .up, .time_to_link_ns, .autoneg, .eee')" \
	"master slave true null null null"
# Only the search by parity locks to so few RS frames of a full line.
converse --start up+100us --duration 9us --size 64 --count 1000
check_eq "two RS frames give each end a lock" "$(got '.ends[] | .rs_frames, .frames > 10')" \
	"2 true 2 true"

slow=(--phy 100base-t1 --count 5)
converse "${slow[@]}" --sleep 10 --wake 30
check_range "after a sleep, the latest start-up counts" \
	"$(got '.link.up_ns - $trial.tc10.up_again_ns')" -8000 8000
converse "${slow[@]}" --roles master,master --duration 1ms
check_eq "two masters are a conflict" "$(got '.link | .conflict, .up')" "two_masters false"
converse "${slow[@]}" --roles slave,slave --autoneg --duration 1ms
check_eq "so are two pages that force one role" "$(got '.link | .conflict, .autoneg.master')" \
	"same_forced_role null"
converse "${slow[@]}" --duration 2ms
check_eq "an end that is still silent is no failure" "$(got '.link | .roles[], .up, .conflict')" \
	"master null false null"

# mismatch "OPTIONS" "OPTIONS" OPTION...: channel 1 of one trial, with channel 2 of another.
mismatch() {
	local own trial

	for trial in 1 2; do
		read -ra own <<<"${!trial}"
		record $trial.bin "${own[@]}" "${@:3}" --isolation 200
	done
	t1tool decode 1.bin --channel 1 --other-channel 2.bin:2 --json >got.json
}

mismatch "--phy 100base-t1" "--seed 2" --autoneg --rate 2G --duration 400us
check_eq "pages with no type in common" "$(got '.link | .conflict, .autoneg.phy')" \
	"no_common_phy null"
mismatch "--phy 100base-t1" "" --start up+50us --rate 2G --duration 100us
check_eq "two types are no link" "$(got '.link | .conflict, .up')" "different_phys false"
mismatch "" --autoneg "${slow[@]}" --duration 390us
check_eq "one end that negotiates alone" "$(got .link.conflict)" one_negotiates
mismatch "--size 64 --count 900" "" --phy 100base-t1 --start up+155us --duration 100us
check_eq "an end that is inside one long frame does not cost the other's frames" \
	"$(got '.ends[0].frames > 10, .ends[1].lock_count, .ends[1].symbols > 6000')" "true 0 true"
mismatch --eee "" --start 2500us --duration 50us
check_eq "EEE needs both ends" "$(got '.ends[].training.eee, .link.eee, .link.oam')" \
	"true false false true"

record 1.bin "${slow[@]}" --start up+10us --duration 200us --isolation 200
record 2.bin "${slow[@]}" --start up+10us --duration 200us --isolation 200 --seed 2
t1tool decode 1.bin --channel 2 --other-channel 2.bin:2 --json >got.json
check_eq "two slaves are a conflict" "$(got '.link | .conflict, .up')" "two_slaves false"

# The pages make channel 1 the master, and then the channels change places.
record pages.csv "${slow[@]}" --autoneg --duration 390us
record data.csv "${slow[@]}" --start up+10us --duration 200us
awk -F, -v OFS=, 'FNR > 1 { print $(NR == FNR ? 2 : 3), $(NR == FNR ? 3 : 2) }' pages.csv data.csv \
	>swapped.csv
t1tool decode swapped.csv "${both[@]}" --rate 250M --json >got.json
check_eq "so are roles that the pages do not give" \
	"$(got '.link | .autoneg.master, .roles[], .conflict')" "0 slave master not_as_negotiated"

converse "${slow[@]}" --autoneg --length 10 --reversed
check_capture "100 Mb/s" ab 10
check_start_up "100 Mb/s"
check_eq "100BASE-T1 is negotiated, and offers nothing in training" \
	"$(got '.link | .autoneg.phy, .eee, .oam')" "100base-t1 null null"
run t1tool decode both.bin "${both[@]}" --plot both.svg
for line in "Roles: +CH1 is a 100base-t1 master, CH2 is a 100base-t1 slave" \
	"Base page: CH2: 0x[0-9a-f]{12}, preferred slave" "Resolved: +100base-t1, with CH1 as master" \
	"Link: +up at [0-9.]+ us, 6\.[0-9]+ ms after" "[0-9]  CH2  training" "End: +CH2"; do
	check_match "the text has '$line'" "$stdout" "$line"
done
check_eq "the plot has a lane for each end" "$(grep -o 'CH[12]: [^;]*' both.svg | cut -d, -f1,2 |
	sort -u | xargs)" "CH1: 100base-t1, master CH2: 100base-t1, slave"
t1tool decode both.bin "${both[@]}" --plot eye.svg --plot-kind eye >/dev/null
check "an eye is that of --channel" grep -q 'both.bin: CH1: 100base-t1, master' eye.svg
check "a capture on standard output is the same" \
	cmp got.pcapng <(t1tool decode both.bin "${both[@]}" -o - 2>/dev/null)
t1tool decode both.bin --channel 2 --other-channel 1 --role slave --json >got.json
check_eq "the ends are in the order of the options, and --role is the first one's" \
	"$(got '.ends[].name, .link.roles[], .link.autoneg.master, .frames')" "CH2 CH1 slave master 1 10"

record both.csv --phy 100base-t1 --start up+1ms --duration 1ms
t1tool decode both.csv "${both[@]}" --json >got.json
frames=$(got '.ends[].frames')
cut -d, -f1,2 both.csv | sed 's/CH1/Volts/' >one.csv
cut -d, -f1,3 both.csv | sed 's/CH2/Volts/' >two.csv
t1tool decode one.csv --other-channel two.csv --json >got.json
check_eq "two files with one channel name give their names to the ends" \
	"$(got '.ends[].name, .ends[].frames')" "one.csv two.csv $frames"
t1tool decode - "${both[@]}" --json < <(cat both.csv) >got.json
check_eq "a pipe is read once" "$(got '.ends[].frames')" "$frames"

# A microsecond of the second channel is inverted, in the middle of a frame.
awk -F, -v OFS=, 'NR > 130000 && NR < 130250 { $3 = -$3 } 1' both.csv >hit.csv
t1tool decode hit.csv "${both[@]}" -o all.pcapng >/dev/null
t1tool decode hit.csv "${both[@]}" -o good.pcapng --good-only >/dev/null
check_eq "a damaged frame is flagged on its own interface" \
	"$(fields all.pcapng -Y frame.comment -e frame.interface_name)" CH2
check_eq "--good-only leaves just that one out" "$(fields good.pcapng -e data.data)" \
	"$(fields all.pcapng -Y '!frame.comment' -e data.data)"

mkfifo endless
t1tool decode endless "${both[@]}" --json -o got.pcapng >got.json &
exec {writer}>endless
cat both.csv >&"$writer"
kill $!
wait $!
check_eq "a signal ends the input, and keeps the capture" \
	"$? $(got '.interrupted, .frames > 0') $(fields got.pcapng -e eth.src | wc -l)" \
	"0 true true $(got .frames)"
exec {writer}>&-

# check_error NAME STATUS REGEX ARGUMENT...: one message, and the old capture stays.
check_error() {
	echo old >kept.pcapng
	run t1tool decode -o kept.pcapng "${@:4}"
	check_match "$1" "$status $(wc -l <<<"$stderr") $(cat kept.pcapng) $stderr" "^$2 1 old .*$3"
}

awk -F, -v OFS=, '$1 + 0 { $3 += rand() - 0.5 + rand() - 0.5 } 1' both.csv >noisy.csv
awk -F, -v OFS=, '$1 + 0 { $2 += $3 } { print $1, $2 }' both.csv >sum.csv
awk -F, -v OFS=, '$1 + 0 { $3 = 0 } 1' both.csv >dead.csv
printf '\1\377\0' >line.i8
check_error "an end that cannot be read fails, by name" 1 "noisy.csv, end CH2: " noisy.csv "${both[@]}"
check_error "so does a dead channel beside data" 1 "dead.csv, end CH2: " dead.csv "${both[@]}"
check_error "so does the wrong role" 1 "end CH1: .*without --role" both.csv "${both[@]}" --role slave
check_error "both directions in one channel point to the option" 1 "--other-channel" sum.csv
check_error "so do two live channels" 1 "--other-channel" both.csv
check_error "symbols have no channels" 1 "--other-channel needs a record" line.i8 --other-channel 2
if needs_type multigbase-a "a type whose ends take turns"; then
	check_error "a type whose ends take turns needs no coupler" 2 "take turns" \
		both.csv "${both[@]}" --phy multigbase-a
fi
TMPDIR=none check_error "the frames wait in TMPDIR" 1 "none: .*set TMPDIR" both.csv "${both[@]}"
run bash -c 'trap "" XFSZ; ulimit -f 1; TMPDIR=. exec t1tool "$@"' - \
	decode both.csv "${both[@]}" -o kept.pcapng
check_match "no room for them is one error, and loses nothing" \
	"$status $(cat kept.pcapng) $(find . -name '.t1tool-*') $stderr" \
	"^1 old  t1tool: \.: File too large$"
cp two.csv two.svg
check_error "an output cannot replace the second file" 1 "" one.csv --other-channel two.svg \
	--plot two.svg
check "which is still whole" cmp two.csv two.svg
finish
