// SPDX-License-Identifier: GPL-2.0
/* t1tool monitor */
#include <linux/sock_diag.h>
#include <net/if.h>
#include <poll.h>

#include "cli/message.h"
#include "diagnosis.h"
#include "port.h"

/* An event takes about 1 KB of the socket's buffer, which the kernel doubles. */
#define BUFFER_SIZE	(4 << 20)
#define MAX_BUFFER_SIZE	(1024 << 20)
/* No event tells that an interface has gone, so an idle monitor looks this often. */
#define IDLE_CHECK_MS	1000
#define NS_PER_S	1000000000

/**
 * struct monitor - a listener
 * @device: the socket, and the last event
 * @options: the command line
 * @shown: how many events have been printed
 * @overflowed: the socket has lost events, which come after those that it still holds
 * @drops: the socket's count of lost events, as far as they have been reported
 */
struct monitor {
	struct device device;
	const struct options *options;
	u64 shown;
	bool overflowed;
	u32 drops;
};

/* NULL if the event gives no reason, as a chip's does not. */
static const struct diagnosis *down_reason(const struct device *event)
{
	if (!device_has(event, BASET1_A_DOWN_REASON))
		return NULL;
	return diagnose_loss(device_number(event, BASET1_A_DOWN_REASON));
}

static void print_link(const struct device *event)
{
	printf("link %s", device_number(event, BASET1_A_LINK) ? "up" : "down");
	if (device_has(event, BASET1_A_SPEED))
		printf(" at %llu Mb/s", device_number(event, BASET1_A_SPEED));
	if (down_reason(event))
		printf(": %s", down_reason(event)->why);
}

static void json_link(const struct device *event, struct json *json)
{
	device_json_bool(event, json, "link", BASET1_A_LINK);
	device_json_number(event, json, "speed", BASET1_A_SPEED);
	json_string(json, "reason", down_reason(event) ? down_reason(event)->key : NULL);
}

static void print_sqi(const struct device *event)
{
	printf("SQI %llu/7", device_number(event, BASET1_A_SQI));
}

static void json_sqi(const struct device *event, struct json *json)
{
	device_json_number(event, json, "sqi", BASET1_A_SQI);
}

static void print_errors(const struct device *event)
{
	printf("errors for %.1f us: %llu corrected, %llu not",
	       device_number(event, BASET1_A_DURATION_NS) / 1000.0,
	       device_number(event, BASET1_A_ERRORS_CORRECTED),
	       device_number(event, BASET1_A_ERRORS_UNCORRECTED));
}

static void json_errors(const struct device *event, struct json *json)
{
	device_json_number(event, json, "corrected", BASET1_A_ERRORS_CORRECTED);
	device_json_number(event, json, "uncorrected", BASET1_A_ERRORS_UNCORRECTED);
	device_json_number(event, json, "duration_ns", BASET1_A_DURATION_NS);
}

static void print_sleep(const struct device *event)
{
	printf("TC10: %s", sleep_state(event).text ?: "unknown");
	if (sleep_error(event).text)
		printf(": %s", sleep_error(event).text);
}

static void json_sleep(const struct device *event, struct json *json)
{
	json_string(json, "sleep_state", sleep_state(event).key);
	json_string(json, "sleep_failure", sleep_error(event).key);
}

static void print_wake_up(const struct device *event)
{
	printf("TC10: woken by %s", wake_cause(event).text ?: "an unknown cause");
}

static void json_wake_up(const struct device *event, struct json *json)
{
	json_string(json, "wake_reason", wake_cause(event).key);
}

static const char *partner_health(const struct device *event)
{
	return oam_health_name(device_number(event, BASET1_A_PARTNER_HEALTH));
}

static void print_health(const struct device *event)
{
	printf("OAM: the partner's health is %s", partner_health(event));
}

static void json_health(const struct device *event, struct json *json)
{
	json_string(json, "partner_health", partner_health(event));
}

static void print_message(const struct device *event)
{
	printf("OAM: a message with number %llu has arrived",
	       device_number(event, BASET1_A_OAM_NUMBER));
}

static void json_message(const struct device *event, struct json *json)
{
	device_json_number(event, json, "number", BASET1_A_OAM_NUMBER);
}

static void print_overflow(const struct device *event)
{
	u64 lost = device_number(event, BASET1_A_LOST_EVENTS);

	printf("overflow: the port's queue has lost %llu event%s", lost, plural(lost));
}

