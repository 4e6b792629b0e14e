// SPDX-License-Identifier: GPL-2.0
/* What arrives: insertion loss, noise, error bursts, and the echo of a cable test.
 *
 * The noise is white and Gaussian, before an ideal slicer. Only a sample that crosses a
 * threshold matters, so the model draws the gaps between errors and touches nothing else.
 * Every symbol has the error ratio that scrambled data has on average, whatever its level.
 * That makes the places of the errors independent of the traffic.
 */
#include "channel.h"

/* Logarithms and polynomials are fixed-point numbers with this many bits of fraction. */
#define POINT		24
#define ONE		((int)BIT(POINT))
#define LN_2		11629080

/* Every SNR refers to PAM3's power of 0.75. This is log2(0.75 * %BASET1_MSE_UNIT). */
#define LOG2_SIGNAL_POWER	395690010

/* The length of a type A link segment (97.6.1.1). */
#define SEGMENT_CM	1500

/* The range of @tail_rest. Above it, there would be less than one error in a day. */
#define LEAST_MARGIN_MDB	(-9 * BASET1_MDB_PER_DB)
#define MOST_MARGIN_MDB		(18 * BASET1_MDB_PER_DB)
/* log2(ONE * log2(e) / 2) */
#define LOG2_TAIL_SCALE		394747196
#define TAIL_REST_POINT		12

/* The fraction of &baset1_noise.mean_gap, in bits. */
#define GAP_POINT	8
#define GAP_ONE		((u32)BIT(GAP_POINT))
/* With about one error in 10^10 symbols or more, a user can wait for one. */
#define NOISY_GAP	(30000000000ULL << GAP_POINT)

/* The cable test's pulse is a triangle, of level +1 at 1 V from peak to peak. */
#define PULSE_MV	500
#define HALF_PULSE_PS	8000
/* There and back, at 0.66 times the speed of light. */
#define ECHO_PS_PER_CM	101
/* 0.2 dB a metre there and back, in thousandths: type A's loss near 25 MHz. */
#define ECHO_GAIN_PER_METRE	955
/* The AFE averages 256 pulses. */
#define ECHO_NOISE_DIVISOR	16

/* The margin is the distance from a level to a threshold, over the noise's RMS: x in Q(x).
 * This is -log2(Q(x)) - x^2 log2(e) / 2 for each whole dB of margin. It is so nearly
 * straight that interpolation is exact to 0.1%.
 */
static const u16 tail_rest[] = {
	5643, 5816, 6006, 6215, 6443, 6693, 6965, 7260, 7580, 7924, 8295, 8690, 9112, 9559,
	10031, 10527, 11045, 11585, 12144, 12721, 13314, 13921, 14541, 15170, 15809, 16456,
	17108, 17766,
};

/**
 * struct slicer - how an alphabet suffers from noise
 * @margin_mdb: the margin at an SNR of 0 dB
 * @log2_neighbours: log2 of the mean number of thresholds beside a level
 */
struct slicer {
	int margin_mdb;
	u32 log2_neighbours;
};

static const struct slicer slicers[BASET1_ALPHABETS] = {
	/* Each level is 1 from the only threshold. */
	[BASET1_PAM2] = { 1249, 0 },
	/* The distance is 1/2. 3B2T sends a quarter of its symbols at level 0: 1.25. */
	[BASET1_PAM3] = { -4771, 5401057 },
	/* The distance is 1/3. Half the symbols are at an inner level: 1.5. */
	[BASET1_PAM4] = { -8293, 9814042 },
};

/* Fits of 2^x - 1 and ln(1 + x) for x from 0 to 1, from the coefficient of x^5 to that of x. */
#define FIT_TERMS	5
static const int exp2_fit[FIT_TERMS] = { 31795, 150322, 936773, 4029178, 11629148 };
static const int ln_fit[FIT_TERMS] = { 510850, -2225837, 4823273, -8248564, 16769358 };

static int evaluate(const int *fit, u32 x)
{
	s64 sum = 0;

	for (unsigned int i = 0; i < FIT_TERMS; i++)
		sum = (sum + fit[i]) * x >> POINT;
	return sum;
}

/* The whole part of 2^@exponent. */
static u64 power_of_two(s64 exponent)
{
	u64 mantissa = ONE + evaluate(exp2_fit, exponent & (ONE - 1));
	int shift = (exponent >> POINT) - POINT;

	if (exponent < 0)
		return 0;
	return shift < 0 ? mantissa >> -shift : mantissa << shift;
}

/* log2 of a power ratio. The factor is 2^32 log2(10) / 10000. */
static s64 log2_of_mdb(int mdb)
{
	return (s64)mdb * 1426757 >> (32 - POINT);
}

