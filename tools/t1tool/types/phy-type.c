// SPDX-License-Identifier: GPL-2.0
/* The list of PHY types. */
#include <assert.h>
#include <ctype.h>
#include <strings.h>

#include "cli/json.h"
#include "cli/message.h"
#include "phy-type.h"

/* In order of symbol rate. That also has decode try the cheapest search first. */
const struct phy_type *const phy_types[] = {
#ifdef CONFIG_BASET1_100BASE_T1
	&phy_100base_t1,
#endif
#ifdef CONFIG_BASET1_1000BASE_T1
	&phy_1000base_t1,
#endif
#ifdef CONFIG_BASET1_MULTIGBASE_A
	&phy_multigbase_a,
#endif
	&phy_10gbase_t,
	NULL
};

static_assert(ARRAY_SIZE(phy_types) <= MAX_PHY_TYPES + 1, "raise MAX_PHY_TYPES");

const struct phy_type *phy_default(void)
{
	for_each_phy_type(type)
		if (type->is_default)
			return type;
	return phy_types[0];
}

const struct phy_type *phy_with_pam4(void)
{
	for_each_phy_type(type)
		if (type->has_pam4)
			return type;
	return NULL;
}

const struct phy_type *phy_with_bursts(void)
{
	for_each_phy_type(type)
		if (type->bursts)
			return type;
	return NULL;
}

/* Case and hyphens do not matter, so that ethtool's "1000baseT1/Full" is a name too. */
static bool is_same_name(const char *typed, const char *name)
{
	for (;; typed++, name++) {
		typed += *typed == '-' || *typed == '_' || *typed == ' ';
		name += *name == '-';
		if (!*typed || tolower((u8)*typed) != tolower((u8)*name))
			return !*name && (!*typed || !strcasecmp(typed, "/full"));
	}
}

const struct phy_type *phy_find(const char *command, const char *name)
{
	char list[32 * MAX_PHY_TYPES], *end = list;

	for (size_t i = 0; phy_types[i]; i++) {
		const char *separator = phy_types[i + 1] ? ", " : " or ";

		if (is_same_name(name, phy_types[i]->name))
			return phy_types[i];
		end += sprintf(end, "%s%s", i ? separator : "", phy_types[i]->name);
	}
	die_usage(command, "--phy is %s, not '%s'", list, name);
}

const struct phy_usage *phy_usage(const struct phy_type *type, const char *command)
{
	static const struct phy_usage nothing;

	for (const struct phy_usage *usage = type->usage; usage && usage->command; usage++)
		if (!strcmp(usage->command, command))
			return usage;
	return &nothing;
}

void phy_path_print(FILE *file, const struct phy_path *path)
{
	if (path->direction)
		fprintf(file, "; %s path, %s", path->direction, path->speed_name);
	if (path->precoder)
		fprintf(file, ", precoder %s", path->precoder);
}

void phy_path_json(struct json *json, const struct phy_path *path)
{
	if (path->direction)
		json_number(json, "speed", path->speed);
	else
		json_null(json, "speed");
	json_string(json, "direction", path->direction);
	json_string(json, "precoder", path->precoder);
}

const char *role_name(enum baset1_role role)
{
	return role == BASET1_MASTER ? "master" : "slave";
}

const char *role_name_in(const struct phy_type *type, enum baset1_role role)
{
	return type && type->role_names[role] ? type->role_names[role] : role_name(role);
}

bool role_find(const char *name, enum baset1_role *role)
{
	for (*role = 0; *role < BASET1_ROLES; ++*role) {
		if (!strcasecmp(name, role_name(*role)))
			return true;
		for_each_phy_type(type)
			if (!strcasecmp(name, role_name_in(type, *role)))
				return true;
	}
	return false;
}
