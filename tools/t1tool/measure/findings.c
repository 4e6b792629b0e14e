// SPDX-License-Identifier: GPL-2.0
/* Compares each figure with its limit. A figure passes or fails only if no fault of the record
 * could have put it on the wrong side.
 */
#include <stdarg.h>

#include "measure.h"

/* A file's rate and length are rounded, and 1 GS/s must count as 1 GS/s. */
#define ROUNDING	0.999
/* The share of the samples that may be missing. A missing sample may mark an overload. */
#define MAX_MISSING	0.001
/* Less compression than this is lost in the scatter of the spectrum. */
#define SLIGHT_DB	0.1

struct figure *findings_set(struct findings *findings, enum quantity quantity, double value,
			    double error)
{
	struct figure *figure = &findings->figures[quantity];

	figure->wanted = true;
	figure->value = value;
	figure->least = value - error;
	figure->most = value + error;
	return figure;
}

void findings_omit(struct findings *findings, enum quantity quantity, const char *format, ...)
{
	struct figure *figure = findings_set(findings, quantity, NAN, 0);
	va_list args;

	va_start(args, format);
	vsnprintf(figure->reason, REASON_SIZE, format, args);
	va_end(args);
}

void findings_set_baud(struct findings *findings, double baud, double error)
{
	findings->baud = baud;
	findings_set(findings, CLOCK_OFFSET, 1e6 * (baud / phy_symbol_rate(findings->type) - 1),
		     3e6 * error);
}

void findings_break(struct findings *findings, double seconds)
{
	if (!findings->broken || seconds < findings->broken_at)
		findings->broken_at = seconds;
	findings->broken = true;
}

const struct limit *findings_limit(const struct findings *findings, unsigned int mode,
				   enum quantity quantity)
{
	for (const struct limit *limit = findings->standard->limits; limit->clause; limit++) {
		if (limit->quantity == quantity && limit->modes & BIT(mode))
			return limit;
	}
	return NULL;
}

/* An edge that is too fast reads as longer than it is, so the rate that it needs is a guess. */
void findings_check_edges(struct findings *findings, enum quantity quantity, double edge_samples,
			  double rate)
{
	const struct limit *limit = findings_limit(findings, findings->pattern->mode, quantity);

	if (edge_samples < MIN_EDGE_SAMPLES && limit && rate >= limit->min_rate)
		findings->figures[quantity].min_rate = 2 * rate;
}

static enum verdict compare(const struct figure *figure)
{
	double bound = figure->limit->bound;
	double lowest = figure->limit->quantity == CLOCK_OFFSET ? -bound : -INFINITY;

	if (figure->least > lowest && figure->most < bound)
		return VERDICT_PASS;
	if (figure->most < lowest || figure->least >= bound)
		return VERDICT_FAIL;
	return VERDICT_NONE;
}

/* Sets the figure's reason if the record is too slow or too short to judge near the limit. */
static bool is_too_slow_or_short(struct figure *figure, const struct record *record)
{
	double rate = fmax(figure->limit->min_rate, figure->min_rate), us = figure->limit->min_us;
	bool is_short = 1e6 * record->samples / record->rate < ROUNDING * us;
	bool is_slow = record->rate < ROUNDING * rate;
	char *reason = figure->reason;

	if (is_slow && is_short)
		snprintf(reason, REASON_SIZE, "it takes %g GS/s or more, for %g us or more",
			 rate / 1e9, us);
	else if (is_slow)
		snprintf(reason, REASON_SIZE, "%sit takes %g GS/s or more",
			 rate > figure->limit->min_rate ? "the edges are too fast: " : "",
			 rate / 1e9);
	else if (is_short)
		snprintf(reason, REASON_SIZE, "it takes a record of %g us or more", us);
	return is_slow || is_short;
}

/* Sets the figure's reason if no figure of the record can be trusted. */
static bool is_unusable(const struct findings *findings, struct figure *figure,
			const struct record *record)
{
	char *reason = figure->reason;

	if (record->invalid > MAX_MISSING * record->file_samples)
		snprintf(reason, REASON_SIZE, "the missing samples may hide anything");
	else if (findings->broken)
		snprintf(reason, REASON_SIZE, "the pattern breaks off at %.1f us",
			 1e6 * findings->broken_at);
	else if (findings->level_changes_at)
		snprintf(reason, REASON_SIZE, "the level changes near %.1f us",
			 1e6 * findings->level_changes_at);
	else if (findings->clipped && findings->rate_doubt)
		snprintf(reason, REASON_SIZE, "the peaks may be clipped, or --rate may be wrong");
	else if (findings->clipped && figure->min_rate)
		snprintf(reason, REASON_SIZE,
			 "the edges are too fast: they are clipped, or it takes %g GS/s or more",
			 figure->min_rate / 1e9);
	else if (findings->clipped)
		snprintf(reason, REASON_SIZE, "the peaks are flat, and may be clipped");
	else if (findings->rate_doubt)
		snprintf(reason, REASON_SIZE, "--rate may be wrong: %s", findings->rate_doubt);
	else
		return false;
	return true;
}

