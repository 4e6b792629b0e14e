/* SPDX-License-Identifier: GPL-2.0 */
/* The slicer's view of a record: a window of samples, its segments of steady power, and a
 * filter for each symbol rate. Times count samples from the record's first.
 */
#ifndef T1TOOL_SLICER_SAMPLES_H
#define T1TOOL_SLICER_SAMPLES_H

#include "slicer.h"

/* The most samples that may be held at once. */
#define SAMPLES_SPAN		(3 << 20)
#define SAMPLES_READ		(32 << 10)

/**
 * struct samples - the part of a record that is in memory
 * @read: gives the record's samples
 * @context: the argument of @read
 * @rate: samples a second, after averaging
 * @enough_rate: a faster record is averaged down to less than twice this rate
 * @merged: how many of the record's samples are averaged into one
 * @partial_sum: the sum of an average that is not complete yet
 * @partial_count: how many samples that sum has
 * @base: the position of @volts[0]
 * @first: the oldest position that is still wanted
 * @end: the first position that has not been read
 * @ended: the record ends at @end
 * @varied: the samples are not all the same
 * @volts: has spare room, so that the contents are moved down only now and then
 */
struct samples {
	slicer_read_fn *read;
	void *context;
	double rate;
	double enough_rate;
	u32 merged;
	float partial_sum;
	u32 partial_count;
	s64 base;
	s64 first;
	s64 end;
	bool ended;
	bool varied;
	float volts[SAMPLES_SPAN + 2 * SAMPLES_READ];
};

void samples_open(struct samples *samples, slicer_read_fn *read, void *context, double rate,
		  double enough_rate);
bool samples_fill(struct samples *samples, s64 end);

/* The result is valid until the next samples_fill(). */
static inline const float *samples_at(const struct samples *samples, s64 position)
{
	return samples->volts + (position - samples->base);
}

static inline void samples_release(struct samples *samples, s64 position)
{
	samples->first = max(samples->first, min(position, samples->end));
}

/**
 * struct replay - lets the start of a record be read twice, even from a pipe
 * @read: gives the record's samples
 * @context: the argument of @read
 * @kept: the first samples, or NULL if all pass straight through
 * @count: the number of @kept
 * @taken: how many of @kept have been read
 * @stops: the record appears to end after @kept
 */
struct replay {
	slicer_read_fn *read;
	void *context;
	float *kept;
	size_t count;
	size_t taken;
	bool stops;
};

/* Makes the record appear to end after @count samples, until replay_rewind(). Returns false
 * if there is no memory.
 */
bool replay_keep(struct replay *replay, size_t count);
void replay_rewind(struct replay *replay);
void replay_free(struct replay *replay);

/* Reads through the &struct replay that is its context. */
slicer_read_fn replay_read;

/* A step has enough symbols for a steady power at any rate, and is a quarter of SEND_S. */
#define SEGMENT_STEP_SECONDS	(240 / 1e9)
#define SEGMENT_MAX_STEPS	256

/* Whether a signal of @power may be a directional coupler's leak of the other end, next to a
 * signal of the power @beside. A coupler isolates by 15 dB or more. The margin allows for a
 * leak of PAM2 beside PAM3, and for bursts too short to measure well.
 */
static inline bool may_be_leak(float power, float beside)
{
	return 14 * power < beside;
}

static inline bool is_same_level(float power, float other)
{
	return power < 2 * other && other < 2 * power;
}

enum segment_end {
	SEGMENT_GOES_ON,
	SEGMENT_RISES,
	SEGMENT_FALLS,
};

/* A part of the record whose power is steady. @offset is the mean of its samples, and @power
 * their variance within a step.
 */
struct segment {
	s64 start;
	s64 end;
	float offset;
	float power;
	enum segment_end how;
};

static inline s64 segment_step(const struct samples *samples)
{
	return samples->rate * SEGMENT_STEP_SECONDS + 1;
}

/* The mean and the variance of @count samples. Returns false if the record ends sooner. */
bool segment_power(struct samples *samples, s64 start, s64 count, float *mean, float *power);
/* Measures from @start up to the next change of power. Returns false at the record's end. */
bool segment_measure(struct samples *samples, s64 start, struct segment *segment);

/* Clause 98, each PHY type and a WUP. Bands that are not in use are all zeros. */
#define BANDS			(2 + MAX_PHY_TYPES)
/* The fewest samples in a symbol that can be sliced. */
#define BAND_MIN_PERIOD		2

/* @is_paged is set for Clause 98, whose pages are too short to train an equaliser on.
 * @is_wup is set for a wake-up pulse that has a rate of its own.
 */
struct symbol_rate {
	const char *name;
	u32 ticks;
	bool is_paged;
	bool is_wup;
};

static inline double symbol_rate_baud(const struct symbol_rate *rate)
{
	return BASET1_TICKS_PER_NS * 1e9 / rate->ticks;
}

/**
 * struct band - a record low-pass filtered for one symbol rate, and read at any instant
 * @rate: that symbol rate
 * @samples: the record
 * @period: samples in a nominal symbol
 * @width: the filter's length, in samples
 * @phases: the number of interpolation steps between two samples
 * @kernels: @width weights for each phase, or NULL if the record is too slow for @rate
 */
struct band {
	const struct symbol_rate *rate;
	struct samples *samples;
	double period;
	u32 width;
	u32 phases;
	float *kernels;
};

bool band_open(struct band *band, const struct symbol_rate *rate, struct samples *samples);
void band_close(struct band *band);
void band_read(const struct band *band, double time, double step, size_t count, float offset,
	       float *volts);

#endif /* T1TOOL_SLICER_SAMPLES_H */
