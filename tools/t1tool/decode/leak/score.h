/* SPDX-License-Identifier: GPL-2.0 */
/* What in one end's samples is not its own signal, as far as that end alone can tell.
 *
 * The result is the score function of statistics. It is uncorrelated with the other end's
 * signal exactly when no leak of that signal is left.
 */
#ifndef T1TOOL_LEAK_SCORE_H
#define T1TOOL_LEAK_SCORE_H

#include "types/phy-type.h"

/**
 * struct score - what is known of the samples that were scored
 * @power: their mean square
 * @sharpness: how much more they tell about a leak than Gaussian noise would; at least 1
 * @is_decided: the score comes from decided symbols, and @sharpness is their SNR
 */
struct score {
	float power;
	float sharpness;
	bool is_decided;
};

/* Samples on each side of those that are scored, which a pulse train must also have. */
#define SCORE_MARGIN	8

/* Slices @count @volts, and adds a pulse to @pulses for each symbol that has the rate of @type. */
void score_decide(const float *volts, size_t count, double rate, const struct phy_type *type,
		  float *pulses);

/* Replaces @count @volts, a multiple of 2 * LANES, by their score. @pulses are those of
 * score_decide(), or NULL. No noise is taken to have less than the power @floor.
 */
struct score score_samples(float *volts, size_t count, const float *pulses, float floor);
/* The same for @volts that are taken to hold no signal of their own. */
struct score score_silence(float *volts, size_t count, float floor);

#endif /* T1TOOL_LEAK_SCORE_H */
