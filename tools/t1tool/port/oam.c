// SPDX-License-Identifier: GPL-2.0
/* t1tool oam status and oam ping */
#include <strings.h>

#include "cli/message.h"
#include "oam.h"
#include "settings.h"

#define STATUS_HEX_SIZE	(2 * BASET1_OAM_STATUS_LEN + 1)

static const char *const healths[] = {
	[BASET1_OAM_HEALTH_FAILING]	= "failing",
	[BASET1_OAM_HEALTH_LEAVE_LPI]	= "leave-lpi",
	[BASET1_OAM_HEALTH_MARGINAL]	= "marginal",
	[BASET1_OAM_HEALTH_GOOD]	= "good",
};

int oam_submit(struct device *device, const struct wait *wait)
{
	int error;

	do
		error = device_try(device);
	while (error == EBUSY && wait_more(wait));
	return error;
}

bool oam_link_lost(const struct device *device, u32 epoch)
{
	return device_number(device, BASET1_A_LINK_EPOCH) != epoch ||
	       !device_number(device, BASET1_A_LINK);
}

bool oam_parse_octets(const char *text, u8 *octets, size_t size)
{
	size_t digits;

	if (!strncasecmp(text, "0x", 2))
		text += 2;

	digits = strspn(text, "0123456789abcdefABCDEF");
	if (text[digits] || !digits || digits % 2 || digits > 2 * size)
		return false;
	for (size_t i = 0; i < digits / 2; i++)
		octets[i] = strtoul((char[]){ text[2 * i], text[2 * i + 1], 0 }, NULL, 16);
	return true;
}

const char *oam_format_octets(const u8 *octets, size_t size, char *text)
{
	for (size_t i = 0; i < size; i++)
		sprintf(text + 2 * i, "%02x", octets[i]);
	return text;
}

const char *oam_health_name(unsigned int health)
{
	return healths[health % ARRAY_SIZE(healths)];
}

/* This and the next are NULL if the reply lacks it. */
static const char *health(const struct device *device, int type)
{
	if (!device_has(device, type))
		return NULL;
	return oam_health_name(device_number(device, type));
}

static const char *status_octets(const struct device *device, int type, char *text)
{
	const struct nlattr *attr = device->attrs[type];

	if (!attr || mnl_attr_get_payload_len(attr) != BASET1_OAM_STATUS_LEN)
		return NULL;
	return oam_format_octets(mnl_attr_get_payload(attr), BASET1_OAM_STATUS_LEN, text);
}

static bool oam_runs(const struct device *device)
{
	return device_number(device, BASET1_A_OAM) && device_number(device, BASET1_A_PARTNER_OAM);
}

static void print_status(const struct device *device)
{
	u64 queued = device_number(device, BASET1_A_QUEUED_ID);
	char here[STATUS_HEX_SIZE], there[STATUS_HEX_SIZE];

	printf("OAM:         %s%s%s\n", agreement(device, BASET1_A_OAM, BASET1_A_PARTNER_OAM),
	       device_number(device, BASET1_A_LOOPBACK) ? "; the PHY is in loopback" : "",
	       device_number(device, BASET1_A_LINK) ? "" : "; the link is down");
	if (status_octets(device, BASET1_A_OAM_STATUS, here))
		printf("Status:      %s here, %s at the partner\n", here,
		       status_octets(device, BASET1_A_PARTNER_OAM_STATUS, there) ?: "unknown");
	if (!oam_runs(device))
		return;
	printf("Health:      %s here, %s at the partner\n",
	       health(device, BASET1_A_HEALTH) ?: "not read without --clear",
	       health(device, BASET1_A_PARTNER_HEALTH));
	printf("Inbox:       %s\n",
	       device_number(device, BASET1_A_INBOX_FULL) ? "a message waits" : "empty");
	printf("Sent:        %llu message%s", queued, plural(queued));
	if (queued)
		printf("; the last is %s", device_number(device, BASET1_A_ACKED_ID) == queued ?
		       "acknowledged" : "not known to have arrived");
	putchar('\n');
}

static void json_status(const struct device *device)
{
	char text[STATUS_HEX_SIZE];
	struct json json;

	device_json_begin(device, &json);
	device_json_bool(device, &json, "link", BASET1_A_LINK);
	device_json_bool(device, &json, "oam", BASET1_A_OAM);
	device_json_bool(device, &json, "partner_oam", BASET1_A_PARTNER_OAM);
	json_string(&json, "health", health(device, BASET1_A_HEALTH));
	json_string(&json, "partner_health", health(device, BASET1_A_PARTNER_HEALTH));
	json_string(&json, "status", status_octets(device, BASET1_A_OAM_STATUS, text));
	json_string(&json, "partner_status",
		    status_octets(device, BASET1_A_PARTNER_OAM_STATUS, text));
	device_json_bool(device, &json, "inbox_full", BASET1_A_INBOX_FULL);
	device_json_bool(device, &json, "outbox_full", BASET1_A_OUTBOX_FULL);
	device_json_number(device, &json, "queued_id", BASET1_A_QUEUED_ID);
	device_json_number(device, &json, "acked_id", BASET1_A_ACKED_ID);
	json_end(&json);
}

