/* SPDX-License-Identifier: GPL-2.0 */
/* What the command line asks of t1tool encode. */
#ifndef T1TOOL_ENCODE_SETTINGS_H
#define T1TOOL_ENCODE_SETTINGS_H

#include "cli/command.h"
#include "errors.h"
#include "wave.h"

enum encode_source {
	SOURCE_CAPTURE,
	SOURCE_SYMBOLS,
	SOURCE_TEST_MODE,
};

enum encode_format {
	FORMAT_I8,
	FORMAT_F32,
	FORMAT_CSV,
	FORMATS
};

/**
 * struct encode_settings - the options of t1tool encode, checked and with defaults filled in
 * @type: the PHY type
 * @role: the sender's role
 * @path: the direction that is sent, if the type is asymmetric
 * @seed: seeds the scrambler, and all that is random
 * @source: where the symbols come from
 * @repeat: how many times the input is sent
 * @test_mode: its number, or 0
 * @duration: the length of a test mode, in seconds
 * @errors: --errors: RS symbols in each RS frame or, below 1, a ratio of line symbols
 * @rs: where the RS symbols lie; all zeros if the type has no FEC
 * @format: the output's format
 * @wave: the model of the line; %FORMAT_I8 uses only its skip and its polarity
 */
struct encode_settings {
	const struct phy_type *type;
	enum baset1_role role;
	struct phy_path path;
	u64 seed;
	enum encode_source source;
	u32 repeat;
	unsigned int test_mode;
	double duration;
	double errors;
	struct rs_shape rs;
	enum encode_format format;
	struct wave_config wave;
};

extern const char *const encode_format_names[FORMATS];

/* It dies on bad usage. */
void encode_settings_parse(struct encode_settings *settings, const struct options *options);

#endif /* T1TOOL_ENCODE_SETTINGS_H */
