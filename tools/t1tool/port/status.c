// SPDX-License-Identifier: GPL-2.0
/* t1tool status */
#include <linux/if.h>

#include "cli/message.h"
#include "diagnosis.h"
#include "port.h"

#define ADVICE_SIZE	(128 + ALTIFNAMSIZ)
/* The highest margin that register 1.2314 can show. */
#define MOST_MARGIN_DB	(127 / 10.0)

/* The abilities of a Clause 98 base page. */
static const struct {
	u32 flag;
	u32 speed;
} modes[] = {
	{ BASET1_LINK_MODE_100BASE_T1, 100 },
	{ BASET1_LINK_MODE_1000BASE_T1, 1000 },
};

/* The role that an end asks for, in ethtool's words. NULL if the reply lacks it. */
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

static void print_speed(const struct device *device)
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

static void print_negotiation(const struct device *device)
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

static void json_negotiation(const struct device *device, struct json *json)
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

/* The advice holds a command, so the interface's name goes in only if it needs no quoting. */
static void write_advice(const struct device *device, char *text)
{
	static const char plain[] =
		"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789_.-";
	const char *advice = (diagnose_stall(device) ?: diagnose_any(device))->advice;
	const char *slot = strstr(advice, "DEV");

	if (slot && !device->name[strspn(device->name, plain)])
		snprintf(text, ADVICE_SIZE, "%.*s%s%s", (int)(slot - advice), advice, device->name,
			 slot + strlen("DEV"));
	else
		snprintf(text, ADVICE_SIZE, "%s", advice);
}

/* NULL if the reply lacks the attribute. */
static const char *either(const struct device *device, int type, const char *yes, const char *no)
{
	if (!device_has(device, type))
		return NULL;
	return device_number(device, type) ? yes : no;
}

static const char *role(const struct device *device)
{
	bool master = device_number(device, BASET1_A_MASTER);

	if (!device_has(device, BASET1_A_MASTER))
		return NULL;
	return role_name_in(device_type(device), master ? BASET1_MASTER : BASET1_SLAVE);
}

static double snr_margin_db(const struct device *device)
{
	return (int32_t)device_number(device, BASET1_A_SNR_MARGIN) / 10.0;
}

static void print_link(const struct device *device)
{
	const struct diagnosis *fault = diagnose_any(device), *stall = diagnose_stall(device);
	char advice[ADVICE_SIZE];

	if (!fault) {
		puts("Link:        up");
	} else {
		write_advice(device, advice);
		printf("Link:        %s %s\n", either(device, BASET1_A_LINK, "up, but", "down:"),
		       fault->why);
		if (stall && stall != fault)
			printf("Cable:       %s\n", stall->why);
		printf("Try:         %s\n", advice);
	}
	if (device_type(device)->port->print_speed)
		device_type(device)->port->print_speed(device);
	else
		print_speed(device);
	printf("Role:        %s\n", role(device) ?: "not negotiated yet");
	print_negotiation(device);
	if (device_number(device, BASET1_A_LOOPBACK))
		puts("Loopback:    on: frames come back, and the partner is not heard");
	if (device_number(device, BASET1_A_TEST_MODE))
		print_test_mode(device);
}

static void print_own_receiver(const struct device *device)
{
	u32 snr = device_number(device, BASET1_A_SNR);
	const char *state = either(device, BASET1_A_RECEIVER_OK, "OK", "not OK");

	if (!state && !device_has(device, BASET1_A_BLOCK_LOCK) &&
	    device_type(device)->port->has_fec)
		state = "not read, since that clears latches; --clear reads it";
	printf("Receiver:    %s%s", state ?: "state unknown",
	       either(device, BASET1_A_BLOCK_LOCK, ", locked", ", not locked") ?: "");
	if (device_number(device, BASET1_A_HI_RFER))
		printf(", too many bad RS frames");
	if (device_has(device, BASET1_A_SNR))
		printf(", SNR %u.%u dB", snr / 10, snr % 10);
	if (device_has(device, BASET1_A_SNR_MARGIN))
		printf(", margin %.1f dB%s", snr_margin_db(device),
		       snr_margin_db(device) >= MOST_MARGIN_DB ? " or more" : "");
	if (device_has(device, BASET1_A_SQI))
		printf(", SQI %llu/7", device_number(device, BASET1_A_SQI));
	if (device_number(device, BASET1_A_REVERSED))
		printf(", polarity reversed");
	putchar('\n');
}

/* The soft PCS learns the partner's state in training. Its count of link losses identifies it. */
static void print_partner_receiver(const struct device *device)
{
	if (device_has(device, BASET1_A_LINK_LOSSES) ||
	    device_has(device, BASET1_A_PARTNER_RECEIVER_OK))
		printf("Partner:     %s\n",
		       either(device, BASET1_A_PARTNER_RECEIVER_OK, "its receiver is OK",
			      "its receiver is not OK") ?:
		       "its receiver's state is unknown until it trains");
}

static double seconds(const struct device *device, int type)
{
	return device_number(device, type) / 1000.0;
}

