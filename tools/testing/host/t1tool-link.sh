#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# t1tool link: start-up, its failures, the cable, and the losses against theory.
# shellcheck disable=SC2016 # jq and awk have their own variables
# shellcheck source=tools/testing/host/t1tool-link.bash
. "$(dirname "$0")/t1tool-link.bash"

run t1tool link
check_match "a bare command links, and loses nothing" "$status|$stdout" \
	'^0\|.*COUNTDOWN.*Link: +up after.*A to B: +100 frames.*100 arrived.*B to A: .*100 arrived'

phy_control="SILENT TRAINING COUNTDOWN SEND_IDLE1 SEND_IDLE2 SEND_DATA link up"
check_eq "a master's states are those of Figures 97-25 and 97-26" "$(values 'events(0).text')" \
	"TRANSMIT_DISABLE TX_SEND_S/SIGDET_WAIT PAUSE $phy_control"
check_eq "and a slave's, which waits if it is late" "$(values 'events(1).text' --latency 100)" \
	"TRANSMIT_DISABLE SIGDET_WAIT SILENT_WAIT TX_SEND_S PAUSE $phy_control"
check_eq "SILENT lasts minwait_timer, and COUNTDOWN 256 frames" \
	"$(values 'events(0) | select(.text | test("^(SILENT|COUNTDOWN)$")) | .end_ns - .start_ns')" \
	"975000 921600"
check_eq "100BASE-T1 has its own states, and no FEC" \
	"$(values 'events(1).text, .fec' --phy 100base-t1)" \
	"TRANSMIT_DISABLE SLAVE_SILENT TRAINING SEND_IDLE SEND_IDLE_OR_DATA link up null"

for phy in 1000base-t1 100base-t1; do
	for options in "--reversed --size 64" "--autoneg --size 10244" \
		"--latency 5000 --length 15 --roles slave,master"; do
		# shellcheck disable=SC2086 # they are several words
		check_eq "$phy $options carries every frame" \
			"$(values '.link, both(.sent, .arrived, .wrong)' --phy $phy --count 30 $options)" \
			"true 30 30 0 30 30 0"
	done
	check_eq "$phy: the slave finds a reversed pair, and no other" \
		"$(values '.ends[1].reversed' --phy $phy --reversed) $(values '.ends[1].reversed' --phy $phy)" \
		"true false"
	check_no_link "$phy: two masters" "no link: A and B say: two masters" \
		--phy $phy --roles master,master
	check_no_link "$phy: two slaves" "no link: two slaves" --phy $phy --roles slave,slave
	check_no_link "$phy: noise" "no link: .*too noisy" --phy $phy --snr 11
done
check_no_link "negotiation cannot part two forced masters" "no link: .*same role" \
	--autoneg --roles master,master
check_eq "JSON names the reason" "$(values '.link, .up_ns, .ends[].reason' --roles master,master)" \
	"false null two-masters two-masters"
check_no_link "a link that fails later is no success" "the link failed: .*bursts of errors" \
	--snr 12.8 --size 64 --count 9000000
check_match "negotiation goes through its states" "$(values 'events(1).text' --autoneg)" \
	"ABILITY_DETECT ACKNOWLEDGE_DETECT COMPLETE_ACKNOWLEDGE SILENT"
check_eq "with EEE each end sleeps before its frames and after" \
	"$(values '.ends[].lpi_sleeps, both(.arrived, .lost_before_fec)' --eee)" "2 2 100 0 100 0"

# 97.6.1.1 allows 15 m 12.3 dB at 375 MHz.
check_eq "15 m take the limit's loss off the SNR, and the SQI follows" \
	"$(values '(.slicer_snr_db * 10 | round), .ends[].sqi' --length 15 --snr 28)" "157 3 3"
lag='start(1; "TRAINING") - start(0; "TRAINING")'
check_range "a slave's frames follow the master's by the delay of 30 m" \
	$(($(values "$lag" --length 30) - $(values "$lag"))) 149 151
check_no_link "40 m are too long for gigabit" "no link: .*too noisy" --length 40
check "and not for 100 Mb/s" t1tool link --length 40 --phy 100base-t1

errors='both(.symbol_errors)'
check_eq "a seed repeats" "$(values "$errors" --snr 14 --seed 7)" "$(values "$errors" --snr 14 --seed 7)"
check "another differs" test "$(values "$errors" --snr 14 --seed 7)" != "$(values "$errors" --snr 14)"

for end in "a master" "b slave"; do
	t1tool link --autoneg --eee --count 20 --from "${end% *}" -o sent.i8 >/dev/null
	t1tool decode sent.i8 -o sent.pcapng >decoded
	check_match "decode reads all that the ${end#* } sent" "$(<decoded)" \
		"1000base-t1, ${end#* }.*pages: .*InfoFields.*2 sleeps.*20 good, 0 damaged"
