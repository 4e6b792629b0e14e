// SPDX-License-Identifier: GPL-2.0
/* The report of t1tool decode, and its diagnosis when it has found nothing. */
#include <limits.h>
#include <math.h>

#include "cli/json.h"
#include "cli/message.h"
#include "conversation.h"
#include "decode/slicer/slicer.h"
#include "io/input.h"
#include "port/port.h"
#include "receiver.h"
#include "report.h"

static const char *const polarity_names[] = {
	[POLARITY_NORMAL]	= "normal",
	[POLARITY_REVERSED]	= "reversed",
};

static u64 locks_kept(const struct receiver *receiver)
{
	return min_t(u64, receiver->lock_count, RECEIVER_LOCKS_KEPT);
}

/* The first lock's sender. If that lock had only idles, a later one may give the polarity. */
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
		snprintf(text, size, receiver->no_frames ? "auto-negotiation" : "none found");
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
		snprintf(text + len, size - len, ", clock %+ld ppm", lrint(signal.ppm));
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

/* The bytes that are no valid level. In a type without PAM4, -3 and +3 are among them. */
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

static void print_fec(FILE *file, const struct baset1_counters *counters)
{
	fprintf(file, "FEC:       %llu RS frame%s, %llu corrected (%llu RS symbol%s)",
		counters->rs_frames, plural(counters->rs_frames), counters->rs_corrected_frames,
		counters->rs_corrected_symbols, plural(counters->rs_corrected_symbols));
	fprintf(file, ", %llu uncorrectable", counters->rs_uncorrectable_frames);
	if (counters->invalid_blocks)
		fprintf(file, "; %llu invalid block%s", counters->invalid_blocks,
			plural(counters->invalid_blocks));
	fputc('\n', file);
}

static void json_fec(struct json *json, const struct baset1_counters *counters)
{
	json_number(json, "rs_frames", counters->rs_frames);
	json_number(json, "rs_corrected_frames", counters->rs_corrected_frames);
	json_number(json, "rs_corrected_symbols", counters->rs_corrected_symbols);
	json_number(json, "rs_corrected_bits", counters->rs_corrected_bits);
	json_number(json, "rs_uncorrectable_frames", counters->rs_uncorrectable_frames);
	json_number(json, "invalid_blocks", counters->invalid_blocks);
}

static void print_oam(FILE *file, const struct oam_watch *watch)
{
	u64 good = watch->counters.oam_frames;

	if (good)
		fprintf(file, "OAM:       %llu frame%s good, %llu bad\n", good, plural(good),
			watch->bad_frames);
}

static void json_oam(struct json *json, const struct oam_watch *watch)
{
	u64 good = watch->counters.oam_frames;

	json_open(json, "oam", '{');
	json_number(json, "frames", good);
	json_number(json, "bad_frames", watch->bad_frames);
	json_number(json, "messages", watch->messages);
	json_string(json, "health", good ? oam_health_name(watch->last.health) : NULL);
	json_close(json, '}');
}

static u64 events_of(const struct receiver *receiver, enum timeline_kind kind)
{
	return receiver->events.timeline->tallies[kind].total;
}

static void print_sleep(FILE *file, const struct receiver *receiver)
{
	u64 lps = events_of(receiver, TIMELINE_LPS), wur = events_of(receiver, TIMELINE_WUR);
	u64 wup = events_of(receiver, TIMELINE_WUP), sleeps = events_of(receiver, TIMELINE_SLEEP);

	if (lps || wur || wup)
		fprintf(file, "TC10:      %llu LPS, %llu sleep%s, %llu WUR, %llu WUP\n", lps,
			sleeps, plural(sleeps), wur, wup);
}

