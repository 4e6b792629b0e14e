// SPDX-License-Identifier: GPL-2.0
/* MultiGBASE-A's fixed test patterns, and the stage that runs a test mode or the loopback. */
#include "../symbols.h"
#include "test-mode.h"

#define SYMBOLS		(MGA_PRBS11_PERIOD + MGA_MAX_SYMBOLS)

/* Fifteen times {0, 3}, then sixteen times {3, 0} (94.2.9.2). */
#define JP03B_TURN	30
#define JP03B_PERIOD	62

/* Mode 3 repeats after this many symbols with every precoder. */
#define MODE_3_PERIOD	8
#define MODE_6_HALF	30

/* Set symbol @n to @level, from 0 for the lowest to 3. PAM2 has only levels 0 and 3. */
static void set_level(struct mga_pattern *pattern, u32 n, unsigned int level)
{
	int code = pattern->run.alphabet == BASET1_PAM4 ? (int)level - 2 : level ? 1 : -1;

	baset1_symbol_set(pattern->packed, n, code);
}

static u32 make_mode_2(struct mga_pattern *pattern, enum mga_jitter_pattern jitter)
{
	if (jitter != MGA_JP03A && jitter != MGA_JP03B)
		return baset1_symbols_square(pattern->packed, SYMBOLS, 1);

	for (u32 n = 0; n < SYMBOLS; n++)
		set_level(pattern, n,
			  n % 2 != (jitter == MGA_JP03B && n % JP03B_PERIOD >= JP03B_TURN) ? 3 : 0);
	return JP03B_PERIOD;
}

static u32 make_mode_3(struct mga_pattern *pattern, enum mga_precoder precoder)
{
	unsigned int precoded[MODE_3_PERIOD], delay = mga_precoder_delay(precoder);

	for (u32 n = 0; n < MODE_3_PERIOD; n++) {
		unsigned int gray = n % 2 * 3;
		unsigned int fed = precoder && n >= delay ? precoded[n - delay] : 0;

		precoded[n] = (mga_precoder_subtracts(precoder) ? gray - fed : gray + fed) % 4;
	}
	for (u32 n = 0; n < SYMBOLS; n++)
		set_level(pattern, n, precoded[n % MODE_3_PERIOD]);
	return MODE_3_PERIOD;
}

/* The pseudo-code of 202.5.2.2 starts with the register's ones. */
static bool scr(u32 n, u32 back)
{
	return baset1_mga_prbs11_bit(n + MGA_PRBS11_PERIOD - MGA_PRBS11_DEGREE - back);
}

/* In test mode 4 a one sends +1, unlike in a burst. */
static u32 make_mode_4(struct mga_pattern *pattern)
{
	for (u32 n = 0; n < SYMBOLS; n++) {
		bool a = scr(n, 0), b = scr(n, 3) ^ scr(n, 8);

		set_level(pattern, n,
			  pattern->run.alphabet == BASET1_PAM4 ? 2 * a + (a ^ b) : 3 * a);
	}
	return MGA_PRBS11_PERIOD;
}

bool baset1_mga_pattern_start(struct mga_pattern *pattern, unsigned int mode,
			      const struct mga_path *path, enum mga_jitter_pattern jitter,
			      enum mga_precoder precoder)
{
	bool pam4 = path->alphabet == BASET1_PAM4 && (mode == 3 || mode == 4);

	pattern->run = (struct baset1_run){
		.count = MGA_MAX_SYMBOLS,
		.period = mode == 6 ? MGA_3_GBD_TICKS : path->symbol_ticks,
		.alphabet = pam4 ? BASET1_PAM4 : BASET1_PAM2,
	};

	switch (mode) {
	case 2:
		pattern->period = make_mode_2(pattern, jitter);
		return true;
	case 3:
		pattern->period = make_mode_3(pattern, pam4 ? precoder : MGA_NO_PRECODER);
		return true;
	case 4:
		pattern->period = make_mode_4(pattern);
		return true;
	case 6:
		pattern->period = baset1_symbols_square(pattern->packed, SYMBOLS, MODE_6_HALF);
		return true;
	}
	return false;
}
EXPORT_SYMBOL_IF_KUNIT(baset1_mga_pattern_start);

