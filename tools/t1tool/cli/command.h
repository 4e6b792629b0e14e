/* SPDX-License-Identifier: GPL-2.0 */
/* What a command is, and the options that commands share. */
#ifndef T1TOOL_COMMAND_H
#define T1TOOL_COMMAND_H

#include "types/systems.h"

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

#define MAX_OWN_OPTIONS	24

/**
 * struct options - a command line, checked
 * @command: its name
 * @input: the first operand: an interface, or a file, where "-" is standard input;
 *	NULL if the command needs none and got none
 * @values: the operands after it
 * @value_count: how many those are
 * @output: or NULL
 * @system: the one that --phy names, or NULL
 * @roles: a bit for each role that --role leaves open
 * @seed: the scrambler's, as typed, or NULL: its range is the type's
 * @clear: reads may clear the PHY's latches
 * @count: of pings or messages
 * @timeout_ms: of each wait
 * @json: report in JSON
 * @own_names: the command's &command.own_options
 * @own_values: for each, its value as typed, "" for none, or NULL if it was not given
 */
struct options {
	const char *command;
	const char *input;
	char *const *values;
	unsigned int value_count;
	const char *output;
	const struct system *system;
	unsigned int roles;
	const char *seed;
	bool clear;
	u32 count;
	u32 timeout_ms;
	bool json;
	const char *const *own_names;
	const char *own_values[MAX_OWN_OPTIONS];
};

/**
 * struct command - what follows "t1tool"
 * @name: one word, or two
 * @summary: its line in the list of commands
 * @help: all that its --help prints
 * @options: a bit for each &enum option_id that it takes
 * @own_options: the names of those that it checks itself, then NULL. One that
 *	needs a value ends in "=", and one that may have a value in "?".
 * @no_input: it can do without a first operand
 * @count_is_optional: without --count, &options.count is 0 and not 1
 * @on_port: its first operand is an interface, not a file
 * @max_values: how many operands may follow that
 * @timeout_ms: the default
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
extern const struct command regs_command;
extern const struct command test_mode_command;
extern const struct command user_field_command;
extern const struct command fast_path_command;
extern const struct command oam_status_command;
extern const struct command oam_ping_command;
extern const struct command oam_send_command;
extern const struct command oam_recv_command;
extern const struct command oam_on_command;
extern const struct command oam_off_command;

bool options_parse(struct options *options, const struct command *command, int argc, char **argv);
u32 options_number(const struct options *options, const char *what, const char *text, u32 lowest,
		   u32 highest);
u64 options_seed(const struct options *options, const struct phy_type *type);
/* The type that --phy names, or NULL without it. A system that has none is bad usage. */
const struct phy_type *options_phy(const struct options *options);
const char *role_name(enum baset1_role role);
/* As the standard of @type, which may be NULL, calls it. */
const char *role_name_in(const struct phy_type *type, enum baset1_role role);
/* It also takes Clause 202's names, leader and follower. */
bool role_find(const char *name, enum baset1_role *role);

/* A command's own options, by @name with no dashes. A bad value is bad usage. */
const char *options_text(const struct options *options, const char *name);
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
