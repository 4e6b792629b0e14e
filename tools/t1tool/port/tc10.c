// SPDX-License-Identifier: GPL-2.0
/* t1tool tc10, sleep and wake */
#include "cli/message.h"
#include "port.h"

#define TC10_TIMEOUT_MS	5000

static const struct term states[] = {
	[BASET1_SLEEP_STATE_NORMAL]	= { "normal", "awake" },
	[BASET1_SLEEP_STATE_ACK]	= { "sleep-ack", "asked to sleep by the partner" },
	[BASET1_SLEEP_STATE_REQUEST]	= { "sleep-request", "signalling sleep to the partner" },
	[BASET1_SLEEP_STATE_SILENT]	= { "sleep-silent", "silent, until the partner is too" },
	[BASET1_SLEEP_STATE_FAIL]	= { "sleep-fail", "failed to sleep" },
	[BASET1_SLEEP_STATE_SLEEP]	= { "sleep", "asleep" },
};

static const struct term errors[] = {
	[BASET1_SLEEP_ERROR_TIMEOUT] = {
		"timeout", "the partner did not answer: it refuses, or its TC10 is off",
	},
	[BASET1_SLEEP_ERROR_REFUSED]	= { "refused", "this end refused the partner's request" },
	[BASET1_SLEEP_ERROR_NO_LINK]	= { "no-link", "the link was down, or was lost" },
	[BASET1_SLEEP_ERROR_WOKEN]	= { "woken", "a wake-up ended the attempt" },
	[BASET1_SLEEP_ERROR_NOT_QUIET]	= { "not-quiet", "the partner did not fall silent" },
};

static const struct term unexplained = {
	"unknown", "the partner did not follow: it may refuse, or have TC10 off",
};

static const struct term causes[] = {
	[BASET1_WAKE_CAUSE_LOCAL]	= { "local", "a request at this end" },
	[BASET1_WAKE_CAUSE_WUP]		= { "wup", "the partner's wake-up pulse" },
	[BASET1_WAKE_CAUSE_WUR]		= { "wur", "the partner's wake-up request" },
	[BASET1_WAKE_CAUSE_FORWARDED]	= { "forwarded", "another port of its wake group" },
};

static struct term look_up(const struct device *device, int type, const struct term *table,
			   size_t size)
{
	u64 code = device_number(device, type);

	if (!device_has(device, type))
		return (struct term){};
	return code < size ? table[code] : (struct term){ "unknown", "unknown to this t1tool" };
}

struct term sleep_state(const struct device *device)
{
	return look_up(device, BASET1_A_SLEEP_STATE, states, ARRAY_SIZE(states));
}

struct term sleep_error(const struct device *device)
{
	return look_up(device, BASET1_A_SLEEP_ERROR, errors, ARRAY_SIZE(errors));
}

struct term sleep_error_term(enum baset1_sleep_failure failure)
{
	return failure ? errors[failure - BASET1_SLEEP_TIMEOUT] : (struct term){};
}

struct term wake_cause(const struct device *device)
{
	return look_up(device, BASET1_A_WAKE_CAUSE, causes, ARRAY_SIZE(causes));
}

void print_tc10(const struct device *device)
{
	if (!device_has(device, BASET1_A_TC10))
		return;
	if (!device_number(device, BASET1_A_TC10)) {
		puts("TC10:        off");
		return;
	}
	printf("TC10:        on, %s", sleep_state(device).text);
	if (device_number(device, BASET1_A_TC10_REFUSE))
		printf("; refuses the partner's requests");
	if (device_number(device, BASET1_A_WAKE_GROUP))
		printf("; in wake group %llu", device_number(device, BASET1_A_WAKE_GROUP));
	if (device_has(device, BASET1_A_PARTNER_TC10))
		printf("; %s at the partner",
		       device_number(device, BASET1_A_PARTNER_TC10) ? "on" : "off");
	putchar('\n');
}

