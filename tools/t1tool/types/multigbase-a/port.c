// SPDX-License-Identifier: GPL-2.0
/* MultiGBASE-A in the commands on a port, and its own command, t1tool fast-path. */
#include <assert.h>
#include <strings.h>

#include "cli/message.h"
#include "port/diagnosis.h"
#include "port/port.h"
#include "type.h"

#define TEST_MODE_JITTER	2
#define TEST_MODE_PRECODER	3

static_assert((int)BASET1_PRECODER_1_MINUS_D2 == (int)MGA_1_MINUS_D2, "the codes differ");

static const struct diagnosis reasons[] = {
	[BASET1_DOWN_REASON_LOW_POWER] = {
		"low-power", "the PHY is in low-power mode",
		"take the interface down and up, or clear bit 1.2309.11",
	},
	[BASET1_DOWN_REASON_TX_DISABLED] = {
		"tx-disabled", "this end's transmitter is disabled",
		"clear bit 1.2309.14",
	},
	[BASET1_DOWN_REASON_NO_SIGNAL] = {
		"no-signal", "no signal: unplugged, or the partner is off or does not hear us",
		"check the partner, and run 'ethtool --cable-test DEV'",
	},
	[BASET1_DOWN_REASON_TWO_MASTERS] = {
		"two-masters", "two leaders: the partner is a leader too",
		"at one end, run 'ethtool -s DEV master-slave forced-slave'",
	},
	[BASET1_DOWN_REASON_UNKNOWN_SIGNAL] = {
		"unknown-signal", "there is a signal, but it is no MultiGBASE-A start-up",
		"check that the partner is of that type, and in no test mode",
	},
	[BASET1_DOWN_REASON_NOISE] = {
		"noise", "the partner's signal is too noisy",
		"check the cable and its length, and look for interference",
	},
	[BASET1_DOWN_REASON_WRONG_SPEED] = {
		"wrong-speed", "the partner has the symbol rate of another PHY type",
		"connect a MultiGBASE-A partner",
	},
	[BASET1_DOWN_REASON_PARTNER_NEGOTIATES] = {
		"partner-negotiates", "the partner negotiates, and so is of another PHY type",
		"connect a MultiGBASE-A partner",
	},
	[BASET1_DOWN_REASON_NO_COMMON_SPEED] = {
		"no-common-speed", "no common speed: the two ends offer different ones",
		"offer more with 't1tool fast-path --speed 10 DEV', or have the partner do so",
	},
	[BASET1_DOWN_REASON_TWO_CAMERAS] = {
		"two-cameras", "two cameras: both ends send the fast path",
		"connect a camera's end to a host's end",
	},
	[BASET1_DOWN_REASON_TWO_HOSTS] = {
		"two-hosts", "two hosts: both ends send the slow path",
		"connect a camera's end to a host's end",
	},
	[BASET1_DOWN_REASON_CABLE_TOO_LONG] = {
		"cable-too-long", "the cable is too long: its delay is over 160 ns",
		"use a shorter cable",
	},
};

static const struct diagnosis silent_follower = {
	"no-signal", "no signal: unplugged, or the partner is a follower too",
	"check the cable and the partner, or run 'ethtool -s DEV master-slave forced-master'",
};

/* A leader cannot receive while it sends, so it may never recognise another leader. */
static const struct diagnosis colliding_leader = {
	"unknown-signal", "there is a signal that cannot be read: the partner may be a leader too",
	"if so, run 'ethtool -s DEV master-slave forced-slave'; else check its type and test mode, and the cable's length",
};

/* PAM2 tolerates 9.5 dB more noise, so a lower speed helps only the receiver of 10 Gb/s. */
static const struct diagnosis noisy_pam4 = {
	"noise", "the partner's signal is too noisy",
	"check the cable and its length, or try 't1tool fast-path --speed 5 DEV'",
};

static const struct diagnosis *diagnose_port(const struct device *device, u64 reason)
{
	bool leader = device_number(device, BASET1_A_MASTER);

	if (reason == BASET1_DOWN_REASON_NO_SIGNAL && !leader)
		return &silent_follower;
	if (reason == BASET1_DOWN_REASON_UNKNOWN_SIGNAL && leader)
		return &colliding_leader;
	if (reason == BASET1_DOWN_REASON_NOISE && !device_number(device, BASET1_A_CAMERA) &&
	    device_number(device, BASET1_A_MAX_SPEED) == 10000)
		return &noisy_pam4;
	return NULL;
}

