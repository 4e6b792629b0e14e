// SPDX-License-Identifier: GPL-2.0
#include "../lfsr.h"
#include "routines.h"
#include "test-mode.h"

#define PATTERN_SYMBOLS	(T1000_MODE_4_SYMBOLS + T1000_FRAME_SYMBOLS)

#define MODE_4_POLY	(BIT(9) | BIT(11))
#define MODE_4_CELLS	11

/* Test mode 4 takes one step of the generator for each pair, which is half a packed byte. */
static void make_mode_4(struct t1000_test *test)
{
	struct baset1_lfsr lfsr;

	test->period = T1000_MODE_4_SYMBOLS;
	baset1_lfsr_init(&lfsr, MODE_4_POLY, BIT(MODE_4_CELLS) - 1);
	for (u32 pair = 0; pair < PATTERN_SYMBOLS / 2; pair++) {
		u32 scr = baset1_bits_reverse(lfsr.history, MODE_4_CELLS);
		u32 bits = (scr & 1) | ((scr ^ scr >> 3) & 2) | ((scr << 1 ^ scr >> 3) & 4);

		test->pattern[pair / 2] |= baset1_t1000_pam3.map[bits] << (pair % 2 * 4);
		baset1_lfsr_next(&lfsr, 1);
	}
}

void baset1_t1000_test_make_pattern(struct t1000_test *test, unsigned int mode)
{
	switch (mode) {
	case 2:
		test->period = baset1_symbols_square(test->pattern, PATTERN_SYMBOLS, 3);
		break;
	case 4:
		make_mode_4(test);
		break;
	case 6:
		test->period = baset1_symbols_square(test->pattern, PATTERN_SYMBOLS, 15);
		break;
	}
}

static bool is_loopback(const struct baset1_port *port)
{
	return port->config.test_mode <= BASET1_TEST_MODE_CLOCK;
}

static void test_start(struct baset1_port *port)
{
	struct t1000_test *test = t1000_test(port);
	struct t1000_scrambler scrambler;

	memset(test, 0, sizeof(*test));
	baset1_t1000_scrambler_seed(&scrambler, port->role,
				    baset1_port_random(port, T1000_SEED_MAX));
	baset1_t1000_tx_start(&test->tx, &port->mac, &scrambler);
	baset1_t1000_rx_start(&test->rx, &port->mac, &port->counters, &scrambler, false);
	test->tx.send_data = is_loopback(port);
	baset1_t1000_test_make_pattern(test, port->config.test_mode);

	/* Linux sends nothing without a link, so the loopback must pass for one. */
	if (is_loopback(port)) {
		port->state_name = "LOOPBACK";
		port->status = (struct baset1_status){
			.link = true, .loc_rcvr_ok = true, .block_lock = true
		};
	}
}

static void send_pattern(struct t1000_test *test, struct baset1_run *run)
{
	run->symbols = test->pattern;
	run->offset = test->phase;
	run->count = T1000_FRAME_SYMBOLS;
	run->period = T1000_SYMBOL_TICKS;
	run->alphabet = test->period == T1000_MODE_4_SYMBOLS ? BASET1_PAM3 : BASET1_PAM2;
	test->phase = (test->phase + T1000_FRAME_SYMBOLS) % test->period;
}

void baset1_t1000_test_frame(struct t1000_test *test, unsigned int mode, struct baset1_run *run)
{
	if (test->period)
		send_pattern(test, run);
	else if (mode == BASET1_TEST_MODE_BER)
		baset1_t1000_tx_zeros(&test->tx, 0, run);
	else
		baset1_t1000_tx_frame(&test->tx, 0, run);
}

static bool test_transmit(struct baset1_port *port, struct baset1_run *run, u64 until)
{
	struct t1000_test *test = t1000_test(port);

	baset1_t1000_test_frame(test, port->config.test_mode, run);
	if (is_loopback(port))
		baset1_t1000_rx_frame(&test->rx, &test->tx.symbols, run->start);
	return true;
}

/* Lock to test mode 7. Zeros make a codeword of zeros, so the line carries the bare scrambler. */
static bool find_pattern(const struct baset1_impl *impl, struct t1000_test *test)
{
	static const struct t1000_frame no_mask;
	struct t1000_rx *rx = &test->rx;

	for (int reversed = false; reversed <= true; reversed++) {
		t1000_call(impl, demap, &test->framer.symbols, reversed, no_mask.bytes, &rx->frame);
		if (baset1_t1000_scrambler_find(&rx->scrambler,
						baset1_bits_get(rx->frame.bytes, T1000_LEAD_BITS,
								T1000_FIND_BITS))) {
			rx->reversed = reversed;
			rx->monitor.bad_in_a_row = 0;
			return true;
		}
	}
	return false;
}

/* Errors are counted before the FEC, as in 97.3.3. */
static void check_pattern(struct baset1_port *port)
{
	struct t1000_test *test = t1000_test(port);
	struct t1000_rx *rx = &test->rx;
	u32 errors = 0;

	baset1_t1000_rx_descramble(rx, &test->framer.symbols);
	for (size_t i = 0; i < DIV_ROUND_UP(T1000_RS_POSITION(T1000_RS_LENGTH), 64); i++)
		errors += hweight64(get_unaligned_le64(rx->frame.bytes + 8 * i));
	port->counters.test_bits += T1000_FRAME_BITS;
	port->counters.test_bit_errors += errors;

	/* After a slip, half the bits are wrong. */
	rx->monitor.bad_in_a_row = errors > T1000_FRAME_BITS / 4 ? rx->monitor.bad_in_a_row + 1 : 0;
	port->status.pattern_lock = rx->monitor.bad_in_a_row < T1000_BLOCK_LOCK_LIMIT;
	port->status.reversed = rx->reversed;
}

static void test_receive(struct baset1_port *port, struct baset1_run *run)
{
	struct t1000_test *test = t1000_test(port);
	bool *lock = &port->status.pattern_lock;

	if (port->config.test_mode != BASET1_TEST_MODE_BER)
		return;
	if (run->alphabet == BASET1_SILENCE) {
		*lock = false;
		test->framer.filled = 0;
		return;
	}

	while (run->count) {
		if (test->slip)
			baset1_run_skip(run, 1);
		test->slip = false;
		if (!t1000_framer_fill(&test->framer, run))
			break;
		if (*lock || find_pattern(port->mac.impl, test))
			check_pattern(port);
		else
			test->slip = true;
	}
}

const struct baset1_stage baset1_t1000_test_stage = {
	.start		= test_start,
	.transmit	= test_transmit,
	.receive	= test_receive,
};