static void json_sleep(struct json *json, const struct receiver *receiver)
{
	json_open(json, "tc10", '{');
	json_number(json, "lps", events_of(receiver, TIMELINE_LPS));
	json_number(json, "sleeps", events_of(receiver, TIMELINE_SLEEP));
	json_number(json, "wur", events_of(receiver, TIMELINE_WUR));
	json_number(json, "wup", events_of(receiver, TIMELINE_WUP));
	json_bool(json, "can_sleep", receiver->oam.can_sleep);
	json_close(json, '}');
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

static void print_counts(FILE *file, const struct receiver *receiver)
{
	print_sleep(file, receiver);
	if (!receiver->lock_count) {
		fprintf(file, "Frames:    none: %s\n",
			receiver->no_frames ?: "the end is silent, or sends too little for a lock");
		return;
	}
	if (receiver->has_fec)
		print_fec(file, &receiver->counters);
	for_each_phy_type(type)
		if (phy_has_pcs(type) && type->listener->print_counts)
			type->listener->print_counts(file, receiver);
	print_oam(file, &receiver->oam);
	print_frames(file, receiver);
}

static void print_one_end(FILE *file, const struct findings *findings,
			  const struct timeline_lane *lane)
{
	print_signal(file, findings->receiver);
	if (findings->record)
		print_quality(file, findings->slicer);
	else
		print_symbols(file, findings);
	timeline_print(file, lane, 1);
	print_counts(file, findings->receiver);
}

static void print_isolation(FILE *file, const struct findings *findings)
{
	struct leak_isolation isolation = leak_isolation(findings->leak, findings->receiver->end);

	if (isnan(isolation.before_db))
		return;
	fprintf(file, "Isolation: %.1f dB", isolation.before_db);
	if (!isnan(isolation.after_db))
		fprintf(file, "; at least %.1f dB after cancelling", isolation.after_db);
	fputc('\n', file);
}

static void print_both_ends(FILE *file, const struct findings *ends,
			    const struct timeline_lane *lanes)
{
	conversation_print(file, ends);
	timeline_print(file, lanes, LEAK_ENDS);
	for (const struct findings *end = ends; end < ends + LEAK_ENDS; end++) {
		fprintf(file, "\nEnd:       %s\n", end->name);
		print_signal(file, end->receiver);
		print_quality(file, end->slicer);
		print_isolation(file, end);
		print_counts(file, end->receiver);
	}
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
		trained = trained || (listener->json_training &&
				      listener->json_training(json, receiver));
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

static void json_end_keys(struct json *json, const struct findings *findings)
{
	const struct receiver *receiver = findings->receiver;
	struct sender sender = find_sender(receiver);

	if (findings->record)
		json_quality(json, findings->slicer);
	json_sender(json, &sender);
	json_string(json, "pointers", find_pointers(receiver));
	json_number(json, "symbols", receiver->window->end);
	json_number(json, "duration_ns", duration_ns(receiver));
	json_number(json, "stray_bytes", stray_bytes(findings));
	json_bool(json, "interrupted", input_interrupted());
	page_listener.json(json, receiver);
	json_locks(json, receiver);
	json_listeners(json, receiver);
	json_oam(json, &receiver->oam);
	json_sleep(json, receiver);
	json_fec(json, &receiver->counters);
	json_frames(json, receiver);
}

static void json_both_ends(struct json *json, const struct findings *ends)
{
	u64 good = 0, dropped = 0;

	conversation_json(json, ends);
	json_open(json, "ends", '[');
	for (unsigned int i = 0; i < LEAK_ENDS; i++) {
		struct leak_isolation isolation = leak_isolation(ends->leak, i);

		json_open(json, NULL, '{');
		json_string(json, "name", ends[i].name);
		json_real(json, "isolation_db", isolation.before_db);
		json_real(json, "cancelled_isolation_db", isolation.after_db);
		json_end_keys(json, &ends[i]);
		json_close(json, '}');
		good += ends[i].receiver->verdicts[BASET1_FRAME_GOOD];
		dropped += dropped_frames(ends[i].receiver);
	}
	json_close(json, ']');
	json_bool(json, "interrupted", input_interrupted());
	json_number(json, "frames", good);
	json_number(json, "dropped_frames", dropped);
}

static void report_json(FILE *file, const struct options *options, const struct findings *ends,
			const struct timeline_lane *lanes)
{
	struct json json;

	json_begin(&json, file);
	json_string(&json, "input", options->input);
	json_string(&json, "output", options->output);
	if (ends->record)
		record_json(ends->record, &json);
	if (ends->leak)
		json_both_ends(&json, ends);
	else
		json_end_keys(&json, ends);
	timeline_json_lanes(&json, "timeline", lanes, findings_count(ends));
	json_end(&json);
}

void decode_report(FILE *file, const struct options *options, const struct findings *ends)
{
	struct timeline_lane lanes[LEAK_ENDS];

	for (unsigned int i = 0; i < findings_count(ends); i++)
		lanes[i] = (struct timeline_lane){
			ends[i].name, ends[i].receiver->events.timeline
		};
	if (options->json) {
		report_json(file, options, ends, lanes);
		return;
	}
	if (ends->record)
		record_print(ends->record, file);
	if (ends->leak)
		print_both_ends(file, ends, lanes);
	else
		print_one_end(file, ends, lanes);
}

/* Below this SNR, PAM3 has errors in every RS frame. */
#define POOR_SNR_DB	15
/* No transmitter's clock is so far off. */
#define MAX_PPM	1500
/* With a clock further off, the slicer may lose bursts that it could otherwise read. */
#define BURST_PPM	750
/* An end in LPI sends two refreshes in this time. */
#define TWO_REFRESHES_NS	200000

#define BOTH_OUTPUTS "decode both outputs of the coupler together, with --other-channel"
#define NOTHING_KNOWN \
	"no negotiation, start-up, idles or RS frame; perhaps the peaks are clipped or the sample rate is wrong; 't1tool measure' reads test modes"

/* Auto-negotiation has no type or role, so it does not count if the user asked for one. */
static bool has_signal(const struct receiver *receiver)
{
	bool restricted = receiver->only_type || hweight16(receiver->roles) == 1;

	if (receiver->lock_count)
		return true;
	return receiver->no_frames && !receiver->unreadable &&
	       (receiver->unlocked.type || !restricted);
}

/* Names the types that were listened for. Returns the symbols that they need. */
static u32 name_types(const struct receiver *receiver, char *text, size_t size)
{
	unsigned int left = 0;
	u32 needed = 0;
	int len = 0;

	for_each_phy_type(type)
		left += receiver_accepts(receiver, type);
	for_each_phy_type(type) {
		const char *separator = left == 1 ? " and " : ", ";

		if (!receiver_accepts(receiver, type))
			continue;
		len += snprintf(text + len, size - len, "%sno %s signal", len ? separator : "",
				type->name);
		left--;
		/* Bursts are long, and their listener reports any trace of one by itself. */
		if (!type->bursts || receiver->only_type)
			needed = max(needed, type->min_symbols);
	}
	return needed;
}

static const char *name_choices(const struct receiver *receiver)
{
	return receiver->restriction ?: "try without --phy";
}

static noreturn void die_of_symbols(const struct receiver *receiver, const struct symbol_file *file)
{
	const char *name = file->input->name;
	u64 symbols = receiver->window->end;
	char none[32 * MAX_PHY_TYPES];
	u32 needed = name_types(receiver, none, sizeof(none));

	if (receiver->unreadable)
		die(name, "%s", receiver->unreadable);
	symbol_file_check(file);
	if (file->outer_bytes > symbols / 16)
		die(name,
		    "%llu symbols with the levels of PAM4, but no header of a %s burst: a test mode, another signal, or less than a TDD cycle",
		    symbols, phy_with_pam4()->name);
	if (!receiver->heard_level && !receiver->no_frames)
		die(name, "no signal: the line is silent for all %llu symbol%s", symbols,
		    plural(symbols));
	if (symbols < needed)
		die(name,
		    "%s in %llu symbol%s, which may be too short: a stream that is cut anywhere needs %u, and more if it has errors",
		    none, symbols, plural(symbols), needed);
	if (hweight16(receiver->roles) == 1)
		die(name, "%s from a %s in %llu symbols; try without --role", none,
		    role_name_in(receiver->only_type, __ffs64(receiver->roles)), symbols);
	if (receiver->only_type)
		die(name, "%s in %llu symbols; %s", none, symbols, name_choices(receiver));
	die(name, "%s in %llu symbols: no negotiation, start-up, idles or RS frame", none, symbols);
}

/* Whether @signal may lie inside one Ethernet frame or RS frame, and so give no lock. */
static bool is_too_short(const struct receiver *receiver, const struct slicer_signal *signal)
{
	for_each_phy_type(type)
		if (type->symbol_ticks == signal->symbol_ticks && receiver_accepts(receiver, type))
			return signal->symbols < type->min_symbols;
	return false;
}

static const char *why_no_lock(const struct receiver *receiver, const struct slicer_signal *signal)
{
	if (fabs(signal->ppm) > MAX_PPM)
		return "its clock is far off, or the sample rate is wrong";
	if (receiver->unreadable)
		return receiver->unreadable;
	if (signal->snr_db < POOR_SNR_DB)
		return "it is too noisy, or the sample rate is wrong";
	if (is_too_short(receiver, signal))
		return "that may be too few; take a longer record";
	if (hweight16(receiver->roles) == 1)
		return "try without --role";
	if (receiver->only_type)
		return name_choices(receiver);
	return NOTHING_KNOWN;
}

/* @name is the subject of the message, here and in the checks below. */
static noreturn void die_of_record(const struct findings *findings, const char *name)
{
	enum slicer_fault fault = slicer_fault(findings->slicer);
	struct slicer_signal signal;
	char summary[256];

	record_check(findings->record);
	record_summary(findings->record, summary, sizeof(summary));
	if (fault == SLICER_BOTH_DIRECTIONS || fault == SLICER_IN_BAND ||
	    fault == SLICER_INTERFERENCE || fault == SLICER_ECHO)
		die(name, "cannot read the signal in %s: %s%s", summary,
		    slicer_explain(findings->slicer, fault),
		    fault == SLICER_BOTH_DIRECTIONS && !findings->leak ? "; " BOTH_OUTPUTS : "");
	if (!slicer_signal(findings->slicer, 0, &signal))
		die(name, "no %s signal in %s: %s",
		    slicer_reads_bursts(findings->slicer) ? phy_with_bursts()->title : "BASE-T1",
		    summary, slicer_explain(findings->slicer, fault));
	die(name, "no link in %s, but %llu symbols at the rate of %s, SNR %.1f dB: %s", summary,
	    signal.symbols, signal.name, signal.snr_db, why_no_lock(findings->receiver, &signal));
}

/* At a wrong sample rate, one type's symbols can come at the other type's rate. */
static void check_symbol_rate(const struct findings *findings, const char *name)
{
	const struct phy_type *type = findings->receiver->locks[0].sender.type;
	struct slicer_signal signal;

	if (!findings->receiver->lock_count || slicer_reads_bursts(findings->slicer))
		return;
	for (size_t i = 0; slicer_signal(findings->slicer, i, &signal); i++)
		if (signal.symbol_ticks == type->symbol_ticks)
			return;
	die(name, "the symbols of %s do not come at their own rate, so the sample rate is wrong",
	    type->name);
}

static void check_burst_clock(const struct findings *findings, const char *name)
{
	const struct timeline_tally *events = findings->receiver->events.timeline->tallies;
	const struct slicer_span *spans;
	struct slicer_signal signal;

	if (!slicer_reads_bursts(findings->slicer) || !slicer_signal(findings->slicer, 0, &signal))
		return;
	if (fabs(signal.ppm) > BURST_PPM &&
	    (events[TIMELINE_UNKNOWN].total || events[TIMELINE_UNCORRECTABLE].total ||
	     slicer_unread(findings->slicer, &spans)))
		die(name,
		    "bursts are lost, and the clock is %+.0f ppm off: the sample rate is wrong; try --rate %.5gG",
		    signal.ppm, findings->record->rate * findings->record->averaged /
				(1e9 + 1e3 * signal.ppm));
}

static void check_record(const struct findings *findings, const char *name)
{
	if (findings->receiver->took_leak)
		die(name,
		    "after one end's data comes the other end, or a stronger signal that gives no lock, so either may be the coupler's leak; choose an end with --role%s",
		    findings->leak ? "" : ", or " BOTH_OUTPUTS);
	check_symbol_rate(findings, name);
	check_burst_clock(findings, name);
	if (!has_signal(findings->receiver))
		die_of_record(findings, name);
}

/* Whether @receiver's data shows that the other end has sent, unless the record is so short that
 * LPI may hide that.
 */
static bool proves_partner(const struct receiver *receiver)
{
	const struct phy_type *type = receiver->events.type;

	return type && events_of(receiver, TIMELINE_DATA) &&
	       (!type->has_eee || duration_ns(receiver) > TWO_REFRESHES_NS);
}

/* Whether an end has sent nothing, or too little to lock to, such as a part of one frame. */
static bool is_silent(const struct findings *findings, const struct findings *other)
{
	enum slicer_fault fault = slicer_fault(findings->slicer);
	struct slicer_signal signal;

	if (has_signal(findings->receiver) || findings->receiver->unreadable)
		return false;
	if (slicer_signal(findings->slicer, 0, &signal))
		return !fault && is_too_short(findings->receiver, &signal);
	return !proves_partner(other->receiver) &&
	       (fault == SLICER_CONSTANT || fault == SLICER_NO_CLOCK || fault == SLICER_TOO_SHORT);
}

/* An end may be silent. But one that cannot be read would leave half of the frames out. */
static void check_both_ends(const struct findings *ends)
{
	const char *file = ends->record->input->name;
	char name[PATH_MAX + RECORD_NAME_SIZE];

	if (leak_fault(ends->leak))
		die(file, "%s and %s are not the two ends of a link: %s", ends[0].name,
		    ends[1].name, leak_fault(ends->leak));
	for (unsigned int i = 0; i < LEAK_ENDS; i++) {
		snprintf(name, sizeof(name), "%s, end %s", file, ends[i].name);
		if (!is_silent(&ends[i], &ends[!i]))
			check_record(&ends[i], name);
	}
	if (is_silent(&ends[0], &ends[1]) && is_silent(&ends[1], &ends[0]))
		die_of_record(ends, file);
}

void decode_check(const struct findings *ends)
{
	if (ends->leak)
		check_both_ends(ends);
	else if (ends->record)
		check_record(ends, ends->record->input->name);
	else if (!has_signal(ends->receiver))
		die_of_symbols(ends->receiver, ends->symbols);
}