void json_tc10(const struct device *device, struct json *json)
{
	device_json_bool(device, json, "tc10", BASET1_A_TC10);
	device_json_bool(device, json, "partner_tc10", BASET1_A_PARTNER_TC10);
	device_json_bool(device, json, "refuse_sleep", BASET1_A_TC10_REFUSE);
	device_json_number(device, json, "wake_group", BASET1_A_WAKE_GROUP);
	json_string(json, "sleep_state", sleep_state(device).key);
	json_string(json, "sleep_failure", sleep_error(device).key);
	json_string(json, "wake_reason", wake_cause(device).key);
	device_json_number(device, json, "sleeps", BASET1_A_SLEEPS);
	device_json_number(device, json, "sleep_failures", BASET1_A_SLEEP_ERRORS);
	device_json_number(device, json, "wake_ups", BASET1_A_WAKE_UPS);
}

/* Opens a port, and leaves its TC10 as the reply. A port without TC10 is refused by its name. */
static void open_port(struct device *device, const struct options *options)
{
	int error;

	device_open(device, options->input);
	device_request(device, BASET1_CMD_TC10_GET);
	error = device_try(device);
	if (!error)
		return;
	if (error != EOPNOTSUPP)
		device_die(device, error);

	device_get(device, BASET1_CMD_STATUS_GET, false);
	if (device_has(device, BASET1_A_PART))
		die(device->name, "the %s has no TC10 in registers that baset1 knows",
		    device_string(device, BASET1_A_PART));
	if (!device_has(device, BASET1_A_LINK_LOSSES))
		die(device->name, "the chip 0x%08llx has no TC10 in registers that baset1 knows",
		    device_number(device, BASET1_A_PHY_ID));
	die(device->name, "%s has no TC10", device_type(device)->title);
}

static void print_history(const struct device *device)
{
	u64 sleeps = device_number(device, BASET1_A_SLEEPS);
	u64 failures = device_number(device, BASET1_A_SLEEP_ERRORS);
	u64 wake_ups = device_number(device, BASET1_A_WAKE_UPS);

	if (device_has(device, BASET1_A_SLEEPS))
		printf("So far:      %llu sleep%s, %llu failure%s, %llu wake-up%s\n", sleeps,
		       plural(sleeps), failures, plural(failures), wake_ups, plural(wake_ups));
	if (sleep_error(device).text)
		printf("Failure:     %s\n", sleep_error(device).text);
	if (wake_cause(device).text)
		printf("Last woken:  by %s\n", wake_cause(device).text);
}

static void report(const struct device *device, const struct options *options)
{
	struct json json;

	if (!options->json) {
		print_tc10(device);
		return;
	}
	device_json_begin(device, &json);
	json_tc10(device, &json);
	json_end(&json);
}

static void tc10_status(const struct options *options)
{
	struct device device;

	open_port(&device, options);
	device_close(&device);
	report(&device, options);
	if (!options->json)
		print_history(&device);
}

static void configure(const struct options *options, bool on, bool refuse, u8 group)
{
	struct nlmsghdr *request;
	struct device device;

	open_port(&device, options);
	request = device_request(&device, BASET1_CMD_TC10_SET);
	mnl_attr_put_u8(request, BASET1_A_TC10, on);
	mnl_attr_put_u8(request, BASET1_A_TC10_REFUSE, refuse);
	mnl_attr_put_u8(request, BASET1_A_WAKE_GROUP, group);
	device_call(&device);
	device_get(&device, BASET1_CMD_TC10_GET, false);
	device_close(&device);
	report(&device, options);
}

static void tc10_on(const struct options *options)
{
	configure(options, true, options_given(options, "refuse"),
		  options_whole(options, "wake-group", 0, UINT8_MAX, 0));
}

static void tc10_off(const struct options *options)
{
	configure(options, false, false, 0);
}