/* -ln(@uniform / 2^32), which is exponentially distributed with a mean of 1. */
static u32 exponential(u32 uniform)
{
	unsigned int halvings = 33 - fls64(uniform | 1);
	u32 fraction = (u32)((u64)uniform << halvings) >> (32 - POINT);

	return max_t(int, halvings * LN_2 - evaluate(ln_fit, fraction), 0);
}

/* For a symbol error ratio p the mean is -1 / ln(1 - p), which is near 1/p - 1/2 - p/12. */
static u64 mean_gap(u32 snr_mdb, enum baset1_alphabet alphabet)
{
	int margin = snr_mdb + slicers[alphabet].margin_mdb;
	u32 row = (margin - LEAST_MARGIN_MDB) / BASET1_MDB_PER_DB;
	u32 part = (margin - LEAST_MARGIN_MDB) % BASET1_MDB_PER_DB;
	u64 log2_gap, gap;
	u32 rest;

	if (margin >= MOST_MARGIN_MDB)
		return 0;
	rest = tail_rest[row] + (tail_rest[row + 1] - tail_rest[row]) * part / BASET1_MDB_PER_DB;
	log2_gap = power_of_two(log2_of_mdb(margin) + LOG2_TAIL_SCALE) +
		   (rest << (POINT - TAIL_REST_POINT)) - slicers[alphabet].log2_neighbours;
	gap = power_of_two(log2_gap + GAP_POINT * ONE);
	return gap - GAP_ONE / 2 - GAP_ONE * GAP_ONE / 12 / (u32)min_t(u64, gap, U32_MAX);
}

/* Of %BASET1_MSE_UNIT. */
u32 baset1_noise_power(u32 snr_mdb)
{
	return power_of_two(LOG2_SIGNAL_POWER - log2_of_mdb(snr_mdb));
}
EXPORT_SYMBOL_GPL(baset1_noise_power);

/* The insertion loss of %SEGMENT_CM at half the symbol rate, in hundredths of a dB. Up to
 * 750 MBd it is the limit of 97.6.1.1. For the higher rates 202.7.1.1 gives no limit yet, so
 * the loss grows with the root of the rate, and lets 32 m carry PAM4 at the default SNR.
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

/* What a cable takes off the SNR of symbols of that @period, behind an ideal equaliser. */
u32 baset1_cable_loss_mdb(u32 length_cm, u32 period)
{
	return length_cm * segment_loss(period) * (BASET1_MDB_PER_DB / 100) / SEGMENT_CM;
}

/* Start the count of places again. @sender is 0 or 1, and tells the two directions apart. */
void baset1_channel_seed(struct baset1_channel *channel, u32 seed, unsigned int sender)
{
	channel->key = baset1_random_at(seed, sender);
	memset(channel->noise, 0, sizeof(channel->noise));
	channel->echoes = 0;
}
EXPORT_SYMBOL_GPL(baset1_channel_seed);

/* Each alphabet's noise has its own random numbers. All else uses those of silence. */
static u64 random_for(const struct baset1_channel *channel, enum baset1_alphabet alphabet,
		      u64 index)
{
	return baset1_random_at(channel->key, index * BASET1_ALPHABETS + alphabet);
}

/* Places come in blocks of 8 to 16 mean gaps, and each block seeds the generator anew. So
 * the errors after any place can be found without drawing all that came before it.
 */
static u64 block_mask(const struct baset1_noise *noise)
{
	return BIT_ULL(fls64(noise->mean_gap) - GAP_POINT + 3) - 1;
}

/* Find the next error. @from is the start of a block, or the place after an error. */
static void draw_error(struct baset1_channel *channel, enum baset1_alphabet alphabet, u64 from)
{
	struct baset1_noise *noise = &channel->noise[alphabet];
	u64 mask = block_mask(noise), mean = noise->mean_gap;

	for (;; from = (from | mask) + 1) {
		u64 factor;

		if (!(from & mask))
			noise->random = random_for(channel, alphabet, from);
		noise->random = baset1_random_at(noise->random, 0);
		factor = exponential(noise->random >> 32);
		/* The product has %GAP_POINT + %POINT = 32 bits of fraction. */
		noise->next_error = from + (mean >> 32) * factor + ((u32)mean * factor >> 32);
		if (noise->next_error <= (from | mask))
			return;
	}
}

