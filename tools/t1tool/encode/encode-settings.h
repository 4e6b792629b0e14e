/* SPDX-License-Identifier: GPL-2.0 */
/* What the command line asks of t1tool encode. */
#ifndef T1TOOL_ENCODE_SETTINGS_H
#define T1TOOL_ENCODE_SETTINGS_H

#include "cli/command.h"
#include "errors.h"
#include "line/multigbase-a/format.h"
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
 * struct encode_settings - checked, and with the defaults filled in
 * @type: the PHY's
 * @role: the sender's
 * @path: MultiGBASE-A's; NULL for another type
 * @precoder: if that has PAM4
 * @seed: of the scrambler, and of all that is random
 * @source: of the symbols
 * @repeat: times that the input is sent
 * @test_mode: its number, or 0
 * @duration: of a test mode, in seconds
 * @errors: as errors_init() takes them
 * @rs: what they count in; all 0 if the type has no RS frames
 * @format: of the output
 * @wave: the line; %FORMAT_I8 has only its skip and its polarity
 */
struct encode_settings {
	const struct phy_type *type;
	enum baset1_role role;
	const struct mga_path *path;
	enum mga_precoder precoder;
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
