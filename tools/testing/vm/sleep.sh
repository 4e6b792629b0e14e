#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# TC10 through t1tool: sleep and wake-up in each mode of a link, and each way for them to fail.
# variants: mmio
# needs: 100base-t1 1000base-t1
# shellcheck disable=SC2317 # called by check
# shellcheck source=tools/testing/lib/monitor.sh
. "$(dirname "$0")/../lib/monitor.sh"

readonly steps='(.sleep_failure // .sleep_state // .wake_reason // empty)'

# signal_on a|b: how many of that tap's next symbols are not silence.
signal_on() {
	head -c 2000000 "$cable/tap_$1" | tr -d '\0' | wc -c
}

# sleep_and_wake NAME SPEED ASKER WAKER
sleep_and_wake() {
	local other=t1a0 woken=t1a0

	[[ $3 != t1a0 ]] || other=t1b0
	[[ $4 != t1a0 ]] || woken=t1b0
	links_at "$2" || bail "$1: no link"
	forget_events
	check "$1: $3 asks for sleep" t1tool sleep "$3"
	check_events "$1: $other acknowledges" "sleep-ack sleep-request sleep-silent sleep" \
		$other "$steps"
	check_eq "$1: the line is silent" "$(signal_on a) $(signal_on b)" "0 0"
	check_eq "$1: status says why" "$(ask '.link, .reason, .sleep_state' status $other)" \
		"false sleep sleep"
	check_eq "$1: $4 wakes" "$(ask '.sleep_state, .wake_reason' wake "$4")" "normal local"
	check "$1: frames cross again" links_at "$2"
	check_eq "$1: a pulse has woken $woken" "$(ask .wake_reason tc10 status $woken)" wup

	forget_events
	t1tool wake "$3" >/dev/null
	check_events "$1: over the link, a wake-up is a request" wur $other \
		'(.wake_reason // .reason // empty)'
}

load_link
listen events t1tool monitor --json
check_eq "TC10 is off by default" "$(ask '.tc10, .sleep_state, .sleeps' tc10 status t1a0)" \
	"false normal 0"
check_error "so there is no sleep" 1 "TC10 is off; .*t1tool tc10 on" t1tool sleep t1a0
tc10_on -- t1a0
check_error "nor while the interface is down" 3 "the interface is down" t1tool sleep t1a0
ip link set t1a0 up
check_error "nor without a link" 3 "the link was down" t1tool sleep t1a0
ip link set t1b0 up

for speed in 1000 100; do
	set_speed $speed
	links_at $speed || bail "no link"
	t1tool tc10 off t1b0 >/dev/null
	losses=$(ask .link_losses status t1a0)
	check_error "$speed: a partner without TC10 does not answer" 4 "did not answer" \
		t1tool sleep t1a0
	tc10_on --refuse -- t1b0
	pass_line_ms 2
	forget_events
	check_eq "$speed: nor does one that refuses" "$(ask '.asleep, .sleep_failure' sleep t1a0)" \
		"false timeout"
	check_events "$speed: which knows that it has" "sleep-ack refused normal" t1b0 "$steps"
	check_eq "$speed: the link has stayed" "$(ask '.link, .link_losses' status t1a0)" \
		"true $losses"
	check_range "$speed: and is not silent" "$(signal_on a)" 100000 2000000

	tc10_on -- t1b0
	sleep_and_wake "$speed" $speed t1a0 t1a0
	sleep_and_wake "$speed, from the slave" $speed t1b0 t1b0
done

if [[ ${BASET1_VARIANT:-} == mmio* ]]; then
	skip negotiated "baset1-mmio cannot negotiate"
else
	set_modes auto/preferred-master auto/preferred-slave
	sleep_and_wake negotiated 1000 t1a0 t1b0
fi

set_speed 1000
ethtool --set-eee t1a0 eee on
ethtool --set-eee t1b0 eee on
check_answer "EEE has both directions in LPI" "true true" '.tx_lpi, .rx_lpi' status t1a0
sleep_and_wake EEE 1000 t1b0 t1a0

# A slave sends nothing into a silent line, so the master that is forced to sleep stays asleep.
check_eq "--force needs no answer" "$(ask .asleep sleep --force t1a0)" true
check_answer "and to the partner that is a cut cable" no-signal .reason status t1b0
check_match "status has the way out" "$(t1tool status t1a0)" \
	"down: asleep by TC10.*t1tool wake t1a0.*TC10: +on, asleep"
t1tool tc10 off t1a0 >/dev/null
check "switching TC10 off ends the sleep" links_at 1000

tc10_on -- t1a0
t1tool test-mode t1a0 4 >/dev/null
check_error "a test pattern is not interrupted" 1 "test mode" t1tool sleep --force t1a0

finish
