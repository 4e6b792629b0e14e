// SPDX-License-Identifier: GPL-2.0
/* t1tool test-mode, user-field, oam on and oam off */
#include "cli/message.h"
#include "device.h"
#include "port.h"

const struct phy_type *device_type(const struct device *device)
{
	static const struct port_type unknown_port;
	static const struct phy_type unknown = { .title = "its type", .port = &unknown_port };

	for_each_phy_type(type)
		if (type->port && type->port->matches(device))
			return type;
	return &unknown;
}

void print_test_mode(const struct device *device)
{
	const struct port_type *port = device_type(device)->port;
	u8 mode = device_number(device, BASET1_A_TEST_MODE) % TEST_MODES;
	const char *choice = port->test_choice ? port->test_choice(device) : NULL;

	printf("Test mode:   %u", mode);
	if (port->test_modes[mode])
		printf(": %s", port->test_modes[mode]);
	if (choice)
		printf(": %s", choice);
	putchar('\n');
	if (device_has(device, BASET1_A_TEST_BITS))
		printf("Bit errors:  %llu in %llu bits; the partner's pattern is %s\n",
		       device_number(device, BASET1_A_TEST_BIT_ERRORS),
		       device_number(device, BASET1_A_TEST_BITS),
		       device_number(device, BASET1_A_PATTERN_LOCK) ? "heard" : "not heard");
}

void json_test_mode(const struct device *device, struct json *json)
{
	device_json_number(device, json, "test_mode", BASET1_A_TEST_MODE);
	for_each_phy_type(type)
		if (type->port && type->port->json_test_mode)
			type->port->json_test_mode(device, json);
	device_json_bool(device, json, "pattern_lock", BASET1_A_PATTERN_LOCK);
	device_json_number(device, json, "test_bits", BASET1_A_TEST_BITS);
	device_json_number(device, json, "test_bit_errors", BASET1_A_TEST_BIT_ERRORS);
}

void print_user_field(const struct device *device)
{
	printf("User field:  %llu here, ", device_number(device, BASET1_A_USER_FIELD));
	if (device_has(device, BASET1_A_PARTNER_USER_FIELD))
		printf("%llu at the partner\n", device_number(device, BASET1_A_PARTNER_USER_FIELD));
	else
		puts("the partner's unknown without a link");
}

void json_user_field(const struct device *device, struct json *json)
{
	device_json_number(device, json, "user_field", BASET1_A_USER_FIELD);
	device_json_number(device, json, "partner_user_field", BASET1_A_PARTNER_USER_FIELD);
}

const char *agreement(const struct device *device, int own_type, int partner_type)
{
	bool partner = device_number(device, partner_type);

	if (!device_number(device, own_type))
		return partner ? "off at this end" : "off";
	if (!device_has(device, partner_type))
		return "advertised";
	return partner ? "on" : "off at the partner";
}

static void set(struct device *device, u8 command, int type, u8 value)
{
	mnl_attr_put_u8(device_request(device, command), type, value);
	device_call(device);
}

/* baset1-phy keeps a setting over a reset, and retrains when one changes. */
static bool has_our_driver(const struct device *device)
{
	static const char ours[] = "baset1-phy";

	return !strncmp(device_string(device, BASET1_A_PHY_DRIVER), ours, strlen(ours));
}

/* The kernel restores a mode after a reset, but the gap spoils a measurement. */
static void watch_test_mode(struct device *device, u8 mode, u32 timeout_ms)
{
	struct wait wait = wait_start(timeout_ms);

	do {
		device_get(device, BASET1_CMD_STATUS_GET, false);
		if (device_number(device, BASET1_A_TEST_MODE) != mode)
			die(device->name,
			    "test mode %u was undone after %llu ms; the driver '%s' may have reset the PHY",
			    mode, wait_elapsed_us(&wait) / 1000,
			    device_string(device, BASET1_A_PHY_DRIVER));
	} while (mode && wait_more(&wait));
}

/* The value to set, or -1 if the command only shows the present one. */
static int wanted_value(const struct options *options, const char *what, u32 highest)
{
	if (!options->value_count)
		return -1;
	return options_number(options, what, options->values[0], 0, highest);
}

/* With no @request, this only checks the options, so that bad usage needs no port. */
static void put_test_options(const struct options *options, int mode, struct nlmsghdr *request)
{
	for_each_phy_type(type)
		if (type->port && type->port->put_test_options)
			type->port->put_test_options(options, mode, request);
}

static void test_mode(const struct options *options)
{
	bool off = options->value_count && !strcmp(options->values[0], "off");
	int mode = off ? 0 : wanted_value(options, "a test mode", TEST_MODES - 1);
	struct nlmsghdr *request;
	struct device device;
	struct json json;

	put_test_options(options, mode, NULL);
	device_open(&device, options->input);
	if (mode < 0) {
		device_get(&device, BASET1_CMD_STATUS_GET, false);
	} else {
		request = device_request(&device, BASET1_CMD_TEST_MODE_SET);
		mnl_attr_put_u8(request, BASET1_A_TEST_MODE, mode);
		put_test_options(options, mode, request);
		device_call(&device);
		watch_test_mode(&device, mode, options->timeout_ms);
	}
	device_close(&device);

	if (options->json) {
		device_json_begin(&device, &json);
		device_json_bool(&device, &json, "running", BASET1_A_RUNNING);
		device_json_number(&device, &json, "speed", BASET1_A_SPEED);
		json_test_mode(&device, &json);
		json_end(&json);
		return;
	}
	print_test_mode(&device);
	if (device_number(&device, BASET1_A_ASSUMED))
		printf("Note:        the %s is only assumed to have the standard's test modes\n",
		       device_string(&device, BASET1_A_PART));
	if (device_number(&device, BASET1_A_TEST_MODE) && device_has(&device, BASET1_A_IFINDEX) &&
	    !device_number(&device, BASET1_A_RUNNING))
		puts("Note:        the interface is down, so the PHY may send nothing");
}

