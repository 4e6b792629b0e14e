/* SPDX-License-Identifier: GPL-2.0 */
/* What the parts of t1tool measure share: the window on the record, the findings, and the
 * measurements that lead from the one to the other.
 */
#ifndef T1TOOL_MEASURE_MEASURE_H
#define T1TOOL_MEASURE_MEASURE_H

#include "dsp/fit.h"
#include "io/record.h"
#include "standard.h"
#include "types/phy-type.h"

#define TRACE_MAX_RATE	RECORD_MAX_RATE
/* Six periods of the slowest test mode 4 fit in a window at up to 40 GS/s. */
#define TRACE_SIZE	BIT(23)
/* Each window repeats this much of the last. No measurement needs more at TRACE_MAX_RATE. */
#define TRACE_KEPT	BIT(20)
/* Samples that trace_at() needs on each side. */
#define TRACE_REACH	16

/**
 * struct trace - a window that slides over a record
 * @record: the source of the samples
 * @rate: the record's sample rate
 * @volts: the samples in the window
 * @start: the position of the first of them; a position counts samples from the record's start
 * @count: the number of samples in the window
 * @last: the record ends with this window
 */
struct trace {
	struct record *record;
	double rate;
	float *volts;
	u64 start;
	size_t count;
	bool last;
};

/* Fills the first window. */
void trace_open(struct trace *trace, struct record *record);
/* Returns false at the end of the record. */
bool trace_advance(struct trace *trace);
void trace_close(struct trace *trace);

/* The voltage between the samples, by band-limited interpolation. */
double trace_at(const struct trace *trace, double position);

static inline u64 trace_end(const struct trace *trace)
{
	return trace->start + trace->count;
}

static inline float trace_sample(const struct trace *trace, u64 position)
{
	return trace->volts[position - trace->start];
}

/* Returns zeroed memory, or ends the program. */
void *measure_alloc(size_t count, size_t size);

#define REASON_SIZE	128
/* An edge that spans fewer samples has aliases that read as jitter and as overshoot. */
#define MIN_EDGE_SAMPLES	2
/* The least that symbol_clock_find() needs. */
#define CLOCK_MIN_SYMBOLS		2100
#define CLOCK_MIN_SAMPLES_PER_SYMBOL	2.4

enum verdict {
	VERDICT_NONE,
	VERDICT_PASS,
	VERDICT_FAIL,
};

/**
 * struct figure - one measured quantity, in the unit of the report
 * @wanted: the test pattern allows the quantity to be measured
 * @value: the measurement, or NAN if the record does not allow it
 * @least: the lowest that the true value may be, given the record's noise
 * @most: the highest that the true value may be
 * @noise: what the noise alone would read, or 0 if that is not estimated
 * @min_rate: the sample rate that this record's edges need for a pass, or 0
 * @limit: the limit on the quantity, or NULL
 * @verdict: the result of the comparison with @limit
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
 * struct findings - the result of t1tool measure
 * @type: the PHY type that the record holds
 * @standard: that type's patterns and limits
 * @pattern: the test pattern that the record holds
 * @ambiguity: the pattern's ambiguity, or NULL if --test-mode has settled it
 * @hold: the symbols for which a square wave holds each level
 * @period: the samples in a symbol, as estimated from the start of the record
 * @centre: the voltage that is taken for zero
 * @baud: the symbol rate over the whole record
 * @broken: the pattern is missing from part of the record
 * @broken_at: the first place where it is missing, in seconds
 * @level_changes_at: the first place where the signal's level changes, in seconds, or 0
 * @clipped: the record shows signs of clipping
 * @compression_db: the power that compression has taken from scrambled symbols
 * @rate_doubt: describes a sign that the sample rate is wrong; or NULL
 * @figures: indexed by &enum quantity
 */
