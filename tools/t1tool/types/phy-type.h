/* SPDX-License-Identifier: GPL-2.0 */
/* The one descriptor of a PHY type. Each type is a folder here and an entry in phy-type.c.
 * The rest of t1tool asks a descriptor what its type can do, never which type it is.
 */
#ifndef T1TOOL_PHY_TYPE_H
#define T1TOOL_PHY_TYPE_H

#include <stdio.h>

#include "line/base.h"

#define MAX_PHY_TYPES	6

struct baset1_type;
struct burst_slicer;
struct command;
struct encode_settings;
struct encoder;
struct json;
struct link_ops;
struct listener;
struct options;
struct port_type;
struct standard;

/**
 * struct phy_usage - what a PHY type adds to a command that all types share
 * @command: the command's name; NULL ends a list
 * @options: those that only this type takes, written as in &command.own_options; or NULL
 * @help: a paragraph for the command's --help, or NULL
 * @examples: lines for the examples there, or NULL
 */
struct phy_usage {
	const char *command;
	const char *const *options;
	const char *help;
	const char *examples;
};

struct snr_range {
	double from_db;
	double to_db;
	double step_db;
};

/**
 * struct phy_path - one direction of an asymmetric link; all zeros on any other link
 * @direction: "fast" or "slow"
 * @speed: in Mb/s
 * @speed_name: such as "2.5 Gb/s"
 * @precoder: its name, or NULL on a path that cannot have one
 */
struct phy_path {
	const char *direction;
	u32 speed;
	const char *speed_name;
	const char *precoder;
};

/**
 * struct phy_type - a PHY type. One that has no PCS here sets only the names, @usage and @link.
 * @name: as --phy spells it
 * @title: as the standard spells it
 * @role_names: the standard's names for master and slave, if it has others
 * @is_default: commands use this type when --phy is not given
 * @usage: its options and help in the shared commands, or NULL
 * @command: a command of its own, or NULL
 * @symbol_ticks: the period of a symbol
 * @wup_ticks: the period of a bit of its wake-up pulse, if that is not @symbol_ticks
 * @has_pam4: its symbols may have the levels -3 and +3
 * @octet_ticks: the period of an octet at the MAC
 * @default_seed: the scrambler's seed without --seed
 * @max_seed: the highest seed, with every cell of the scrambler set
 * @min_symbols: a stream with fewer symbols may be free of errors and still give no lock
 * @test_modes: a bit for each test mode that @encode_test sends
 * @default_rate: a waveform's samples a second without --rate
 * @amplitude: volts of the level +1, from a transmitter in the middle of the PSD mask
 * @bandwidth: Hz at which that transmitter's filter loses 3 dB
 * @loss_limit_db: the insertion loss allowed to 15 m of cable, from 1 MHz up
 * @configure: completes the settings of t1tool encode; optional. It may replace
 *	&encode_settings.type by a copy that has another symbol rate.
 * @encode: sends a capture's frames, with idles before and after
 * @encode_test: sends a test mode for as long as the encoder wants more
 * @port: its part in the commands that work on a port
 * @listener: its part in t1tool decode
 * @bursts: slices a record, if the type sends in bursts; NULL if it sends without a break
 * @standard: its test patterns and limits for t1tool measure, or NULL
 * @line: the kernel's line code, which t1tool link runs; or NULL if @link runs the type
 * @fec: the name of its error-correcting code, or NULL
 * @has_eee: it can sleep
 * @max_length: of its cable in metres, if @link has a cable of its own
 * @sweep: the SNRs at the slicer between which its frame loss fades
 * @link: what it does differently in t1tool link, or NULL
 */
struct phy_type {
	const char *name;
	const char *title;
	const char *role_names[BASET1_ROLES];
	bool is_default;
	const struct phy_usage *usage;
	const struct command *command;

	u32 symbol_ticks;
	u32 wup_ticks;
	bool has_pam4;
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
	const struct port_type *port;
	const struct listener *listener;
	const struct burst_slicer *bursts;
	const struct standard *standard;

	const struct baset1_type *line;
	const char *fec;
	bool has_eee;
	double max_length;
	struct snr_range sweep;
	const struct link_ops *link;
};

/* The types that are built in, and then NULL. */
extern const struct phy_type *const phy_types[];

/* Declares @type, and sets it to each type in turn. */
#define for_each_phy_type(type) \
	for (const struct phy_type *const *type##_at = phy_types, *type; \
	     (type = *type##_at); type##_at++)

const struct phy_type *phy_default(void);
/* The type that --phy @name means. An unknown name is bad usage of @command. */
const struct phy_type *phy_find(const char *command, const char *name);
/* The first type that has PAM4, and the first that sends in bursts. NULL if none is built in. */
const struct phy_type *phy_with_pam4(void);
const struct phy_type *phy_with_bursts(void);
/* What @type adds to @command. Never NULL, but all its members may be. */
const struct phy_usage *phy_usage(const struct phy_type *type, const char *command);

/* Prints the end of a report's "Signal:" line. */
void phy_path_print(FILE *file, const struct phy_path *path);
void phy_path_json(struct json *json, const struct phy_path *path);

/* "master" or "slave". */
const char *role_name(enum baset1_role role);
/* The role's name in the standard of @type, which may be NULL. */
const char *role_name_in(const struct phy_type *type, enum baset1_role role);
/* Accepts the names that any type has for the roles. */
bool role_find(const char *name, enum baset1_role *role);

/* Whether encode and decode can work with the type. */
static inline bool phy_has_pcs(const struct phy_type *type)
{
	return type->listener;
}

static inline double phy_symbol_rate(const struct phy_type *type)
{
	return BASET1_TICKS_PER_NS * 1e9 / type->symbol_ticks;
}

extern const struct phy_type phy_100base_t1;
extern const struct phy_type phy_1000base_t1;
extern const struct phy_type phy_multigbase_a;
extern const struct phy_type phy_10gbase_t;

#endif /* T1TOOL_PHY_TYPE_H */