/* A chip does not retrain by itself, so its partner still has the old value. */
static void note_if_not_retrained(const struct device *device)
{
	if (device_number(device, BASET1_A_LINK) && !has_our_driver(device))
		puts("Note:        the partner learns of a change at the next training");
}

static void user_field(const struct options *options)
{
	int field = wanted_value(options, "the user field", UINT8_MAX);
	struct device device;
	struct json json;

	device_open(&device, options->input);
	if (field > BASET1_USER_FIELD_MAX) {
		device_get(&device, BASET1_CMD_STATUS_GET, false);
		if (field > device_type(&device)->port->max_user_field)
			wanted_value(options, "this port's user field", BASET1_USER_FIELD_MAX);
	}
	if (field >= 0)
		set(&device, BASET1_CMD_TRAINING_SET, BASET1_A_USER_FIELD, field);
	device_get(&device, BASET1_CMD_STATUS_GET, false);
	device_close(&device);
	if (!device_type(&device)->port->max_user_field)
		die(device.name, "the port is at %llu Mb/s, and %s has no user field",
		    device_number(&device, BASET1_A_SPEED), device_type(&device)->title);

	if (options->json) {
		device_json_begin(&device, &json);
		json_user_field(&device, &json);
		json_end(&json);
		return;
	}
	print_user_field(&device);
	if (field >= 0)
		note_if_not_retrained(&device);
}

static void advertise_oam(const struct options *options, bool on)
{
	struct device device;
	struct json json;

	device_open(&device, options->input);
	set(&device, BASET1_CMD_TRAINING_SET, BASET1_A_OAM, on);
	device_get(&device, BASET1_CMD_STATUS_GET, false);
	device_close(&device);

	if (options->json) {
		device_json_begin(&device, &json);
		device_json_bool(&device, &json, "oam", BASET1_A_OAM);
		json_end(&json);
		return;
	}
	printf("OAM:         %sadvertised\n", device_number(&device, BASET1_A_OAM) ? "" : "not ");
	note_if_not_retrained(&device);
}

static void oam_on(const struct options *options)
{
	advertise_oam(options, true);
}

static void oam_off(const struct options *options)
{
	advertise_oam(options, false);
}

const struct command test_mode_command = {
	.name = "test-mode",
	.summary = "show or choose a compliance test mode",
	.help = "Usage: t1tool test-mode [OPTION]... INTERFACE [MODE]\n"
		"Show the PHY's test mode, or choose one. All but 0 and the transmit clock\n"
		"drop the link.\n\n"
		"  0  off   2  jitter  4  distortion  5  power spectral density\n\n"
		"      --timeout S      then watch for S seconds, and fail if a reset of the\n"
		"                       PHY is seen to interrupt the mode; 0 by default\n"
		"      --json           report in JSON\n"
		"  -h, --help           print this text\n\n"
		"Examples:\n"
		"  t1tool test-mode t1a0 4\n"
		"  t1tool test-mode t1a0 0\n",
	.options = BIT(OPTION_TIMEOUT) | BIT(OPTION_JSON),
	.on_port = true,
	.max_values = 1,
	.run = test_mode,
};

const struct command user_field_command = {
	.name = "user-field",
	.summary = "show or set the bits that training carries",
	.help = "Usage: t1tool user-field [OPTION]... INTERFACE [VALUE]\n"
		"Show both ends' user fields, or set ours, from 0 to 127, or to 255 on a PHY\n"
		"whose field has eight bits. Only training carries it, so a change may drop the\n"
		"link for a moment.\n\n"
		"      --json  report in JSON\n"
		"  -h, --help  print this text\n\n"
		"Examples:\n"
		"  t1tool user-field t1a0 0x2a\n"
		"  t1tool user-field t1b0\n",
	.options = BIT(OPTION_JSON),
	.on_port = true,
	.max_values = 1,
	.run = user_field,
};

static const char oam_switch_help[] =
	"Usage: t1tool oam on|off [OPTION]... INTERFACE\n"
	"Advertise OAM, or stop. It runs only if both ends advertise it in training,\n"
	"so a change may drop the link for a moment.\n\n"
	"      --json  report in JSON\n"
	"  -h, --help  print this text\n\n"
	"Examples:\n"
	"  t1tool oam on t1a0\n";

const struct command oam_on_command = {
	.name = "oam on",
	.summary = "advertise OAM",
	.help = oam_switch_help,
	.options = BIT(OPTION_JSON),
	.on_port = true,
	.run = oam_on,
};

const struct command oam_off_command = {
	.name = "oam off",
	.summary = "stop advertising OAM",
	.help = oam_switch_help,
	.options = BIT(OPTION_JSON),
	.on_port = true,
	.run = oam_off,
};
