// SPDX-License-Identifier: GPL-2.0
#include "decode-report.h"
#include "input.h"
#include "json.h"
#include "message.h"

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

/* The best that is known of the sender. SEND_S alone gives no @polarity. */
struct sender {
	const char *role;
	const char *polarity;
};

static const char *polarity_name(bool reversed)
{
	return reversed ? "reversed" : "normal";
}

static struct sender find_sender(const struct receiver *receiver)
{
	const struct startup_role *heard = receiver->acquirer.startup.role;
	const struct lock *lock = &receiver->locks[0].lock;

	if (receiver->lock_count || receiver->only_zeros)
		return (struct sender){ role_name(lock->role), polarity_name(lock->reversed) };
	for (enum baset1_role role = 0; role < BASET1_ROLES; role++)
		if (heard[role].infofields)
			return (struct sender){ role_name(role),
						polarity_name(heard[role].reversed) };
	return (struct sender){
		role_name(heard[BASET1_MASTER].send_s ? BASET1_MASTER : BASET1_SLAVE), NULL
	};
}

static u64 duration_ns(const struct receiver *receiver)
{
	return receiver->window->end * T1000_SYMBOL_TICKS / BASET1_TICKS_PER_NS;
}

static u64 dropped_frames(const struct receiver *receiver)
{
	u64 sum = 0;

	for (unsigned int verdict = BASET1_FRAME_GOOD + 1; verdict < BASET1_VERDICTS; verdict++)
		sum += receiver->verdicts[verdict];
	return sum;
}

static void print_signal(FILE *file, const char *phy, const struct receiver *receiver,
			 u64 stray_bytes)
{
	struct sender sender = find_sender(receiver);

	fprintf(file, "Signal:    %s, %s, polarity %s\n", phy, sender.role,
		sender.polarity ?: "unknown");
	fprintf(file, "Symbols:   %llu, %.1f us", receiver->window->end,
		duration_ns(receiver) / 1e3);
	if (stray_bytes)
		fprintf(file, "; %llu other than -1, 0 and +1, taken by sign", stray_bytes);
	fputs(input_interrupted() ? "; interrupted\n" : "\n", file);
}

static void print_startup(FILE *file, enum baset1_role role, const struct startup_role *heard)
{
	const struct baset1_abilities *abilities = &heard->info.abilities;

	if (heard->send_s)
		fprintf(file, "Start-up:  SEND_S from a %s\n", role_name(role));
	if (!heard->infofields)
		return;
	fprintf(file, "Start-up:  training from a %s, %llu InfoField%s", role_name(role),
		heard->infofields, plural(heard->infofields));
	if (heard->info.seed)
		fprintf(file, ": seed 0x%04x, EEE %s, OAM %s, user field 0x%02x", heard->info.seed,
			abilities->eee ? "yes" : "no", abilities->oam ? "yes" : "no",
			abilities->user_field);
	fputc('\n', file);
}

