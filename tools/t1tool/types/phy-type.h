/* SPDX-License-Identifier: GPL-2.0 */
/* The PHY types that encode and decode know. Each is a folder behind this table. */
#ifndef T1TOOL_PHY_TYPE_H
#define T1TOOL_PHY_TYPE_H

#include "line/base.h"

#define PHY_TYPES	3

struct encode_settings;
struct encoder;
struct listener;
struct options;

/**
 * struct phy_type - one line code
 * @name: as --phy spells it
 * @symbol_ticks: the period of a symbol
 * @octet_ticks: and of an octet
 * @default_seed: of the scrambler
 * @max_seed: the same, with every cell set
 * @min_symbols: fewer may be sound, and still give no lock
 * @test_modes: a bit for each that @encode_test sends
 * @default_rate: of a waveform, in samples a second
 * @amplitude: volts of the level +1, from a transmitter in the middle of the PSD mask
 * @bandwidth: Hz at which that transmitter's filter loses 3 dB
 * @loss_limit_db: the insertion loss allowed to 15 m of cable, from 1 MHz up
 * @configure: adds to encode's settings what only the type knows; optional. It may
 *	put in its place a copy of itself with another symbol rate.
 * @encode: sends the capture, with idles before and after
 * @encode_test: sends a test mode for as long as the encoder wants more
 * @listener: finds its signal in a stream
 */
struct phy_type {
	const char *name;
	u32 symbol_ticks;
	u32 octet_ticks;
	u64 default_seed;
	u64 max_seed;
	u32 min_symbols;
	unsigned int test_modes;
	double default_rate;
	double amplitude;
	double bandwidth;
	double (*loss_limit_db)(double mhz);
	void (*configure)(struct encode_settings *settings, const struct options *options);
	void (*encode)(struct encoder *encoder);
	void (*encode_test)(struct encoder *encoder);
	const struct listener *listener;
};

extern const struct phy_type phy_100base_t1;
extern const struct phy_type phy_1000base_t1;
extern const struct phy_type phy_multigbase_a;

/* The cheapest to search for comes first, and spares the others its symbols. */
extern const struct phy_type *const phy_types[PHY_TYPES];

#define DEFAULT_PHY_TYPE	(&phy_1000base_t1)

static inline double phy_symbol_rate(const struct phy_type *type)
{
	return BASET1_TICKS_PER_NS * 1e9 / type->symbol_ticks;
}

#endif /* T1TOOL_PHY_TYPE_H */
