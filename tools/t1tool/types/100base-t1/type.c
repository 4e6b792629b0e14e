// SPDX-License-Identifier: GPL-2.0
/* 100BASE-T1's descriptor, its part in the port commands, and the stream that encode makes. */
#include <math.h>

#include "encode/encoder.h"
#include "line/100base-t1/test-mode.h"
#include "line/port.h"
#include "listener.h"
#include "port/diagnosis.h"
#include "port/port.h"

/* Idle pairs at each end of the stream, and after each frame. */
#define OUTER_IDLES	400
#define IDLES_BETWEEN	40

static void write_pairs(struct encoder *encoder, struct t100_tx *tx, u32 count)
{
	struct baset1_run run = {};

	baset1_t100_tx_pairs(tx, count, &run);
	encoder_write(encoder, &run);
}

static void start(struct encoder *encoder, struct t100_tx *tx)
{
	baset1_t100_tx_start(tx, &encoder->mac, encoder->settings.role, encoder->settings.seed);
	tx->send_n = true;
	tx->rcvr_ok = true;
}

static void encode(struct encoder *encoder)
{
	static struct t100_tx tx;

	start(encoder, &tx);
	tx.send_data = true;
	tx.gap = IDLES_BETWEEN;

	write_pairs(encoder, &tx, OUTER_IDLES);
	encoder->sending = true;
	/* No step is longer than a gap, so the last one stops inside it. */
	while (!encoder->capture.ended || !t100_tx_between_frames(&tx))
		write_pairs(encoder, &tx, IDLES_BETWEEN);
	write_pairs(encoder, &tx, tx.left + OUTER_IDLES);
}

static void encode_test(struct encoder *encoder)
{
	static struct t100_pattern pattern;
	static struct t100_tx tx;
	struct baset1_run run = {};
	bool fixed = baset1_t100_pattern_start(&pattern, encoder->settings.test_mode);

	start(encoder, &tx);
	while (encoder_wants_more(encoder)) {
		if (fixed)
			baset1_t100_pattern_pairs(&pattern, T100_RUN_PAIRS, &run);
		else
			baset1_t100_tx_pairs(&tx, T100_RUN_PAIRS, &run);
		encoder_write(encoder, &run);
	}
}

/* 7.1.2 gives four points. Between and above them, the skin effect's root of f rules. */
static double loss_limit_db(double mhz)
{
	static const double at_mhz[] = { 1, 10, 33, 66 }, db[] = { 1.0, 2.6, 4.9, 7.2 };
	size_t i = 1;

	while (i < ARRAY_SIZE(db) - 1 && mhz > at_mhz[i])
		i++;
	return db[i] + (db[i] - db[i - 1]) * (sqrt(mhz) - sqrt(at_mhz[i])) /
		       (sqrt(at_mhz[i]) - sqrt(at_mhz[i - 1]));
}

static const struct diagnosis reasons[] = {
	[BASET1_DOWN_REASON_LOW_POWER] = {
		"low-power", "the PHY is in low-power mode",
		"take the interface down and up, or clear bit 1.0.11",
	},
	[BASET1_DOWN_REASON_TX_DISABLED] = {
		"tx-disabled", "this end's transmitter is disabled",
		"clear bit 1.9.0",
	},
	[BASET1_DOWN_REASON_UNKNOWN_SIGNAL] = {
		"unknown-signal", "there is a signal, but it is no 100BASE-T1 start-up",
		"force the partner to 100 Mb/s, with negotiation off and no test mode",
	},
	[BASET1_DOWN_REASON_ERRORS] = {
		"errors", "bursts of errors keep the receiver from locking",
		"look for a loose contact or for pulsed interference",
	},
	[BASET1_DOWN_REASON_WRONG_SPEED] = {
		"wrong-speed", "wrong speed: this end is at 100 Mb/s, and the partner at 1000",
		"at one end, change it: 'ethtool -s DEV speed 1000'",
	},
};

/* Of the loopbacks, only the external one depends on a signal from the line. */
static const struct diagnosis no_echo = {
	"no-signal", "the external loopback does not hear its own echo",
	"unplug the cable, or run 'ethtool --set-priv-flags DEV external-loopback off'",
};

static const struct diagnosis *diagnose_loopback(const struct device *device, u64 reason)
{
	if (device_number(device, BASET1_A_LOOPBACK) &&
	    (reason == BASET1_DOWN_REASON_NO_SIGNAL || reason == BASET1_DOWN_REASON_UNKNOWN_SIGNAL))
		return &no_echo;
	return NULL;
}

static bool matches(const struct device *device)
{
	return !device_is_asymmetric(device) && device_number(device, BASET1_A_SPEED) == 100;
}

static const struct port_type port = {
	.matches = matches,
	/* 96.5.2 */
	.test_modes = {
		"none",
		"long runs of +1 and of -1, for droop",
		"+1 and -1 in turn, for jitter",
		"reserved",
		"a sequence of 2047 symbols, for distortion",
		"idle, for power spectral density",
		"reserved",
		"reserved",
	},
	.reasons = reasons,
	.reason_count = ARRAY_SIZE(reasons),
	.diagnose = diagnose_loopback,
};

static const struct phy_usage usage[] = {
	{ "test-mode", .help = "100BASE-T1 adds:  1  droop\n" },
	{
		"encode",
		.help = "For --phy 100base-t1: test modes 1, 2, 4 and 5; a seed up to 0x1ffffffff\n"
			"(0x1a2b3c4d5); by default --rate 250M and --amplitude 1.\n",
		.examples = "  t1tool encode --phy 100base-t1 frames.pcap -o line.csv\n",
	}, {
		.command = "link",
		.help = "100base-t1 has no FEC and no --eee.\n",
		.examples = "  t1tool link --phy 100base-t1 --roles master,master\n",
	},
	{}
};

const struct phy_type phy_100base_t1 = {
	.name		= "100base-t1",
	.title		= "100BASE-T1",
	.usage		= usage,
	.symbol_ticks	= T100_SYMBOL_TICKS,
	.octet_ticks	= T100_OCTET_TICKS,
	.default_seed	= 0x1a2b3c4d5,
	.max_seed	= BIT_ULL(T100_SCRAMBLER_CELLS) - 1,
	.min_symbols	= SURE_OF_A_GAP,
	.test_modes	= BIT(T100_TEST_MODE_DROOP) | BIT(T100_TEST_MODE_JITTER) |
			  BIT(T100_TEST_MODE_DISTORTION) | BIT(T100_TEST_MODE_PSD),
	.default_rate	= 250e6,
	.amplitude	= 1.0,
	.bandwidth	= 33e6,
	.loss_limit_db	= loss_limit_db,
	.encode		= encode,
	.encode_test	= encode_test,
	.port		= &port,
	.listener	= &t100_listener,
	.line		= &baset1_100base_t1,
	.sweep		= { 16, 20, 0.25 },
	.standard	= &t100_standard,
};
