// SPDX-License-Identifier: GPL-2.0
#include <math.h>

#include "cli/json.h"
#include "cli/message.h"
#include "decode-report.h"
#include "decode/slicer/slicer.h"
#include "fec-report.h"
#include "io/input.h"
#include "pages.h"
#include "verdict.h"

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

static const char *find_pointers(const struct receiver *receiver)
{
	for (u64 i = 0; i < locks_kept(receiver); i++)
		if (receiver->locks[i].pointers)
			return receiver->locks[i].pointers;
	return NULL;
}

static u64 duration_ns(const struct receiver *receiver)
{
	return receiver_ns(receiver, receiver->window->end);
}

static u64 dropped_frames(const struct receiver *receiver)
{
	u64 sum = 0;

	for (unsigned int verdict = BASET1_FRAME_GOOD + 1; verdict < BASET1_VERDICTS; verdict++)
		sum += receiver->verdicts[verdict];
	return sum;
}

static void name_sender(const struct receiver *receiver, char *text, size_t size)
{
	struct sender sender = find_sender(receiver);

	if (sender.type)
		snprintf(text, size, "%s, %s, polarity %s", sender.type->name,
			 role_name_in(sender.type, sender.role),
			 polarity_names[sender.polarity] ?: "unknown");
	else
		snprintf(text, size, "auto-negotiation");
}

void decode_caption(const struct findings *findings, char *text, size_t size)
{
	struct slicer_signal signal;
	size_t len;

	name_sender(findings->receiver, text, size);
	len = strlen(text);
	if (!findings->slicer || !slicer_signal(findings->slicer, 0, &signal))
		return;
	snprintf(text + len, size - len, "; SNR %.1f dB", signal.snr_db);
	len = strlen(text);
	if (!isnan(signal.ppm))
		snprintf(text + len, size - len, ", clock %+.0f ppm", signal.ppm);
}

static void print_signal(FILE *file, const struct receiver *receiver)
{
	const char *pointers = find_pointers(receiver);
	struct sender sender = find_sender(receiver);
	char name[64];

	name_sender(receiver, name, sizeof(name));
	fprintf(file, "Signal:    %s", name);
	phy_path_print(file, &sender.path);
	if (pointers)
		fprintf(file, ", %s 81B pointers", pointers);
	fputs(input_interrupted() ? "; interrupted\n" : "\n", file);
}

/* PAM4's outer levels are strays in any other signal. */
static u64 stray_bytes(const struct findings *findings)
{
	const struct phy_type *type = find_sender(findings->receiver).type;
	bool has_pam4 = type && type->has_pam4;

	for (u64 i = 0; i < locks_kept(findings->receiver); i++)
		has_pam4 |= findings->receiver->locks[i].sender.type->has_pam4;
	return findings->symbols->stray_bytes + (has_pam4 ? 0 : findings->symbols->outer_bytes);
}

static void print_symbols(FILE *file, const struct findings *findings)
{
	fprintf(file, "Symbols:   %llu, %.1f us", findings->receiver->window->end,
		duration_ns(findings->receiver) / 1e3);
	if (stray_bytes(findings))
		fprintf(file, "; %llu other than -1, 0 and +1, taken by sign",
			stray_bytes(findings));
	fputc('\n', file);
}

static void print_quality(FILE *file, struct slicer *slicer)
{
	const struct slicer_span *spans;
	u64 unread = slicer_unread(slicer, &spans);
	struct slicer_signal signal;
	bool several = slicer_signal(slicer, 1, &signal);

	for (size_t i = 0; slicer_signal(slicer, i, &signal); i++) {
		fprintf(file, "Quality:   %s%sSNR %.1f dB", several ? signal.name : "",
			several ? ": " : "", signal.snr_db);
		if (!isnan(signal.ppm))
			fprintf(file, ", clock %+.1f ppm", signal.ppm);
		fprintf(file, ", %.0f mV RMS, offset %+.0f mV\n", signal.amplitude * 1e3,
			signal.offset * 1e3);
	}
	if (unread)
		fprintf(file, "Unread:    %llu part%s of the record: %s\n", unread, plural(unread),
			slicer_explain(slicer, slicer_fault(slicer)));
}