static void print_locks(FILE *file, const struct receiver *receiver)
{
	for (u64 i = 0; i < min_t(u64, receiver->lock_count, LOCKS_PRINTED); i++) {
		const struct lock_record *record = &receiver->locks[i];
		const struct lock *lock = &record->lock;

		fprintf(file, "Lock:      %llu RS frame%s from symbol %llu, scrambler state 0x%04x",
			record->rs_frames, plural(record->rs_frames), lock->start,
			t1000_scrambler_state(&lock->scrambler));
		if (receiver->lock_count > 1)
			fprintf(file, ", %s, %s", role_name(lock->role),
				polarity_name(lock->reversed));
		fputc('\n', file);
	}
	if (receiver->lock_count > LOCKS_PRINTED)
		fprintf(file, "Lock:      %llu more\n", receiver->lock_count - LOCKS_PRINTED);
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

static void print_lpi(FILE *file, const struct receiver *receiver)
{
	const struct baset1_counters *counters = &receiver->counters;

	if (!counters->rx_lpi_sleeps && !counters->rx_lpi_ticks)
		return;
	fprintf(file, "LPI:       %.1f us; %llu sleep%s, %llu wake%s",
		counters->rx_lpi_ticks / (double)BASET1_US(1), counters->rx_lpi_sleeps,
		plural(counters->rx_lpi_sleeps), counters->rx_lpi_wakes,
		plural(counters->rx_lpi_wakes));
	fprintf(file, "; refreshes: %llu good, %llu bad\n", receiver->refreshes,
		counters->rx_lpi_bad_refreshes);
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

static void report_text(FILE *file, const struct options *options, const struct receiver *receiver,
			u64 stray_bytes)
{
	print_signal(file, options->phy, receiver, stray_bytes);
	for (enum baset1_role role = 0; role < BASET1_ROLES; role++)
		print_startup(file, role, &receiver->acquirer.startup.role[role]);
	if (!receiver->lock_count) {
		fprintf(file, "Frames:    none: %s\n", receiver->only_zeros ?
			"the RS frames carry only zeros, which show no boundary" :
			"the stream holds only start-up, and no RS frame of data");
		return;
	}
	print_locks(file, receiver);
	print_fec(file, &receiver->counters);
	print_lpi(file, receiver);
	print_frames(file, receiver);
}

static void json_training(struct json *json, const struct startup *startup)
{
	bool slave = startup->role[BASET1_SLAVE].infofields;
	enum baset1_role role = slave ? BASET1_SLAVE : BASET1_MASTER;
	const struct startup_role *heard = &startup->role[role];

	if (!heard->infofields) {
		json_null(json, "training");
		return;
	}
	json_open(json, "training", '{');
	json_string(json, "role", role_name(role));
	json_number(json, "infofields", heard->infofields);
	if (heard->info.seed) {
		json_number(json, "seed", heard->info.seed);
		json_bool(json, "eee", heard->info.abilities.eee);
		json_bool(json, "oam", heard->info.abilities.oam);
		json_number(json, "user_field", heard->info.abilities.user_field);
	}
	json_close(json, '}');
}

static void json_locks(struct json *json, const struct receiver *receiver)
{
	json_number(json, "lock_count", receiver->lock_count);
	json_open(json, "locks", '[');
	for (u64 i = 0; i < min_t(u64, receiver->lock_count, RECEIVER_LOCKS_KEPT); i++) {
		const struct lock *lock = &receiver->locks[i].lock;

		json_open(json, NULL, '{');
		json_number(json, "first_symbol", lock->start);
		json_number(json, "rs_frames", receiver->locks[i].rs_frames);
		json_string(json, "role", role_name(lock->role));
		json_string(json, "polarity", polarity_name(lock->reversed));
		json_number(json, "scrambler_state", t1000_scrambler_state(&lock->scrambler));
		json_close(json, '}');
	}
	json_close(json, ']');
}

static void json_lpi(struct json *json, const struct receiver *receiver)
{
	const struct baset1_counters *counters = &receiver->counters;

	json_open(json, "lpi", '{');
	json_number(json, "duration_ns", counters->rx_lpi_ticks / BASET1_TICKS_PER_NS);
	json_number(json, "sleeps", counters->rx_lpi_sleeps);
	json_number(json, "wakes", counters->rx_lpi_wakes);
	json_number(json, "refreshes", receiver->refreshes);
	json_number(json, "bad_refreshes", counters->rx_lpi_bad_refreshes);
	json_close(json, '}');
}

static void json_counts(struct json *json, const struct receiver *receiver)
{
	const struct baset1_counters *counters = &receiver->counters;

	json_number(json, "rs_frames", counters->rs_frames);
	json_number(json, "rs_corrected_frames", counters->rs_corrected_frames);
	json_number(json, "rs_corrected_symbols", counters->rs_corrected_symbols);
	json_number(json, "rs_corrected_bits", counters->rs_corrected_bits);
	json_number(json, "rs_uncorrectable_frames", counters->rs_uncorrectable_frames);
	json_number(json, "invalid_blocks", counters->invalid_blocks);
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
	const struct startup *startup = &receiver->acquirer.startup;
	struct sender sender = find_sender(receiver);
	struct json json;

	json_begin(&json, file);
	json_string(&json, "input", options->input);
	json_string(&json, "output", options->output);
	json_string(&json, "phy", options->phy);
	json_string(&json, "role", sender.role);
	json_string(&json, "polarity", sender.polarity);
	json_number(&json, "symbols", receiver->window->end);
	json_number(&json, "duration_ns", duration_ns(receiver));
	json_number(&json, "stray_bytes", stray_bytes);
	json_bool(&json, "interrupted", input_interrupted());
	json_bool(&json, "send_s",
		  startup->role[BASET1_MASTER].send_s || startup->role[BASET1_SLAVE].send_s);
	json_training(&json, startup);
	json_bool(&json, "only_zeros", receiver->only_zeros);
	json_locks(&json, receiver);
	json_lpi(&json, receiver);
	json_counts(&json, receiver);
	json_end(&json);
}

void decode_report(FILE *file, const struct options *options, const struct receiver *receiver,
		   u64 stray_bytes)
{
	if (options->json)
		report_json(file, options, receiver, stray_bytes);
	else
		report_text(file, options, receiver, stray_bytes);
}
