#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# 1000 OAM messages each way arrive once each and in order, whatever hinders them.
# timeout: 600
# needs: 1000base-t1
# shellcheck source=tools/testing/lib/cable.sh
. "$(dirname "$0")/../lib/cable.sh"

count=1000

# Each message comes twice running, so that only its toggle tells it from a repeat.
for port in a b; do
	for ((i = 0; i < count; i++)); do
		pair=$((i / 2))
		printf '%u:%s%07x%08x\n' $((pair % 16)) $port $pair $((pair * 2654435761 % 2 ** 32))
	done >"$scratch/from-t1${port}0"
done

# shellcheck disable=SC2317 # these are called by name
{
	read_at_once() {
		t1tool oam recv --timeout 60 --count "$count" "$1"
	}
	is_stalled() {
		[[ $(t1tool oam status "$1") == *"not known to have arrived" ]]
	}
	# Before each batch, the sender has found the mailbox full.
	read_slowly() {
		local batch

		for ((batch = 0; batch < 5; batch++)); do
			wait_for 60 is_stalled "$2" && pass_line_ms 2 &&
				t1tool oam recv --timeout 60 --count $((count / 5)) "$1" || return
		done
	}
	sleeps_both_ways() {
		answers "true true" ".tx_lpi, .rx_lpi" status "$1"
	}
}

# exchange CONDITION READER
exchange() {
	local jobs=() job failures=0 port

	for port in t1a0:t1b0 t1b0:t1a0; do
		t1tool oam send --timeout 60 "${port%:*}" - <"$scratch/from-${port%:*}" >/dev/null &
		jobs+=($!)
		"$2" "${port#*:}" "${port%:*}" >"$scratch/to-${port#*:}" &
		jobs+=($!)
	done
	for job in "${jobs[@]}"; do
		wait "$job" || ((++failures))
	done
	check_eq "$1: every sender and reader succeeds" $failures 0
	check "$1: the slave gets the master's messages" cmp "$scratch"/{from-t1a0,to-t1b0}
	check "$1: the master gets the slave's" cmp "$scratch"/{from-t1b0,to-t1a0}
	pass_line_ms 5
	check_eq "$1: and no more" \
		"$(ask .inbox_full oam status t1a0) $(ask .inbox_full oam status t1b0)" "false false"
}

query_meanwhile() {
	until [[ -e $scratch/stop ]]; do
		t1tool oam ping --count 200 --timeout 60 t1a0 && t1tool regs --clear t1a0 &&
			t1tool oam status t1b0 || return
	done >/dev/null
}

start_link
set_cable burst_period_us 100
set_cable burst_symbols 400
query_meanwhile &
querier=$!
exchange "in noise" read_at_once
touch "$scratch/stop"
check "pings and queries ran beside them" wait $querier
set_cable burst_symbols 0
for port in t1a0 t1b0; do
	bad=$(counter $port oam_bad_frames)
	check_range "the noise spoilt many of $port's OAM frames: percent" \
		$((100 * bad / (bad + $(counter $port oam_frames)))) 10 90
done

exchange "with a slow reader" read_slowly

ethtool --set-eee t1a0 eee on
ethtool --set-eee t1b0 eee on
{ wait_for 30 sleeps_both_ways t1a0 && wait_for 30 sleeps_both_ways t1b0; } || bail "no LPI"
wakes="$(counter t1a0 tx_lpi_wakes) $(counter t1b0 tx_lpi_wakes)"
exchange "in LPI" read_at_once
check_eq "neither end woke for them" "$(counter t1a0 tx_lpi_wakes) $(counter t1b0 tx_lpi_wakes)" \
	"$wakes"

finish