done
check_eq "tshark finds the frames' addresses and numbers" \
	"$(tshark -r sent.pcapng -T fields -e eth.src -e data.data 2>/dev/null | cut -c -26 | sed -n '1p;$p' | xargs)" \
	"02:00:00:00:00:0b 00000000 02:00:00:00:00:0b 00000013"
check_eq "symbols on standard output do not mix with the report" \
	"$(t1tool link --phy 100base-t1 -o - 2>/dev/null | tr -d '\000\001\377' | wc -c)" 0
t1tool link --roles master,master --plot failed.svg &>/dev/null
check "a failed start-up is plotted too" grep -q 'B (master)' failed.svg

check_link_status 100base-t1 "link up" --roles slave,slave
check_link_status 1000base-t1 "link up" --roles slave,slave
check_link_status 10gbase-t PCS_Test --infofield-loss 100

t1tool link --json --sweep=13:13.4:0.2 --count 6000 >fec.json
t1tool link --json --sweep 16:18:1 --count 4000 --plot loss.svg >raw.json
t1tool link --json --sweep=16:18:1 --count 4000 --phy 100base-t1 >slow.json
for file in fec.json raw.json; do
	check_theory "$file: symbol errors follow the Q function" $file .symbol_errors .symbols ser
done
# Six line symbols make an RS symbol.
check_theory "RS frames fail with more than 22 bad symbols of 450" fec.json \
	.rs_uncorrectable_frames .rs_frames 'more_than(22, 450, any(ser, 6))'
check_theory "RS frames that need correction follow too" raw.json \
	.rs_corrected_frames .rs_frames 'any(ser, 2700)'
# With its preamble a frame has 1526 octets. At gigabit, ten take a block of 54 symbols.
check_theory "before the FEC, one bad symbol costs a frame" raw.json \
	.lost_before_fec .sent 'any(ser, 1526 * 5.4)'
check_theory "and at 100 Mb/s" slow.json .lost .sent 'any(ser, 1526 * 16 / 3)'
check_eq "the FEC corrects all of those" "$(jq -c '[.points[].lost]' raw.json)" "[0,0,0]"
check_eq "no damaged frame passes for good" \
	"$(jq -s '[.[].points[].wrong] | add' fec.json raw.json slow.json)" 0
check "the curve is plotted" grep -q 'Frame loss' loss.svg

run t1tool link --sweep=15:16:1 --phy 100base-t1 --count 50
check_match "the table tells of no FEC, a failed link, and what no loss means" "$stdout" \
	'none in 100base-t1.*15\.00 +- +0 +0 +- +link failed.*No loss in 100 frames.* 3\.0e-02'
check_eq "a cable moves the default range by its loss" \
	"$(values '.points | first.snr_db, last.snr_db' --sweep --length 15 --count 1)" "24.75 31.75"
check_no_link "a sweep needs a link" "no link: .*two masters" --sweep --roles master,master

# A process that has used some ticks of CPU time is past its start-up.
# shellcheck disable=SC2317 # wait_for calls it
is_sending() {
	(($(cut -d ' ' -f 14 "/proc/$1/stat") > 20))
}

t1tool link --json --sweep=15:20:1 --count 4000000000 >cut.json &
wait_for 10 is_sending $!
kill -INT $!
wait $!
check_eq "an interrupt reports what was done, and loses no frame" \
	"$? $(jq -c '[.interrupted, (.points[] | .snr_db, .sent > 0, .lost)]' cut.json)" \
	"0 [true,15,true,0]"

check_link_usage <<-'EOF'
	--length 101|--length is a number from 0 to 100
	--snr nan|--snr is a number
	--size 63|--size is a number from 64
	--latency 5001|--latency is a number
	--roles master|--roles is A's and B's
	--phy 100base-t1 --eee|has no EEE
	--roles leader,|--roles is A's and B's
	--roles followers,leader|--roles is A's and B's
	--from b|add -o FILE
	--from c -o x.i8|--from is a or b
	-o x.f32|-o saves symbols
	line.i8|one operand too many
	--sweep --snr 15|drop --snr
	--sweep -o x.i8|drop either
	--sweep=15|FROM:TO:STEP
	--sweep=16:12:1|FROM:TO:STEP
	--sweep=12:16:0|FROM:TO:STEP
	--sweep=12:16:1:|FROM:TO:STEP
	--sweep=0:100:0.01|1000 points at most
EOF
check_match "a sweep's bound counts the frames that were sent" \
	"$(t1tool link --phy 100base-t1 --sweep=10:10 --count 50 | tail -n 1)" "link failed$"
check_refusal "a plot that is named as another format" "name it .svg" link --plot states.png
finish