void baset1_mga_pattern_next(struct mga_pattern *pattern, struct baset1_run *run)
{
	pattern->run.start = run->start;
	pattern->run.symbols = pattern->packed;
	*run = pattern->run;
	pattern->run.offset = (run->offset + run->count) % pattern->period;
}
EXPORT_SYMBOL_IF_KUNIT(baset1_mga_pattern_next);

static void start_loopback(struct baset1_port *port, const struct baset1_lfsr *lfsr)
{
	struct mga_pma_tx *tx = &mga_test(port)->tx;

	tx->mode = MGA_SEND_N;
	tx->cycle = port->now;
	baset1_mga_rx_start(&mga_test(port)->rx, &port->mac, &port->counters, tx->path, lfsr,
			    mga_status(&port->status)->precoder, false);

	/* Linux sends nothing without a link, so the loopback must pass for one. */
	port->state_name = "LOOPBACK";
	port->status.link = true;
	port->status.loc_rcvr_ok = true;
	port->status.block_lock = true;
	mga_status(&port->status)->tx_path = tx->path;
	mga_status(&port->status)->rx_path = tx->path;
}

/* With no partner to ask for a precoder, only the port's own setting gives one. */
static void test_start(struct baset1_port *port)
{
	const struct baset1_config *config = &port->config;
	struct mga_test *test = mga_test(port);
	struct baset1_lfsr lfsr;

	if (mga_sends_zeros(port)) {
		baset1_mga_phy_start(port);
		return;
	}

	memset(test, 0, sizeof(*test));
	test->tx.path = baset1_mga_tx_path(port);
	if (baset1_mga_pattern_start(&test->pattern, config->test_mode, test->tx.path,
				     mga_config(config)->jitter_pattern,
				     mga_config(config)->precoder % MGA_PRECODERS))
		return;

	lfsr = baset1_mga_random_prbs33(port);
	mga_status(&port->status)->precoder = baset1_mga_tx_precoder(port);
	baset1_mga_tx_start(&test->tx.pcs, &port->mac, test->tx.path, &lfsr,
			    mga_status(&port->status)->precoder);
	if (baset1_port_sends_pattern(port))
		test->tx.pcs.send_data = false;
	else
		start_loopback(port, &lfsr);
}

static void loop_back(struct mga_test *test, struct baset1_run *run, u64 until)
{
	if (test->tx.left) {
		baset1_mga_send_payload(&test->tx, run);
		baset1_mga_rx_superframe(&test->rx, run->symbols, run->start);
	} else if (mga_burst_is_due(&test->tx, run->start)) {
		baset1_mga_send_header(&test->tx, 0, run);
		baset1_mga_rx_begin_burst(&test->rx);
	} else {
		baset1_mga_send_quiet(&test->tx, run, until);
	}
}

static bool test_transmit(struct baset1_port *port, struct baset1_run *run, u64 until)
{
	struct mga_test *test = mga_test(port);

	if (mga_sends_zeros(port))
		return baset1_mga_phy_transmit(port, run, until);

	if (test->pattern.period)
		baset1_mga_pattern_next(&test->pattern, run);
	else if (baset1_port_sends_pattern(port))
		baset1_mga_tx_superframe(&test->tx.pcs, run);
	else
		loop_back(test, run, until);
	return true;
}

static void test_receive(struct baset1_port *port, struct baset1_run *run)
{
	if (mga_sends_zeros(port))
		baset1_mga_pma_receive(port, run);
}

static enum baset1_reason test_diagnose(const struct baset1_port *port)
{
	return BASET1_REASON_TEST_MODE;
}

const struct baset1_stage baset1_mga_test_stage = {
	.start		= test_start,
	.transmit	= test_transmit,
	.receive	= test_receive,
	.diagnose	= test_diagnose,
};
