// SPDX-License-Identifier: GPL-2.0
#include "blocks.h"

/* BLOCK_PAST then holds the longest echo that is cancelled. */
#define BLOCK_SECONDS	(3.2 / 1e6)
#define MIN_BLOCK	256
#define MAX_BLOCK	(32 << 10)

/* For null_depth(): a signal of that symbol rate is below one, and a faster one above both. */
#define DEEP_NULL	0.2f
#define NO_NULL		0.45f

/* A block with less than this share of the highest power holds only noise. */
#define NOISE_SHARE	0.05f
/* The powers of two blocks of one kind differ by less than this ratio. */
#define SAME_KIND	1.6f
/* The examples of one kind hold this many symbols, if MAX_OF_KIND blocks can. */
#define KIND_SYMBOLS	30000
#define MAX_OF_KIND	64
/* A signal that is slower than another says little about the band of that one. */
#define MAX_OF_SLOW	2

void transform_open(struct transform *transform, size_t size)
{
	fftwf_complex *spectrum = wave_alloc((size / 2 + 1) * sizeof(*spectrum));
	float *time = wave_alloc(size * sizeof(*time));

	*transform = (struct transform){
		.size = size,
		.bins = size / 2 + 1,
		.time = time,
		.spectrum = spectrum,
		.forward = fftwf_plan_dft_r2c_1d(size, time, spectrum,
						 FFTW_ESTIMATE | FFTW_DESTROY_INPUT),
		.backward = fftwf_plan_dft_c2r_1d(size, spectrum, time, FFTW_ESTIMATE),
	};
}

void transform_close(struct transform *transform)
{
	fftwf_destroy_plan(transform->forward);
	fftwf_destroy_plan(transform->backward);
	fftwf_free(transform->time);
	fftwf_free(transform->spectrum);
}

static bool can_show(const struct block_format *format, const struct phy_type *type)
{
	return phy_has_pcs(type) && !type->bursts && format->rate >= 2 * phy_symbol_rate(type);
}

size_t band_bins(const struct block_format *format, const struct phy_type *type)
{
	if (!type)
		return format->size / 2 + 1;
	return phy_symbol_rate(type) / format->rate * format->size;
}

void block_format_init(struct block_format *format, double rate)
{
	*format = (struct block_format){ .rate = rate, .size = MIN_BLOCK };
	while (format->size < BLOCK_SECONDS * rate && format->size < MAX_BLOCK)
		format->size *= 2;
	for_each_phy_type(type)
		if (rate <= SLICER_MAX_RATE && can_show(format, type))
			format->fastest = type;
	format->bins = band_bins(format, format->fastest);
}

struct block *block_new(const struct block_format *format)
{
	struct block *block = wave_alloc(sizeof(*block) +
					 LEAK_ENDS * format->bins * sizeof(fftwf_complex));

	for (unsigned int end = 0; end < LEAK_ENDS; end++)
		block->bins[end] = (fftwf_complex *)(block + 1) + end * format->bins;
	return block;
}

static float mean(const float *values, size_t from, size_t to)
{
	float sum = 0;

	for (size_t i = from; i < to; i++)
		sum += values[i];
	return sum / (to - from);
}

/* The power just below the symbol rate, which is at @bins, as a share of that lower down. */
static float null_depth(const float *powers, size_t bins)
{
	return mean(powers, 0.85 * bins, bins) / mean(powers, 0.1 * bins, 0.5 * bins);
}

bool has_null(const struct block_format *format, const struct phy_type *type, const float *powers)
{
	return null_depth(powers, band_bins(format, type)) < DEEP_NULL;
}

static float band_power(const struct block *block, unsigned int end, size_t bins)
{
	const float *parts = (const float *)(block->bins[end] + 1);

	return 2 * dot(parts, parts, (bins - 1) / LANES * 2 * LANES);
}

/* Each channel counts by itself too, since the ends may be of different types. */
static bool fits_band(const struct block *block, size_t bins)
{
	static float powers[LEAK_ENDS][MAX_BLOCK / 2 + 1];

	for (unsigned int end = 0; end < LEAK_ENDS; end++) {
		for (size_t i = 0; i < bins; i++)
			powers[end][i] = power_of(block->bins[end][i]);
		if (block->power[end] > NOISE_SHARE * block->power[!end] &&
		    null_depth(powers[end], bins) > NO_NULL)
			return false;
	}
	for (size_t i = 0; i < bins; i++)
		powers[0][i] += powers[1][i];
	return null_depth(powers[0], bins) < DEEP_NULL;
}