static void oam_status(const struct options *options)
{
	const char *text = options_text(options, "set");
	u8 octets[BASET1_OAM_STATUS_LEN] = {};
	struct device device;

	if (text && !oam_parse_octets(text, octets, sizeof(octets)))
		die_usage(options->command, "--set takes one to four octets in hex, not '%s'",
			  text);

	device_open(&device, options->input);
	if (text) {
		mnl_attr_put(device_request(&device, BASET1_CMD_OAM_STATUS_SET),
			     BASET1_A_OAM_STATUS, sizeof(octets), octets);
		device_call(&device);
	}
	device_get(&device, BASET1_CMD_OAM_GET, options->clear);
	device_close(&device);

	if (options->json)
		json_status(&device);
	else
		print_status(&device);
	flush_stdout();
	if (!oam_runs(&device))
		exit(EXIT_NO_LINK);
}

/* Returns the time to the echo, most of which is our own polling. */
static u64 ping_once(struct device *device, u32 timeout_ms)
{
	struct wait wait = wait_start(timeout_ms);
	u32 epoch;
	int error;
	bool ping;

	device_request(device, BASET1_CMD_OAM_PING);
	error = oam_submit(device, &wait);
	if (error == EBUSY)
		die_with(EXIT_TIMEOUT, device->name, "timed out: %s", device->refusal);
	if (error)
		device_die(device, error);
	epoch = device_number(device, BASET1_A_LINK_EPOCH);
	ping = device_number(device, BASET1_A_PING);

	do {
		device_get(device, BASET1_CMD_OAM_GET, true);
		if (oam_link_lost(device, epoch))
			die_with(EXIT_NO_LINK, device->name, "the link was lost during a ping");
		/* Another program's ping turns the bit round only once ours has been echoed. */
		if (device_has(device, BASET1_A_PING_ECHO) &&
		    (device_number(device, BASET1_A_PING_ECHO) == ping ||
		     device_number(device, BASET1_A_PING) != ping))
			return wait_elapsed_us(&wait);
	} while (wait_more(&wait));
	die_with(EXIT_TIMEOUT, device->name, "timed out: a ping had no echo");
}

static void oam_ping(const struct options *options)
{
	struct device device;
	struct json json;

	device_open(&device, options->input);
	for (u64 ping = 1; ping <= options->count; ping++) {
		u64 us = ping_once(&device, options->timeout_ms);
		const char *partner = health(&device, BASET1_A_PARTNER_HEALTH);

		if (options->json) {
			device_json_begin(&device, &json);
			json_number(&json, "ping", ping);
			json_number(&json, "time_us", us);
			json_string(&json, "partner_health", partner);
			json_end(&json);
		} else {
			printf("Ping %llu: echoed within %llu us; the partner's health is %s\n",
			       ping, us, partner ?: "unknown");
		}
		flush_stdout();
	}
	device_close(&device);
}

const struct command oam_status_command = {
	.name = "oam status",
	.summary = "show both ends' health, and the mailbox",
	.help = "Usage: t1tool oam status [OPTION]... INTERFACE\n"
		"Show both ends' health and the mailbox. Exit with 3 if OAM is not running.\n\n"
		"      --set HEX  first set the four status octets that MultiGBASE-A sends in\n"
		"                 every OAM frame; those left out are zeros\n"
		"      --clear    also read 3.2308 of a chip, which clears a latch\n"
		"      --json     report in JSON\n"
		"  -h, --help     print this text\n\n"
		"Examples:\n"
		"  t1tool oam status t1a0\n"
		"  t1tool oam status --set 01020304 t1b0\n",
	.options = BIT(OPTION_CLEAR) | BIT(OPTION_JSON),
	.own_options = (const char *const[]){ "set=", NULL },
	.on_port = true,
	.run = oam_status,
};

const struct command oam_ping_command = {
	.name = "oam ping",
	.summary = "have the partner's PHY echo a bit",
	.help = "Usage: t1tool oam ping [OPTION]... INTERFACE\n"
		"Have the partner's PHY echo a bit. It needs no software at that end.\n\n"
		"      --count N    how many times; 1 by default\n"
		"      --timeout S  seconds to wait for each echo; 5 by default\n"
		"      --json       report in JSON, one object a line\n"
		"  -h, --help       print this text\n\n"
		"Examples:\n"
		"  t1tool oam ping --count 3 t1a0\n",
	.options = BIT(OPTION_COUNT) | BIT(OPTION_TIMEOUT) | BIT(OPTION_JSON),
	.on_port = true,
	.timeout_ms = OAM_TIMEOUT_MS,
	.run = oam_ping,
};
