// SPDX-License-Identifier: GPL-2.0
/* t1tool test-mode, user-field, oam on and oam off */
#include <strings.h>

#include "cli/message.h"
#include "settings.h"
#include "types/multigbase-a/fast-path.h"
#include "types/multigbase-a/options.h"
#include "wait.h"

/* Two of phylib's polls, and a reset. */
#define WATCH_MS	2500

#define TEST_MODES		8
#define TEST_MODE_JITTER	2
#define TEST_MODE_PRECODER	3

/* 97.5.2 */
static const char *const test_modes[TEST_MODES] = {
	"none",
	"a normal link, with the transmit clock brought out",
	"three of +1 and three of -1, for jitter",
	"reserved",
	"a sequence of 4094 symbols, for distortion",
	"idle, for power spectral density",
	"fifteen of +1 and fifteen of -1, for droop",
	"zeros through the FEC, for bit errors",
};

/* 96.5.2 */
static const char *const test_modes_100[TEST_MODES] = {
	"none",
	"long runs of +1 and of -1, for droop",
	"+1 and -1 in turn, for jitter",
	"reserved",
	"a sequence of 2047 symbols, for distortion",
	"idle, for power spectral density",
	"reserved",
	"reserved",
};

/* 202.5.1 */
static const char *const test_modes_mga[TEST_MODES] = {
	"none",
	"a normal link, with the transmit clock brought out",
	"a pattern for jitter",
	"0 and 3 in turn, through a precoder",
	"a sequence of 2047 symbols, for distortion",
	"idle without a gap, for power spectral density",
	"thirty of +1 and thirty of -1, for droop",
	"zeros through the FEC, for bit errors; both ends need it",
};

static const char *const jitter_patterns[] = {
	[BASET1_JITTER_PATTERN_SQUARE]	= "square",
	[BASET1_JITTER_PATTERN_JP03A]	= "jp03a",
	[BASET1_JITTER_PATTERN_JP03B]	= "jp03b",
};

bool is_multigbase_a(const struct device *device)
{
	return device_has(device, BASET1_A_CAMERA);
}

bool is_100base_t1(const struct device *device)
{
	return device_number(device, BASET1_A_SPEED) == 100 && !is_multigbase_a(device);
}

/* These two are NULL unless the test mode has one. */
static const char *jitter_pattern(const struct device *device)
{
	u64 pattern = device_number(device, BASET1_A_JITTER_PATTERN);

	if (!is_multigbase_a(device) ||
	    device_number(device, BASET1_A_TEST_MODE) != TEST_MODE_JITTER)
		return NULL;
	return jitter_patterns[pattern % ARRAY_SIZE(jitter_patterns)];
}

/* Only PAM4 is precoded. */
static const char *test_precoder(const struct device *device)
{
	if (!is_multigbase_a(device) ||
	    device_number(device, BASET1_A_TEST_MODE) != TEST_MODE_PRECODER)
		return NULL;
	if (!device_number(device, BASET1_A_CAMERA) ||
	    device_number(device, BASET1_A_MAX_SPEED) != baset1_mga_path_table[MGA_10G].speed)
		return mga_precoder_name(MGA_NO_PRECODER);
	return precoder_name(device, BASET1_A_TEST_PRECODER);
}

void print_test_mode(const struct device *device)
{
	u8 mode = device_number(device, BASET1_A_TEST_MODE) % TEST_MODES;
	const char *choice = jitter_pattern(device) ?: test_precoder(device);

	printf("Test mode:   %u: %s%s%s\n", mode,
	       is_multigbase_a(device) ? test_modes_mga[mode] :
	       is_100base_t1(device) ? test_modes_100[mode] : test_modes[mode],
	       choice ? ": " : "", choice ?: "");
	if (device_has(device, BASET1_A_TEST_BITS))
		printf("Bit errors:  %llu in %llu bits; the partner's pattern is %s\n",
		       device_number(device, BASET1_A_TEST_BIT_ERRORS),
		       device_number(device, BASET1_A_TEST_BITS),
		       device_number(device, BASET1_A_PATTERN_LOCK) ? "heard" : "not heard");
}

