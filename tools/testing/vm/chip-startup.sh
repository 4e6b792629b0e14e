#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# A board's start-up writes: the file's syntax, and their return after each reset.
# newest: yes
# needs: 1000base-t1
# shellcheck disable=SC2317 # called by check
# shellcheck source=tools/testing/lib/chip.sh
. "$(dirname "$0")/../lib/chip.sh"

readonly file=$scratch/board.txt
readonly written=(1.40976 31.1538 0.17 30.1 30.2 30.3)
readonly as_slave="0x0001 0x1234 0x00a0 none 0x0002 none"
readonly as_master="0x0001 0x1234 0x00a0 0x0001 none none"
readonly clean='1.0xa010 1
31.0x602 0x12ff
delay 1
31.1538 0x0034 0x00ff
c22.17 0xA0
master 30.1 1
slave 30.2 2
cable-test 30.3 3
'

# The second identifier is the chip's.
bind_with_file() {
	ip link set t1a0 down
	ip link set t1b0 down
	set_chip power_cycle 1
	dmesg -C
	bind_chips firmware=,board.txt
}

# has_writes NAME VALUES
has_writes() {
	settle
	check_eq "$1" "$(chip_registers "${written[@]}")" "$2"
}

# reads_as_clean NAME: the file does.
reads_as_clean() {
	bind_with_file
	ip link set t1b0 up
	has_writes "$1" "$as_slave"
}

# is_refused NAME MESSAGE
is_refused() {
	local before

	before=$(get_part b vendor_accesses)
	bind_with_file
	check_match "$1" "$(chip_driver) $(($(get_part b vendor_accesses) - before)) $(dmesg)" \
		"^none 0 .*board.txt$2"
}

# bad_line TEXT MESSAGE: as the third line, after a good write and a comment.
bad_line() {
	printf '30.1 1\r\n# two\n%b\n30.2 2\n' "$1" >"$file"
	is_refused "\"$1\" is refused, and nothing is written" ":3: $2"
}

use_scratch_for_firmware
load_unbound chip_bus=c22

printf %s "$clean" >"$file"
reads_as_clean "a clean file is written, in order and with its masks"
ip link set t1a0 up
check "the chip links" runs_as "1000Mb/s slave"
downs=$(drops)
set_chip poll 20
check_eq "polls alone never retrain" "$(drops)" "$downs"

# The chip has only its straps' settings, so nothing but the writes can show this reset.
set_chip power_cycle 1
has_writes "the writes come back after a loss of power" "$as_slave"
down_and_up
has_writes "and after down and up" "$as_slave"
if can_suspend "and after suspend and resume"; then
	suspend_and_resume
	has_writes "and after suspend and resume" "$as_slave"
fi
set_chip resets_together 1
ethtool -r t1b0
has_writes "and after a PCS reset that resets everything" "$as_slave"
set_chip resets_together 0
set_roles master
has_writes "a new role gets its own writes, and not the other's" "$as_master"
check "and links" runs_as "1000Mb/s master"
set_roles slave

printf %s "${clean//$'\n'/$'\r\n'}" >"$file"
reads_as_clean "so is a file with CRLF"
printf '\xef\xbb\xbf%s' "$clean" >"$file"
reads_as_clean "or with a BOM"
{ printf '# caf\xc3\xa9 \xe2\x80\x94 30.3 3\n\n' && sed 's/^/ \t/; s/ /  /g; s/$/\t#x # y/' <<<"$clean"; } >"$file"
reads_as_clean "or with comments, blank lines and tabs"
printf %s "${clean%$'\n'cable*}" >"$file"
reads_as_clean "or with no last newline"
{ printf %s "$clean" && yes ''; } | head -c 16384 >"$file"
reads_as_clean "or of 16384 bytes"
echo >>"$file"
is_refused "one byte more is refused" ": the file has 16385 bytes, and the limit is 16384"
yes '1.9 0' | head -c 16379 >"$file"
bind_with_file
check_eq "the most lines that fit are taken" "$(chip_driver)" baset1-phy-standard
echo '# nothing yet' >"$file"
bind_with_file
check_eq "a file of comments is taken" "$(chip_driver)" baset1-phy-standard

bad_line "write 1 2" "expected MMD.ADDRESS"
bad_line "master" "expected MMD.ADDRESS"
bad_line "32.1 1" "the MMD must be"
bad_line "0.1 1" "the MMD must be"
bad_line "c22.32 1" "a Clause 22 address must be"
bad_line "31.0x10000 1" "the address must be"
bad_line "31.0602 1" "the address must be"
bad_line "31. 1" "the address must be"
bad_line "31.1" "a register takes a value"
bad_line "31.1 1 1 1" "a register takes a value"
bad_line "slave 31.1 1 1 1" "the line has too many words"
bad_line "31.1 65536" "the value must be"
bad_line "31.1 -1" "the value must be"
bad_line "31.1 ff" "the value must be"
bad_line "31.1 0 0" "the mask must be"
bad_line "31.1 3 1" "the value has bits outside the mask"
bad_line "delay" "a delay takes"
bad_line "delay 1001" "the delays add up to more than 1000 ms"
bad_line '31.1 1\0' "the line has a control character"
bad_line '# old Mac\r31.1 1' "the line has a control character"
printf 'delay 600\ndelay 401' >"$file"
is_refused "delays are added up" ":2: the delays add up"
rm "$file"
is_refused "a missing file is named" ": the file is missing"

rmmod baset1-phy
check_refused "a file for no identifier" "each file in firmware needs an identifier" \
	modprobe baset1-phy firmware=board.txt

finish