static void judge(const struct findings *findings, struct figure *figure,
		  const struct record *record)
{
	const struct limit *limit = figure->limit;
	char *reason = figure->reason;

	if (isnan(limit->bound)) {
		snprintf(reason, REASON_SIZE, "the limit is unconfirmed");
		return;
	}
	if (is_unusable(findings, figure, record) || reason[0])
		return;
	if (!(figure->least >= limit->far) && is_too_slow_or_short(figure, record))
		return;

	if (compare(figure) != VERDICT_PASS && record->invalid)
		snprintf(reason, REASON_SIZE, "the missing samples may be to blame");
	else if (compare(figure) == VERDICT_NONE && limit->quantity >= OVER_UPPER_MASK &&
		 findings->compression_db > SLIGHT_DB)
		snprintf(reason, REASON_SIZE, "too near the limit, as the probe may compress");
	else if (compare(figure) == VERDICT_NONE)
		snprintf(reason, REASON_SIZE, "too near the limit for the noise in this record");
	else
		figure->verdict = compare(figure);
}

/* The nearest of 1, 1.25, 1.5 and so on to 10, times a power of ten. */
static double round_rate(double rate)
{
	double step = pow(10, floor(log10(rate))) / 4;

	return step * round(rate / step);
}

/* A --rate that is a little off reads as clock offset. If --rate is near the file's own rate, or
 * near a round rate that oscilloscopes have, the clock's verdict must hold at both rates.
 */
static void allow_for_other_rate(struct figure *clock, const struct record *record)
{
	double rate = record->rate * record->averaged;
	double stated = record->stated_rate * record->averaged;
	double other = stated ?: round_rate(rate);
	double share = other / rate - 1;
	enum verdict alone;

	if (fabs(share) > MAX_CLOCK_OFFSET || !clock->limit)
		return;
	alone = compare(clock);
	clock->least += 1e6 * fmin(share, 0);
	clock->most += 1e6 * fmax(share, 0);
	if (compare(clock) != alone)
		snprintf(clock->reason, REASON_SIZE,
			 "--rate may be wrong: at %g MS/s the offset is %.0f ppm", other / 1e6,
			 clock->value + (1e6 + clock->value) * share);
}

void findings_judge(struct findings *findings, const struct record *record)
{
	for (enum quantity quantity = 0; quantity < QUANTITIES; quantity++) {
		struct figure *figure = &findings->figures[quantity];

		if (!figure->wanted)
			continue;
		if (!figure->limit)
			figure->limit = findings_limit(findings, findings->pattern->mode, quantity);
		if (quantity == CLOCK_OFFSET)
			allow_for_other_rate(figure, record);
		if (figure->limit && !isnan(figure->value))
			judge(findings, figure, record);
	}
}

unsigned int findings_count(const struct findings *findings, enum verdict verdict)
{
	unsigned int count = 0;

	for (enum quantity quantity = 0; quantity < QUANTITIES; quantity++)
		count += findings->figures[quantity].limit &&
			 findings->figures[quantity].verdict == verdict;
	return count;
}

/* No record can decide an unconfirmed limit, so such a limit counts only in a test mode that has
 * no confirmed limit but the clock's.
 */
enum quantity findings_undecided(const struct findings *findings)
{
	enum quantity unconfirmed = QUANTITIES;
	bool tested = false;

	for (enum quantity quantity = 0; quantity < QUANTITIES; quantity++) {
		const struct figure *figure = &findings->figures[quantity];

		if (!figure->limit)
			continue;
		if (isnan(figure->limit->bound)) {
			unconfirmed = min(unconfirmed, quantity);
			continue;
		}
		if (figure->verdict == VERDICT_NONE)
			return quantity;
		tested |= quantity != CLOCK_OFFSET;
	}
	return tested ? QUANTITIES : unconfirmed;
}
