// SPDX-License-Identifier: GPL-2.0
#include "negotiation.h"

static const struct {
	u32 flag;
	u32 speed;
} modes[] = {
	{ BASET1_LINK_MODE_100BASE_T1, 100 },
	{ BASET1_LINK_MODE_1000BASE_T1, 1000 },
};

/* In ethtool's words. NULL if the reply lacks it. */
static const char *role_request(const struct device *device, int type)
{
	static const char *const names[] = {
		[BASET1_ROLE_REQUEST_PREFERRED_SLAVE]	= "preferred-slave",
		[BASET1_ROLE_REQUEST_PREFERRED_MASTER]	= "preferred-master",
		[BASET1_ROLE_REQUEST_FORCED_SLAVE]	= "forced-slave",
		[BASET1_ROLE_REQUEST_FORCED_MASTER]	= "forced-master",
	};

	if (!device_has(device, type))
		return NULL;
	return names[device_number(device, type) % ARRAY_SIZE(names)];
}

void print_speed(const struct device *device)
{
	if (!device_has(device, BASET1_A_SPEED))
		puts("Speed:       not negotiated yet");
	else
		printf("Speed:       %llu Mb/s, %s%s\n", device_number(device, BASET1_A_SPEED),
		       device_number(device, BASET1_A_AUTONEG) ? "by negotiation" : "forced",
		       device_number(device, BASET1_A_DOWNSHIFTED) ?
		       "; downshifted, since 1000 Mb/s failed to train" : "");
}

static void print_page(const struct device *device, int modes_type, int role_type)
{
	unsigned int printed = 0;

	for (size_t i = 0; i < ARRAY_SIZE(modes); i++)
		if (device_number(device, modes_type) & modes[i].flag)
			printf("%s%u", printed++ ? " and " : "", modes[i].speed);
	printf("%s, %s\n", printed ? " Mb/s" : "neither speed", role_request(device, role_type));
}

void print_negotiation(const struct device *device)
{
	if (!device_number(device, BASET1_A_AUTONEG))
		return;
	printf("We offer:    ");
	print_page(device, BASET1_A_MODES, BASET1_A_ROLE_REQUEST);
	printf("They offer:  ");
	if (device_has(device, BASET1_A_PARTNER_MODES))
		print_page(device, BASET1_A_PARTNER_MODES, BASET1_A_PARTNER_ROLE_REQUEST);
	else
		puts("unknown");
}

static void json_speeds(const struct device *device, struct json *json, const char *key, int type)
{
	if (!device_has(device, type)) {
		json_null(json, key);
		return;
	}
	json_open(json, key, '[');
	for (size_t i = 0; i < ARRAY_SIZE(modes); i++)
		if (device_number(device, type) & modes[i].flag)
			json_number(json, NULL, modes[i].speed);
	json_close(json, ']');
}

void json_negotiation(const struct device *device, struct json *json)
{
	device_json_number(device, json, "speed", BASET1_A_SPEED);
	device_json_bool(device, json, "autoneg", BASET1_A_AUTONEG);
	device_json_bool(device, json, "downshifted", BASET1_A_DOWNSHIFTED);
	json_speeds(device, json, "speeds", BASET1_A_MODES);
	json_speeds(device, json, "partner_speeds", BASET1_A_PARTNER_MODES);
	json_string(json, "role_request", role_request(device, BASET1_A_ROLE_REQUEST));
	json_string(json, "partner_role_request",
		    role_request(device, BASET1_A_PARTNER_ROLE_REQUEST));
}
