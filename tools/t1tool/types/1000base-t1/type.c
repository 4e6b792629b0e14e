// SPDX-License-Identifier: GPL-2.0
/* 1000BASE-T1's descriptor, its part in the port commands, and the stream that encode makes. */
#include <math.h>

#include "encode/encoder.h"
#include "line/1000base-t1/sync.h"
#include "line/1000base-t1/test-mode.h"
#include "line/port.h"
#include "listener.h"
#include "port/diagnosis.h"
#include "port/port.h"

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

static const struct diagnosis reasons[] = {
	[BASET1_DOWN_REASON_LOW_POWER] = {
		"low-power", "the PHY is in low-power mode",
		"take the interface down and up, or clear bit 1.2304.11",
	},
	[BASET1_DOWN_REASON_TX_DISABLED] = {
		"tx-disabled", "this end's transmitter is disabled",
		"clear bit 1.2304.14",
	},
	[BASET1_DOWN_REASON_UNKNOWN_SIGNAL] = {
		"unknown-signal", "there is a signal, but it is no 1000BASE-T1 start-up",
		"force the partner to 1000 Mb/s, with negotiation off and no test mode",
	},
	[BASET1_DOWN_REASON_WRONG_SPEED] = {
		"wrong-speed", "wrong speed: this end is at 1000 Mb/s, and the partner at 100",
		"at one end, change it: 'ethtool -s DEV speed 100'",
	},
};

/* A port that is still negotiating has no speed yet, and the registers of this type. */
static bool matches(const struct device *device)
{
	return !device_is_asymmetric(device) && (device_number(device, BASET1_A_SPEED) == 1000 ||
						 !device_has(device, BASET1_A_SPEED));
}

static const struct port_type port = {
	.matches = matches,
	.has_fec = true,
	.has_oam = true,
	.max_user_field = BASET1_USER_FIELD_MAX,
	/* 97.5.2 */
	.test_modes = {
		"none",
		"a normal link, with the transmit clock brought out",
		"three of +1 and three of -1, for jitter",
		"reserved",
		"a sequence of 4094 symbols, for distortion",
		"idle, for power spectral density",
		"fifteen of +1 and fifteen of -1, for droop",
		"zeros through the FEC, for bit errors",
	},
	.reasons = reasons,
	.reason_count = ARRAY_SIZE(reasons),
};

static const struct phy_usage usage[] = {
	{ "test-mode", .help = "1000BASE-T1 adds:  1  transmit clock  6  droop  7  bit errors\n" },
	{
		"encode",
		.help =
		"For --phy 1000base-t1, the default: test modes 2, 4, 5, 6 and 7; a seed up to\n"
		"0x7fff (0x4e35); by default --rate 2.5G and --amplitude 0.5.\n",
	}, {
		.command = "link",
		.help = "1000base-t1 is the default type.\n",
	},
	{}
};

const struct phy_type phy_1000base_t1 = {
	.name		= "1000base-t1",
	.title		= "1000BASE-T1",
	.is_default	= true,
	.usage		= usage,
	.symbol_ticks	= T1000_SYMBOL_TICKS,
	.wup_ticks	= T1000_WUP_BIT_SYMBOLS * T1000_SYMBOL_TICKS,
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
	.port		= &port,
	.listener	= &t1000_listener,
	.line		= &baset1_1000base_t1,
	.fec		= "RS(450,406)",
	.has_eee	= true,
	.sweep		= { 12.5, 19.5, 0.25 },
	.standard	= &t1000_standard,
};
