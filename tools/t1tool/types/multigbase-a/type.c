// SPDX-License-Identifier: GPL-2.0
/* MultiGBASE-A's descriptor and options, and the bursts that t1tool encode makes of it. */
#include <math.h>
#include <strings.h>

#include "cli/message.h"
#include "encode/encoder.h"
#include "line/multigbase-a/pcs.h"
#include "line/multigbase-a/test-mode.h"
#include "line/port.h"
#include "listener.h"
#include "type.h"

#define TEST_MODE_IDLE		5
#define TEST_MODE_DROOP		6

static const char *const speed_spellings[MGA_SLOW][5] = {
	[MGA_2G5]	= { "2.5", "2.5g", "2.5gb/s", "2.5gbps", "2500" },
	[MGA_5G]	= { "5", "5g", "5gb/s", "5gbps", "5000" },
	[MGA_10G]	= { "10", "10g", "10gb/s", "10gbps", "10000" },
};

static const char *const speed_names[MGA_PATHS] = {
	[MGA_2G5]	= "2.5 Gb/s",
	[MGA_5G]	= "5 Gb/s",
	[MGA_10G]	= "10 Gb/s",
	[MGA_SLOW]	= "100 Mb/s",
};

static const char *const precoder_names[MGA_PRECODERS] = {
	[MGA_NO_PRECODER]	= "none",
	[MGA_1_MINUS_D]		= "1-d",
	[MGA_1_PLUS_D]		= "1+d",
	[MGA_1_MINUS_D2]	= "1-d2",
};

enum mga_path_id mga_option_speed(const struct options *options)
{
	const char *text = options_text(options, "speed") ?: "10";

	for (enum mga_path_id id = 0; id < MGA_SLOW; id++)
		for (size_t i = 0; i < ARRAY_SIZE(speed_spellings[id]); i++)
			if (!strcasecmp(text, speed_spellings[id][i]))
				return id;
	die_usage(options->command, "--speed is the fast path's: 2.5, 5 or 10 Gb/s, not '%s'",
		  text);
}

bool mga_option_slow(const struct options *options)
{
	const char *text = options_text(options, "direction") ?: "fast";

	if (strcasecmp(text, "fast") && strcasecmp(text, "slow"))
		die_usage(options->command, "--direction is fast or slow, not '%s'", text);
	return !strcasecmp(text, "slow");
}

enum mga_precoder mga_option_precoder(const struct options *options)
{
	const char *text = options_text(options, "precoder") ?: "none";

	for (enum mga_precoder precoder = 0; precoder < MGA_PRECODERS; precoder++)
		if (!strcasecmp(text, precoder_names[precoder]))
			return precoder;
	die_usage(options->command, "--precoder is none, 1-d, 1+d or 1-d2, not '%s'", text);
}

const char *mga_direction_name(const struct mga_path *path)
{
	return path == &baset1_mga_path_table[MGA_SLOW] ? "slow" : "fast";
}

const char *mga_precoder_name(enum mga_precoder precoder)
{
	return precoder_names[precoder];
}

const char *mga_speed_name(const struct mga_path *path)
{
	return speed_names[path - baset1_mga_path_table];
}

struct phy_path mga_describe_path(const struct mga_path *path, enum mga_precoder precoder)
{
	return (struct phy_path){
		.direction = mga_direction_name(path),
		.speed = path->speed,
		.speed_name = mga_speed_name(path),
		.precoder = path->alphabet == BASET1_PAM4 ? mga_precoder_name(precoder) : NULL,
	};
}

/* @phase is that of the headers' PRBS11. @path and @precoder come from the options. */
struct transmitter {
	const struct mga_path *path;
	enum mga_precoder precoder;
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

	transmitter.path = path;
	transmitter.precoder = mga_option_precoder(options);
	settings->path = mga_describe_path(path, transmitter.precoder);
	if (transmitter.precoder && path->alphabet != BASET1_PAM4)
		die_usage(options->command, "--precoder is for PAM4, and %s is sent as PAM2",
			  mga_speed_name(path));
	if (path->symbol_ticks == MGA_3_GBD_TICKS || settings->test_mode == TEST_MODE_DROOP)
		settings->type = at_3_gbd();
	settings->rs = (struct rs_shape){
		.length = path->length,
		.depth = path->depth,
		.symbols = path->superframe_symbols / mga_superframe_octets(path),
		.spread = transmitter.precoder ? 2 : 0,
	};
}