void json_test_mode(const struct device *device, struct json *json)
{
	device_json_number(device, json, "test_mode", BASET1_A_TEST_MODE);
	json_string(json, "jitter_pattern", jitter_pattern(device));
	json_string(json, "test_precoder", test_precoder(device));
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

/* Some drivers reset a PHY that has no link at every poll. */
static void watch_test_mode(struct device *device, u8 mode, u32 timeout_ms)
{
	struct wait wait = wait_start(timeout_ms);

	do {
		device_get(device, BASET1_CMD_STATUS_GET, false);
		if (device_number(device, BASET1_A_TEST_MODE) != mode)
			die(device->name,
			    "test mode %u was undone after %llu ms; the driver '%s' may reset a PHY that has no link",
			    mode, wait_elapsed_us(&wait) / 1000,
			    device_string(device, BASET1_A_PHY_DRIVER));
	} while (mode && !has_our_driver(device) && device_number(device, BASET1_A_RUNNING) &&
		 wait_more(&wait));
}

/* Returns -1 if the command only asks. */
static int wanted_value(const struct options *options, const char *what, u32 highest)
{
	if (!options->value_count)
		return -1;
	return options_number(options, what, options->values[0], 0, highest);
}

/* Returns -1 without --pattern. */
static int wanted_pattern(const struct options *options)
{
	const char *text = options_text(options, "pattern");

	if (!text)
		return -1;
	for (size_t i = 0; i < ARRAY_SIZE(jitter_patterns); i++)
		if (!strcasecmp(text, jitter_patterns[i]))
			return i;
	die_usage(options->command, "--pattern is square, jp03a or jp03b, not '%s'", text);
}

static void test_mode(const struct options *options)
{
	bool off = options->value_count && !strcmp(options->values[0], "off");
	int mode = off ? 0 : wanted_value(options, "a test mode", TEST_MODES - 1);
	int precoder = options_given(options, "precoder") ? (int)mga_option_precoder(options) : -1;
	int pattern = wanted_pattern(options);
	struct nlmsghdr *request;
	struct device device;
	struct json json;

	if (pattern >= 0 && mode != TEST_MODE_JITTER)
		die_usage(options->command, "--pattern goes with test mode 2");
	if (precoder >= 0 && mode != TEST_MODE_PRECODER)
		die_usage(options->command, "--precoder goes with test mode 3");

	device_open(&device, options->input);
	if (mode < 0) {
		device_get(&device, BASET1_CMD_STATUS_GET, false);
	} else {
		request = device_request(&device, BASET1_CMD_TEST_MODE_SET);
		mnl_attr_put_u8(request, BASET1_A_TEST_MODE, mode);
		if (pattern >= 0)
			mnl_attr_put_u32(request, BASET1_A_JITTER_PATTERN, pattern);
		if (precoder >= 0)
			mnl_attr_put_u32(request, BASET1_A_TEST_PRECODER, precoder);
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
	if (device_number(&device, BASET1_A_TEST_MODE) && !device_number(&device, BASET1_A_RUNNING))
		puts("Note:        the interface is down, so the PHY may send nothing");
}

/* A chip keeps its link, and so its partner goes on with the old value. */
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
		if (!is_multigbase_a(&device))
			wanted_value(options, "this port's user field", BASET1_USER_FIELD_MAX);
	}
	if (field >= 0)
		set(&device, BASET1_CMD_TRAINING_SET, BASET1_A_USER_FIELD, field);
	device_get(&device, BASET1_CMD_STATUS_GET, false);
	device_close(&device);
	if (is_100base_t1(&device))
		die(device.name, "the port is at 100 Mb/s, and 100BASE-T1 has no user field");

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
		"  0  off   2  jitter  4  distortion  5  power spectral density\n"
		"  1000BASE-T1:   1  transmit clock  6  droop  7  bit errors\n"
		"  100BASE-T1:    1  droop\n"
		"  MultiGBASE-A:  as 1000BASE-T1, and 3  precoder\n\n"
		"      --pattern NAME   of MultiGBASE-A's mode 2: square, jp03a or jp03b\n"
		"      --precoder NAME  of its mode 3 at 10 Gb/s: none, 1-d, 1+d or 1-d2\n"
		"      --timeout S      under a driver other than baset1-phy, watch for S\n"
		"                       seconds that it does not undo the mode; 2.5 by default\n"
		"      --json           report in JSON\n"
		"  -h, --help           print this text\n\n"
		"Examples:\n"
		"  t1tool test-mode t1a0 4\n"
		"  t1tool test-mode --pattern jp03b t1b0 2\n"
		"  t1tool test-mode t1a0 0\n",
	.options = BIT(OPTION_TIMEOUT) | BIT(OPTION_JSON),
	.own_options = (const char *const[]){ "pattern=", "precoder=", NULL },
	.on_port = true,
	.max_values = 1,
	.timeout_ms = WATCH_MS,
	.run = test_mode,
};

const struct command user_field_command = {
	.name = "user-field",
	.summary = "show or set the bits that training carries",
	.help = "Usage: t1tool user-field [OPTION]... INTERFACE [VALUE]\n"
		"Show both ends' user fields, or set ours, from 0 to 127, or to 255 in\n"
		"MultiGBASE-A. Only training carries it, so a change may drop the link for a\n"
		"moment.\n\n"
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
