#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# t1tool's command line, its outputs, and endless inputs.
# shellcheck source=tools/testing/host/t1tool-lib.bash
. "$(dirname "$0")/t1tool-lib.bash"

for command in "" encode decode; do
	run t1tool ${command:+"$command"} --help
	check_match "${command:-t1tool} --help gives examples" "$status|$stderr|$stdout" \
		'^0\|\|Usage: .*Examples:.*t1tool '
done

while read -ra arguments; do
	run t1tool "${arguments[@]}"
	check_match "bad usage: t1tool ${arguments[*]}" "$status|$stdout|${stderr//$'\n'/|}" \
		'^2\|\|t1tool: [^|]*--help.$'
done <<-EOF

	transcode in
	decode
	decode one two
	decode in -o
	decode in -x
	decode in --unknown
	decode in --seed 1
	decode in --phy 10base-t1s
	encode in
	encode in -o out --role boss
	encode in -o out --seed 0
	encode in -o out --seed 0x8000
	encode in -o out --seed 0x200000000 --phy 100base-t1
	encode in -o out --seed 12x
EOF

t1tool-data frames 1 20 1514 >in.pcap
encode in.pcap line.i8
t1tool decode line.i8 -o want.pcapng >/dev/null

t1tool decode line.i8 -o - >out.pcapng 2>report.txt
check "-o - writes the capture" cmp out.pcapng want.pcapng
check "and the report goes to standard error" grep -q '20 good' report.txt
check "so does -o /dev/stdout" cmp want.pcapng <(t1tool decode line.i8 -o /dev/stdout 2>/dev/null)
check_eq "-o /dev/null discards it" "$(report .frames line.i8 -o /dev/null)" 20
check_eq "short reads change nothing" \
	"$(dd if=line.i8 bs=7 status=none | report '.frames, .lock_count' -)" "20 1"

mkfifo fifo
t1tool decode line.i8 -o fifo >/dev/null &
check "a FIFO gets the capture" cmp fifo want.pcapng
wait
check "and is still one" test -p fifo

mkdir links
ln -s target links/link
for target in absent present; do
	t1tool decode line.i8 -o links/link >/dev/null
	check "a link to a file that is $target is followed" cmp links/target want.pcapng
	echo old >links/target
done
chmod 640 links/target
encode in.pcap links/link
check_eq "the link and the file's mode are kept" "$(stat -c '%F %a' links/{link,target} | xargs)" \
	"symbolic link 777 regular file 640"
(umask 027 && encode in.pcap new.i8)
check_eq "a new file obeys the umask" "$(stat -c %a new.i8)" 640

# check_failure NAME REGEX COMMAND...
check_failure() {
	run "${@:3}"
	check_match "$1" "$status|${stderr//$'\n'/|}" "^1\|t1tool: [^|]*$2[^|]*\$"
}

# shellcheck disable=SC2317 # called by check_failure
with_small_disk() (
	ulimit -f 8
	"$@"
)

ln -s line.i8 alias.i8
for name in out.csv out.JSON out.txt out.i8 out.pcapng.gz out.xlsx out.pcap.xz; do
	echo old >"$name"
	run t1tool decode line.i8 -o "$name"
	# shellcheck disable=SC2154 # run sets them
	check_match "decode refuses to write $name, and leaves it" \
		"$status $stderr $(cat "$name"*)" "^2 .*names another format.* old\$"
	rm "$name"
done
for command in "encode in.pcap" link; do
	# shellcheck disable=SC2086 # the command is words
	run t1tool $command -o symbols.pcap
	check_eq "$command writes no symbols under a capture's name" \
		"$status $(compgen -G 'symbols.*')" "2 "
done
check_failure "a plot under a page's name" "name it .svg" t1tool decode line.i8 --plot plot.html
check_failure "the input as the output" "same file" t1tool decode line.i8 -o alias.i8
check_failure "for encode too" "same file" t1tool encode in.pcap -o ./in.pcap
check_failure "a missing directory" "No such file" t1tool decode line.i8 -o absent/out
check_failure "a directory as the output" "Is a directory" t1tool decode line.i8 -o links
check_failure "a full disk" "No space left" t1tool decode line.i8 -o /dev/full
check_failure "for encode too" "No space left" t1tool encode in.pcap -o /dev/full
check_failure "and for the report" "No space left" sh -c 't1tool decode line.i8 >/dev/full'
mkdir small
echo old >small/out
check_failure "a write that fails" "too large" with_small_disk t1tool decode line.i8 -o small/out
check_eq "leaves the old file, and no other" "$(ls -A small) $(<small/out)" "out old"
for command in "decode line.i8" "encode in.pcap"; do
	check_failure "$command: a report that fails" "No space left" \
		sh -c "t1tool $command -o small/out >/dev/full"
	check_eq "leaves the old file too" "$(ls -A small) $(<small/out)" "out old"
done

for name in 123 null $'a "b"\\\n\tc' $'\xc3\xa9.i8'; do
	cp line.i8 "$name"
	check_eq "the name ${name@Q} stays text in JSON" \
		"$(t1tool decode --json "$name" | jq -r '.input | strings')" "$name"
done
cp line.i8 $'\xff.i8'
check_match "a name that is not UTF-8" "$(t1tool decode --json $'\xff.i8')" '"\\ufffd\.i8"'
check_failure "a name cannot break a message" 'a\\x0ab%s' t1tool decode $'a\nb%s'

# The FIFO stays open, so the input has no end. A write larger than a pipe holds
# returns only when t1tool has read the frames before it.
for signal in INT TERM; do
	t1tool decode --json fifo -o $signal.pcapng >report.json &
	exec {feed}>fifo
	head -c 2000000 /dev/zero | cat line.i8 - >&$feed
	kill -$signal $!
	wait $!
	check_eq "SIG$signal ends decode with a report" \
		"$? $(jq -c '[.interrupted, .frames]' report.json)" "0 [true,20]"
	check "and a whole capture" cmp $signal.pcapng want.pcapng
	exec {feed}>&-
done

t1tool decode fifo -o - >live.pcapng 2>/dev/null &
exec {feed}>fifo
cat line.i8 >&$feed
check "frames leave while the input is still open" wait_for 60 cmp live.pcapng want.pcapng
exec {feed}>&-
wait

t1tool encode fifo -o small/out &
exec {feed}>fifo
t1tool-data frames 1 1000 1514 >&$feed
kill -TERM $!
wait $! 2>/dev/null
check_eq "a killed encode leaves the old file, and no other" "$(ls -A small) $(<small/out)" "out old"
exec {feed}>&-
finish
