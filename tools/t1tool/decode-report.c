// SPDX-License-Identifier: GPL-2.0
#include "decode-report.h"
#include "input.h"
#include "json.h"
#include "message.h"
#include "pages.h"

/* More would be a flood. */
#define LOCKS_PRINTED	4

static const struct {
	const char *key;
	const char *text;
} causes[BASET1_VERDICTS] = {
	[BASET1_FRAME_DAMAGED]		= { "damaged", "damaged" },
	[BASET1_FRAME_BAD_PREAMBLE]	= { "bad_preamble", "with a bad preamble" },
	[BASET1_FRAME_RUNT]		= { "too_short", "too short" },
	[BASET1_FRAME_TOO_LONG]		= { "too_long", "too long" },
	[BASET1_FRAME_BAD_FCS]		= { "bad_fcs", "with a bad FCS" },
};

static const char *const polarity_names[] = {
	[POLARITY_NORMAL]	= "normal",
	[POLARITY_REVERSED]	= "reversed",
};

static u64 locks_kept(const struct receiver *receiver)
{
	return min_t(u64, receiver->lock_count, RECEIVER_LOCKS_KEPT);
}

/* The first lock's. If that had only idles, a later one may give the polarity. */
static struct sender find_sender(const struct receiver *receiver)
{
	struct sender sender = receiver->locks[0].sender;

	if (!receiver->lock_count)
		return receiver->unlocked;
	for (u64 i = 1; i < locks_kept(receiver) && !sender.polarity; i++) {
		const struct sender *later = &receiver->locks[i].sender;

		if (later->type == sender.type && later->role == sender.role)
			sender.polarity = later->polarity;
	}
	return sender;
}

static u64 duration_ns(const struct receiver *receiver)
{
	return clock_ns(&receiver->clock, receiver->window->end);
}

static u64 dropped_frames(const struct receiver *receiver)
{
	u64 sum = 0;

	for (unsigned int verdict = BASET1_FRAME_GOOD + 1; verdict < BASET1_VERDICTS; verdict++)
		sum += receiver->verdicts[verdict];
	return sum;
}

static void print_signal(FILE *file, const struct receiver *receiver, u64 stray_bytes)
{
	struct sender sender = find_sender(receiver);

	if (sender.type)
		fprintf(file, "Signal:    %s, %s, polarity %s\n", sender.type->name,
			role_name(sender.role), polarity_names[sender.polarity] ?: "unknown");
	else
		fputs("Signal:    auto-negotiation\n", file);
	fprintf(file, "Symbols:   %llu, %.1f us", receiver->window->end,
		duration_ns(receiver) / 1e3);
	if (stray_bytes)
		fprintf(file, "; %llu other than -1, 0 and +1, taken by sign", stray_bytes);
	fputs(input_interrupted() ? "; interrupted\n" : "\n", file);
}

static void print_lock(FILE *file, const struct receiver *receiver, const struct lock_record *lock)
{
	const struct sender *sender = &lock->sender;

	if (lock->rs_frames)
		fprintf(file, "Lock:      %llu RS frame%s", lock->rs_frames,
			plural(lock->rs_frames));
	else
		fprintf(file, "Lock:      %llu symbols", lock->symbols);
	fprintf(file, " from symbol %llu, scrambler state 0x%04llx", lock->start,
		lock->scrambler_state);
	if (lock->pair_order)
		fprintf(file, ", pair order %s", lock->pair_order);
	if (sender->type != receiver->locks[0].sender.type)
		fprintf(file, ", %s", sender->type->name);
	if (receiver->lock_count > 1)
		fprintf(file, ", %s, %s", role_name(sender->role),
			polarity_names[sender->polarity] ?: "polarity unknown");
	fputc('\n', file);
}

static void print_locks(FILE *file, const struct receiver *receiver)
{
	for (u64 i = 0; i < min_t(u64, receiver->lock_count, LOCKS_PRINTED); i++)
		print_lock(file, receiver, &receiver->locks[i]);
	if (receiver->lock_count > LOCKS_PRINTED)
		fprintf(file, "Lock:      %llu more\n", receiver->lock_count - LOCKS_PRINTED);
}

