// SPDX-License-Identifier: GPL-2.0
/* White Gaussian noise before an ideal slicer. Only a sample that crosses a
 * threshold matters, so we draw the gaps between those and touch nothing else.
 */
#include <linux/baset1/afe.h>
#include <linux/kernel.h>
#include <linux/math64.h>
#include <linux/random.h>

#include "compat.h"
#include "noise.h"

/* PAM3's levels are -1, 0 and +1, and 3B2T gives them a power of 0.75. */
#define SIGNAL_POWER	(BASET1_MSE_UNIT / 4 * 3)
/* 10^-0.1, in 32 bits. */
#define MINUS_ONE_DB	3411613790U
/* PAM2's threshold is twice as far from its levels. */
#define PAM2_GAIN_DB	6

/* A type A link segment (97.6.1.1) has this length. */
#define SEGMENT_CM	1500

/* For each SNR in dB, the median gap times 256: -256 / log2(1 - p), where p is
 * 2 Q(0.5 / sigma), the chance of a sample beyond half a step. Past the end
 * there would be less than one a month.
 */
static const u64 median_gaps[] = {
	213, 243, 281, 331, 397, 488, 618, 812, 1116, 1621, 2524, 4291, 8151, 17820, 46500,
	151900, 658000, 4066000, 39280000, 665600000, 22850000000, 1909000000000,
	487800000000000, 509400000000000000,
};

/* Likewise for PAM4, whose thresholds are a third from its levels. */
static const u64 pam4_median_gaps[] = {
	147, 161, 179, 200, 227, 260, 303, 360, 437, 544, 701, 939, 1324, 1984, 3213, 5742,
	11620, 27500, 79380, 294400, 1496000, 11300000, 140600000, 3272000000, 167600000000,
	23140000000000, 11130000000000000,
};

void sim_noise_init(struct sim_noise *noise)
{
	prandom_seed_state(&noise->random, get_random_u64());
	noise->alphabet = BASET1_SILENCE;
}

/* Or 0, if there is none to speak of. */
static u64 median_gap(u32 db, enum baset1_alphabet alphabet)
{
	if (alphabet == BASET1_PAM4)
		return db < ARRAY_SIZE(pam4_median_gaps) ? pam4_median_gaps[db] : 0;
	if (alphabet == BASET1_PAM2)
		db += PAM2_GAIN_DB;
	return db < ARRAY_SIZE(median_gaps) ? median_gaps[db] : 0;
}

/* Geometric: the median times -log2 of a uniform number. */
static u64 draw_gap(struct sim_noise *noise)
{
	u32 minus_log2 = (32 << 24) - intlog2(prandom_u32_state(&noise->random) | 1);
	u64 median = median_gap(noise->snr_db, noise->alphabet);

	return median ? mul_u64_u32_shr(median, minus_log2, 24 + 8) : U64_MAX;
}

/* Of %BASET1_MSE_UNIT. */
u32 sim_noise_power(u32 snr_db)
{
	u32 power = SIGNAL_POWER;

	while (snr_db--)
		power = mul_u32_u32(power, MINUS_ONE_DB) >> 32;
	return power;
}

static void retune(struct sim_noise *noise, u32 snr_db, enum baset1_alphabet alphabet)
{
	noise->snr_db = snr_db;
	noise->alphabet = alphabet;
	noise->gap = draw_gap(noise);
	noise->mse = sim_noise_power(snr_db);
}

static int random_sign(struct sim_noise *noise)
{
	return prandom_u32_state(&noise->random) & 1 ? 1 : -1;
}

/* An outer level that is pushed outwards is still sliced right. */
static void add_noise(struct sim_noise *noise, const struct baset1_run *run, u8 *symbols)
{
	int step = run->alphabet == BASET1_PAM2 ? 2 : 1;
	int lowest = run->alphabet == BASET1_PAM4 ? -2 : -1;
	u32 index = 0;

	while (noise->gap < run->count - index) {
		int level;

		index += noise->gap;
		level = baset1_symbol_get(symbols, index) + step * random_sign(noise);
		baset1_symbol_set(symbols, index++, clamp(level, lowest, 1));
		noise->gap = draw_gap(noise);
	}
	noise->gap -= run->count - index;
}

