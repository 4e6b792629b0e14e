/* SPDX-License-Identifier: GPL-2.0 */
/* Seeded random numbers: SplitMix64, and Gaussian ones from it. */
#ifndef T1TOOL_WAVE_RANDOM_H
#define T1TOOL_WAVE_RANDOM_H

#include "line/base.h"

/* Each use has its own sequence, so that adding one impairment changes no other. */
enum random_use {
	RANDOM_NOISE,
	RANDOM_JITTER,
	RANDOM_ERRORS,
	RANDOM_PAUSES,
	RANDOM_COUPLER,
};

struct random {
	u64 state;
};

void random_seed(struct random *random, u64 seed, enum random_use use);
/* A Gaussian number of mean 0 and variance 1. */
float random_gaussian(struct random *random);
void random_add_gaussian(struct random *random, float rms, float *values, size_t count);

static inline u64 random_next(struct random *random)
{
	u64 bits = random->state += 0x9e3779b97f4a7c15;

	bits = (bits ^ bits >> 30) * 0xbf58476d1ce4e5b9;
	bits = (bits ^ bits >> 27) * 0x94d049bb133111eb;
	return bits ^ bits >> 31;
}

static inline u32 random_below(struct random *random, u32 limit)
{
	return (random_next(random) >> 32) * limit >> 32;
}

/* A uniform number above 0, and at most 1. */
static inline double random_uniform(struct random *random)
{
	return ((random_next(random) >> 11) + 1) / 0x1p53;
}

#endif /* T1TOOL_WAVE_RANDOM_H */
