// SPDX-License-Identifier: GPL-2.0
#include <assert.h>
#include <ctype.h>
#include <getopt.h>
#include <math.h>
#include <stdlib.h>
#include <strings.h>

#include "command.h"
#include "message.h"

#define MAX_TIMEOUT_S	86400
/* Keeps the long options' values apart from the letters of short ones. */
#define LONG_OPTION	0x100
#define FIRST_OWN	(OPTION_HELP + 1)
#define MAX_NAME	24
#define MIN_RATE	1
#define MAX_RATE	1e14

/* What getopt_long() is given: the shared options, then a command's own. */
struct option_table {
	struct option entries[FIRST_OWN + MAX_OWN_OPTIONS + 1];
	char names[MAX_OWN_OPTIONS][MAX_NAME];
};

static const struct option shared_options[FIRST_OWN] = {
	[OPTION_OUTPUT]	= { "output", required_argument, NULL, LONG_OPTION + OPTION_OUTPUT },
	[OPTION_PHY]	= { "phy", required_argument, NULL, LONG_OPTION + OPTION_PHY },
	[OPTION_ROLE]	= { "role", required_argument, NULL, LONG_OPTION + OPTION_ROLE },
	[OPTION_SEED]	= { "seed", required_argument, NULL, LONG_OPTION + OPTION_SEED },
	[OPTION_CLEAR]	= { "clear", no_argument, NULL, LONG_OPTION + OPTION_CLEAR },
	[OPTION_COUNT]	= { "count", required_argument, NULL, LONG_OPTION + OPTION_COUNT },
	[OPTION_TIMEOUT] = { "timeout", required_argument, NULL, LONG_OPTION + OPTION_TIMEOUT },
	[OPTION_JSON]	= { "json", no_argument, NULL, LONG_OPTION + OPTION_JSON },
	[OPTION_HELP]	= { "help", no_argument, NULL, LONG_OPTION + OPTION_HELP },
};

static enum baset1_role parse_role(const char *command, const char *text)
{
	enum baset1_role role;

	if (!role_find(text, &role))
		die_usage(command, "--role is master or slave, not '%s'", text);
	return role;
}

const struct phy_type *options_phy(const struct options *options)
{
	if (options->phy && !phy_has_pcs(options->phy))
		die_usage(options->command, "%s has no PCS here: only 't1tool link' runs it",
			  options->phy->name);
	return options->phy;
}

/* Decimal, or hexadecimal after "0x". A leading zero does not mean octal. */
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

static size_t own_name_len(const char *own)
{
	return strcspn(own, "=?");
}

/* @name may end in "=" or "?", as it does where it is declared. */
const char *options_text(const struct options *options, const char *name)
{
	size_t len = own_name_len(name);

	for (size_t i = 0; options->own_names[i]; i++) {
		const char *own = options->own_names[i];

		if (own_name_len(own) == len && !strncmp(own, name, len))
			return options->own_values[i];
	}
	fprintf(stderr, "t1tool: bug: %s declares no option --%s\n", options->command, name);
	abort();
}

/* The first of @type's options that is given, or NULL. */
static const char *given_option(const struct options *options, const struct phy_type *type)
{
	const char *const *name = phy_usage(type, options->command)->options;

	for (; name && *name; name++)
		if (options_given(options, *name))
			return *name;
	return NULL;
}

const struct phy_type *options_implied_phy(const struct options *options)
{
	for_each_phy_type(type)
		if (given_option(options, type))
			return type;
	return NULL;
}

void options_refuse_foreign(const struct options *options, const struct phy_type *type)
{
	for_each_phy_type(other) {
		const char *name = given_option(options, other);

		if (name && other != type)
			die_usage(options->command, "%s takes no --%.*s: it is for --phy %s",
				  type->name, (int)own_name_len(name), name, other->name);
	}
}

/* strtod() alone would take "nan", "inf" and hexadecimal. */
static double parse_decimal(const char *text, const char **rest)
{
	char *end;
	double value = strtod(text, &end);

	*rest = end - text > strspn(text, "0123456789.eE+-") ? text : end;
	return value;
}

/* The factor from the unit @text to the default unit of the option @name, or NAN. */
static double unit_scale(const char *name, const char *text)
{
	static const struct {
		const char *option;
		const char *unit;
		double scale;
	} units[] = {
		{ "amplitude", "V", 1 }, { "amplitude", "mV", 0.001 },
		{ "offset", "V", 1 }, { "offset", "mV", 0.001 },
		{ "droop", "MHz", 1 }, { "droop", "kHz", 0.001 }, { "droop", "Hz", 0.000001 },
		{ "duration", "s", 1 }, { "duration", "ms", 0.001 },
		{ "duration", "us", 0.000001 }, { "duration", "ns", 0.000000001 },
		{ "jitter", "ns", 1000 }, { "jitter", "ps", 1 }, { "jitter", "fs", 0.001 },
		{ "latency", "ms", 1000 }, { "latency", "us", 1 },
		{ "sleep", "s", 1000 }, { "sleep", "ms", 1 }, { "sleep", "us", 0.001 },
		{ "wake", "s", 1000 }, { "wake", "ms", 1 }, { "wake", "us", 0.001 },
		{ "length", "m", 1 }, { "length", "cm", 0.01 }, { "length", "mm", 0.001 },
		{ "distortion", "%", 1 }, { "noise", "%", 1 }, { "infofield-loss", "%", 1 },
		{ "ppm", "ppm", 1 }, { "snr", "dB", 1 }, { "isolation", "dB", 1 },
		{ "coupler", "m", 1 }, { "coupler", "cm", 0.01 }, { "coupler", "mm", 0.001 },
		{ "pause", "ms", 1000 }, { "pause", "us", 1 },
	};

	text += text[0] == ' ' && text[1];
	if (!strcmp(text, "\u00b5s") || !strcmp(text, "\u03bcs"))
		text = "us";
	for (size_t i = 0; i < ARRAY_SIZE(units); i++)
		if (!strcmp(name, units[i].option) && !strcasecmp(text, units[i].unit))
			return units[i].scale;
	return *text ? NAN : 1;
}

