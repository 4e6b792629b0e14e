#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# t1tool link --phy 10gbase-t: whole start-ups. unit/test-10gbase-t.c has their parts.
# shellcheck disable=SC2016 # jq has its own variables
# shellcheck source=tools/testing/host/t1tool-lib.bash
. "$(dirname "$0")/../t1tool-lib.bash"

# start_up [OPTION...]
start_up() {
	run t1tool link --phy 10gbase-t --json "$@"
}

# values FILTER: the last start-up's status, and values from its report, on one line.
values() {
	jq -r --arg status "$status" '
		def events(n): .ends[n].timeline.events;
		def both(f): .ends[].incoming | f;
		def intact: .ends[0].thp != null and
			[.ends[].thp] == [.ends[1, 0].incoming.requested_thp];
		def lag: [range(3; 6) as $i | events(1)[$i].start_ns - events(0)[$i].start_ns];
		[$status, '"$1"'] | map(tostring) | join(" ")' <<<"$stdout"
}

run t1tool link --phy 10GBASE-T --plot states.svg
check_match "a bare command finishes" "$status|$stdout" \
	'^0\|.*SILENT.*PCS_Test.*Start-up: +in PCS_Test.*A to B.* 0 of [1-9].*B to A.* 0 of [1-9]'
check "the plot names the states" grep -q PMA_Coeff_Exch states.svg

start_up --length 100
later="PMA_PBO_Exch PMA_Coeff_Exch PMA_Fine_Adjust PCS_Test"
check_eq "each end goes through its states" "$(values 'events(0, 1)[].text')" \
	"0 SILENT PMA_Training_Init_M $later SILENT PMA_Training_Init_S $later"
check_eq "minwait_timer is 49 frames of 20.48 us" \
	"$(values '(events(0)[0, 5], events(1)[1, 5] | .end_ns - .start_ns)')" \
	"0 1003520 1003520 1003520 1003520"
check_eq "the ends switch a cable's delay apart, well within a frame" "$(values lag)" \
	"0 [505,505,505]"
check_eq "PAM16 crosses 100 m with the precoder" \
	"$(values 'intact, both(.symbols > 90000, .symbol_errors)')" "0 true true 0 true 0"
check_eq "each end hears the other's margin" "$(values '
	([both(.snr_margin_db * 2 + 5 | floor)] == [.ends[1, 0].incoming.partner_margin_code])')" \
	"0 true"
first=$stdout
start_up --length 100
check_eq "a seed repeats" "$stdout" "$first"
start_up --length 100 --no-precoder
check_eq "PAM16 does not cross without it" "$(values '.ends[].reason, both(.symbol_errors > .symbols / 2)')" \
	"3 symbol-errors symbol-errors true true"

# The powers are the loss formula's, averaged from 0 to 400 MHz.
while read -r length dbm pbo; do
	start_up --length "$length"
	check_eq "$length m: $dbm dBm, and back-off level $pbo" \
		"$(values "both(.power_dbm - ($dbm) | fabs < 0.3), .ends[].pbo")" \
		"0 true true $pbo $pbo"
done <<-EOF
	0 4.2 5
	22 -1.7 4
	27 -2.8 3
	32 -3.8 2
	36 -4.6 1
	50 -7.0 0
EOF

for loss in 50 90; do
	start_up --length 100 --infofield-loss $loss --seed $loss
	check_eq "with $loss% of InfoFields lost, the coefficients arrive and the ends keep step" \
		"$(values "intact, lag, both(.symbol_errors,
			(100 * .infofields_ignored / (.infofields + .infofields_ignored) - $loss |
			 fabs < 5))")" "0 true [505,505,505] 0 true 0 true"
done

# A hears B's pairs, so a crossover renames those that are inverted.
seed=0
for wiring in none:abcd ab:bacd cd:abdc both:badc; do
	crossover=${wiring%:*} got=() want=()
	for pairs in {,a}{,b}{,c}{,d}""; do
		start_up --length 100 --crossover "$crossover" --invert "$pairs" --seed $((++seed))
		got+=("$(values 'both(.crossover, .inverted, .symbol_errors <= 1)')")
		renamed=$(tr abcd "${wiring#*:}" <<<"$pairs" | fold -w 1 | sort | tr -d '\n')
		want+=("0 $crossover $renamed true $crossover $pairs true")
	done
	check_eq "crossover $crossover, in all 16 polarities" "${#got[@]} ${got[*]}" "16 ${want[*]}"
done

while IFS='|' read -r options reasons; do
	# shellcheck disable=SC2086 # they are several words
	start_up $options
	check_match "maxwait_timer ends $options at 2 s" \
		"$(values '.link, .ends[].reason, (events(0, 1)[-1].start_ns / 1e6 | floor)')|$stderr" \
		"^3 false $reasons 2000 2000\|t1tool: no link: .*maxwait_timer expired"
done <<-EOF
	--length 120|no-margin no-margin
	--length 200|no-signal no-lock
	--infofield-loss 100|no-signal infofields-lost
EOF
check_eq "a slave that never sent has no back-off" "$(values '.ends[].pbo')" "3 4 null"

# With this seed, the slave misses the whole of the last countdown.
start_up --infofield-loss 99.6 --seed 3
check_eq "one end alone in PCS_Test is no link" \
	"$(values '.link, .up_ns, events(0, 1)[5].text')" \
	"3 false null PCS_Test maxwait_timer expired"

while IFS='|' read -r line message; do
	# shellcheck disable=SC2086 # they are several words
	run t1tool $line
	check_match "$line is refused" "$status|$stdout|$stderr" "^2\|\|t1tool: .*$message"
done <<-EOF
	link --phy 10gbase-t --length 201|0 to 200
	link --phy 10gbase-t --crossover ac|none, ab, cd or both
	link --phy 10gbase-t --invert e|pairs from a to d
	link --phy 10gbase-t --infofield-loss 101|0 to 100
	link --phy 10gbase-t --snr 20|10gbase-t takes no --snr
	link --phy 10gbase-t --sweep|10gbase-t takes no --sweep
	link --phy 10gbase-t --count 1|10gbase-t takes no --count
	link --phy 10gbase-t -o x.i8|10gbase-t takes no --output
	link --crossover ab|1000base-t1 takes no --crossover
	link --phy 10gbase|or 10gbase-t, not '10gbase'
	encode --phy 10gbase-t x.pcap -o x.i8|only 't1tool link'
	decode --phy 10gbase-t x.i8|only 't1tool link'
	measure --phy 10gbase-t x.f32|only 't1tool link'
EOF

finish
