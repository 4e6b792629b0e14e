/* SPDX-License-Identifier: GPL-2.0 */
/* The canceller's view of a record: the spectra of overlapping blocks of both channels.
 *
 *   | BLOCK_PAST |            BLOCK_HOP            | rest |     in steps
 *
 * A filter is a product of spectra, which wraps around at a block's ends. Only the middle part
 * of the result is used, and the next block's middle part follows it.
 */
#ifndef T1TOOL_LEAK_BLOCKS_H
#define T1TOOL_LEAK_BLOCKS_H

/* Before fftw3.h, this makes fftwf_complex the complex type of C. */
#include <complex.h>

#include "decode/leak.h"
#include "dsp/memory.h"
#include "dsp/vector.h"

#define BLOCK_STEPS	32
#define BLOCK_PAST	5
#define BLOCK_HOP	24

/* Real samples to their spectrum and back. Neither way scales, and both destroy their input. */
struct transform {
	size_t size;
	size_t bins;
	float *time;
	fftwf_complex *spectrum;
	fftwf_plan forward;
	fftwf_plan backward;
};

void transform_open(struct transform *transform, size_t size);
void transform_close(struct transform *transform);

/**
 * struct block - a few microseconds of the record
 * @number: counts the record's blocks from 0
 * @type: the slowest PHY type whose band holds the signal
 * @power: of each channel in that band, without the offset
 * @rank: in a &struct examples, how many like it were there before it
 * @bins: the spectrum of each channel, scaled so that the backward transform gives volts
 */
struct block {
	u64 number;
	const struct phy_type *type;
	float power[LEAK_ENDS];
	unsigned int rank;
	fftwf_complex *bins[LEAK_ENDS];
};

/**
 * struct block_format - what all blocks of a record share
 * @rate: samples a second
 * @size: samples in a block
 * @bins: how many of the lowest bins are kept
 * @fastest: the fastest PHY type that @rate can show, or NULL
 */
struct block_format {
	double rate;
	size_t size;
	size_t bins;
	const struct phy_type *fastest;
};

void block_format_init(struct block_format *format, double rate);
/* The bins below the symbol rate of @type, or all of them if that is NULL. */
size_t band_bins(const struct block_format *format, const struct phy_type *type);

/* The result is freed by fftwf_free(). */
struct block *block_new(const struct block_format *format);
/* Sets the type and the powers from the bins. */
void block_measure(struct block *block, const struct block_format *format);

/* Whether @powers has the null of a signal of @type at its symbol rate. Noise has none. */
bool has_null(const struct block_format *format, const struct phy_type *type, const float *powers);

#define EXAMPLES	128

/**
 * struct examples - a few blocks of each kind that the record has had; starts as zeros
 * @count: the number of @blocks
 * @blocks: copies, in the record's order
 * @type: the fastest type among them
 * @level: the highest power that each channel has had
 * @novelty: grows by 1 for a new kind of block, and by less for each further one of a kind
 *
 * Blocks are of one kind if their powers are similar in both channels. So the rare blocks in
 * which only one end sends, or only a refresh answers, are kept among any number of others.
 */
struct examples {
	size_t count;
	struct block *blocks[EXAMPLES];
	const struct phy_type *type;
	float level[LEAK_ENDS];
	float novelty;
};

/* Whether a channel has clearly more power in @block than in any block that was offered. */
bool is_louder(const struct examples *examples, const struct block *block);
void examples_offer(struct examples *examples, const struct block_format *format,
		    const struct block *block);
void examples_free(struct examples *examples);

static inline float power_of(fftwf_complex value)
{
	return crealf(value) * crealf(value) + cimagf(value) * cimagf(value);
}

/* The operator * also handles infinities, which makes it several times slower. glibc has no
 * CMPLXF() for clang.
 */
static inline fftwf_complex times(fftwf_complex a, fftwf_complex b)
{
	return __builtin_complex(crealf(a) * crealf(b) - cimagf(a) * cimagf(b),
				 crealf(a) * cimagf(b) + cimagf(a) * crealf(b));
}

#endif /* T1TOOL_LEAK_BLOCKS_H */