/* A chip has only the count in 3.2306, which stops at 63. */
static void print_errors(const struct device *device)
{
	u64 errors = device_number(device, BASET1_A_LINK_ERRORS);
	u64 rs_frames = device_number(device, BASET1_A_RFER_ERRORS);

	if (errors)
		printf("Errors:      %llu since the port was restarted, the last %.1f s ago\n",
		       errors, seconds(device, BASET1_A_LINK_ERROR_AGE_MS));
	else if (rs_frames)
		printf("Errors:      %llu%s bad RS frame%s since the count was last cleared\n",
		       rs_frames, rs_frames == 63 ? " or more" : "", plural(rs_frames));
}

static void print_cable_test(const struct device *device)
{
	const struct diagnosis *test = last_cable_test(device);
	u32 cm = device_number(device, BASET1_A_CABLE_FAULT_CM);
	u64 result = device_number(device, BASET1_A_CABLE_TEST_RESULT);
	bool fault = result == BASET1_CABLE_TEST_RESULT_OPEN ||
		     result == BASET1_CABLE_TEST_RESULT_SHORT;

	if (!test)
		return;
	printf("Cable test:  ");
	if (device_number(device, BASET1_A_CABLE_TEST_OUTDATED))
		printf("out of date, as a link has %s since; it was ",
		       fault ? "come up" : "been lost");
	printf("%s", test->why);
	if (device_has(device, BASET1_A_CABLE_FAULT_CM))
		printf(" at %u.%02u m", cm / 100, cm % 100);
	if (device_has(device, BASET1_A_CABLE_TEST_AGE_MS))
		printf(" (%.0f s ago)\n", seconds(device, BASET1_A_CABLE_TEST_AGE_MS));
	else
		puts(" (the chip does not say when)");
}

static void print_history(const struct device *device)
{
	const struct diagnosis *loss = last_loss(device);

	print_errors(device);
	if (loss)
		printf("Losses:      %llu; the reason for the last: %s\n",
		       device_number(device, BASET1_A_LINK_LOSSES), loss->key);
	print_cable_test(device);
}

static void print_training(const struct device *device)
{
	bool tx_lpi = device_number(device, BASET1_A_TX_LPI);
	bool rx_lpi = device_number(device, BASET1_A_RX_LPI);

	printf("OAM:         %s\n", agreement(device, BASET1_A_OAM, BASET1_A_PARTNER_OAM));
	if (device_has(device, BASET1_A_EEE))
		printf("EEE:         %s%s%s\n",
		       agreement(device, BASET1_A_EEE, BASET1_A_PARTNER_EEE),
		       tx_lpi ? ", transmitter asleep" : "", rx_lpi ? ", receiver asleep" : "");
	print_user_field(device);
}

static void report_text(const struct device *device)
{
	print_link(device);
	print_own_receiver(device);
	print_partner_receiver(device);
	if (device_type(device)->port->has_oam)
		print_training(device);
	print_tc10(device);
	print_history(device);
	printf("PHY:         0x%08llx, driven by %s\n", device_number(device, BASET1_A_PHY_ID),
	       device_string(device, BASET1_A_PHY_DRIVER));
	if (device_has(device, BASET1_A_PART))
		printf("Part:        %s%s\n", device_string(device, BASET1_A_PART),
		       device_number(device, BASET1_A_ASSUMED) ?
		       ", which is only assumed to have the standard's registers" : "");
}

static void json_link(const struct device *device, struct json *json)
{
	const struct diagnosis *fault = diagnose_any(device), *loss = last_loss(device);
	bool link = device_number(device, BASET1_A_LINK);
	char advice[ADVICE_SIZE];

	if (fault)
		write_advice(device, advice);
	device_json_bool(device, json, "running", BASET1_A_RUNNING);
	json_bool(json, "link", link);
	device_json_bool(device, json, "chip_link", BASET1_A_CHIP_LINK);
	device_json_bool(device, json, "stalled", BASET1_A_STALLED);
	json_string(json, "reason", link ? NULL : diagnose(device)->key);
	json_string(json, "explanation", fault ? fault->why : NULL);
	json_string(json, "advice", fault ? advice : NULL);
	json_string(json, "role", role(device));
	device_json_bool(device, json, "loopback", BASET1_A_LOOPBACK);
	device_json_number(device, json, "link_losses", BASET1_A_LINK_LOSSES);
	json_string(json, "last_loss", loss ? loss->key : NULL);
	device_json_number(device, json, "link_errors", BASET1_A_LINK_ERRORS);
	device_json_number(device, json, "link_error_age_ms", BASET1_A_LINK_ERROR_AGE_MS);
}