static void print_frames(FILE *file, const struct receiver *receiver)
{
	const char *separator = ":";

	fprintf(file, "Frames:    %llu good, %llu damaged", receiver->verdicts[BASET1_FRAME_GOOD],
		dropped_frames(receiver));
	for (unsigned int verdict = BASET1_FRAME_GOOD + 1; verdict < BASET1_VERDICTS; verdict++) {
		if (!receiver->verdicts[verdict])
			continue;
		fprintf(file, "%s %s (%llu)", separator, causes[verdict].text,
			receiver->verdicts[verdict]);
		separator = ",";
	}
	fputc('\n', file);
}

static void report_text(FILE *file, const struct findings *findings)
{
	const struct receiver *receiver = findings->receiver;

	if (findings->record)
		record_print(findings->record, file);
	print_signal(file, receiver);
	if (findings->record)
		print_quality(file, findings->slicer);
	else
		print_symbols(file, findings);
	timeline_print(file, "Timeline:", receiver->narrator.timeline);
	if (!receiver->lock_count) {
		fprintf(file, "Frames:    none: %s\n", receiver->no_frames);
		return;
	}
	if (receiver->has_fec)
		fec_print(file, &receiver->counters);
	for_each_phy_type(type)
		if (phy_has_pcs(type) && type->listener->print_counts)
			type->listener->print_counts(file, receiver);
	oam_watch_print(file, &receiver->oam);
	print_frames(file, receiver);
}

static void json_sender(struct json *json, const struct sender *sender)
{
	json_string(json, "phy", sender->type ? sender->type->name : NULL);
	json_string(json, "role", sender->type ? role_name_in(sender->type, sender->role) : NULL);
	json_string(json, "polarity", polarity_names[sender->polarity]);
	phy_path_json(json, &sender->path);
}

static void json_listeners(struct json *json, const struct receiver *receiver)
{
	bool trained = false;

	for_each_phy_type(type) {
		const struct listener *listener = type->listener;

		if (!listener)
			continue;
		listener->json(json, receiver);
		trained = trained || (listener->json_training && listener->json_training(json));
	}
	if (!trained)
		json_null(json, "training");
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
		json_string(json, "pointers", lock->pointers);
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

static void json_quality(struct json *json, struct slicer *slicer)
{
	const struct slicer_span *spans;
	u64 unread = slicer_unread(slicer, &spans);
	struct slicer_signal signal;

	json_open(json, "quality", '[');
	for (size_t i = 0; slicer_signal(slicer, i, &signal); i++) {
		json_open(json, NULL, '{');
		json_string(json, "signal", signal.name);
		json_real(json, "snr_db", signal.snr_db);
		json_real(json, "symbol_rate", signal.symbol_rate);
		json_real(json, "clock_ppm", signal.ppm);
		json_real(json, "rms_volts", signal.amplitude);
		json_real(json, "offset_volts", signal.offset);
		json_close(json, '}');
	}
	json_close(json, ']');
	json_number(json, "unread_parts", unread);
	json_string(json, "unread_cause",
		    unread ? slicer_explain(slicer, slicer_fault(slicer)) : NULL);
}

static void report_json(FILE *file, const struct options *options, const struct findings *findings)
{
	const struct receiver *receiver = findings->receiver;
	struct sender sender = find_sender(receiver);
	struct json json;

	json_begin(&json, file);
	json_string(&json, "input", options->input);
	json_string(&json, "output", options->output);
	if (findings->record) {
		record_json(findings->record, &json);
		json_quality(&json, findings->slicer);
	}
	json_sender(&json, &sender);
	json_string(&json, "pointers", find_pointers(receiver));
	json_number(&json, "symbols", receiver->window->end);
	json_number(&json, "duration_ns", duration_ns(receiver));
	json_number(&json, "stray_bytes", stray_bytes(findings));
	json_bool(&json, "interrupted", input_interrupted());
	page_listener.json(&json, receiver);
	json_locks(&json, receiver);
	json_listeners(&json, receiver);
	oam_watch_json(&json, &receiver->oam);
	fec_json(&json, &receiver->counters);
	json_frames(&json, receiver);
	timeline_json(&json, "timeline", receiver->narrator.timeline);
	json_end(&json);
}

void decode_report(FILE *file, const struct options *options, const struct findings *findings)
{
	if (options->json)
		report_json(file, options, findings);
	else
		report_text(file, findings);
}
