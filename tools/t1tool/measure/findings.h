/* SPDX-License-Identifier: GPL-2.0 */
/* What a record holds, the figures taken from it, and their verdicts. */
#ifndef T1TOOL_MEASURE_FINDINGS_H
#define T1TOOL_MEASURE_FINDINGS_H

#include "io/record.h"
#include "standard.h"

#define REASON_SIZE	128

enum verdict {
	VERDICT_NONE,
	VERDICT_PASS,
	VERDICT_FAIL,
};

/**
 * struct figure - one quantity, in the unit of the report
 * @wanted: the pattern allows it
 * @value: NAN if the record does not
 * @least: the true value may be as low as this, given the record's noise
 * @most: or as high as this
 * @noise: what the noise alone would read, or 0 if that is not estimated
 * @min_rate: that the edges of this record need for a pass, or 0
 * @limit: or NULL
 * @verdict: against that
 * @reason: why there is no value, or no verdict in spite of a limit
 */
struct figure {
	bool wanted;
	double value;
	double least;
	double most;
	double noise;
	double min_rate;
	const struct limit *limit;
	enum verdict verdict;
	char reason[REASON_SIZE];
};

/**
 * struct findings - the result of measure
 * @standard: the PHY type
 * @pattern: the test mode
 * @ambiguity: the pattern's, unless --test-mode has settled it
 * @hold: symbols that a square wave holds each level for
 * @period: of a symbol in samples, as the start of the record shows it
 * @centre: the voltage taken for zero
 * @baud: the symbol rate of the whole record
 * @broken: the pattern is missing from part of the record
 * @broken_at: the first such place, in seconds
 * @level_changes_at: the first place where the signal's level changes, in seconds, or 0
 * @clipped: the record shows signs of clipping
 * @compression_db: the power that a bend has taken from scrambled symbols
 * @rate_doubt: a sign that the sample rate is wrong, or NULL
 * @figures: by &enum quantity
 */
struct findings {
	const struct standard *standard;
	const struct test_pattern *pattern;
	const char *ambiguity;
	double hold;
	double period;
	double centre;
	double baud;
	bool broken;
	double broken_at;
	double level_changes_at;
	bool clipped;
	double compression_db;
	const char *rate_doubt;
	struct figure figures[QUANTITIES];
};

/* @error is how far the true value may lie to either side. */
struct figure *findings_set(struct findings *findings, enum quantity quantity, double value,
			    double error);
__printf(3, 4) void findings_omit(struct findings *findings, enum quantity quantity,
				  const char *format, ...);
/* @error is the standard error, as a share of @baud. */
void findings_set_baud(struct findings *findings, double baud, double error);
void findings_break(struct findings *findings, double seconds);

void findings_judge(struct findings *findings, const struct record *record);
unsigned int findings_count(const struct findings *findings, enum verdict verdict);
/* The first figure whose want of a verdict leaves the test open, or %QUANTITIES. */
enum quantity findings_open(const struct findings *findings);

#endif /* T1TOOL_MEASURE_FINDINGS_H */
