// SPDX-License-Identifier: GPL-2.0
/* 1000BASE-T1's entry in the table, and the stream that encode makes of it. */
#include <math.h>

#include "encode/encoder.h"
#include "follow.h"
#include "line/1000base-t1/test-mode.h"
#include "link/link.h"

/* Idle RS frames before the first Ethernet frame, and after the last. */
#define LEADING_IDLE	4
#define TRAILING_IDLE	1

static void configure(struct encode_settings *settings, const struct options *options)
{
	settings->rs = (struct rs_shape){
		.length = T1000_RS_LENGTH,
		.depth = 1,
		.symbols = T1000_FRAME_SYMBOLS / T1000_RS_LENGTH,
	};
}

static void write_rs_frames(struct encoder *encoder, struct t1000_tx *tx, unsigned int count)
{
	struct baset1_run run = {};

	while (count--) {
		baset1_t1000_tx_frame(tx, 0, &run);
		encoder_write(encoder, &run);
		encoder->rs_frames++;
	}
}

static void start(struct encoder *encoder, struct t1000_tx *tx)
{
	struct t1000_scrambler scrambler;

	baset1_t1000_scrambler_seed(&scrambler, encoder->settings.role, encoder->settings.seed);
	baset1_t1000_tx_start(tx, &encoder->mac, &scrambler);
}

static void encode(struct encoder *encoder)
{
	static struct t1000_tx tx;

	start(encoder, &tx);
	write_rs_frames(encoder, &tx, LEADING_IDLE);
	encoder->sending = true;
	while (!encoder->capture.ended || baset1_mac_sending(&encoder->mac))
		write_rs_frames(encoder, &tx, 1);
	write_rs_frames(encoder, &tx, TRAILING_IDLE);
}

static void encode_test(struct encoder *encoder)
{
	unsigned int mode = encoder->settings.test_mode;
	static struct t1000_test test;
	struct baset1_run run = {};

	start(encoder, &test.tx);
	baset1_t1000_test_make_pattern(&test, mode);
	while (encoder_wants_more(encoder)) {
		baset1_t1000_test_frame(&test, mode, &run);
		encoder_write(encoder, &run);
	}
}

/* Link segment type A (97.6). */
static double loss_limit_db(double mhz)
{
	return 0.0023 * mhz + 0.5907 * sqrt(mhz) + 0.0639 / sqrt(mhz);
}

const struct phy_type phy_1000base_t1 = {
	.name		= "1000base-t1",
	.title		= "1000BASE-T1",
	.is_default	= true,
	.symbol_ticks	= T1000_SYMBOL_TICKS,
	.octet_ticks	= T1000_OCTET_TICKS,
	.default_seed	= 0x4e35,
	.max_seed	= T1000_SEED_MAX,
	.min_symbols	= SURE_OF_A_FRAME,
	.test_modes	= BIT(2) | GENMASK(7, 4),
	.default_rate	= 2.5e9,
	.amplitude	= 0.5,
	.bandwidth	= 270e6,
	.loss_limit_db	= loss_limit_db,
	.configure	= configure,
	.encode		= encode,
	.encode_test	= encode_test,
	.listener	= &t1000_listener,
	.link		= &link_1000base_t1,
};
