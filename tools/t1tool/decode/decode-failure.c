// SPDX-License-Identifier: GPL-2.0
#include <math.h>

#include "cli/message.h"
#include "decode-failure.h"
#include "decode/slicer/slicer.h"

/* Below this, three levels have errors in every RS frame. */
#define POOR_SNR_DB	15
/* No transmitter's clock is so far off. */
#define WILD_PPM	1500
/* With a clock further off, the slicer may lose bursts that it could otherwise read. */
#define BURST_PPM	750

#define NOTHING_KNOWN \
	"no negotiation, start-up, idles or RS frame; perhaps the peaks are clipped or the sample rate is wrong; 't1tool measure' reads test modes"

/* Negotiation names no type or role, so it will not do if one was asked for. */
static bool has_signal(const struct receiver *receiver)
{
	bool choosy = receiver->only_type || hweight16(receiver->roles) == 1;

	if (receiver->lock_count)
		return true;
	return receiver->no_frames && !receiver->unreadable && (receiver->unlocked.type || !choosy);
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

static const char *why_no_lock(const struct receiver *receiver, const struct slicer_signal *signal)
{
	if (fabs(signal->ppm) > WILD_PPM)
		return "its clock is far off, or the sample rate is wrong";
	if (receiver->unreadable)
		return receiver->unreadable;
	if (signal->snr_db < POOR_SNR_DB)
		return "it is too noisy, or the sample rate is wrong";
	for_each_phy_type(type)
		if (type->symbol_ticks == signal->symbol_ticks &&
		    receiver_accepts(receiver, type) && signal->symbols < type->min_symbols)
			return "that may be too few; take a longer record";
	if (hweight16(receiver->roles) == 1)
		return "try without --role";
	if (receiver->only_type)
		return name_choices(receiver);
	return NOTHING_KNOWN;
}

static noreturn void die_of_record(const struct findings *findings)
{
	enum slicer_fault fault = slicer_fault(findings->slicer);
	const char *name = findings->record->input->name;
	struct slicer_signal signal;
	char summary[256];

	record_check(findings->record);
	record_summary(findings->record, summary, sizeof(summary));
	if (fault == SLICER_BOTH_DIRECTIONS || fault == SLICER_IN_BAND ||
	    fault == SLICER_INTERFERENCE || fault == SLICER_ECHO)
		die(name, "cannot read the signal in %s: %s", summary,
		    slicer_explain(findings->slicer, fault));
	if (!slicer_signal(findings->slicer, 0, &signal))
		die(name, "no %s signal in %s: %s",
		    slicer_reads_bursts(findings->slicer) ? phy_with_bursts()->title : "BASE-T1",
		    summary, slicer_explain(findings->slicer, fault));
	die(name, "no link in %s, but %llu symbols at the rate of %s, SNR %.1f dB: %s", summary,
	    signal.symbols, signal.name, signal.snr_db, why_no_lock(findings->receiver, &signal));
}

/* At a wrong sample rate, one type's symbols can come at the other type's rate. */
static void check_symbol_rate(const struct findings *findings)
{
	const struct phy_type *type = findings->receiver->locks[0].sender.type;
	struct slicer_signal signal;

	if (!findings->receiver->lock_count || slicer_reads_bursts(findings->slicer))
		return;
	for (size_t i = 0; slicer_signal(findings->slicer, i, &signal); i++)
		if (signal.symbol_ticks == type->symbol_ticks)
			return;
	die(findings->record->input->name,
	    "the symbols of %s do not come at their own rate, so the sample rate is wrong",
	    type->name);
}

static void check_burst_clock(const struct findings *findings)
{
	const struct timeline_tally *events = findings->receiver->narrator.timeline->tallies;
	const struct slicer_span *spans;
	struct slicer_signal signal;

	if (!slicer_reads_bursts(findings->slicer) || !slicer_signal(findings->slicer, 0, &signal))
		return;
	if (fabs(signal.ppm) > BURST_PPM &&
	    (events[TIMELINE_UNKNOWN].total || events[TIMELINE_UNCORRECTABLE].total ||
	     slicer_unread(findings->slicer, &spans)))
		die(findings->record->input->name,
		    "bursts are lost, and the clock is %+.0f ppm off: the sample rate is wrong; try --rate %.5gG",
		    signal.ppm, findings->record->rate / (1e9 + 1e3 * signal.ppm));
}

void decode_check(const struct findings *findings)
{
	if (findings->receiver->took_leak)
		die(findings->record->input->name,
		    "after one end's data comes the other end, or a stronger signal that gives no lock, so either may be the coupler's leak; choose an end with --role");
	if (findings->record) {
		check_symbol_rate(findings);
		check_burst_clock(findings);
	}
	if (has_signal(findings->receiver))
		return;
	if (findings->record)
		die_of_record(findings);
	die_of_symbols(findings->receiver, findings->symbols);
}
