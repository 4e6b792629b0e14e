/* SPDX-License-Identifier: GPL-2.0 */
/* Writes the samples of a simulated record, as they come. */
#ifndef T1TOOL_ENCODE_SAMPLE_FILE_H
#define T1TOOL_ENCODE_SAMPLE_FILE_H

#include "io/output.h"
#include "line/base.h"

enum sample_layout {
	/* Little-endian floats, of one channel. */
	SAMPLES_F32,
	SAMPLES_CSV,
	/* Keysight's .bin, under 2 GiB. The output must be able to seek. */
	SAMPLES_KEYSIGHT,
};

/**
 * struct sample_file - a record that is being written
 * @output: where the bytes go
 * @layout: the format
 * @channels: 1 or 2
 * @rate: samples a second
 * @max_samples: any more are dropped; %SAMPLES_KEYSIGHT needs exactly this many
 * @samples: how many of each channel have been written
 */
struct sample_file {
	struct output *output;
	enum sample_layout layout;
	unsigned int channels;
	double rate;
	u64 max_samples;
	u64 samples;
};

/* Appends @count samples to each channel. */
void sample_file_write(struct sample_file *file, const float *const volts[], size_t count);

#endif /* T1TOOL_ENCODE_SAMPLE_FILE_H */
