#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# The file "schedule": what it takes, what it refuses, and what it shows.
# shellcheck disable=SC2317 # called by check and wait_for
# shellcheck source=tools/testing/lib/cable.sh
. "$(dirname "$0")/../lib/cable.sh"

# What is left, without the times of the next changes.
left() {
	cut -d ' ' -f 2- "$cable/schedule" | paste -sd '|'
}

values() {
	(cd "$cable" && cat "$@" | xargs)
}

# refuses LINE CAUSE: as the second line of a schedule.
refuses() {
	dmesg -C
	run set_schedule "0 fault open" "$1"
	check_match "'${1:0:50}' is refused" "$stderr|$(dmesg)|$(left)|$(values fault)" \
		"Invalid argument\|.*schedule refused: line 2: [^|]*$2[^|]*\|reversed 1\|none$"
}

# write_text FORMAT
write_text() {
	# shellcheck disable=SC2059 # the format is the text
	printf "$1" >"$cable/schedule"
}

copy_in() {
	cat "$1" >"$cable/schedule"
}

snr_is_midway() {
	[[ $(values snr_db) == 3[1-9]* ]]
}

load_link
check_eq "a new cable has no schedule" "$(left)" ""

write_text '\xef\xbb\xbf# A comment\r\n\r\n 1.5ms\tsnr_db 20.5 # more\r\n2000us ppm_a -3\r\n'
await_schedule
check_eq "a BOM, CRLF, blanks and comments do not matter" "$(values snr_db ppm_a)" "20.5 -3"
write_text '0.002s fault_cm 3\n2000000ns fault_cm 4\n1ms fault_cm 2\n0 length_cm 7'
await_schedule
check_eq "lines act by time, then in order, and the last needs no newline" \
	"$(values fault_cm length_cm)" "4 7"
set_schedule "0 "{fault_cm,length_cm}" 5 every 2ms times 2" "1ms length_cm 6" "3ms fault_cm 6"
await_schedule
check_eq "a line acts as many times as it says" "$(values fault_cm length_cm)" "6 5"

set_schedule "2000s fault open every 1.5s times 3" "1000s snr_db 30 to 12.5 over 2ms every 1s"
check_eq "reading shows what is left" "$(left)" \
	"snr_db 30 to 12.5 over 2ms every 1s|fault open every 1500ms times 3"
cp "$cable/schedule" "$scratch/saved" && copy_in "$scratch/saved"
check_eq "which can be written again" "$(left)" "$(cut -d ' ' -f 2- "$scratch/saved" | paste -sd '|')"
echo >"$cable/schedule"
check_eq "an empty line cancels" "$(left)" ""
set_schedule "1000s fault open" && : >"$cable/schedule"
check_eq "so does truncation" "$(left)" ""

set_schedule "0 snr_db 30 to 40 over 10s"
check "a ramp passes through the values between its ends" wait_for 60 snr_is_midway
set_schedule "0 length_cm 0 to 10000 over 1ms" "0 ppm_b 0 to -0.7 over 1ms every 2ms times 2"
await_schedule
check_eq "and ends at its last" "$(values length_cm ppm_b)" "10000 -0.7"

set_cable length_cm 100
set_schedule "1000s reversed 1"
refuses "5 fault open" "a time"
refuses "-1ms fault open" "from 0 to"
refuses "0.5ns fault open" "a time"
refuses "1000001s fault open" "from 0 to"
refuses "1ms falt open" 'setting, not "falt"'
refuses "1ms fault" "none, open or short at the end"
refuses "1ms snr_db 100.1" "0 to 100"
refuses "1ms fault open now" "end of the line"
refuses "1ms fault none to open over 1s" "a number at each end"
refuses "1ms snr_db 30 to 20" '"over"'
refuses "1ms snr_db 30 to 20 over 2s every 1s" "no shorter than the ramp"
refuses "1ms fault open every 0" "1us or more"
refuses "1ms fault open every 1s times 0" "a count"
refuses "1ms fault_from_a_cm 101" "beyond length_cm"
refuses "1ms fault $(printf 'x%.0s' {1..300})" "255 characters"
check_refused "a bad last line without a newline" "line 1" write_text '1ms fault opne'
check_refused "UTF-16" "UTF-8" write_text '\xff\xfe1\0s\0'
printf '0 fault open\n1ms fault' >"$scratch/cut"
check_refused "a file that is cut short" "line 2" copy_in "$scratch/cut"
check_refused "appending" "written whole" tee -a "$cable/schedule" </dev/null
check_eq "the old schedule outlasts all that" "$(left)|$(values fault)" "reversed 1|none"

printf '1000s snr_db 12.5 to 30 over 1ms every 10ms times 20\n1001s fault short\n' |
	dd bs=1 status=none of="$cable/schedule"
check_eq "a schedule may arrive a byte at a time" "$(left)" \
	"snr_db 12.5 to 30 over 1ms every 10ms times 20|fault short"
seq -f '%.0fs fault open' 1000 20999 >"$scratch/long"
copy_in "$scratch/long"
check_eq "20000 lines are taken" "$(wc -l <"$cable/schedule")" 20000
echo "1s fault" >>"$scratch/long"
check_refused "a bad line after them" "line 20001" copy_in "$scratch/long"
check "a cable with a schedule can be removed" unload

finish
