/* SPDX-License-Identifier: GPL-2.0 */
/* What a command is, and the options that commands share. */
#ifndef T1TOOL_COMMAND_H
#define T1TOOL_COMMAND_H

#include "types/phy-type.h"

enum option_id {
	OPTION_OUTPUT,
	OPTION_PHY,
	OPTION_ROLE,
	OPTION_SEED,
	OPTION_CLEAR,
	OPTION_COUNT,
	OPTION_TIMEOUT,
	OPTION_JSON,
	OPTION_HELP,
};

#define MAX_OWN_OPTIONS	48

/**
 * struct options - a parsed command line
 * @command: the command's name
 * @input: the first operand: an interface, or a file, where "-" is standard input;
 *	NULL if the command needs none and got none
 * @values: the operands after the first
 * @value_count: the number of @values
 * @output: the file that -o names, or NULL
 * @phy: the type that --phy names, or NULL
 * @roles: a bit for each role that --role allows
 * @seed: --seed as typed, or NULL; its range depends on the PHY type
 * @clear: --clear was given, so reads may clear the PHY's latches
 * @count: the number of pings, messages or frames
 * @timeout_ms: the limit of each wait
 * @json: report in JSON
 * @own_names: &command.own_options, the options that PHY types add, and then NULL
 * @own_values: for each name, the value as typed, "" for a flag, or NULL if not given
 */
struct options {
	const char *command;
	const char *input;
	char *const *values;
	unsigned int value_count;
	const char *output;
	const struct phy_type *phy;
	unsigned int roles;
	const char *seed;
	bool clear;
	u32 count;
	u32 timeout_ms;
	bool json;
	const char *own_names[MAX_OWN_OPTIONS + 1];
	const char *own_values[MAX_OWN_OPTIONS];
};

/**
 * struct command - what follows "t1tool"
 * @name: one word, or two
 * @summary: its line in the list of commands
 * @help: what its --help prints. The PHY types' paragraphs go before "Examples:".
 * @options: a bit for each &enum option_id that it takes
 * @own_options: the names of the options that it checks itself, then NULL. A name
 *	ends in "=" if the option needs a value, and in "?" if it may have one.
 * @no_input: the first operand is optional
 * @count_is_optional: without --count, &options.count is 0 and not 1
 * @on_port: the first operand is an interface, not a file
 * @max_values: how many operands may follow the first
 * @timeout_ms: the default for --timeout
 * @run: returns only on success
 */
struct command {
	const char *name;
	const char *summary;
	const char *help;
	unsigned int options;
	const char *const *own_options;
	bool no_input;
	bool count_is_optional;
	bool on_port;
	unsigned int max_values;
	u32 timeout_ms;
	void (*run)(const struct options *options);
};

extern const struct command encode_command;
extern const struct command decode_command;
extern const struct command link_command;
extern const struct command measure_command;
extern const struct command status_command;
extern const struct command monitor_command;
extern const struct command regs_command;
extern const struct command test_mode_command;
extern const struct command user_field_command;
extern const struct command oam_status_command;
extern const struct command oam_ping_command;
extern const struct command oam_send_command;
extern const struct command oam_recv_command;
extern const struct command oam_on_command;
extern const struct command oam_off_command;
extern const struct command tc10_status_command;
extern const struct command tc10_on_command;
extern const struct command tc10_off_command;
extern const struct command sleep_command;
extern const struct command wake_command;

bool options_parse(struct options *options, const struct command *command, int argc, char **argv);
u32 options_number(const struct options *options, const char *what, const char *text, u32 lowest,
		   u32 highest);
u64 options_seed(const struct options *options, const struct phy_type *type);
/* The type that --phy names, or NULL without it. A type that has no PCS is bad usage. */
const struct phy_type *options_phy(const struct options *options);
/* The type that a given option belongs to, or NULL if only shared options are given. */
const struct phy_type *options_implied_phy(const struct options *options);
/* Makes it bad usage to give an option that belongs to a type other than @type. */
void options_refuse_foreign(const struct options *options, const struct phy_type *type);

/* The functions below take the @name of one of the command's own options, with no dashes.
 * A name that was never declared is a bug, and aborts. A bad value is bad usage.
 */
const char *options_text(const struct options *options, const char *name);
/* The first of @names, which end in NULL, that is given; or NULL. */
const char *options_first_given(const struct options *options, const char *const *names);
/* A number that may have a unit, in the unit of the option @name; NAN if it is none. */
double options_quantity(const char *name, const char *text);
double options_real(const struct options *options, const char *name, double lowest, double highest,
		    double otherwise);
u32 options_whole(const struct options *options, const char *name, u32 lowest, u32 highest,
		  u32 otherwise);
/* --rate in samples a second, or 0 if it was not given. */
double options_rate(const struct options *options);

static inline bool options_given(const struct options *options, const char *name)
{
	return options_text(options, name);
}

#endif /* T1TOOL_COMMAND_H */
