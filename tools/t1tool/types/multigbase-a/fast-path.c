// SPDX-License-Identifier: GPL-2.0
/* t1tool fast-path */
#include <assert.h>

#include "cli/message.h"
#include "fast-path.h"
#include "options.h"
#include "port/settings.h"

static_assert((int)BASET1_PRECODER_1_MINUS_D2 == (int)MGA_1_MINUS_D2, "the codes differ");

const char *precoder_name(const struct device *device, int type)
{
	if (!device_has(device, type))
		return NULL;
	return mga_precoder_name(device_number(device, type) % MGA_PRECODERS);
}

static const char *end_name(const struct device *device)
{
	if (!is_multigbase_a(device))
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

void print_paths(const struct device *device)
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

void json_paths(const struct device *device, struct json *json)
{
	json_string(json, "end", end_name(device));
	device_json_number(device, json, "tx_speed", BASET1_A_SPEED);
	device_json_number(device, json, "rx_speed",
			   is_multigbase_a(device) ? BASET1_A_RX_SPEED : BASET1_A_SPEED);
	device_json_number(device, json, "max_speed", BASET1_A_MAX_SPEED);
	device_json_number(device, json, "partner_max_speed", BASET1_A_PARTNER_MAX_SPEED);
	json_string(json, "precoder", precoder_name(device, BASET1_A_PRECODER));
	json_string(json, "precoder_request", precoder_name(device, BASET1_A_PRECODER_REQUEST));
	device_json_number(device, json, "cable_delay_ns", BASET1_A_CABLE_DELAY_NS);
}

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
	if (!is_multigbase_a(&device))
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
