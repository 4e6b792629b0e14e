/* SPDX-License-Identifier: GPL-2.0 */
/* What a command is, and the options that commands share. */
#ifndef T1TOOL_COMMAND_H
#define T1TOOL_COMMAND_H

#include "line/base.h"

enum option_id {
	OPTION_OUTPUT,
	OPTION_PHY,
	OPTION_ROLE,
	OPTION_SEED,
	OPTION_JSON,
	OPTION_HELP,
};

/**
 * struct options - a command line, checked
 * @input: the one operand; "-" is standard input
 * @output: or NULL
 * @phy: the PHY type's name
 * @roles: a bit for each role that --role leaves open
 * @seed: of the data scrambler
 * @json: report in JSON
 */
struct options {
	const char *input;
	const char *output;
	const char *phy;
	unsigned int roles;
	u16 seed;
	bool json;
};

/**
 * struct command - one word after "t1tool"
 * @name: that word
 * @summary: its line in the list of commands
 * @help: all that its --help prints
 * @options: a bit for each &enum option_id that it takes
 * @run: returns only on success
 */
struct command {
	const char *name;
	const char *summary;
	const char *help;
	unsigned int options;
	void (*run)(const struct options *options);
};

extern const struct command encode_command;
extern const struct command decode_command;

bool options_parse(struct options *options, const struct command *command, int argc, char **argv);
const char *role_name(enum baset1_role role);

#endif /* T1TOOL_COMMAND_H */