static void tune(struct baset1_channel *channel, enum baset1_alphabet alphabet, u32 snr_mdb)
{
	struct baset1_noise *noise = &channel->noise[alphabet];

	noise->tuned = true;
	noise->snr_mdb = snr_mdb;
	noise->mse = baset1_noise_power(snr_mdb);
	noise->mean_gap = mean_gap(snr_mdb, alphabet);
	noise->next_error = U64_MAX;
	if (!noise->mean_gap)
		return;
	draw_error(channel, alphabet, noise->place & ~block_mask(noise));
	while (noise->next_error < noise->place)
		draw_error(channel, alphabet, noise->next_error + 1);
}

/* Most runs arrive unchanged, so the symbols are copied only for the first change. */
static u8 *make_writable(struct baset1_channel *channel, struct baset1_run *run)
{
	if (run->symbols != channel->scratch) {
		baset1_run_copy(run, run->count, channel->scratch, 0);
		run->symbols = channel->scratch;
		run->offset = 0;
	}
	return channel->scratch;
}

/* These two take and return the two-bit codes of a run. */
static int neighbouring_code(enum baset1_alphabet alphabet, int code, bool up)
{
	int lowest = alphabet == BASET1_PAM4 ? -2 : -1;

	if (alphabet == BASET1_PAM2)
		return -code;
	return code == lowest || (up && code != 1) ? code + 1 : code - 1;
}

static int other_code(enum baset1_alphabet alphabet, int code, u32 random)
{
	if (alphabet == BASET1_PAM2)
		return -code;
	/* PAM4's codes wrap at four. */
	if (alphabet == BASET1_PAM4)
		return code + 1 + random % 3;
	return (code + 2 + (random & 1)) % 3 - 1;
}

static void add_noise(struct baset1_channel *channel, struct baset1_run *run, u32 snr_mdb)
{
	struct baset1_noise *noise = &channel->noise[run->alphabet];

	if (unlikely(!noise->tuned || noise->snr_mdb != snr_mdb)) {
		tune(channel, run->alphabet, snr_mdb);
		channel->disturbed = baset1_run_end(run);
	}
	while (noise->next_error < noise->place + run->count) {
		u32 index = noise->next_error - noise->place;
		u8 *symbols = make_writable(channel, run);
		int code = baset1_symbol_get(symbols, index);

		baset1_symbol_set(symbols, index,
				  neighbouring_code(run->alphabet, code, noise->random & 1));
		if (noise->logged < BASET1_LOGGED_ERRORS)
			noise->first_errors[noise->logged++] = noise->next_error;
		channel->errors++;
		channel->disturbed = baset1_run_end(run);
		draw_error(channel, run->alphabet, noise->next_error + 1);
	}
	run->mse = noise->mse;
	noise->place += run->count;
	channel->symbols += run->count;
	channel->alphabet = run->alphabet;
}

static u32 random_for_symbol(const struct baset1_channel *channel, const struct baset1_run *run,
			     u32 index)
{
	return random_for(channel, BASET1_SILENCE,
			  run->start - channel->settings.epoch + index * run->period);
}

/* @time modulo a period whose ticks may not fit in 32 bits. */
static u64 phase_of(u64 time, u32 period_us)
{
	u32 ticks, us;

	div_u64_rem(div_u64_rem(time, BASET1_US(1), &ticks), period_us, &us);
	return BASET1_US(us) + ticks;
}

static void add_bursts(struct baset1_channel *channel,
		       const struct baset1_channel_settings *settings, struct baset1_run *run)
{
	u64 phase = phase_of(run->start - settings->epoch, settings->burst_period_us);
	u64 length = (u64)settings->burst_symbols * run->period;
	u64 period = BASET1_US(settings->burst_period_us);
	u8 *symbols;

	if (phase >= length && phase + run->count * run->period <= period)
		return;

	channel->disturbed = baset1_run_end(run);
	symbols = make_writable(channel, run);
	for (u32 index = 0; index < run->count; index++, phase += run->period) {
		if (phase >= period)
			phase -= period;
		if (phase >= length)
			continue;
		baset1_symbol_set(symbols, index,
				  other_code(run->alphabet, baset1_symbol_get(symbols, index),
					     random_for_symbol(channel, run, index)));
	}
}

static u32 slicer_snr_mdb(const struct baset1_channel_settings *settings, u32 period)
{
	u32 loss = baset1_cable_loss_mdb(settings->length_cm, period);

	return settings->snr_mdb - min(loss, settings->snr_mdb);
}

/* How many symbols of @alphabet and @period will pass before noise changes one, up to U32_MAX.
 * That is 0 until such a symbol has met the present settings.
 */
u32 baset1_channel_next_error(const struct baset1_channel *channel, enum baset1_alphabet alphabet,
			      u32 period)
{
	const struct baset1_noise *noise = &channel->noise[alphabet];

	if (!noise->tuned || noise->snr_mdb != slicer_snr_mdb(&channel->settings, period))
		return 0;
	return min_t(u64, noise->next_error - noise->place, U32_MAX);
}