/* Returns NULL if the reply lacks the attribute. */
static const char *precoder_name(const struct device *device, int type)
{
	if (!device_has(device, type))
		return NULL;
	return mga_precoder_name(device_number(device, type) % MGA_PRECODERS);
}

static const char *end_name(const struct device *device)
{
	if (!device_is_asymmetric(device))
		return NULL;
	return device_number(device, BASET1_A_CAMERA) ? "camera" : "host";
}

static void print_direction(const struct device *device, const char *label, int type)
{
	if (device_has(device, type))
		printf("%-13s%llu Mb/s\n", label, device_number(device, type));
	else
		printf("%-13sthe fast path, at a speed not agreed yet\n", label);
}

static void print_precoder(const struct device *device)
{
	const char *request = precoder_name(device, BASET1_A_PRECODER_REQUEST);
	const char *used = precoder_name(device, BASET1_A_PRECODER);

	printf("Precoder:    %s", used ?: "not agreed yet");
	if (request && strcmp(request, used ?: mga_precoder_name(MGA_NO_PRECODER)))
		printf("; the host's end asks for %s at 10000 Mb/s", request);
	putchar('\n');
}

static void print_paths(const struct device *device)
{
	printf("Type:        MultiGBASE-A, the %s's end\n", end_name(device));
	print_direction(device, "Transmit:", BASET1_A_SPEED);
	print_direction(device, "Receive:", BASET1_A_RX_SPEED);
	printf("Speed limit: %llu Mb/s here, ", device_number(device, BASET1_A_MAX_SPEED));
	if (device_has(device, BASET1_A_PARTNER_MAX_SPEED))
		printf("%llu at the partner\n", device_number(device, BASET1_A_PARTNER_MAX_SPEED));
	else
		puts("the partner's unknown without a link");
	print_precoder(device);
	if (device_has(device, BASET1_A_CABLE_DELAY_NS))
		printf("Cable delay: %llu ns\n", device_number(device, BASET1_A_CABLE_DELAY_NS));
}

/* A port of another type has one speed both ways, and null for the rest. */
static void json_paths(const struct device *device, struct json *json)
{
	json_string(json, "end", end_name(device));
	device_json_number(device, json, "tx_speed", BASET1_A_SPEED);
	device_json_number(device, json, "rx_speed",
			   device_is_asymmetric(device) ? BASET1_A_RX_SPEED : BASET1_A_SPEED);
	device_json_number(device, json, "max_speed", BASET1_A_MAX_SPEED);
	device_json_number(device, json, "partner_max_speed", BASET1_A_PARTNER_MAX_SPEED);
	json_string(json, "precoder", precoder_name(device, BASET1_A_PRECODER));
	json_string(json, "precoder_request", precoder_name(device, BASET1_A_PRECODER_REQUEST));
	device_json_number(device, json, "cable_delay_ns", BASET1_A_CABLE_DELAY_NS);
}

static const char *const jitter_patterns[] = {
	[BASET1_JITTER_PATTERN_SQUARE]	= "square",
	[BASET1_JITTER_PATTERN_JP03A]	= "jp03a",
	[BASET1_JITTER_PATTERN_JP03B]	= "jp03b",
};

static bool is_in_test_mode(const struct device *device, unsigned int mode)
{
	return device_is_asymmetric(device) && device_number(device, BASET1_A_TEST_MODE) == mode;
}

static const char *jitter_pattern(const struct device *device)
{
	u64 pattern = device_number(device, BASET1_A_JITTER_PATTERN);

	if (!is_in_test_mode(device, TEST_MODE_JITTER))
		return NULL;
	return jitter_patterns[pattern % ARRAY_SIZE(jitter_patterns)];
}

static const char *test_precoder(const struct device *device)
{
	if (!is_in_test_mode(device, TEST_MODE_PRECODER))
		return NULL;
	/* Only PAM4 is precoded. */
	if (!device_number(device, BASET1_A_CAMERA) ||
	    device_number(device, BASET1_A_MAX_SPEED) != baset1_mga_path_table[MGA_10G].speed)
		return mga_precoder_name(MGA_NO_PRECODER);
	return precoder_name(device, BASET1_A_TEST_PRECODER);
}

