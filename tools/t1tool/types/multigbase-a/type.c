// SPDX-License-Identifier: GPL-2.0
/* MultiGBASE-A's entry in the table, and the bursts that encode makes of it. */
#include <math.h>

#include "cli/message.h"
#include "encode/encoder.h"
#include "fast-path.h"
#include "line/multigbase-a/test-mode.h"
#include "line/multigbase-a/pcs.h"
#include "link/link.h"
#include "listener.h"
#include "options.h"

#define TEST_MODE_IDLE		5
#define TEST_MODE_DROOP		6

/* @phase is that of the headers' PRBS11. */
struct transmitter {
	struct mga_tx pcs;
	u32 phase;
	struct mga_symbols header;
};

static struct transmitter transmitter;

static const struct phy_type *at_3_gbd(void)
{
	static struct phy_type type;

	type = phy_multigbase_a;
	type.symbol_ticks = MGA_3_GBD_TICKS;
	type.default_rate /= MGA_3_GBD_TICKS;
	type.bandwidth /= MGA_3_GBD_TICKS;
	return &type;
}

static void configure(struct encode_settings *settings, const struct options *options)
{
	enum mga_path_id speed = mga_option_speed(options);
	const struct mga_path *path =
		&baset1_mga_path_table[mga_option_slow(options) ? MGA_SLOW : speed];

	settings->path = path;
	settings->precoder = mga_option_precoder(options);
	if (settings->precoder && path->alphabet != BASET1_PAM4)
		die_usage(options->command, "--precoder is for PAM4, and %s is sent as PAM2",
			  mga_speed_name(path));
	if (path->symbol_ticks == MGA_3_GBD_TICKS || settings->test_mode == TEST_MODE_DROOP)
		settings->type = at_3_gbd();
	settings->rs = (struct rs_shape){
		.length = path->length,
		.depth = path->depth,
		.symbols = path->superframe_symbols / mga_superframe_octets(path),
		.spread = settings->precoder ? 2 : 0,
	};
}

static void start(struct encoder *encoder)
{
	const struct encode_settings *settings = &encoder->settings;
	struct baset1_lfsr lfsr;

	baset1_lfsr_init(&lfsr, mga_prbs33_poly(settings->role), settings->seed);
	baset1_mga_tx_start(&transmitter.pcs, &encoder->mac, settings->path, &lfsr,
			    settings->precoder);
	transmitter.phase = 0;
}

static void write_superframe(struct encoder *encoder)
{
	struct baset1_run run = {};

	baset1_mga_tx_superframe(&transmitter.pcs, &run);
	encoder_write(encoder, &run);
}

/* A burst, and the quiet in which the partner would send. */
static void write_cycle(struct encoder *encoder)
{
	const struct mga_path *path = encoder->settings.path;
	struct baset1_run run = {};

	baset1_mga_header_make(path, &transmitter.phase, &transmitter.header, &run);
	encoder_write_uncoded(encoder, &run);
	baset1_mga_tx_begin_burst(&transmitter.pcs, 0);
	for (u32 i = 0; i < path->superframes; i++)
		write_superframe(encoder);
	run.alphabet = BASET1_SILENCE;
	run.count = (MGA_CYCLE_TICKS - mga_burst_ticks(path)) / path->symbol_ticks;
	encoder_write_uncoded(encoder, &run);
}

static void encode(struct encoder *encoder)
{
	const struct mga_path *path = encoder->settings.path;
	u64 bursts = 2;

	start(encoder);
	write_cycle(encoder);
	encoder->sending = true;
	for (; !encoder->capture.ended || mga_tx_busy(&transmitter.pcs); bursts++)
		write_cycle(encoder);
	write_cycle(encoder);
	encoder->rs_frames = bursts * path->superframes * path->depth;
}

static void encode_test(struct encoder *encoder)
{
	const struct encode_settings *settings = &encoder->settings;
	static struct mga_pattern pattern;
	struct baset1_run run = {};
	bool fixed = baset1_mga_pattern_start(&pattern, settings->test_mode, settings->path,
					      MGA_SQUARE_WAVE, settings->precoder);

	start(encoder);
	transmitter.pcs.zeros = settings->test_mode == BASET1_TEST_MODE_BER;
	while (encoder_wants_more(encoder)) {
		if (fixed) {
			baset1_mga_pattern_next(&pattern, &run);
			encoder_write_uncoded(encoder, &run);
		} else if (settings->test_mode == TEST_MODE_IDLE) {
			write_superframe(encoder);
		} else {
			write_cycle(encoder);
		}
	}
}

/* The draft has lost Equations 202-23 and 202-29. This is the virtual cable's loss. */
static double loss_limit_db(double mhz)
{
	return 6.5 * sqrt(mhz / 3000);
}

const struct phy_type phy_multigbase_a = {
	.name		= "multigbase-a",
	.title		= "MultiGBASE-A",
	.role_names	= { [BASET1_MASTER] = "leader", [BASET1_SLAVE] = "follower" },
	.command	= &fast_path_command,
	.symbol_ticks	= MGA_6_GBD_TICKS,
	.default_seed	= 0x1a2b3c4d5,
	.max_seed	= MGA_PRBS33_PERIOD,
	.min_symbols	= MGA_SURE_OF_A_BURST,
	.test_modes	= GENMASK(7, 2),
	.default_rate	= 20e9,
	.amplitude	= 0.45,
	.bandwidth	= 2.7e9,
	.loss_limit_db	= loss_limit_db,
	.configure	= configure,
	.encode		= encode,
	.encode_test	= encode_test,
	.listener	= &mga_listener,
	.link		= &link_multigbase_a,
};
