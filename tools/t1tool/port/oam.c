// SPDX-License-Identifier: GPL-2.0
/* t1tool oam status, ping, send and recv */
#include <ctype.h>
#include <limits.h>
#include <poll.h>
#include <signal.h>
#include <strings.h>
#include <unistd.h>

#include "cli/message.h"
#include "port.h"

#define OAM_TIMEOUT_MS	5000
#define SYNTAX		"a message is [NUMBER:]HEX, with 0 to 15 and one to eight octets"
#define IN_DOUBT	"the link was lost, and the message may or may not have arrived"
#define HEX_SIZE	(2 * BASET1_OAM_DATA_LEN + 1)
/* Room for a message and some blanks. */
#define LINE_SIZE	80
#define STATUS_HEX_SIZE	(2 * BASET1_OAM_STATUS_LEN + 1)

static const char *const healths[] = {
	[BASET1_OAM_HEALTH_FAILING]	= "failing",
	[BASET1_OAM_HEALTH_LEAVE_LPI]	= "leave-lpi",
	[BASET1_OAM_HEALTH_MARGINAL]	= "marginal",
	[BASET1_OAM_HEALTH_GOOD]	= "good",
};

/* Makes the call that was prepared, and repeats it while the outbox is full. Returns 0 or
 * the last errno.
 */
static int oam_submit(struct device *device, const struct wait *wait)
{
	int error;

	do
		error = device_try(device);
	while (error == EBUSY && wait_more(wait));
	return error;
}

/* Whether the last reply to oam-get shows that the link of @epoch has gone down. */
static bool oam_link_lost(const struct device *device, u32 epoch)
{
	return device_number(device, BASET1_A_LINK_EPOCH) != epoch ||
	       !device_number(device, BASET1_A_LINK);
}

/* Parses one to @size octets in hexadecimal. Those that are left out are not touched. */
static bool oam_parse_octets(const char *text, u8 *octets, size_t size)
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

/* @text needs two characters for each octet, and one more. */
static const char *oam_format_octets(const u8 *octets, size_t size, char *text)
{
	for (size_t i = 0; i < size; i++)
		sprintf(text + 2 * i, "%02x", octets[i]);
	return text;
}

const char *oam_health_name(unsigned int health)
{
	return healths[health % ARRAY_SIZE(healths)];
}

/* Returns NULL if the reply lacks the attribute. */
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
		/* Another program's ping can flip the bit only after ours has been echoed. */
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

struct mail {
	u8 number;
	u8 data[BASET1_OAM_DATA_LEN];
};

struct sender {
	struct device device;
	u32 timeout_ms;
	u64 acked;
	/* The epoch of the link that carried the first message. */
	u32 epoch;
};

/* Octets that are left out are zeros. */
static bool parse_mail(const char *text, struct mail *mail)
{
	size_t digits = strspn(text, "0123456789");

	*mail = (struct mail){};
	if (text[digits] == ':') {
		if (!digits || digits > 2 || atoi(text) > BASET1_OAM_NUMBER_MAX)
			return false;
		mail->number = atoi(text);
		text += digits + 1;
	}
	return oam_parse_octets(text, mail->data, sizeof(mail->data));
}

static noreturn void give_up(const struct sender *sender, int status, const char *why)
{
	if (!sender->acked)
		die_with(status, sender->device.name, "%s", why);
	die_with(status, sender->device.name, "%s (%llu earlier message%s arrived%s)", why,
		 sender->acked, plural(sender->acked),
		 status == EXIT_NO_LINK ? ", but the last is lost unless it had been read" : "");
}

static void queue_mail(struct sender *sender, const struct mail *mail, const struct wait *wait)
{
	struct nlmsghdr *request = device_request(&sender->device, BASET1_CMD_OAM_SEND);
	int error;

	mnl_attr_put_u8(request, BASET1_A_OAM_NUMBER, mail->number);
	mnl_attr_put(request, BASET1_A_OAM_DATA, sizeof(mail->data), mail->data);
	error = oam_submit(&sender->device, wait);
	if (error == EBUSY)
		give_up(sender, EXIT_TIMEOUT,
			"timed out: the outbox is full, and the message was not sent");
	if (error)
		give_up(sender, device_exit_status(error), sender->device.refusal);
}

