#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Every chip model under its driver. Each row of the table has a cable of its own, so that the
# rows share their waits for phylib's polls.
# needs: 100base-t1 1000base-t1
# newest: yes
# timeout: 600
# shellcheck disable=SC2317 # called by check and wait_for
# shellcheck source=tools/testing/lib/parts.sh
. "$(dirname "$0")/../lib/parts.sh"

# SQI and CABLE say what the driver gives: no, yes, "cm" for a distance too, or the first kernel
# that has it. OTHER is another vendor's part to link with.
#	PART		SPEED	DRIVER		SQI	CABLE	OAM	OTHER
table='	standard	1000	baset1_phy	no	no	yes	88q2110
	dp83tg720	1000	dp83tg720	yes	cm	yes	88q2220
	88q2110		1000	marvell_88q2xxx	yes	no	yes	dp83tg720
	88q2110		100	marvell_88q2xxx	yes	no	no	tja1101
	88q2220		1000	marvell_88q2xxx	yes	cm	yes	tja1120
	88q2220		100	marvell_88q2xxx	yes	cm	no	dp83tc812
	tja1103		100	nxp_c45_tja	yes	yes	no	lan887x
	tja1120		1000	nxp_c45_tja	yes	yes	yes	bcm89881
	lan887x		1000	microchip_t1	6.13	cm	yes	88q2110
	lan887x		100	microchip_t1	6.13	cm	no	tja1103
	tja1101		100	nxp_tja11xx	yes	no	no	88q2220
	dp83tc812	100	baset1_phy	yes	cm	no	tja1103
	bcm89881	1000	baset1_phy	no	no	yes	lan887x'
readonly our_parts=0xba5e7c12,0x2000a271,0xae025032
readonly cables=/sys/kernel/debug/baset1-sim
readonly fault_cm=700