static void start(struct encoder *encoder)
{
	const struct encode_settings *settings = &encoder->settings;
	struct baset1_lfsr lfsr;

	baset1_lfsr_init(&lfsr, mga_prbs33_poly(settings->role), settings->seed);
	baset1_mga_tx_start(&transmitter.pcs, &encoder->mac, transmitter.path, &lfsr,
			    transmitter.precoder);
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
	const struct mga_path *path = transmitter.path;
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
	const struct mga_path *path = transmitter.path;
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
	bool fixed = baset1_mga_pattern_start(&pattern, settings->test_mode, transmitter.path,
					      MGA_SQUARE_WAVE, transmitter.precoder);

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

/* Equations 202-23 and 202-29 are missing from the draft, so this is the virtual cable's loss. */
static double loss_limit_db(double mhz)
{
	return 6.5 * sqrt(mhz / 3000);
}

static const char *const path_options[] = { "speed=", "direction=", "precoder=", NULL };

static const struct phy_usage usage[] = {
	{
		.command = "test-mode",
		.options = (const char *const[]){ "pattern=", "precoder=", NULL },
		.help =
		"MultiGBASE-A adds:  1  transmit clock  3  precoder  6  droop  7  bit errors\n"
		"      --pattern NAME   of its mode 2: square, jp03a or jp03b\n"
		"      --precoder NAME  of its mode 3 at 10 Gb/s: none, 1-d, 1+d or 1-d2\n",
		.examples = "  t1tool test-mode --pattern jp03b t1b0 2\n",
	}, {
		.command = "encode",
		.options = path_options,
		.help =
		"For --phy multigbase-a, whose master is the leader and whose slave the follower:\n"
		"test modes 2 to 7; a seed up to 0x1ffffffff (0x1a2b3c4d5); by default --rate\n"
		"20G, or 10G at 3 GBd, and --amplitude 0.45.\n"
		"      --speed GBPS      of the fast path: 2.5, 5 or 10, the default\n"
		"      --direction PATH  fast, the default, or slow: the 100 Mb/s to the camera\n"
		"      --precoder NAME   at 10 Gb/s: none, the default, 1-d, 1+d or 1-d2\n",
		.examples =
		"  t1tool encode --phy multigbase-a --speed 5 frames.pcap -o camera.i8\n",
	}, {
		.command = "decode",
		.options = path_options,
		.help =
		"Each of these implies --phy multigbase-a:\n"
		"      --speed GBPS      accept only a fast path of 2.5, 5 or 10 Gb/s\n"
		"      --direction PATH  accept only the fast path, or only the slow one\n"
		"      --precoder NAME   accept PAM4 only with none, 1-d, 1+d or 1-d2\n",
	}, {
		.command = "link",
		.options = path_options,
		.help =
		"In multigbase-a, A is the host and B the camera; --roles follower,leader makes\n"
		"the camera lead. Its cable may have 32 m. It has no --autoneg, and takes these:\n"
		"      --speed GBPS     of the fast path, from B: 2.5, 5 or 10, the default\n"
		"      --direction PATH fast, the default, or slow: the one that --count counts,\n"
		"                       -o saves and --sweep measures. Outside a sweep the other\n"
		"                       sends for as long, by default 100 slow frames\n"
		"      --precoder NAME  at 10 Gb/s: none, the default, 1-d, 1+d or 1-d2\n",
		.examples = "  t1tool link --phy multigbase-a --speed 5 --length 15\n",
	},
	{}
};

const struct phy_type phy_multigbase_a = {
	.name		= "multigbase-a",
	.title		= "MultiGBASE-A",
	.role_names	= { [BASET1_MASTER] = "leader", [BASET1_SLAVE] = "follower" },
	.usage		= usage,
	.command	= &fast_path_command,
	.symbol_ticks	= MGA_6_GBD_TICKS,
	.has_pam4	= true,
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
	.port		= &mga_port,
	.listener	= &mga_listener,
	.bursts		= &mga_bursts,
	.line		= &baset1_multigbase_a,
	.sweep		= { 8, 14, 0.25 },
	.link		= &mga_link_ops,
};