const char *options_first_given(const struct options *options, const char *const *names)
{
	while (*names && !options_given(options, *names))
		names++;
	return *names;
}

double options_quantity(const char *name, const char *text)
{
	const char *rest;
	double value = parse_decimal(text, &rest), scale = unit_scale(name, rest);

	if (rest == text)
		return NAN;
	/* A thousandth is not exact in binary, and a thousand is. */
	return scale < 1 ? value / round(1 / scale) : value * scale;
}

double options_real(const struct options *options, const char *name, double lowest, double highest,
		    double otherwise)
{
	const char *text = options_text(options, name);
	double value;

	if (!text)
		return otherwise;
	value = options_quantity(name, text);
	if (!(value >= lowest && value <= highest))
		die_usage(options->command, "--%s is a number from %.10g to %.10g, not '%s'", name,
			  lowest, highest, text);
	return value;
}

u32 options_whole(const struct options *options, const char *name, u32 lowest, u32 highest,
		  u32 otherwise)
{
	const char *text = options_text(options, name);
	char flag[sizeof("--") + MAX_NAME];
	double value;

	if (!text)
		return otherwise;
	value = options_quantity(name, text);
	if (value >= lowest && value <= highest && value == floor(value))
		return value;
	snprintf(flag, sizeof(flag), "--%s", name);
	return options_number(options, flag, text, lowest, highest);
}

static bool is_rate_unit(const char *text)
{
	static const char *const units[] = { "", "S", "S/s", "Sa", "Sa/s", "Sps", "Hz" };

	for (size_t i = 0; i < ARRAY_SIZE(units); i++)
		if (!strcasecmp(text, units[i]))
			return true;
	return false;
}

/* No sample rate is given in thousandths, so "m" means mega too. */
double options_rate(const struct options *options)
{
	const char *text = options_text(options, "rate"), *rest;
	double rate;
	int prefix;

	if (!text)
		return 0;
	rate = parse_decimal(text, &rest);
	if (rest == text)
		rate = 0;
	rest += *rest == ' ';
	prefix = tolower((u8)*rest);
	if (prefix && strchr("kmg", prefix)) {
		rate *= prefix == 'k' ? 1e3 : prefix == 'm' ? 1e6 : 1e9;
		rest++;
	}
	if (!is_rate_unit(rest) || rate < MIN_RATE || rate > MAX_RATE)
		die_usage(options->command,
			  "--rate is in samples a second, from 1 to 1e14, such as 2.5G or 250e6; not '%s'",
			  text);
	return rate;
}

static u32 parse_timeout(const char *command, const char *text)
{
	double seconds = options_quantity("duration", text);

	if (!(seconds >= 0 && seconds <= MAX_TIMEOUT_S))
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
		options->phy = phy_find(command, value);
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

static void declare(struct options *options, const char *const *names)
{
	size_t count = 0;

	while (options->own_names[count])
		count++;
	for (; names && *names; names++) {
		assert(count < MAX_OWN_OPTIONS);
		options->own_names[count++] = *names;
	}
}

static void fill_table(struct option_table *table, const char *const *own_options)
{
	memcpy(table->entries, shared_options, sizeof(shared_options));
	for (size_t i = 0; own_options[i]; i++) {
		const char *own = own_options[i];
		size_t len = own_name_len(own);

		assert(len < MAX_NAME);
		table->entries[FIRST_OWN + i] = (struct option){
			.name = memcpy(table->names[i], own, len),
			.has_arg = own[len] == '=' ? required_argument :
				   own[len] == '?' ? optional_argument : no_argument,
			.val = LONG_OPTION + FIRST_OWN + i,
		};
	}
}

/* Returns an index of @table, or -1 after the last option. */
static int next_option(const char *command, const struct option_table *table, int argc, char **argv)
{
	int found = getopt_long(argc, argv, ":ho:", table->entries, NULL);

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
		if (optopt >= LONG_OPTION)
			die_usage(command, "--%s takes no value",
				  table->entries[optopt - LONG_OPTION].name);
		if (optopt)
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
	struct option_table table = {};
	int id;

	*options = (struct options){
		.command = name,
		.roles = BIT(BASET1_MASTER) | BIT(BASET1_SLAVE),
		.count = command->count_is_optional ? 0 : 1,
		.timeout_ms = command->timeout_ms,
	};
	declare(options, command->own_options);
	for_each_phy_type(type)
		declare(options, phy_usage(type, name)->options);
	fill_table(&table, options->own_names);
	while ((id = next_option(name, &table, argc, argv)) >= 0) {
		if (id == OPTION_HELP)
			return false;
		if (id >= FIRST_OWN)
			options->own_values[id - FIRST_OWN] = optarg ?: "";
		else if (command->options & BIT(id))
			set_option(options, id, optarg);
		else
			die_usage(name, "%s takes no --%s", name, shared_options[id].name);
	}

	if (optind == argc && command->no_input)
		return true;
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
