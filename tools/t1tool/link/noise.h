/* SPDX-License-Identifier: GPL-2.0 */
/* What white Gaussian noise and an ideal slicer do to symbols. */
#ifndef T1TOOL_LINK_NOISE_H
#define T1TOOL_LINK_NOISE_H

#include "dsp/random.h"

/**
 * struct slicer_noise - one direction's noise; it starts as zeros
 * @random: its source, for the caller to seed
 * @snr_db: for which the next three hold
 * @alphabet: likewise
 * @mse: what the slicer reports
 * @log_stay: logarithm of the chance that a sample stays within half a step
 * @gap: symbols before the next that does not
 * @symbols: all so far
 * @errors: those that were changed
 */
struct slicer_noise {
	struct random random;
	double snr_db;
	enum baset1_alphabet alphabet;
	u32 mse;
	double log_stay;
	u64 gap;
	u64 symbols;
	u64 errors;
};

/* @symbols are those of @run, which is not silence. @snr_db may be infinite. */
void slicer_noise_apply(struct slicer_noise *noise, double snr_db, struct baset1_run *run,
			u8 *symbols);
/* Make the symbols of a stretch of line time random. */
void slicer_noise_garble(struct slicer_noise *noise, const struct baset1_run *run, u8 *symbols,
			 const struct baset1_stretch *when);

#endif /* T1TOOL_LINK_NOISE_H */