/* If the link dropped between two messages, the first may have been destroyed. */
static void check_same_link(struct sender *sender, const char *why)
{
	if (sender->acked && device_number(&sender->device, BASET1_A_LINK_EPOCH) != sender->epoch)
		give_up(sender, EXIT_NO_LINK, why);
}

/* After the link has dropped, an acknowledgment of a later message says nothing of ours. */
static void send_mail(struct sender *sender, const struct mail *mail)
{
	struct wait wait = wait_start(sender->timeout_ms);
	struct device *device = &sender->device;
	u64 id, acked_id;

	device_get(device, BASET1_CMD_OAM_GET, false);
	check_same_link(sender, "the link was lost, and the message was not sent");
	queue_mail(sender, mail, &wait);
	check_same_link(sender, IN_DOUBT);
	id = device_number(device, BASET1_A_QUEUED_ID);
	sender->epoch = device_number(device, BASET1_A_LINK_EPOCH);

	for (;;) {
		device_get(device, BASET1_CMD_OAM_GET, true);
		acked_id = device_number(device, BASET1_A_ACKED_ID);
		if (acked_id != id && oam_link_lost(device, sender->epoch))
			give_up(sender, EXIT_NO_LINK, IN_DOUBT);
		if (acked_id >= id)
			break;
		if (!wait_more(&wait))
			give_up(sender, EXIT_TIMEOUT,
				"timed out: the message stays queued until the partner has room for it");
	}
	sender->acked++;
}

/* Returns NULL at the end of the input. A line that is endless or binary reads as "?". */
static const char *read_line(char *line)
{
	size_t len = 0;
	int byte;

	while ((byte = getchar()) != EOF && byte != '\n') {
		if (!byte || len == LINE_SIZE - 1)
			return "?";
		line[len++] = byte;
	}
	if (ferror(stdin))
		die_errno("standard input");
	if (!len && feof(stdin))
		return NULL;

	while (len && isspace((u8)line[len - 1]))
		len--;
	line[len] = 0;
	return line + strspn(line, " \t");
}

static void send_lines(struct sender *sender)
{
	char line[LINE_SIZE], why[2 * LINE_SIZE];
	struct mail mail;
	const char *text;

	for (u64 number = 1; (text = read_line(line)); number++) {
		if (!*text)
			continue;
		if (!parse_mail(text, &mail)) {
			snprintf(why, sizeof(why), "line %llu of the input: " SYNTAX, number);
			give_up(sender, EXIT_FAILURE, why);
		}
		send_mail(sender, &mail);
	}
}

static void oam_send(const struct options *options)
{
	bool from_input = options->value_count == 1 && !strcmp(options->values[0], "-");
	struct sender sender = { .timeout_ms = options->timeout_ms };
	unsigned int count = from_input ? 0 : options->value_count;
	struct mail mail;
	struct json json;

	if (!options->value_count)
		die_usage(options->command, "no message given");
	for (unsigned int i = 0; i < count; i++)
		if (!parse_mail(options->values[i], &mail))
			die_usage(options->command, SYNTAX ", not '%s'", options->values[i]);

	device_open(&sender.device, options->input);
	if (from_input)
		send_lines(&sender);
	for (unsigned int i = 0; i < count && parse_mail(options->values[i], &mail); i++)
		send_mail(&sender, &mail);
	device_close(&sender.device);

	if (options->json) {
		device_json_begin(&sender.device, &json);
		json_number(&json, "acknowledged", sender.acked);
		json_end(&json);
	} else {
		printf("%llu message%s acknowledged\n", sender.acked, plural(sender.acked));
	}
}

static void print_mail(const struct device *device, bool as_json)
{
	const u8 *data = mnl_attr_get_payload(device->attrs[BASET1_A_OAM_DATA]);
	u64 number = device_number(device, BASET1_A_OAM_NUMBER);
	char hex[HEX_SIZE];
	struct json json;

	oam_format_octets(data, BASET1_OAM_DATA_LEN, hex);
	if (as_json) {
		device_json_begin(device, &json);
		json_number(&json, "number", number);
		json_string(&json, "data", hex);
		json_end(&json);
	} else {
		printf("%llu:%s\n", number, hex);
	}
	if (fflush(stdout) || ferror(stdout))
		die("standard output", "%s; the message was %llu:%s", strerror(errno), number, hex);
}

/* Reading a message removes it from the PHY. So read none unless the output has room and a
 * reader, and block signals until it is written.
 */