static void print_frames(FILE *file, const struct receiver *receiver)
{
	const char *separator = ":";

	fprintf(file, "Frames:    %llu good, %llu dropped", receiver->verdicts[BASET1_FRAME_GOOD],
		dropped_frames(receiver));
	for (unsigned int verdict = BASET1_FRAME_GOOD + 1; verdict < BASET1_VERDICTS; verdict++) {
		if (!receiver->verdicts[verdict])
			continue;
		fprintf(file, "%s %llu %s", separator, receiver->verdicts[verdict],
			causes[verdict].text);
		separator = ",";
	}
	fputc('\n', file);
}

static void report_text(FILE *file, const struct receiver *receiver, u64 stray_bytes)
{
	print_signal(file, receiver, stray_bytes);
	page_listener.print_startup(file, receiver);
	for (size_t i = 0; i < PHY_TYPES; i++)
		if (phy_types[i]->listener->print_startup)
			phy_types[i]->listener->print_startup(file, receiver);
	if (!receiver->lock_count) {
		fprintf(file, "Frames:    none: %s\n", receiver->no_frames);
		return;
	}
	print_locks(file, receiver);
	for (size_t i = 0; i < PHY_TYPES; i++)
		if (phy_types[i]->listener->print_counts)
			phy_types[i]->listener->print_counts(file, receiver);
	print_frames(file, receiver);
}

static void json_sender(struct json *json, const struct sender *sender)
{
	json_string(json, "phy", sender->type ? sender->type->name : NULL);
	json_string(json, "role", sender->type ? role_name(sender->role) : NULL);
	json_string(json, "polarity", polarity_names[sender->polarity]);
}

static void json_locks(struct json *json, const struct receiver *receiver)
{
	json_number(json, "lock_count", receiver->lock_count);
	json_open(json, "locks", '[');
	for (u64 i = 0; i < locks_kept(receiver); i++) {
		const struct lock_record *lock = &receiver->locks[i];

		json_open(json, NULL, '{');
		json_number(json, "first_symbol", lock->start);
		json_number(json, "symbols", lock->symbols);
		json_number(json, "rs_frames", lock->rs_frames);
		json_sender(json, &lock->sender);
		json_string(json, "pair_order", lock->pair_order);
		json_number(json, "scrambler_state", lock->scrambler_state);
		json_close(json, '}');
	}
	json_close(json, ']');
}

static void json_frames(struct json *json, const struct receiver *receiver)
{
	json_number(json, "frames", receiver->verdicts[BASET1_FRAME_GOOD]);
	json_number(json, "dropped_frames", dropped_frames(receiver));
	json_open(json, "dropped_by_cause", '{');
	for (unsigned int verdict = BASET1_FRAME_GOOD + 1; verdict < BASET1_VERDICTS; verdict++)
		json_number(json, causes[verdict].key, receiver->verdicts[verdict]);
	json_close(json, '}');
}

static void report_json(FILE *file, const struct options *options, const struct receiver *receiver,
			u64 stray_bytes)
{
	struct sender sender = find_sender(receiver);
	struct json json;

	json_begin(&json, file);
	json_string(&json, "input", options->input);
	json_string(&json, "output", options->output);
	json_sender(&json, &sender);
	json_number(&json, "symbols", receiver->window->end);
	json_number(&json, "duration_ns", duration_ns(receiver));
	json_number(&json, "stray_bytes", stray_bytes);
	json_bool(&json, "interrupted", input_interrupted());
	page_listener.json(&json, receiver);
	json_locks(&json, receiver);
	for (size_t i = 0; i < PHY_TYPES; i++)
		phy_types[i]->listener->json(&json, receiver);
	json_frames(&json, receiver);
	json_end(&json);
}

void decode_report(FILE *file, const struct options *options, const struct receiver *receiver,
		   u64 stray_bytes)
{
	if (options->json)
		report_json(file, options, receiver, stray_bytes);
	else
		report_text(file, receiver, stray_bytes);
}
