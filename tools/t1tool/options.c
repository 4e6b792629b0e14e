// SPDX-License-Identifier: GPL-2.0
#include <ctype.h>
#include <getopt.h>
#include <stdlib.h>
#include <strings.h>

#include "command.h"
#include "message.h"

#define MAX_TIMEOUT_S	86400
/* Keeps the long options' values apart from the letters of short ones. */
#define LONG_OPTION	0x100

static const struct option long_options[] = {
	[OPTION_OUTPUT]	= { "output", required_argument, NULL, LONG_OPTION + OPTION_OUTPUT },
	[OPTION_PHY]	= { "phy", required_argument, NULL, LONG_OPTION + OPTION_PHY },
	[OPTION_ROLE]	= { "role", required_argument, NULL, LONG_OPTION + OPTION_ROLE },
	[OPTION_SEED]	= { "seed", required_argument, NULL, LONG_OPTION + OPTION_SEED },
	[OPTION_CLEAR]	= { "clear", no_argument, NULL, LONG_OPTION + OPTION_CLEAR },
	[OPTION_COUNT]	= { "count", required_argument, NULL, LONG_OPTION + OPTION_COUNT },
	[OPTION_TIMEOUT] = { "timeout", required_argument, NULL, LONG_OPTION + OPTION_TIMEOUT },
	[OPTION_JSON]	= { "json", no_argument, NULL, LONG_OPTION + OPTION_JSON },
	[OPTION_HELP]	= { "help", no_argument, NULL, LONG_OPTION + OPTION_HELP },
	{}
};

const char *role_name(enum baset1_role role)
{
	return role == BASET1_MASTER ? "master" : "slave";
}

static enum baset1_role parse_role(const char *command, const char *text)
{
	for (enum baset1_role role = 0; role < BASET1_ROLES; role++)
		if (!strcasecmp(text, role_name(role)))
			return role;
	die_usage(command, "--role is master or slave, not '%s'", text);
}

/* A leading zero does not make it octal. */
static bool parse_number(const char *text, u64 lowest, u64 highest, u64 *number)
{
	char *end;
	u64 value = strtoull(text, &end, strncasecmp(text, "0x", 2) ? 10 : 16);

	*number = value;
	return isdigit((u8)text[0]) && !*end && value >= lowest && value <= highest;
}

u32 options_number(const struct options *options, const char *what, const char *text, u32 lowest,
		   u32 highest)
{
	u64 number;

	if (!parse_number(text, lowest, highest, &number))
		die_usage(options->command, "%s is a number from %u to %u, not '%s'", what, lowest,
			  highest, text);
	return number;
}

u64 options_seed(const struct options *options, const struct phy_type *type)
{
	u64 seed = type->default_seed;

	if (options->seed && !parse_number(options->seed, 1, type->max_seed, &seed))
		die_usage(options->command, "--seed is a number from 1 to %#llx for %s, not '%s'",
			  type->max_seed, type->name, options->seed);
	return seed;
}

static u32 parse_timeout(const char *command, const char *text)
{
	char *end;
	double seconds = strtod(text, &end);

	if (text[strspn(text, "0123456789.")] || end == text || *end || seconds > MAX_TIMEOUT_S)
		die_usage(command, "--timeout is from 0 to %d seconds, not '%s'", MAX_TIMEOUT_S,
			  text);
	return seconds * 1000 + 0.5;
}

static void set_option(struct options *options, enum option_id id, const char *value)
{
	const char *command = options->command;

	switch (id) {
	case OPTION_OUTPUT:
		if (!*value)
			die_usage(command, "the output's name is empty");
		options->output = value;
		break;
	case OPTION_PHY:
		options->phy = phy_type_find(value);
		if (!options->phy)
			die_usage(command, "--phy is 100base-t1 or 1000base-t1, not '%s'", value);
		break;
	case OPTION_ROLE:
		options->roles = BIT(parse_role(command, value));
		break;
	case OPTION_SEED:
		options->seed = value;
		break;
	case OPTION_CLEAR:
		options->clear = true;
		break;
	case OPTION_COUNT:
		options->count = options_number(options, "--count", value, 1, U32_MAX);
		break;
	case OPTION_TIMEOUT:
		options->timeout_ms = parse_timeout(command, value);
		break;
	case OPTION_JSON:
		options->json = true;
		break;
	case OPTION_HELP:
		break;
	}
}

/* Returns an &enum option_id, or -1 after the last. */
static int next_option(const char *command, int argc, char **argv)
{
	int found = getopt_long(argc, argv, ":ho:", long_options, NULL);

	switch (found) {
	case -1:
		return -1;
	case 'h':
		return OPTION_HELP;
	case 'o':
		return OPTION_OUTPUT;
	case ':':
		die_usage(command, "%s needs a value", argv[optind - 1]);
	case '?':
		if (optopt && optopt < LONG_OPTION)
			die_usage(command, "unknown option '-%c'", optopt);
		die_usage(command, "unknown option '%s'", argv[optind - 1]);
	default:
		return found - LONG_OPTION;
	}
}

/* @argv starts at the command's last word. Returns false if it asks for help. */
bool options_parse(struct options *options, const struct command *command, int argc, char **argv)
{
	const char *name = command->name;
	int id;

	*options = (struct options){
		.command = name,
		.roles = BIT(BASET1_MASTER) | BIT(BASET1_SLAVE),
		.count = 1,
		.timeout_ms = command->timeout_ms,
	};
	while ((id = next_option(name, argc, argv)) >= 0) {
		if (id == OPTION_HELP)
			return false;
		if (!(command->options & BIT(id)))
			die_usage(name, "%s takes no --%s", name, long_options[id].name);
		set_option(options, id, optarg);
	}

	if (optind == argc)
		die_usage(name, "no %s given", command->on_port ? "interface" : "input file");
	options->input = argv[optind];
	options->values = argv + optind + 1;
	options->value_count = argc - optind - 1;
	if (options->value_count > command->max_values)
		die_usage(name, "'%s' is one operand too many",
			  options->values[command->max_values]);
	return true;
}