static void set_type(struct block *block, const struct block_format *format,
		     const struct phy_type *type)
{
	block->type = type;
	for (unsigned int end = 0; end < LEAK_ENDS; end++)
		block->power[end] = band_power(block, end, band_bins(format, type));
}

void block_measure(struct block *block, const struct block_format *format)
{
	set_type(block, format, format->fastest);
	for_each_phy_type(type) {
		if (type != format->fastest && can_show(format, type) &&
		    fits_band(block, band_bins(format, type))) {
			set_type(block, format, type);
			return;
		}
	}
}

static bool is_faster(const struct phy_type *type, const struct phy_type *other)
{
	return !other || type->symbol_ticks < other->symbol_ticks;
}

static bool is_noise(const struct examples *examples, const struct block *block)
{
	return !(block->power[0] + block->power[1] >
		 NOISE_SHARE * fmaxf(examples->level[0], examples->level[1]));
}

bool is_louder(const struct examples *examples, const struct block *block)
{
	return block->power[0] > SAME_KIND * examples->level[0] ||
	       block->power[1] > SAME_KIND * examples->level[1];
}

static bool is_same_kind(const struct block *block, const struct block *other)
{
	for (unsigned int end = 0; end < LEAK_ENDS; end++)
		if (block->power[end] > SAME_KIND * other->power[end] ||
		    other->power[end] > SAME_KIND * block->power[end])
			return false;
	return block->type == other->type;
}

static unsigned int quota(const struct examples *examples, const struct block_format *format,
			  const struct phy_type *type)
{
	size_t symbols = band_bins(format, type) * BLOCK_HOP / BLOCK_STEPS;

	if (examples->type && is_faster(examples->type, type))
		return MAX_OF_SLOW;
	return min_t(size_t, KIND_SYMBOLS / symbols, MAX_OF_KIND);
}

static void drop(struct examples *examples, size_t index)
{
	struct block **at = examples->blocks + index;

	fftwf_free(*at);
	memmove(at, at + 1, (--examples->count - index) * sizeof(*at));
}

static void drop_noise(struct examples *examples)
{
	examples->type = NULL;
	for (size_t i = examples->count; i--;) {
		const struct block *block = examples->blocks[i];

		if (is_noise(examples, block))
			drop(examples, i);
		else if (is_faster(block->type, examples->type))
			examples->type = block->type;
	}
}

static void raise_levels(struct examples *examples, const struct block *block)
{
	if (block->power[0] <= examples->level[0] && block->power[1] <= examples->level[1])
		return;
	for (unsigned int end = 0; end < LEAK_ENDS; end++)
		examples->level[end] = fmaxf(examples->level[end], block->power[end]);
	drop_noise(examples);
}

/* Drops an example of the most common kind, unless that is no more common than @rank. */
static bool make_room(struct examples *examples, unsigned int rank)
{
	size_t last = 0;

	for (size_t i = 0; i < examples->count; i++)
		if (examples->blocks[i]->rank > examples->blocks[last]->rank)
			last = i;
	if (examples->blocks[last]->rank <= rank)
		return false;
	drop(examples, last);
	return true;
}

static void keep(struct examples *examples, const struct block_format *format,
		 const struct block *block, unsigned int rank)
{
	struct block *copy = block_new(format);

	copy->number = block->number;
	copy->type = block->type;
	copy->rank = rank;
	for (unsigned int end = 0; end < LEAK_ENDS; end++) {
		copy->power[end] = block->power[end];
		/* The offset, in bin 0, is no part of a signal. */
		memcpy(copy->bins[end] + 1, block->bins[end] + 1,
		       (format->bins - 1) * sizeof(fftwf_complex));
	}
	examples->blocks[examples->count++] = copy;
	examples->novelty += 1.0f / (rank + 1);
	if (!is_faster(block->type, examples->type))
		return;
	examples->type = block->type;
	for (size_t i = examples->count; i--;)
		if (examples->blocks[i]->rank >= quota(examples, format, examples->blocks[i]->type))
			drop(examples, i);
}

void examples_offer(struct examples *examples, const struct block_format *format,
		    const struct block *block)
{
	unsigned int rank = 0;

	raise_levels(examples, block);
	if (is_noise(examples, block))
		return;
	for (size_t i = 0; i < examples->count; i++)
		rank += is_same_kind(block, examples->blocks[i]);
	if (rank < quota(examples, format, block->type) &&
	    (examples->count < EXAMPLES || make_room(examples, rank)))
		keep(examples, format, block, rank);
}

void examples_free(struct examples *examples)
{
	while (examples->count)
		drop(examples, examples->count - 1);
}
