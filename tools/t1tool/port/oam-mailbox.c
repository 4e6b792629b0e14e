// SPDX-License-Identifier: GPL-2.0
/* t1tool oam send and oam recv */
#include <ctype.h>
#include <limits.h>
#include <poll.h>
#include <signal.h>
#include <unistd.h>

#include "cli/message.h"
#include "oam.h"

#define SYNTAX		"a message is [NUMBER:]HEX, with 0 to 15 and one to eight octets"
#define IN_DOUBT	"the link was lost, and the message may or may not have arrived"
#define HEX_SIZE	(2 * BASET1_OAM_DATA_LEN + 1)
/* Room for a message and some blanks. */
#define LINE_SIZE	80

struct mail {
	u8 number;
	u8 data[BASET1_OAM_DATA_LEN];
};

struct sender {
	struct device device;
	u32 timeout_ms;
	u64 acked;
	/* Of the link that took the first message. */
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

/* A drop between two messages may have destroyed the first. */
static void check_same_link(struct sender *sender, const char *why)
{
	if (sender->acked && device_number(&sender->device, BASET1_A_LINK_EPOCH) != sender->epoch)
		give_up(sender, EXIT_NO_LINK, why);
}

/* After a drop, an acknowledgment of somebody's later message says nothing of ours. */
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

/* A message that is taken exists only here. So take none that the output has no
 * room or no reader for, and let no signal end us before it is written.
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
