/* SPDX-License-Identifier: GPL-2.0 */
/* What a cable and a slicer do to symbols. */
#ifndef BASET1_SIM_NOISE_H
#define BASET1_SIM_NOISE_H

#include <linux/baset1/run.h>
#include <linux/prandom.h>

#include "settings.h"

/**
 * struct sim_noise - one direction's noise
 * @random: its source
 * @snr_db: for which the members below hold
 * @alphabet: likewise
 * @mse: what the slicer reports
 * @gap: symbols before the next that noise pushes over a threshold
 */
struct sim_noise {
	struct rnd_state random;
	u32 snr_db;
	enum baset1_alphabet alphabet;
	u32 mse;
	u64 gap;
};

void sim_noise_init(struct sim_noise *noise);
u32 sim_noise_power(u32 snr_db);
void sim_noise_apply(struct sim_noise *noise, const struct sim_settings *settings,
		     struct baset1_run *run, u8 *symbols);
bool sim_noise_does_damage(const struct sim_noise *noise);
void sim_noise_garble(struct sim_noise *noise, enum baset1_alphabet alphabet, u8 *symbols,
		      u32 first, u32 end);

#endif /* BASET1_SIM_NOISE_H */
