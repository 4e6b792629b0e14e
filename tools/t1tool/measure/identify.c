// SPDX-License-Identifier: GPL-2.0
#include <math.h>

#include "cli/message.h"
#include "identify.h"
#include "sequence.h"

/* Below this, a square wave's edges cannot be placed. */
#define MIN_SAMPLES_PER_LEVEL	2.4

static bool matches(const struct test_pattern *pattern, enum shape shape, double hold)
{
	return pattern->shape == shape && hold >= pattern->shortest && hold <= pattern->longest;
}

/* The first that fits, of any test mode if @mode is 0. */
static const struct test_pattern *find_pattern(const struct standard *standard, enum shape shape,
					       double hold, unsigned int mode)
{
	for (const struct test_pattern *pattern = standard->patterns; pattern->name; pattern++) {
		if (matches(pattern, shape, hold) && (!mode || pattern->mode == mode))
			return pattern;
	}
	return NULL;
}

static bool is_square(struct findings *findings, const struct trace *trace, double interval)
{
	for (size_t i = 0; i < STANDARDS && interval >= MIN_SAMPLES_PER_LEVEL; i++) {
		double symbols = interval * standard_baud(&standards[i]) / trace->rate;
		double hold = round(symbols - 0.25) ? round(symbols) : 0.5;

		findings->pattern = find_pattern(&standards[i], SHAPE_SQUARE, hold, 0);
		if (findings->pattern && fabs(hold / symbols - 1) <= MAX_CLOCK_OFFSET) {
			findings->standard = &standards[i];
			findings->hold = hold;
			findings->period = interval / hold;
			return true;
		}
	}
	return false;
}

/* A signal may leave a faint line at the other type's rate, so the stronger wins. */
static bool has_clock(struct identity *identity, struct findings *findings,
		      const struct trace *trace)
{
	static struct sequence sequence;
	enum shape shape;

	for (size_t i = 0; i < STANDARDS; i++) {
		struct symbol_clock *clock = &identity->clocks[i];

		if (symbol_clock_find(clock, trace, standard_baud(&standards[i])) &&
		    (!identity->clock || clock->strength > identity->clock->strength)) {
			identity->clock = clock;
			findings->standard = &standards[i];
		}
	}
	if (!identity->clock)
		return false;

	findings->period = identity->clock->period;
	sequence_init(&sequence, findings->standard);
	shape = sequence_found(&sequence, trace, findings->period) ? SHAPE_SEQUENCE :
								     SHAPE_SCRAMBLED;
	findings->pattern = find_pattern(findings->standard, shape, 0, 0);
	if (shape == SHAPE_SCRAMBLED && trace->rate != trace->record->stated_rate &&
	    symbol_clock_is_outdone(identity->clock, trace))
		findings->rate_doubt = "the record has a stronger clock at another symbol rate";
	return true;
}

/* Says, for each type, what ruled it out. */
static noreturn void die_without_signal(const struct trace *trace)
{
	char summary[REASON_SIZE], causes[STANDARDS][REASON_SIZE];

	for (size_t i = 0; i < STANDARDS; i++) {
		double baud = standard_baud(&standards[i]);
		const char *name = standards[i].type->name;

		if (trace->rate < CLOCK_MIN_SAMPLES_PER_SYMBOL * baud)
			snprintf(causes[i], REASON_SIZE, "too slow for %s, which takes %g MS/s",
				 name, CLOCK_MIN_SAMPLES_PER_SYMBOL * baud / 1e6);
		else if (trace->count / trace->rate < CLOCK_MIN_SYMBOLS / baud)
			snprintf(causes[i], REASON_SIZE, "too short for %s, which takes %g us",
				 name, 1e6 * CLOCK_MIN_SYMBOLS / baud);
		else
			snprintf(causes[i], REASON_SIZE, "no clock of %s at its start", name);
	}
	record_check(trace->record);
	record_summary(trace->record, summary, sizeof(summary));
	die(trace->record->input->name, "no BASE-T1 signal in %s%s: %s; %s",
	    trace->last ? "" : "the first ", summary, causes[0], causes[1]);
}

static void find_signal(struct identity *identity, struct findings *findings,
			const struct trace *trace)
{
	double interval = crossings_find_square(&identity->crossings, trace);
	bool clocked = has_clock(identity, findings, trace);

	findings->centre = identity->crossings.centre;
	/* Under a strong disturber, test mode 4 crosses zero as evenly as a square wave. */
	if (clocked && (!interval || findings->pattern->shape == SHAPE_SEQUENCE))
		return;
	identity->clock = NULL;
	if (!interval)
		die_without_signal(trace);
	if (!is_square(findings, trace, interval))
		die(trace->record->input->name,
		    "no BASE-T1 signal: at %g MS/s it repeats at %.6g MHz, %s", trace->rate / 1e6,
		    trace->rate / interval / 2e6,
		    interval < MIN_SAMPLES_PER_LEVEL ? "too fast for that sample rate" :
						       "which no test mode does");
}

void identify(struct identity *identity, struct findings *findings, const struct trace *trace,
	      const struct phy_type *type, unsigned int mode)
{
	const char *name = trace->record->input->name;
	const struct test_pattern *seen;

	find_signal(identity, findings, trace);
	seen = findings->pattern;
	if (type && type != findings->standard->type)
		die(name, "it holds %s of %s, not %s", seen->name, findings->standard->type->name,
		    type->name);
	findings->pattern = find_pattern(findings->standard, seen->shape, findings->hold, mode);
	if (!findings->pattern)
		die(name, "it holds %s of %s, not test mode %u", seen->name,
		    findings->standard->type->name, mode);
	findings->ambiguity = mode ? NULL : seen->ambiguity;
}
