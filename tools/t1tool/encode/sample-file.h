/* SPDX-License-Identifier: GPL-2.0 */
/* Writes samples as little-endian floats, or as CSV. */
#ifndef T1TOOL_WAVE_SAMPLE_FILE_H
#define T1TOOL_WAVE_SAMPLE_FILE_H

#include "io/output.h"

/**
 * struct sample_file - the opener sets all but @samples
 * @output: where the bytes go
 * @csv: they are text
 * @rate: for its time column
 * @max_samples: any more are dropped
 * @samples: written so far
 */
struct sample_file {
	struct output *output;
	bool csv;
	double rate;
	u64 max_samples;
	u64 samples;
};

/* A &wave_sink_t, whose @context is the file. */
void sample_file_write(void *context, const float *volts, size_t count);

#endif /* T1TOOL_WAVE_SAMPLE_FILE_H */
