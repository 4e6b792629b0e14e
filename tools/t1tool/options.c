// SPDX-License-Identifier: GPL-2.0
#include <ctype.h>
#include <getopt.h>
#include <stdlib.h>
#include <strings.h>

#include "command.h"
#include "line/1000base-t1/scrambler.h"
#include "message.h"

#define DEFAULT_PHY	"1000base-t1"
#define DEFAULT_SEED	0x4e35
/* Keeps the long options' values apart from the letters of short ones. */
#define LONG_OPTION	0x100

static const struct option long_options[] = {
	[OPTION_OUTPUT]	= { "output", required_argument, NULL, LONG_OPTION + OPTION_OUTPUT },
	[OPTION_PHY]	= { "phy", required_argument, NULL, LONG_OPTION + OPTION_PHY },
	[OPTION_ROLE]	= { "role", required_argument, NULL, LONG_OPTION + OPTION_ROLE },
	[OPTION_SEED]	= { "seed", required_argument, NULL, LONG_OPTION + OPTION_SEED },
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
static u16 parse_seed(const char *command, const char *text)
{
	char *end;
	unsigned long seed = strtoul(text, &end, strncasecmp(text, "0x", 2) ? 10 : 16);

	if (!isdigit((u8)text[0]) || *end || !seed || seed > T1000_SEED_MAX)
		die_usage(command, "--seed is a number from 1 to %#x, not '%s'", T1000_SEED_MAX,
			  text);
	return seed;
}

static void set_option(struct options *options, const char *command, enum option_id id,
		       const char *value)
{
	switch (id) {
	case OPTION_OUTPUT:
		if (!*value)
			die_usage(command, "the output's name is empty");
		options->output = value;
		break;
	case OPTION_PHY:
		if (strcasecmp(value, DEFAULT_PHY))
			die_usage(command, "--phy is %s, not '%s'", DEFAULT_PHY, value);
		break;
	case OPTION_ROLE:
		options->roles = BIT(parse_role(command, value));
		break;
	case OPTION_SEED:
		options->seed = parse_seed(command, value);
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

/* @argv starts at the command's name. Returns false if it asks for help. */
bool options_parse(struct options *options, const struct command *command, int argc, char **argv)
{
	const char *name = command->name;
	int id;

	*options = (struct options){
		.phy = DEFAULT_PHY,
		.roles = BIT(BASET1_MASTER) | BIT(BASET1_SLAVE),
		.seed = DEFAULT_SEED,
	};
	while ((id = next_option(name, argc, argv)) >= 0) {
		if (id == OPTION_HELP)
			return false;
		if (!(command->options & BIT(id)))
			die_usage(name, "%s takes no --%s", name, long_options[id].name);
		set_option(options, name, id, optarg);
	}

	if (optind == argc)
		die_usage(name, "no input file given");
	if (optind + 1 < argc)
		die_usage(name, "one input file is enough, and '%s' is a second", argv[optind + 1]);
	options->input = argv[optind];
	return true;
}
