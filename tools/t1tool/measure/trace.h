/* SPDX-License-Identifier: GPL-2.0 */
/* A window that slides over a record, and the voltage between its samples. */
#ifndef T1TOOL_MEASURE_TRACE_H
#define T1TOOL_MEASURE_TRACE_H

#include "io/record.h"

#define TRACE_MAX_RATE	200e9
/* Six periods of 100BASE-T1's test mode 4 fit up to 40 GS/s. */
#define TRACE_SIZE	BIT(23)
/* How far a window overlaps the last. No measurement looks further at TRACE_MAX_RATE. */
#define TRACE_KEPT	BIT(20)
/* Samples that trace_at() needs on each side. */
#define TRACE_REACH	16

/**
 * struct trace - the window. A position counts samples from the record's start.
 * @record: the source
 * @rate: the record's
 * @volts: the samples
 * @start: the position of the first
 * @count: how many there are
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

/* Band-limited interpolation. */
double trace_at(const struct trace *trace, double position);

static inline u64 trace_end(const struct trace *trace)
{
	return trace->start + trace->count;
}

static inline float trace_sample(const struct trace *trace, u64 position)
{
	return trace->volts[position - trace->start];
}

/* Zeroed memory. It dies if there is none. */
void *measure_alloc(size_t count, size_t size);

#endif /* T1TOOL_MEASURE_TRACE_H */