struct findings {
	const struct phy_type *type;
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
/* Notes that the pattern breaks off at this time. */
void findings_break(struct findings *findings, double seconds);
/* Withholds a pass of @quantity if an edge spans too few samples at this @rate. */
void findings_check_edges(struct findings *findings, enum quantity quantity, double edge_samples,
			  double rate);
/* The limit on @quantity in test @mode, or NULL if there is none. */
const struct limit *findings_limit(const struct findings *findings, unsigned int mode,
				   enum quantity quantity);

void findings_judge(struct findings *findings, const struct record *record);
unsigned int findings_count(const struct findings *findings, enum verdict verdict);
/* The first figure whose missing verdict leaves the test undecided, or %QUANTITIES. */
enum quantity findings_undecided(const struct findings *findings);

#define JUMPS_KEPT	8

/**
 * struct series - measurements in order of time; starts as zeros
 * @line: the least-squares line through them
 * @latest: the last y
 * @squares: the sum of the squares of the changes in y from one point to the next
 * @largest: the largest of those changes, in falling order
 * @seconds: the time of the very largest change
 */
struct series {
	struct regression line;
	double latest;
	double squares;
	double largest[JUMPS_KEPT];
	double seconds;
};

void series_add(struct series *series, double x, double y, double seconds);
/* The standard error of the slope, widened for any step or bend. It needs three points. */
double series_slope_error(const struct series *series);
/* Notes a break in the pattern at a change that is above @least and far above the usual ones. */
void series_check_jumps(const struct series *series, struct findings *findings, double least);

/**
 * struct square_wave - what the measurement of droop needs to know of the square wave
 * @amplitude: the mean voltage halfway through a level
 * @noise: the RMS noise on a level, in volts
 * @edge_samples: the samples that an edge would take at its slope through zero
 */
struct square_wave {
	double amplitude;
	double noise;
	double edge_samples;
};

/* Each measurement below starts from the first window, and is then given every window in turn.
 * It keeps its state in its own file, since t1tool measures one record and exits.
 */

/* Returns the samples between the edges of a square wave, or 0 if the window holds none.
 * Sets &findings.centre in either case.
 */
double square_find(struct findings *findings, const struct trace *trace);
void square_start(struct findings *findings, const struct trace *trace);
void square_add(const struct trace *trace);
void square_finish(const struct trace *trace);

void droop_start(struct findings *findings, const struct trace *trace);
/* Adds the edge at @position and the level after it, whose sign is @side. */
void droop_add(const struct trace *trace, double position, int side);
void droop_finish(const struct trace *trace, const struct square_wave *wave);

/* Sets the type and the period in @findings from the strongest symbol clock, if there is any. */
bool symbol_clock_find(struct findings *findings, const struct trace *trace);
/* Whether there is a far stronger clock, of which the one found is a harmonic or an alias. */
bool symbol_clock_has_rival(const struct trace *trace);
/* Sets the symbol rate in @findings from all the windows so far. */
void symbol_clock_add(struct findings *findings, const struct trace *trace);

/* Whether the window holds the sequence of test mode 4, in either polarity. */
bool distortion_find(const struct findings *findings, const struct trace *trace);
/* Needs only the first window. */
void distortion_measure(struct findings *findings, const struct trace *trace);

/* Looks for dropouts and changes of level. */
void power_check(struct findings *findings, const struct trace *trace);
/* Sets &findings.clipped if the window's samples or their distribution show a rail. */
void clipping_check(struct findings *findings, const struct trace *trace);
/* Sets &findings.compression_db from the first window, and &findings.clipped if that is high. */
void clipping_measure_compression(struct findings *findings, const struct trace *trace);
/* The step of the oscilloscope's ADC in volts, as far as the window shows it. */
double converter_step(const struct trace *trace);

/**
 * struct psd - a power spectral density
 * @count: the number of points, which start at the first bin above DC
 * @hz: the frequency of each point
 * @density: the density at each point, in dBm/Hz
 * @resolution: the noise bandwidth of a point, in Hz
 * @averages: the number of segments of the record that were averaged
 */
struct psd {
	size_t count;
	double *hz;
	double *density;
	double resolution;
	u64 averages;
};

void spectrum_start(const struct findings *findings, const struct trace *trace);
void spectrum_add(const struct trace *trace);
/* The result lasts until spectrum_free(). */
const struct psd *spectrum_finish(struct findings *findings);
void spectrum_free(void);
/* The density in dBm/Hz, or NAN past the end. */
double psd_at(const struct psd *psd, double hz);

/* The quantity's name in the report. */
const char *quantity_label(enum quantity quantity);
void measure_print(FILE *file, const struct record *record, const struct findings *findings,
		   const struct psd *psd);
void measure_json(FILE *file, const struct record *record, const struct findings *findings,
		  const struct psd *psd);
void measure_plot(struct plot *plot, const struct findings *findings, const struct psd *psd);

#endif /* T1TOOL_MEASURE_MEASURE_H */