static void json_overflow(const struct device *event, struct json *json)
{
	device_json_number(event, json, "lost", BASET1_A_LOST_EVENTS);
}

static void print_unknown(const struct device *event)
{
	printf("an event of type %llu, which this t1tool does not know",
	       device_number(event, BASET1_A_EVENT_TYPE));
}

static void json_unknown(const struct device *event, struct json *json)
{
	device_json_number(event, json, "type", BASET1_A_EVENT_TYPE);
}

static const struct kind {
	const char *key;
	void (*print)(const struct device *event);
	void (*json)(const struct device *event, struct json *json);
} kinds[] = {
	[BASET1_EVENT_TYPE_LINK]	= { "link", print_link, json_link },
	[BASET1_EVENT_TYPE_SQI]		= { "sqi", print_sqi, json_sqi },
	[BASET1_EVENT_TYPE_ERRORS]	= { "errors", print_errors, json_errors },
	[BASET1_EVENT_TYPE_SLEEP_STATE]	= { "sleep-state", print_sleep, json_sleep },
	[BASET1_EVENT_TYPE_WAKE_UP]	= { "wake-up", print_wake_up, json_wake_up },
	[BASET1_EVENT_TYPE_OAM_HEALTH]	= { "oam-health", print_health, json_health },
	[BASET1_EVENT_TYPE_OAM_MESSAGE]	= { "oam-message", print_message, json_message },
	[BASET1_EVENT_TYPE_OVERFLOW]	= { "overflow", print_overflow, json_overflow },
	{ "unknown", print_unknown, json_unknown },
};

/* Starts a line of either form. @event is NULL for a line of the monitor's own. */
static void start_line(const struct monitor *monitor, struct json *json, const char *key,
		       const struct device *event)
{
	const char *name = event ? device_string(event, BASET1_A_IFNAME) : NULL;
	bool has_time = event && device_has(event, BASET1_A_LINE_TIME_NS);
	u64 ns = has_time ? device_number(event, BASET1_A_LINE_TIME_NS) : 0;

	if (monitor->options->json) {
		json_begin(json, stdout);
		json_string(json, "interface", name);
		if (has_time)
			json_number(json, "line_time_ns", ns);
		else
			json_null(json, "line_time_ns");
		json_string(json, "event", key);
		return;
	}
	print_escaped(stdout, name ?: "-");
	if (has_time)
		printf(" %llu.%09llu ", ns / NS_PER_S, ns % NS_PER_S);
	else
		printf(" - ");
}

static void end_line(const struct monitor *monitor, struct json *json)
{
	if (monitor->options->json)
		json_end(json);
	else
		putchar('\n');
	flush_stdout();
}

static void show_event(struct monitor *monitor)
{
	const struct device *event = &monitor->device;
	u64 type = device_number(event, BASET1_A_EVENT_TYPE);
	const struct kind *kind = &kinds[min(type, ARRAY_SIZE(kinds) - 1)];
	struct json json;

	if (event->ifindex && event->ifindex != device_number(event, BASET1_A_IFINDEX))
		return;
	start_line(monitor, &json, kind->key, event);
	if (monitor->options->json)
		kind->json(event, &json);
	else
		kind->print(event);
	end_line(monitor, &json);
	monitor->shown++;
}

static int socket_of(const struct monitor *monitor)
{
	return mnl_socket_get_fd(monitor->device.socket);
}

/* The count covers every port, and lacks an event for which the kernel had no memory. */
static void show_socket_overflow(struct monitor *monitor)
{
	u32 memory[SK_MEMINFO_VARS] = {}, lost;
	socklen_t size = sizeof(memory);
	struct json json;

	if (getsockopt(socket_of(monitor), SOL_SOCKET, SO_MEMINFO, memory, &size))
		die_errno("netlink");
	lost = max(memory[SK_MEMINFO_DROPS] - monitor->drops, 1);
	monitor->drops = memory[SK_MEMINFO_DROPS];

	start_line(monitor, &json, kinds[BASET1_EVENT_TYPE_OVERFLOW].key, NULL);
	if (monitor->options->json)
		json_number(&json, "lost", lost);
	else
		printf("overflow: the socket has lost %u event%s; read faster, or raise --buffer",
		       lost, plural(lost));
	end_line(monitor, &json);
	monitor->shown++;
}