static void json_receivers(const struct device *device, struct json *json)
{
	device_json_bool(device, json, "receiver_ok", BASET1_A_RECEIVER_OK);
	device_json_bool(device, json, "partner_receiver_ok", BASET1_A_PARTNER_RECEIVER_OK);
	device_json_bool(device, json, "block_lock", BASET1_A_BLOCK_LOCK);
	device_json_bool(device, json, "hi_rfer", BASET1_A_HI_RFER);
	device_json_number(device, json, "rfer_errors", BASET1_A_RFER_ERRORS);
	json_string(json, "polarity", either(device, BASET1_A_REVERSED, "reversed", "normal"));
	device_json_number(device, json, "sqi", BASET1_A_SQI);
	if (device_has(device, BASET1_A_SNR))
		json_tenths(json, "snr_db", device_number(device, BASET1_A_SNR));
	else
		json_null(json, "snr_db");
	if (device_has(device, BASET1_A_SNR_MARGIN))
		json_real(json, "snr_margin_db", snr_margin_db(device));
	else
		json_null(json, "snr_margin_db");
}

static void json_fec(const struct device *device, struct json *json)
{
	device_json_number(device, json, "rs_frames", BASET1_A_RS_FRAMES);
	device_json_number(device, json, "rs_corrected_frames", BASET1_A_RS_CORRECTED_FRAMES);
	device_json_number(device, json, "rs_corrected_symbols", BASET1_A_RS_CORRECTED_SYMBOLS);
	device_json_number(device, json, "rs_corrected_bits", BASET1_A_RS_CORRECTED_BITS);
	device_json_number(device, json, "rs_uncorrectable_frames",
			   BASET1_A_RS_UNCORRECTABLE_FRAMES);
}

static void report_json(const struct device *device)
{
	const struct diagnosis *test = last_cable_test(device);
	const char *part = device_string(device, BASET1_A_PART);
	struct json json;

	device_json_begin(device, &json);
	json_link(device, &json);
	json_negotiation(device, &json);
	for_each_phy_type(type)
		if (type->port && type->port->json_status)
			type->port->json_status(device, &json);
	json_receivers(device, &json);
	json_fec(device, &json);
	device_json_bool(device, &json, "oam", BASET1_A_OAM);
	device_json_bool(device, &json, "partner_oam", BASET1_A_PARTNER_OAM);
	device_json_bool(device, &json, "eee", BASET1_A_EEE);
	device_json_bool(device, &json, "partner_eee", BASET1_A_PARTNER_EEE);
	device_json_bool(device, &json, "tx_lpi", BASET1_A_TX_LPI);
	device_json_bool(device, &json, "rx_lpi", BASET1_A_RX_LPI);
	json_tc10(device, &json);
	json_user_field(device, &json);
	json_test_mode(device, &json);
	json_string(&json, "cable_test", test ? test->key : NULL);
	device_json_number(device, &json, "cable_fault_cm", BASET1_A_CABLE_FAULT_CM);
	device_json_number(device, &json, "cable_test_age_ms", BASET1_A_CABLE_TEST_AGE_MS);
	device_json_bool(device, &json, "cable_test_outdated", BASET1_A_CABLE_TEST_OUTDATED);
	device_json_number(device, &json, "phy_id", BASET1_A_PHY_ID);
	json_string(&json, "phy_driver", device_string(device, BASET1_A_PHY_DRIVER));
	json_string(&json, "part", *part ? part : NULL);
	device_json_bool(device, &json, "assumed", BASET1_A_ASSUMED);
	json_end(&json);
}

static bool frames_can_cross(const struct device *device)
{
	return device_number(device, BASET1_A_LINK) && !device_number(device, BASET1_A_STALLED);
}

static void status(const struct options *options)
{
	struct wait wait = wait_start(options->timeout_ms);
	struct device device;

	device_open(&device, options->input);
	do
		device_get(&device, BASET1_CMD_STATUS_GET, false);
	while (!frames_can_cross(&device) && wait_more(&wait));
	/* Only the read whose result is shown may clear anything. */
	if (options->clear)
		device_get(&device, BASET1_CMD_STATUS_GET, true);
	device_close(&device);

	if (options->json)
		report_json(&device);
	else
		report_text(&device);
	flush_stdout();
	if (!frames_can_cross(&device))
		exit(EXIT_NO_LINK);
}

const struct command status_command = {
	.name = "status",
	.summary = "show a link's state; if it is down, why, and what to try",
	.help = "Usage: t1tool status [OPTION]... INTERFACE\n"
		"Show a link's state. If it is down, say why and what to try, and exit with 3.\n"
		"Without --clear, no count is cleared and no loss of the link is hidden from the\n"
		"driver. A chip needs CAP_NET_ADMIN. INTERFACE may also be an MDIO device.\n\n"
		"      --timeout S  first wait up to S seconds for the link; 0 by default\n"
		"      --clear      also make the reads that clear latches and counts\n"
		"      --json       report in JSON\n"
		"  -h, --help       print this text\n\n"
		"Examples:\n"
		"  t1tool status t1a0\n"
		"  t1tool status --json t1a0 | jq -r .reason\n",
	.options = BIT(OPTION_TIMEOUT) | BIT(OPTION_CLEAR) | BIT(OPTION_JSON),
	.on_port = true,
	.run = status,
};