part=() speed=() driver=() sqi=() cable_test=() oam=() other=() name=()
while read -r -a row; do
	# The arguments, if any, choose parts.
	(($# == 0)) || [[ " $* " == *" ${row[0]} "* ]] || continue
	part+=("${row[0]}") speed+=("${row[1]}") driver+=("${row[2]}") sqi+=("${row[3]}")
	cable_test+=("${row[4]}") oam+=("${row[5]}") other+=("${row[6]}")
	name+=("${row[0]} at ${row[1]}")
done <<<"$table"
rows=("${!part[@]}")

# load_parts soft|other: each row's part at t1aROW, and that partner at t1bROW. The last two
# cables have soft ports, for reference.
load_parts() {
	local i chips=

	for i in "${rows[@]}"; do
		chips+=${part[i]},
		if [[ $1 == soft ]]; then chips+=soft,; else chips+=${other[i]},; fi
	done
	modprobe baset1-sim "chips=${chips}soft,soft,soft,soft" "${@:2}" || bail "the models do not load"
	for i in "${rows[@]}"; do
		{ ip link set "t1a$i" up && ip link set "t1b$i" up; } || fail "${name[i]}: the ports open"
	done
}

# force_mode INTERFACE SPEED ROLE
force_mode() {
	ethtool -s "$1" autoneg off speed "$2" duplex full master-slave "forced-$3"
}

# set_roles A-ROLE B-ROLE: of every cable, at its row's speed.
set_roles() {
	local i

	for i in "${rows[@]}"; do
		# Some drivers take a role only once they have polled.
		wait_for 10 force_mode "t1a$i" "${speed[i]}" "$1"
		wait_for 10 force_mode "t1b$i" "${speed[i]}" "$2"
	done
}

# carries_frames ROW
carries_frames() {
	[[ $(cat /sys/class/net/t1[ab]"$1"/operstate) == $'up\nup' &&
		$(frames "t1a$1" "t1b$1" 60 1514 20) == 20 && $(frames "t1b$1" "t1a$1" 60 1514 20) == 20 ]]
}

# links_as ROW ROLE
links_as() {
	answers "${speed[$1]} $2" '.speed, .role' status "t1a$1" && carries_frames "$1"
}

# check_roles TEXT
check_roles() {
	local i roles

	for roles in "slave master" "master slave"; do
		# shellcheck disable=SC2086 # two words
		set_roles $roles
		for i in "${rows[@]}"; do
			check "${name[i]}: frames cross as ${roles% *} $1" wait_for 20 links_as "$i" "${roles% *}"
		done
	done
}

check_links_return() {
	local i

	for i in "${rows[@]}"; do
		check "${name[i]}: the link returns $1" wait_for 20 carries_frames "$i"
	done
}

# set_cables FILE VALUE
set_cables() {
	local i

	for i in "${rows[@]}"; do
		echo "$2" >"$cables/$i/$1"
	done
}

# has_feature COLUMN-VALUE
has_feature() {
	[[ $1 != no ]] && { [[ $1 != [0-9]* ]] || kernel_is_at_least "$1"; }
}

# sqi_percent ROW: of the part's own scale.
sqi_percent() {
	field "t1a$1" SQI | awk -F / '{ print int(100 * $1 / $2) }'
}

sqi_is_below() {
	local now

	now=$(sqi_percent "$1")
	[[ -n $now ]] && ((now < $2))
}

check_sqi() {
	local i clean

	for i in "${rows[@]}"; do
		clean=$(sqi_percent "$i")
		if ! has_feature "${sqi[i]}"; then
			check_eq "${name[i]}: the driver gives no SQI" "$clean" ""
			continue
		fi
		check_range "${name[i]}: a clean cable has a high SQI: %" "$clean" 85 100
		echo $((speed[i] == 100 ? 21 : 18)) >"$cables/$i/snr_db"
		check "${name[i]}: noise lowers it" wait_for 20 sqi_is_below "$i" 70
		echo 40 >"$cables/$i/snr_db"
	done
}

# check_fault FAULT ETHTOOL-TEXT
check_fault() {
	local i code cm

	set_cables fault_cm $fault_cm
	set_cables fault "$1"
	for i in "${rows[@]}"; do
		timeout 30 ethtool --json --cable-test "t1a$i" >"$scratch/test$i" 2>&1 &
	done
	wait
	for i in "${rows[@]}"; do
		if [[ ${cable_test[i]} == no ]]; then
			check_match "${name[i]}: the driver refuses to look for the $1" \
				"$(<"$scratch/test$i")" 'not support'
			continue
		fi
		IFS=/ read -r code cm < <(jq -r '[.. | objects] | "\(map(.code // empty)[0])/\(
			map(.length // empty)[0] // 0 | . * 100 | round)"' "$scratch/test$i")
		check_eq "${name[i]}: the $1 is found" "$code" "$2"
		[[ ${cable_test[i]} != cm ]] ||
			check_range "${name[i]}: at its place: cm" "$cm" $((fault_cm - 60)) $((fault_cm + 60))
	done
	set_cables fault none
}

# symbols CABLE COUNT: the next that side a sends, as text.
symbols() {
	timeout 30 head -c "$2" "$cables/$1/tap_a" | tr '\001\000\377' '+0-'
}

# sends_mode ROW MODE: as a soft port does, whose patterns other tests hold to the standard's.
# Gigabit's mode 1 is a normal link, and mode 5 is scrambled idle, which never repeats.
sends_mode() {
	local line

	line=$(symbols "$1" 1000)
	case ${speed[$1]}/$2 in
	1000/1 | */5) [[ $line == *+* && $line == *-* && $line == *0* && $line != *000000000000000000* ]] ;;
	*) ((${#line} == 1000)) && grep -qFe "$line" "$scratch/reference${speed[$1]}" ;;
	esac && [[ $(ask .test_mode test-mode "t1a$1") == "$2" ]]
}

# record_references MODE
record_references() {
	local at=${#rows[@]} rate

	for rate in 100 1000; do
		ethtool -s "t1a$at" speed $rate
		ip link set "t1a$at" up
		if t1tool test-mode "t1a$at" "$1" &>/dev/null; then
			symbols "$at" 300000 >/dev/null
			symbols "$at" 70000 >"$scratch/reference$rate"
		fi
		at=$((at + 1))
	done
}

check_test_mode() {
	local i end tested=() held=()

	record_references "$1"
	for i in "${rows[@]}"; do
		((speed[i] == 1000 || $1 < 6)) || continue
		t1tool test-mode "t1a$i" "$1" >/dev/null && wait_for 10 sends_mode "$i" "$1" && held[i]=yes
		tested+=("$i")
	done
	end=$((SECONDS + 6))
	while ((SECONDS < end)); do
		sleep 0.4
		for i in "${tested[@]}"; do
			sends_mode "$i" "$1" || held[i]=no
		done
	done
	for i in "${tested[@]}"; do
		check_eq "${name[i]}: test mode $1 is on the line for five seconds" "${held[i]:-no}" yes
		t1tool test-mode "t1a$i" off >/dev/null
	done
	check_links_return "after test mode $1"
}

# passes_message FROM TO
passes_message() {
	t1tool oam send --timeout 20 "$1" 7:c0ffee >/dev/null &&
		[[ $(t1tool oam recv --timeout 20 "$2") == 7:c0ffee0000000000 ]]
}

check_oam() {
	local i

	for i in "${rows[@]}"; do
		if [[ ${oam[i]} == no ]]; then
			check_error "${name[i]}: OAM is refused" 1 OAM t1tool oam ping "t1a$i"
			continue
		fi
		check "${name[i]}: an OAM message goes out" passes_message "t1a$i" "t1b$i"
		check "${name[i]}: an OAM message comes in" passes_message "t1b$i" "t1a$i"
	done
}

modprobe baset1-phy phy_id=$our_parts
load_parts soft
for i in "${rows[@]}"; do
	check_eq "${name[i]}: its driver binds" "$(part_driver "t1a$i")" "${driver[i]}"
done
check_roles "with a soft port"
check_oam
check_sqi
check_fault open "Open Circuit"
check_fault short "Short within Pair"
check_links_return "after the repair"
for mode in 1 2 4 5 6 7; do
	check_test_mode $mode
done

rmmod baset1-sim
load_parts other chip_mac=phylink chip_poll=0
check_roles "with another vendor's part, under phylink"

finish