static bool take_mail(struct device *device, bool as_json)
{
	struct pollfd output = { .fd = STDOUT_FILENO, .events = POLLOUT };
	sigset_t all, before;
	bool taken;

	if (poll(&output, 1, -1) < 0 || output.revents != POLLOUT)
		die("standard output", "nobody reads it");

	sigfillset(&all);
	sigprocmask(SIG_BLOCK, &all, &before);
	device_get(device, BASET1_CMD_OAM_RECV, false);
	taken = device_has(device, BASET1_A_OAM_DATA);
	if (taken)
		print_mail(device, as_json);
	sigprocmask(SIG_SETMASK, &before, NULL);
	return taken;
}

static noreturn void give_up_waiting(struct device *device)
{
	device_get(device, BASET1_CMD_OAM_GET, false);
	if (!device_number(device, BASET1_A_LINK))
		die_with(EXIT_NO_LINK, device->name, "the link is down");
	die_with(EXIT_TIMEOUT, device->name, "timed out: no message came");
}

static void oam_recv(const struct options *options)
{
	struct wait wait = wait_start(options->timeout_ms);
	struct device device;
	u32 epoch;

	device_open(&device, options->input);
	device_get(&device, BASET1_CMD_OAM_GET, false);
	epoch = device_number(&device, BASET1_A_LINK_EPOCH);

	for (u32 left = options->count; left;) {
		bool taken = take_mail(&device, options->json);

		if (device_number(&device, BASET1_A_LINK_EPOCH) != epoch)
			die_with(EXIT_NO_LINK, device.name,
				 "the link was lost, and with it any message that was unread");
		if (taken) {
			left--;
			wait = wait_start(options->timeout_ms);
		} else if (!wait_more(&wait)) {
			give_up_waiting(&device);
		}
	}
	device_close(&device);
}

const struct command oam_status_command = {
	.name = "oam status",
	.summary = "show both ends' health, and the mailbox",
	.help = "Usage: t1tool oam status [OPTION]... INTERFACE\n"
		"Show both ends' health and the mailbox. Exit with 3 if OAM is not running.\n\n"
		"      --set HEX  first set the four status octets, on a PHY that sends them\n"
		"                 in every OAM frame; those left out are zeros\n"
		"      --clear    also read a chip's own health, which clears a latch\n"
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

const struct command oam_send_command = {
	.name = "oam send",
	.summary = "send messages of eight octets to the partner's mailbox",
	.help = "Usage: t1tool oam send [OPTION]... INTERFACE MESSAGE...\n"
		"Send each message, and wait until the partner's PHY has stored it. A message\n"
		"is [NUMBER:]HEX: a number from 0 to 15, by default 0, and up to eight octets,\n"
		"which are padded with zeros. With - alone, read one from each line of\n"
		"standard input.\n\n"
		"      --timeout S  seconds to wait for each message; 5 by default\n"
		"      --json       report in JSON\n"
		"  -h, --help       print this text\n\n"
		"Examples:\n"
		"  t1tool oam send t1a0 0123456789abcdef\n"
		"  t1tool oam send t1a0 - <messages.txt\n",
	.options = BIT(OPTION_TIMEOUT) | BIT(OPTION_JSON),
	.on_port = true,
	.max_values = UINT_MAX,
	.timeout_ms = OAM_TIMEOUT_MS,
	.run = oam_send,
};

const struct command oam_recv_command = {
	.name = "oam recv",
	.summary = "take messages from the mailbox",
	.help = "Usage: t1tool oam recv [OPTION]... INTERFACE\n"
		"Take messages from the mailbox, and print each as NUMBER:HEX.\n\n"
		"      --count N    how many; 1 by default\n"
		"      --timeout S  seconds to wait for each; 5 by default, 0 to look once\n"
		"      --json       report in JSON, one object a line\n"
		"  -h, --help       print this text\n\n"
		"Examples:\n"
		"  t1tool oam recv t1b0\n"
		"  t1tool oam recv --count 100 --timeout 60 t1b0 >messages.txt\n",
	.options = BIT(OPTION_COUNT) | BIT(OPTION_TIMEOUT) | BIT(OPTION_JSON),
	.on_port = true,
	.timeout_ms = OAM_TIMEOUT_MS,
	.run = oam_recv,
};