static const char *test_choice(const struct device *device)
{
	return jitter_pattern(device) ?: test_precoder(device);
}

static void json_test_choices(const struct device *device, struct json *json)
{
	json_string(json, "jitter_pattern", jitter_pattern(device));
	json_string(json, "test_precoder", test_precoder(device));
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

static void put_test_options(const struct options *options, int mode, struct nlmsghdr *request)
{
	int precoder = options_given(options, "precoder") ? (int)mga_option_precoder(options) : -1;
	int pattern = wanted_pattern(options);

	if (pattern >= 0 && mode != TEST_MODE_JITTER)
		die_usage(options->command, "--pattern goes with test mode 2");
	if (precoder >= 0 && mode != TEST_MODE_PRECODER)
		die_usage(options->command, "--precoder goes with test mode 3");
	if (request && pattern >= 0)
		mnl_attr_put_u32(request, BASET1_A_JITTER_PATTERN, pattern);
	if (request && precoder >= 0)
		mnl_attr_put_u32(request, BASET1_A_TEST_PRECODER, precoder);
}

const struct port_type mga_port = {
	.matches = device_is_asymmetric,
	.has_fec = true,
	.has_oam = true,
	.max_user_field = UINT8_MAX,
	/* 202.5.1 */
	.test_modes = {
		"none",
		"a normal link, with the transmit clock brought out",
		"a pattern for jitter",
		"0 and 3 in turn, through a precoder",
		"a sequence of 2047 symbols, for distortion",
		"idle without a gap, for power spectral density",
		"thirty of +1 and thirty of -1, for droop",
		"zeros through the FEC, for bit errors; both ends need it",
	},
	.reasons = reasons,
	.reason_count = ARRAY_SIZE(reasons),
	.diagnose = diagnose_port,
	.print_speed = print_paths,
	.json_status = json_paths,
	.test_choice = test_choice,
	.json_test_mode = json_test_choices,
	.put_test_options = put_test_options,
};

static void fast_path(const struct options *options)
{
	bool sets_precoder = options_given(options, "precoder");
	bool sets_speed = options_given(options, "speed");
	enum mga_precoder precoder = mga_option_precoder(options);
	u32 speed = baset1_mga_path_table[mga_option_speed(options)].speed;
	struct device device;
	struct json json;

	device_open(&device, options->input);
	if (sets_speed || sets_precoder) {
		struct nlmsghdr *request = device_request(&device, BASET1_CMD_TRAINING_SET);

		if (sets_speed)
			mnl_attr_put_u32(request, BASET1_A_MAX_SPEED, speed);
		if (sets_precoder)
			mnl_attr_put_u32(request, BASET1_A_PRECODER_REQUEST, precoder);
		device_call(&device);
	}
	device_get(&device, BASET1_CMD_STATUS_GET, false);
	device_close(&device);
	if (!device_is_asymmetric(&device))
		die(device.name, "only MultiGBASE-A has a fast path");

	if (options->json) {
		device_json_begin(&device, &json);
		json_paths(&device, &json);
		json_end(&json);
		return;
	}
	print_paths(&device);
}

const struct command fast_path_command = {
	.name = "fast-path",
	.summary = "show or limit MultiGBASE-A's speed, or ask for a precoder",
	.help = "Usage: t1tool fast-path [OPTION]... INTERFACE\n"
		"Show the two directions of a MultiGBASE-A port, or change what it offers for the\n"
		"fast one. Training agrees on the highest speed that both ends offer, so a change\n"
		"drops the link for a moment.\n\n"
		"      --speed GBPS     offer no more than 2.5, 5 or 10\n"
		"      --precoder NAME  at the host's end, have the camera send 10 Gb/s with\n"
		"                       none, 1-d, 1+d or 1-d2\n"
		"      --json           report in JSON\n"
		"  -h, --help           print this text\n\n"
		"Examples:\n"
		"  t1tool fast-path --speed 5 t1a0\n"
		"  t1tool fast-path --speed 10 --precoder 1-d t1a0\n",
	.options = BIT(OPTION_JSON),
	.own_options = (const char *const[]){ "speed=", "precoder=", NULL },
	.on_port = true,
	.run = fast_path,
};
