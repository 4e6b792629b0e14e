// SPDX-License-Identifier: GPL-2.0
#include <math.h>
#include <stdlib.h>

#include "cli/message.h"
#include "cli/progress.h"
#include "trace.h"

#define TAPS		(2 * TRACE_REACH)
#define PHASES		256
#define READ_SIZE	65536

static float kernel[PHASES + 1][TAPS];

void *measure_alloc(size_t count, size_t size)
{
	void *memory = calloc(count, size);

	if (!memory)
		die("measure", "%s", strerror(ENOMEM));
	return memory;
}

/* A sinc under a Blackman window: flat to 0.4 of the sample rate. */
static void make_kernel(void)
{
	for (int phase = 0; phase <= PHASES; phase++) {
		for (int tap = 0; tap < TAPS; tap++) {
			double x = M_PI * (tap - (TRACE_REACH - 1) - (double)phase / PHASES);
			double window = 0.42 + 0.5 * cos(x / TRACE_REACH) +
					0.08 * cos(2 * x / TRACE_REACH);

			kernel[phase][tap] = x ? window * sin(x) / x : 1;
		}
	}
}

double trace_at(const struct trace *trace, double position)
{
	u64 whole = position;
	const float *volts = trace->volts + (whole - trace->start) - (TRACE_REACH - 1);
	double phase = (position - whole) * PHASES;
	int row = phase;
	float centre = volts[TRACE_REACH], before = 0, after = 0;

	/* Taking out the centre makes the gain at DC exact, whatever the offset. */
	for (int tap = 0; tap < TAPS; tap++) {
		before += (volts[tap] - centre) * kernel[row][tap];
		after += (volts[tap] - centre) * kernel[row + 1][tap];
	}
	return centre + before + (after - before) * (phase - row);
}

static void fill(struct trace *trace)
{
	while (trace->count < TRACE_SIZE && !trace->last) {
		float *volts = trace->volts + trace->count;
		size_t got = record_read(trace->record, volts,
					 min_t(size_t, READ_SIZE, TRACE_SIZE - trace->count));

		trace->count += got;
		trace->last = !got;
		progress_update(trace_end(trace), record_share_done(trace->record));
	}
}

void trace_open(struct trace *trace, struct record *record)
{
	*trace = (struct trace){
		.record = record,
		.rate = record->rate,
		.volts = measure_alloc(TRACE_SIZE, sizeof(*trace->volts)),
	};
	make_kernel();
	fill(trace);
}

bool trace_advance(struct trace *trace)
{
	size_t dropped = TRACE_SIZE - TRACE_KEPT;

	if (trace->last)
		return false;
	memcpy(trace->volts, trace->volts + dropped, TRACE_KEPT * sizeof(*trace->volts));
	trace->start += dropped;
	trace->count = TRACE_KEPT;
	fill(trace);
	return true;
}

void trace_close(struct trace *trace)
{
	free(trace->volts);
}
