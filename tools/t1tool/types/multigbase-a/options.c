// SPDX-License-Identifier: GPL-2.0
#include <strings.h>

#include "cli/message.h"
#include "options.h"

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