/* Refuses a port that can have no events. Anybody may hear of a chip's link. */
static void check_port(struct device *device)
{
	int error;

	device_request(device, BASET1_CMD_STATUS_GET);
	error = device_try(device);
	if (error == EPERM && device->ifindex)
		return;
	if (error)
		device_die(device, error);
	device->ifindex = device_number(device, BASET1_A_IFINDEX);
	if (!device->ifindex)
		die(device->name, "only a PHY that has an interface has events");
}

static void start_listening(struct monitor *monitor)
{
	int size = options_whole(monitor->options, "buffer", 1, MAX_BUFFER_SIZE, BUFFER_SIZE);
	struct json json;

	device_open(&monitor->device, monitor->options->input);
	if (monitor->device.name)
		check_port(&monitor->device);
	/* Without privilege, net.core.rmem_max limits the buffer. */
	if (setsockopt(socket_of(monitor), SOL_SOCKET, SO_RCVBUFFORCE, &size, sizeof(size)) &&
	    setsockopt(socket_of(monitor), SOL_SOCKET, SO_RCVBUF, &size, sizeof(size)))
		die_errno("netlink");
	device_listen(&monitor->device);

	start_line(monitor, &json, "listening", NULL);
	if (!monitor->options->json)
		printf("listening");
	end_line(monitor, &json);
}

static void await_event(const struct monitor *monitor, u64 most_ms)
{
	struct pollfd input = { .fd = socket_of(monitor), .events = POLLIN };
	const struct device *device = &monitor->device;
	char name[IF_NAMESIZE];

	if (!poll(&input, 1, min(most_ms, IDLE_CHECK_MS)) && device->ifindex &&
	    !if_indextoname(device->ifindex, name) && errno == ENXIO)
		die(device->name, "the interface has gone, or has left this network namespace");
}

/* After ENOBUFS the socket takes no event until it is empty, so that is where the gap is. */
static void step(struct monitor *monitor, u64 most_ms)
{
	int error = device_next_event(&monitor->device);

	if (!error) {
		show_event(monitor);
		return;
	}
	if (monitor->overflowed)
		show_socket_overflow(monitor);
	else if (error == EAGAIN)
		await_event(monitor, most_ms);
	monitor->overflowed = error == ENOBUFS;
}

static void monitor_events(const struct options *options)
{
	struct monitor monitor = { .options = options };
	struct wait wait;

	start_listening(&monitor);
	wait = wait_start(options->timeout_ms);
	while (!options->count || monitor.shown < options->count) {
		u64 elapsed_ms = wait_elapsed_us(&wait) / 1000;

		if (options->timeout_ms && elapsed_ms >= options->timeout_ms)
			break;
		step(&monitor, options->timeout_ms ? options->timeout_ms - elapsed_ms : U64_MAX);
	}
	if (monitor.shown < options->count)
		die_with(EXIT_TIMEOUT, options->input, "timed out after %llu of %u event%s",
			 monitor.shown, options->count, plural(options->count));
	if (monitor.overflowed && !options->count)
		show_socket_overflow(&monitor);
	device_close(&monitor.device);
}

const struct command monitor_command = {
	.name = "monitor",
	.summary = "print the ports' events as they happen",
	.help = "Usage: t1tool monitor [OPTION]... [INTERFACE]\n"
		"Print each event of one port, or of every port in this network namespace: the\n"
		"interface, the line time in seconds, and what happened. The first line says\n"
		"\"listening\"; from then on, an event is either printed or counted in an overflow.\n"
		"A chip has no line time, and its SQI and sleep need CAP_NET_ADMIN.\n\n"
		"      --count N       stop after N events\n"
		"      --timeout S     stop after S seconds; exit with 4 if --count is not reached\n"
		"      --buffer BYTES  the socket's room for unread events; 4 MiB by default\n"
		"      --json          report in JSON, one object a line\n"
		"  -h, --help          print this text\n\n"
		"Examples:\n"
		"  t1tool monitor\n"
		"  t1tool monitor --json --count 1 --timeout 10 t1a0\n",
	.options = BIT(OPTION_COUNT) | BIT(OPTION_TIMEOUT) | BIT(OPTION_JSON),
	.own_options = (const char *const[]){ "buffer=", NULL },
	.no_input = true,
	.count_is_optional = true,
	.on_port = true,
	.run = monitor_events,
};
