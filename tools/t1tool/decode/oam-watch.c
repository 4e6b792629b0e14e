// SPDX-License-Identifier: GPL-2.0
#include "cli/message.h"
#include "port/port.h"
#include "receiver.h"

void oam_watch_start(struct oam_watch *watch, bool long_frames)
{
	watch->oam.long_frames = long_frames;
	baset1_oam_restart(&watch->oam);
	watch->in_step = false;
}

/* A message is repeated until it is acknowledged. The next has the other toggle. */
static bool has_new_message(const struct baset1_oam_frame *now, const struct baset1_oam_frame *last)
{
	return now->valid && (!last->valid || now->toggle != last->toggle ||
			      memcmp(&now->message, &last->message, sizeof(now->message)));
}

static void tell_message(struct receiver *receiver, const struct baset1_oam_message *message,
			 u64 position)
{
	char text[TIMELINE_TEXT_SIZE];
	int len = sprintf(text, "message %u, ", message->number);

	for (size_t i = 0; i < BASET1_OAM_OCTETS; i++)
		len += sprintf(text + len, "%02x", message->octets[i]);
	narrate_mark(receiver, TIMELINE_OAM, position, text);
}

static void tell_changes(struct oam_watch *watch, struct receiver *receiver, u64 position)
{
	const struct baset1_oam_frame *now = &watch->oam.heard, *last = &watch->last;
	char text[TIMELINE_TEXT_SIZE];

	if (!watch->in_step || now->health != last->health) {
		sprintf(text, "health %s", oam_health_name(now->health));
		narrate_mark(receiver, TIMELINE_OAM, position, text);
	}
	if (has_new_message(now, last)) {
		tell_message(receiver, &now->message, position);
		watch->messages++;
	}
	/* These are levels, and the first frame does not say when they were set. */
	if (!watch->in_step)
		return;
	if (now->ack && (!last->ack || now->tog_ack != last->tog_ack))
		narrate_mark(receiver, TIMELINE_OAM, position, "acknowledges a message");
	if (now->ping_tx != last->ping_tx)
		narrate_mark(receiver, TIMELINE_OAM, position, "pings");
	if (now->ping_rx != last->ping_rx)
		narrate_mark(receiver, TIMELINE_OAM, position, "echoes a ping");
}

void oam_watch_take(struct receiver *receiver, u16 symbol, u64 end)
{
	struct oam_watch *watch = &receiver->oam;
	u64 good = watch->counters.oam_frames;

	watch->counters.oam_bad_frames = 0;
	baset1_oam_receive(&watch->oam, symbol, &watch->counters);
	if (watch->in_step)
		watch->bad_frames += watch->counters.oam_bad_frames;
	if (watch->counters.oam_frames == good)
		return;
	tell_changes(watch, receiver, end);
	watch->last = watch->oam.heard;
	watch->in_step = true;
}

void oam_watch_print(FILE *file, const struct oam_watch *watch)
{
	u64 good = watch->counters.oam_frames;

	if (good)
		fprintf(file, "OAM:       %llu frame%s good, %llu bad\n", good, plural(good),
			watch->bad_frames);
}

void oam_watch_json(struct json *json, const struct oam_watch *watch)
{
	u64 good = watch->counters.oam_frames;

	json_open(json, "oam", '{');
	json_number(json, "frames", good);
	json_number(json, "bad_frames", watch->bad_frames);
	json_number(json, "messages", watch->messages);
	json_string(json, "health", good ? oam_health_name(watch->last.health) : NULL);
	json_close(json, '}');
}