/* Makes the call that was prepared. Returns false if there is no link to negotiate on. */
static bool submit(struct device *device)
{
	int error = device_try(device);

	if (error == ENOPROTOOPT)
		die(device->name, "TC10 is off; switch it on at both ends with 't1tool tc10 on'");
	if (error == ENETDOWN)
		die_with(EXIT_NO_LINK, device->name, "the interface is down; bring it up first");
	if (error && error != ENOLINK)
		device_die(device, error);
	return !error;
}

static bool is_in(const struct device *device, enum baset1_sleep_state state)
{
	return device_number(device, BASET1_A_SLEEP_STATE) == state;
}

/* Waits until the PHY has acted on every request, and is awake or, with @or_asleep, asleep. */
static void await_outcome(struct device *device, u32 timeout_ms, bool or_asleep)
{
	struct wait wait = wait_start(timeout_ms);

	do {
		device_get(device, BASET1_CMD_TC10_GET, false);
		if (!device_number(device, BASET1_A_SLEEP_PENDING) &&
		    (is_in(device, BASET1_SLEEP_STATE_NORMAL) ||
		     (or_asleep && is_in(device, BASET1_SLEEP_STATE_SLEEP))))
			return;
	} while (wait_more(&wait));
	die_with(EXIT_TIMEOUT, device->name,
		 "timed out: the request still stands, and 't1tool tc10 status' will show its outcome");
}

/* Why a port is awake after a request. It had fallen asleep @sleeps times before that. A chip
 * does not count its sleeps, but only a wake-up can undo one that was @forced.
 */
static const struct term *find_failure(const struct device *device, u64 sleeps, bool forced)
{
	u64 code = device_number(device, BASET1_A_SLEEP_ERROR);

	if (device_number(device, BASET1_A_SLEEPS) != sleeps)
		return &errors[BASET1_SLEEP_ERROR_WOKEN];
	if (device_has(device, BASET1_A_SLEEP_ERROR) && code < ARRAY_SIZE(errors))
		return &errors[code];
	return forced ? &errors[BASET1_SLEEP_ERROR_WOKEN] : &unexplained;
}

static noreturn void die_awake(const struct device *device, const struct term *failure)
{
	flush_stdout();
	if (failure == &errors[BASET1_SLEEP_ERROR_NO_LINK])
		die_with(EXIT_NO_LINK, device->name, "no sleep: %s; --force needs no partner",
			 failure->text);
	if (failure == &errors[BASET1_SLEEP_ERROR_TIMEOUT] || failure == &unexplained)
		die_with(EXIT_TIMEOUT, device->name, "no sleep: %s", failure->text);
	die(device->name, "no sleep: %s", failure->text);
}

static void go_to_sleep(const struct options *options)
{
	const struct term *failure = &errors[BASET1_SLEEP_ERROR_NO_LINK];
	bool force = options_given(options, "force");
	struct nlmsghdr *request;
	struct device device;
	struct json json;
	u64 sleeps;

	open_port(&device, options);
	sleeps = device_number(&device, BASET1_A_SLEEPS);
	request = device_request(&device, BASET1_CMD_SLEEP);
	if (force)
		mnl_attr_put(request, BASET1_A_FORCE, 0, "");
	if (submit(&device)) {
		await_outcome(&device, options->timeout_ms, true);
		failure = is_in(&device, BASET1_SLEEP_STATE_SLEEP) ? NULL :
			  find_failure(&device, sleeps, force);
	}
	device_close(&device);

	if (options->json) {
		device_json_begin(&device, &json);
		json_bool(&json, "asleep", !failure);
		json_string(&json, "sleep_failure", failure ? failure->key : NULL);
		json_end(&json);
	} else if (!failure) {
		print_tc10(&device);
	}
	if (failure)
		die_awake(&device, failure);
}

static void wake(const struct options *options)
{
	struct device device;

	open_port(&device, options);
	device_request(&device, BASET1_CMD_WAKE);
	submit(&device);
	await_outcome(&device, options->timeout_ms, false);
	device_close(&device);
	report(&device, options);
}