static int other_level(struct sim_noise *noise, enum baset1_alphabet alphabet, int level)
{
	if (alphabet == BASET1_PAM2)
		return -level;
	/* Its codes wrap at four. */
	if (alphabet == BASET1_PAM4)
		return level + 1 + prandom_u32_state(&noise->random) % 3;
	return (level + 4 + random_sign(noise)) % 3 - 1;
}

/* A burst starts at each multiple of its period, and changes every symbol. */
static void add_bursts(struct sim_noise *noise, const struct sim_settings *settings,
		       const struct baset1_run *run, u8 *symbols)
{
	u64 length = (u64)settings->burst_symbols * run->period;
	u64 period = BASET1_US(settings->burst_period_us), phase;

	div64_u64_rem(run->start, period, &phase);
	if (phase >= length && phase + run->count * run->period <= period)
		return;

	for (u32 index = 0; index < run->count; index++, phase += run->period) {
		int level = baset1_symbol_get(symbols, index);

		if (phase >= period)
			phase -= period;
		if (phase < length)
			baset1_symbol_set(symbols, index, other_level(noise, run->alphabet, level));
	}
}

/* That segment's insertion loss at half the symbol rate, in hundredths of a dB.
 *
 * The draft has lost MultiGBASE-A's (202.7.1.1). Ours grows with the root of the rate, and
 * lets the longest segment carry PAM4 without errors at the default snr_db.
 */
static u32 segment_loss(u32 period)
{
	switch (period) {
	case BASET1_DME_TICKS:
		return 247;
	case BASET1_RATE_66_MBD_TICKS:
		return 350;
	case BASET1_RATE_3_GBD_TICKS:
		return 460;
	case BASET1_RATE_6_GBD_TICKS:
		return 650;
	default:
		return 1230;
	}
}

static u32 snr_at_slicer(const struct sim_settings *settings, u32 period)
{
	u32 loss = DIV_ROUND_CLOSEST(settings->length_cm * segment_loss(period), SEGMENT_CM * 100);

	return settings->snr_db - min(loss, settings->snr_db);
}

/* Make @run, which starts at the first of @symbols, what the far end slices. */
void sim_noise_apply(struct sim_noise *noise, const struct sim_settings *settings,
		     struct baset1_run *run, u8 *symbols)
{
	u32 snr_db = snr_at_slicer(settings, run->period);

	if (settings->fault != SIM_FAULT_NONE)
		run->alphabet = BASET1_SILENCE;
	if (run->alphabet == BASET1_SILENCE)
		return;

	if (noise->snr_db != snr_db || noise->alphabet != run->alphabet)
		retune(noise, snr_db, run->alphabet);
	run->mse = noise->mse;
	add_noise(noise, run, symbols);
	if (settings->burst_symbols)
		add_bursts(noise, settings, run, symbols);
	if (settings->reversed)
		baset1_symbols_negate(symbols, run->count, run->alphabet);
}

/* Whether the noise on the last signal that passed spoils a symbol in 10^10, or more. */
bool sim_noise_does_damage(const struct sim_noise *noise)
{
	u64 median = median_gap(noise->snr_db, noise->alphabet);

	return noise->alphabet != BASET1_SILENCE && median && median < 256 * 10000000000;
}

/* Make the symbols from @first up to @end random. */
void sim_noise_garble(struct sim_noise *noise, enum baset1_alphabet alphabet, u8 *symbols,
		      u32 first, u32 end)
{
	/* PAM2's codes are the odd ones. */
	u32 odd = alphabet != BASET1_PAM4;

	for (u32 index = first; index < end; index++)
		baset1_symbol_set(symbols, index, (prandom_u32_state(&noise->random) & 3) | odd);
}