/* The ticks from @time until an error burst changes symbols of that @period, or U64_MAX. */
u64 baset1_channel_next_burst(const struct baset1_channel *channel, u64 time, u32 period)
{
	const struct baset1_channel_settings *settings = &channel->settings;
	u64 phase;

	if (!settings->burst_symbols)
		return U64_MAX;
	phase = phase_of(time - settings->epoch, settings->burst_period_us);
	if (time < settings->epoch || phase < (u64)settings->burst_symbols * period)
		return 0;
	return BASET1_US(settings->burst_period_us) - phase;
}

/* Turn @run into what the receiver slices. Silence stays silence. */
void baset1_channel_damage(struct baset1_channel *channel,
			   const struct baset1_channel_settings *settings, struct baset1_run *run)
{
	if (unlikely(settings->cut != channel->was_cut ||
		     settings->reversed != channel->was_reversed)) {
		channel->was_cut = settings->cut;
		channel->was_reversed = settings->reversed;
		channel->disturbed = baset1_run_end(run);
	}
	if (settings->cut)
		run->alphabet = BASET1_SILENCE;
	if (run->alphabet == BASET1_SILENCE)
		return;

	add_noise(channel, run, slicer_snr_mdb(settings, run->period));
	if (settings->burst_symbols)
		add_bursts(channel, settings, run);
	if (settings->reversed)
		baset1_symbols_negate(make_writable(channel, run), run->count, run->alphabet);
}

/* Make the symbols of @run random, from index @first up to @end. */
void baset1_channel_garble(struct baset1_channel *channel, struct baset1_run *run, u32 first,
			   u32 end)
{
	u8 *symbols = make_writable(channel, run);
	/* PAM2's codes are the odd ones. */
	u32 odd = run->alphabet != BASET1_PAM4;

	channel->disturbed = baset1_run_end(run);
	for (u32 index = first; index < end; index++)
		baset1_symbol_set(symbols, index, random_for_symbol(channel, run, index) | odd);
}

/* Whether the noise on the last signal caused errors at a rate that a user would notice. */
bool baset1_channel_is_noisy(const struct baset1_channel *channel)
{
	u64 gap = channel->noise[channel->alphabet].mean_gap;

	return gap && gap < NOISY_GAP;
}
EXPORT_SYMBOL_GPL(baset1_channel_is_noisy);

/* The RMS of a signal whose @power is of %BASET1_MSE_UNIT. */
static int rms_mv(u32 power)
{
	u32 root = 0;

	for (u32 bit = BIT(15); bit; bit >>= 1)
		if ((root | bit) * (root | bit) <= power)
			root |= bit;
	return PULSE_MV * root / BIT(12);
}

/* The sum of four random octets is nearly Gaussian, with a mean of 510 and a deviation of 148. */
static int averaged_noise_mv(u32 random, int rms)
{
	int sum = -510, divisor = 148 * ECHO_NOISE_DIVISOR;

	for (unsigned int i = 0; i < 4; i++)
		sum += random >> 8 * i & 0xff;
	return (sum * rms + (sum < 0 ? -divisor : divisor) / 2) / divisor;
}

/**
 * baset1_channel_echo() - capture what returns after a cable test's pulse
 * @channel: the channel towards the end that tests
 * @reflection: +1 for an open end, -1 for a short, 0 for the partner's termination
 * @distance_cm: to the fault
 * @power: of all else that arrives at this end, of %BASET1_MSE_UNIT
 * @echo: receives the result
 */
void baset1_channel_echo(struct baset1_channel *channel, int reflection, u32 distance_cm,
			 u32 power, struct baset1_echo *echo)
{
	u64 key = random_for(channel, BASET1_SILENCE, channel->echoes++);
	int peak_uv = reflection * PULSE_MV * 1000, peak_ps = distance_cm * ECHO_PS_PER_CM;

	for (u32 metres = distance_cm / 100; metres; metres--)
		peak_uv = peak_uv * ECHO_GAIN_PER_METRE / 1000;

	echo->pulse_mv = PULSE_MV;
	echo->noise_mv = rms_mv(power);
	for (int n = 0; n < BASET1_ECHO_SAMPLES; n++) {
		int off_peak = abs(n * BASET1_ECHO_TICKS * 1000 / BASET1_TICKS_PER_NS - peak_ps);

		echo->mv[n] = peak_uv / 1000 * max(HALF_PULSE_PS - off_peak, 0) / HALF_PULSE_PS +
			      averaged_noise_mv(baset1_random_at(key, n), echo->noise_mv);
	}
}
EXPORT_SYMBOL_GPL(baset1_channel_echo);