const struct command tc10_status_command = {
	.name = "tc10 status",
	.summary = "show the settings and the state of sleep and wake-up",
	.help = "Usage: t1tool tc10 status [OPTION]... INTERFACE\n"
		"Show TC10's settings and state, why the last attempt to sleep failed, and what\n"
		"last woke the port.\n\n"
		"      --json  report in JSON\n"
		"  -h, --help  print this text\n\n"
		"Examples:\n"
		"  t1tool tc10 status t1a0\n",
	.options = BIT(OPTION_JSON),
	.on_port = true,
	.run = tc10_status,
};

const struct command tc10_on_command = {
	.name = "tc10 on",
	.summary = "take part in sleep and wake-up",
	.help = "Usage: t1tool tc10 on [OPTION]... INTERFACE\n"
		"Take part in sleep and wake-up by OPEN Alliance TC10. A link can sleep only if\n"
		"both ends do. An option that is left out goes back to its default.\n\n"
		"      --refuse        refuse each of the partner's requests for sleep\n"
		"      --wake-group N  pass wake-ups on between the ports that have the same N,\n"
		"                      from 1 to 255; 0, the default, is no group\n"
		"      --json          report in JSON\n"
		"  -h, --help          print this text\n\n"
		"Examples:\n"
		"  t1tool tc10 on t1a0\n"
		"  t1tool tc10 on --wake-group 1 t1b0\n",
	.options = BIT(OPTION_JSON),
	.own_options = (const char *const[]){ "refuse", "wake-group=", NULL },
	.on_port = true,
	.run = tc10_on,
};

const struct command tc10_off_command = {
	.name = "tc10 off",
	.summary = "stop taking part in sleep and wake-up",
	.help = "Usage: t1tool tc10 off [OPTION]... INTERFACE\n"
		"Stop taking part in TC10, and leave any wake group. A soft port that sleeps\n"
		"wakes up, and wakes its partner.\n\n"
		"      --json  report in JSON\n"
		"  -h, --help  print this text\n\n"
		"Examples:\n"
		"  t1tool tc10 off t1a0\n",
	.options = BIT(OPTION_JSON),
	.on_port = true,
	.run = tc10_off,
};

const struct command sleep_command = {
	.name = "sleep",
	.summary = "put both ends of a link to sleep",
	.help = "Usage: t1tool sleep [OPTION]... INTERFACE\n"
		"Ask the partner to sleep by TC10, and wait for the outcome. Exit with 3 without\n"
		"a link, with 4 if the partner refuses or has no TC10, and with 1 if a wake-up\n"
		"or anything else ends the attempt.\n\n"
		"      --force      put this end to sleep at once, without asking the partner\n"
		"      --timeout S  seconds to wait for the outcome; 5 by default\n"
		"      --json       report in JSON\n"
		"  -h, --help       print this text\n\n"
		"Examples:\n"
		"  t1tool sleep t1a0\n",
	.options = BIT(OPTION_TIMEOUT) | BIT(OPTION_JSON),
	.own_options = (const char *const[]){ "force", NULL },
	.on_port = true,
	.timeout_ms = TC10_TIMEOUT_MS,
	.run = go_to_sleep,
};

const struct command wake_command = {
	.name = "wake",
	.summary = "wake both ends of a link",
	.help = "Usage: t1tool wake [OPTION]... INTERFACE\n"
		"Wake this end, and send the partner a wake-up by TC10: a request over a link,\n"
		"or else a pulse. The link takes a moment more to come back.\n\n"
		"      --timeout S  seconds to wait for this end to wake; 5 by default\n"
		"      --json       report in JSON\n"
		"  -h, --help       print this text\n\n"
		"Examples:\n"
		"  t1tool wake t1a0 && t1tool status --timeout 5 t1a0\n",
	.options = BIT(OPTION_TIMEOUT) | BIT(OPTION_JSON),
	.on_port = true,
	.timeout_ms = TC10_TIMEOUT_MS,
	.run = wake,
};
