#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# OAM's ping, health and mailbox, and the user field, through t1tool.
# variants: mmio mmio-polled
# newest: yes
# needs: 1000base-t1
# shellcheck source=tools/testing/lib/cable.sh
. "$(dirname "$0")/../lib/cable.sh"

load_link
check_error "there is no ping without a link" 3 "the link is down" t1tool oam ping t1a0
check_error "nor a message" 3 "the link is down" t1tool oam recv --timeout 0 t1a0
set_ports up
await_link t1a0 t1b0

check_eq "pings are echoed, in both roles" \
	"$(ask .ping oam ping --count 3 t1a0 | xargs) $(ask .ping oam ping t1b0)" "1 2 3 1"
hold_clock
check_error "the echo comes over the line" 4 "no echo" t1tool oam ping --timeout 0.1 t1a0
release_clock
check "a ping works after one that timed out" t1tool oam ping t1a0

# The first program is stopped between its ping and its look at the echo.
hold_clock
before=$(mdio t1a0 3.2308)
t1tool oam ping --timeout 20 t1a0 >/dev/null {clock_fd}<&- &
# shellcheck disable=SC2016 # the inner shell expands it
wait_for 30 sh -c '[ "$(mdio t1a0 3.2308)" != "$1" ]' sh "$before"
kill -STOP $!
release_clock
pass_line_ms 2
t1tool oam ping t1a0 >/dev/null
kill -CONT $!
check "a ping is not lost to another program's" wait $!

check_answer "a quiet line is healthy" "good good" ".health, .partner_health" oam status t1a0
set_cable direction a-to-b
set_cable snr_db 16
check_answer "noise lowers the health of the end that hears it" "marginal good" \
	".health, .partner_health" oam status t1b0
check_answer "and its partner is told" "good marginal" ".health, .partner_health" oam status t1a0
set_cable snr_db 40

check_error "an empty mailbox times out" 4 "no message" t1tool oam recv --timeout 0.1 t1b0
check_eq "a message is acknowledged" "$(t1tool oam send t1a0 9:0123456789ABCDEF)" \
	"1 message acknowledged"
check_eq "the earlier octet is a register's low one" "$(mdio t1b0 3.2314) $(mdio t1b0 3.2316)" \
	"0x2301 0xab89"
check_error "a second waits for room" 4 "stays queued" t1tool oam send --timeout 0.2 t1a0 02
check_error "so does a third" 4 "stays queued" t1tool oam send --timeout 0.2 t1a0 15:0x03
check_error "a fourth is not taken" 4 "was not sent" t1tool oam send --timeout 0.2 t1a0 04
check "a ping passes them" t1tool oam ping t1a0
check_eq "the three arrive, padded" "$(t1tool oam recv --count 3 t1b0 | xargs)" \
	"9:0123456789abcdef 0:0200000000000000 15:0300000000000000"
check_error "and no more" 4 "no message" t1tool oam recv --timeout 0.1 t1b0
check_answer "the sender learns of it afterwards" "3 3" ".queued_id, .acked_id" oam status t1a0

printf '\n 1:ffffffffffffffff \r\nnonsense\n02\n' >"$scratch/lines"
check_error "input stops at a bad line" 1 "line 3 .*1 earlier message arrived" \
	t1tool oam send t1b0 - <"$scratch/lines"
exec {unread}> >(:)
wait $!
t1tool oam recv t1a0 1>&"$unread" 2>/dev/null
check_eq "a message is not taken for a pipe that nobody reads" \
	"$? $(ask '.number, .data' oam recv t1a0)" "1 1 ffffffffffffffff"

t1tool oam send t1b0 4:0a >/dev/null
check_error "one that cannot be written is in the complaint" 1 "was 4:0a00000000000000" \
	bash -c 't1tool oam recv t1a0 >/dev/full'

t1tool oam send t1b0 0b >/dev/null
t1tool oam recv --count 2 --timeout 60 t1a0 >"$scratch/read" 2>"$scratch/read-error" &
reader=$!
wait_for 30 test -s "$scratch/read"
t1tool oam send --timeout 60 t1a0 01 02 2>"$scratch/error" &
wait_for 30 answers 5 .queued_id oam status t1a0
set_cable fault open
wait $!
check_match "a sender is told that the link was lost" "$? $(<"$scratch/error")" \
	"^3 .*link was lost.*1 earlier message arrived, but the last is lost unless"
wait $reader
check_match "so is a reader" "$? $(<"$scratch/read-error")" "^3 .*link was lost"
set_cable fault none
await_link t1a0 t1b0
t1tool oam send t1a0 06 >/dev/null
check_eq "the mailbox starts afresh on the next link" "$(t1tool oam recv t1b0)" 0:0600000000000000

# shellcheck disable=SC2317 # called by run
send_across_a_drop() {
	{
		echo 07
		wait_for 30 answers true .inbox_full oam status t1b0 &&
			wait_for 30 answers true ".queued_id == .acked_id" oam status t1a0 && replug
		echo 08
	} | t1tool oam send t1a0 -
}
run send_across_a_drop
check_match "a drop between two messages is told too" "$status $stderr" "^3 .*link was lost"

ethtool -K t1a0 loopback on
await_link t1a0
check_error "loopback is named" 3 loopback t1tool oam ping t1a0
check_eq "and has no partner" "$(ask '.partner_oam, .partner_user_field, .partner_receiver_ok' status t1a0)" \
	"null null null"
ethtool -K t1a0 loopback off

t1tool oam off t1b0 >/dev/null
check_answer "OAM can be turned off" "true true false" ".link, .oam, .partner_oam" oam status t1a0
check_error "one end then blames itself" 3 "off at this end" t1tool oam recv t1b0
check_error "and the other its partner" 3 "partner does not" t1tool oam send t1a0 01
t1tool oam on t1b0 >/dev/null
await_link t1a0 t1b0
check "and on again" t1tool oam ping t1a0

t1tool user-field t1a0 0x55 >/dev/null
t1tool user-field t1b0 127 >/dev/null
check_answer "training carries the user field" "127 85" ".user_field, .partner_user_field" \
	user-field t1b0
check_answer "both ways" "85 127" ".user_field, .partner_user_field" user-field t1a0
check_eq "it is in 1.2306 and 1.2307" "$(mdio t1a0 1.2306) $(mdio t1a0 1.2307)" "0x0552 0x07f2"
ip link set t1b0 down
check_answer "the partner's goes with the link" "85 null" ".user_field, .partner_user_field" \
	user-field t1a0

finish
