// SPDX-License-Identifier: GPL-2.0
/* 100BASE-T1's fixed test patterns, and the stage that runs a test mode or a loopback. */
#include "../symbols.h"
#include "phy.h"
#include "test-mode.h"

#define MODE_4_POLY	(BIT(9) | BIT(11))
#define MODE_4_CELLS	11

#define PATTERN_SYMBOLS	(T100_MODE_4_SYMBOLS + 2 * T100_RUN_PAIRS)

/* Table 5-3: Scr[0] says whether there is a level, and Scr[1] ^ Scr[4] gives its sign. */
static void make_mode_4(struct t100_pattern *pattern)
{
	struct baset1_lfsr lfsr;

	pattern->period = T100_MODE_4_SYMBOLS;
	baset1_lfsr_init(&lfsr, MODE_4_POLY, BIT(MODE_4_CELLS) - 1);
	for (u32 i = 0; i < PATTERN_SYMBOLS; i++) {
		u32 scr = baset1_bits_reverse(lfsr.history, MODE_4_CELLS);
		int level = (scr >> 1 ^ scr >> 4) & 1 ? -1 : 1;

		baset1_symbol_set(pattern->symbols, i, scr & 1 ? level : 0);
		baset1_lfsr_next(&lfsr, 1);
	}
}

bool baset1_t100_pattern_start(struct t100_pattern *pattern, unsigned int mode)
{
	memset(pattern, 0, sizeof(*pattern));
	switch (mode) {
	case T100_TEST_MODE_DROOP:
		pattern->period = baset1_symbols_square(pattern->symbols, PATTERN_SYMBOLS,
							T100_MODE_1_SYMBOLS);
		break;
	case T100_TEST_MODE_JITTER:
		pattern->period = baset1_symbols_square(pattern->symbols, PATTERN_SYMBOLS, 1);
		break;
	case T100_TEST_MODE_DISTORTION:
		make_mode_4(pattern);
		break;
	}
	return pattern->period;
}

void baset1_t100_pattern_pairs(struct t100_pattern *pattern, u32 count, struct baset1_run *run)
{
	run->symbols = pattern->symbols;
	run->offset = pattern->phase;
	run->count = 2 * count;
	run->period = T100_SYMBOL_TICKS;
	run->alphabet = pattern->period == T100_MODE_4_SYMBOLS ? BASET1_PAM3 : BASET1_PAM2;
	pattern->phase = (pattern->phase + run->count) % pattern->period;
}

static bool is_internal_loopback(const struct baset1_port *port)
{
	return !port->config.test_mode && !port->config.external;
}

static bool is_external_loopback(const struct baset1_port *port)
{
	return !port->config.test_mode && port->config.external;
}

static void test_start(struct baset1_port *port)
{
	struct t100_test *test = t100_test(port);

	memset(test, 0, sizeof(*test));
	baset1_t100_pattern_start(&test->pattern, port->config.test_mode);
	baset1_t100_start_transmitter(port, &test->tx);
	test->tx.send_n = true;
	test->tx.rcvr_ok = true;
	if (!port->config.test_mode)
		port->state_name = "LOOPBACK";
}

/* Receive our own signal in a loopback. Our idles always say "OK", so they show the
 * polarity: a short inverts the echo.
 */
static void receive_own_signal(struct baset1_port *port, struct baset1_run *run)
{
	struct t100_test *test = t100_test(port);
	struct t100_lock lock;

	while (run->count && !port->status.link && !test->rx.locked) {
		if (!baset1_t100_hunt_run(&test->hunt, run, &lock) || lock.role != port->role ||
		    !lock.send_n)
			continue;
		lock.reversed = !lock.rcvr_ok;
		lock.rcvr_ok = true;
		lock.polarity_known = true;
		baset1_t100_rx_start(&test->rx, &port->mac, &port->counters, &lock);
	}
	baset1_t100_rx_run(&test->rx, run);
}

static enum baset1_reason test_diagnose(const struct baset1_port *port)
{
	const struct t100_rx *rx = &t100_test(port)->rx;

	if (!baset1_port_hears_signal(port) || (port->status.link && rx->silent))
		return BASET1_REASON_NO_SIGNAL;
	return port->mse > T100_WORST_MSE ? BASET1_REASON_NOISE : BASET1_REASON_UNKNOWN_SIGNAL;
}

/* Linux sends nothing without a link, so a loopback that works must pass for one. */
static bool monitor_loopback(struct baset1_port *port)
{
	struct t100_test *test = t100_test(port);
	struct baset1_status *status = &port->status;
	bool external = is_external_loopback(port);
	/* Our own "OK" reads as "not OK" once the echo's polarity has changed. */
	bool ok = test->rx.locked && test->rx.rem_rcvr_ok &&
		  (!external || port->mse <= T100_WORST_MSE);

	if (status->link)
		return ok;

	baset1_port_set_block_lock(port, test->rx.locked);
	status->link = ok;
	status->loc_rcvr_ok = ok;
	status->reversed = ok && test->rx.reversed;
	test->tx.send_data = ok;
	if (external)
		port->last_failure = test_diagnose(port);
	return true;
}

static bool test_transmit(struct baset1_port *port, struct baset1_run *run, u64 until)
{
	struct t100_test *test = t100_test(port);
	u32 pairs = baset1_t100_pairs_until(port, until);

	if (!port->config.test_mode && !monitor_loopback(port))
		return false;

	if (test->pattern.period)
		baset1_t100_pattern_pairs(&test->pattern, pairs, run);
	else
		baset1_t100_tx_pairs(&test->tx, pairs, run);

	/* Frames that loop back inside do not reach the medium (22.2.4.1.2). */
	if (is_internal_loopback(port)) {
		struct baset1_run copy = *run;

		receive_own_signal(port, &copy);
		run->alphabet = BASET1_SILENCE;
	}
	return true;
}

static void test_receive(struct baset1_port *port, struct baset1_run *run)
{
	if (is_external_loopback(port))
		receive_own_signal(port, run);
}

const struct baset1_stage baset1_t100_test_stage = {
	.start		= test_start,
	.transmit	= test_transmit,
	.receive	= test_receive,
	.diagnose	= test_diagnose,
};
