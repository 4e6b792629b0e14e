// SPDX-License-Identifier: GPL-2.0
#include <assert.h>

#include "dsp/fit.h"
#include "dsp/vector.h"
#include "line/symbols.h"
#include "pma.h"
#include "receive.h"

#define ROWS		T10G_FIT_ROWS
#define TILTED		(ROWS + T10G_FFE_TAPS - 1)
/* The weight of a symbol's own sample. */
#define OWN		(T10G_FFE_PAST - 1)
/* The weights of older samples serve only the last fit, and leave room in the others. */
#define OLDEST		T10G_THP_TAPS
#define RECENT		(T10G_FFE_TAPS - OLDEST)

static_assert(T10G_FFE_TAPS <= FIT_COLUMNS, "a fit has room for every weight");

void t10g_equalise(const struct t10g_equaliser *equaliser, const float *samples, size_t count,
		   float *out)
{
	float both[T10G_FFE_TAPS + 1] = {};

	for (int k = 0; k < T10G_FFE_TAPS; k++) {
		both[k] -= equaliser->tilt * equaliser->weights[k];
		both[k + 1] += equaliser->weights[k];
	}
	for (size_t i = 0; i < count; i++) {
		float sum = 0;

		for (int k = 0; k <= T10G_FFE_TAPS; k++)
			sum += both[k] * samples[i + k];
		out[i] = sum;
	}
}

/* Starts a fit of the weights from @first to before @end. */
static void start_fit(struct fit *fit, struct t10g_equaliser *equaliser, const float *samples,
		      float *tilted, size_t first, size_t end)
{
	equaliser->tilt = dot(samples, samples + 1, ROWS) / dot(samples, samples, ROWS);
	for (size_t i = 0; i < TILTED; i++)
		tilted[i] = samples[i + 1] - equaliser->tilt * samples[i];
	fit->rows = ROWS;
	for (fit->count = 0; first + fit->count < end; fit->count++)
		fit->columns[fit->count] = tilted + first + fit->count;
}

/* A cable has minimum phase, so what its past does not predict is the new symbol. */
bool t10g_equaliser_guess(struct t10g_equaliser *equaliser, const float *samples)
{
	float tilted[TILTED];
	struct fit fit;

	*equaliser = (struct t10g_equaliser){};
	start_fit(&fit, equaliser, samples, tilted, OLDEST, OWN);
	if (!fit_prepare(&fit))
		return false;
	fit_solve(&fit, tilted + OWN, equaliser->weights + OLDEST);
	for (int k = OLDEST; k < OWN; k++)
		equaliser->weights[k] *= -1;
	equaliser->weights[OWN] = 1;
	return true;
}

double t10g_equaliser_adjust(struct t10g_equaliser *equaliser, const float *samples,
			     const float *target)
{
	float tilted[TILTED], errors[ROWS];
	struct fit fit;

	start_fit(&fit, equaliser, samples, tilted, 0, T10G_FFE_TAPS);
	if (!fit_prepare(&fit))
		return INFINITY;
	fit_solve(&fit, target, equaliser->weights);
	t10g_equalise(equaliser, samples, ROWS, errors);
	for (size_t i = 0; i < ROWS; i++)
		errors[i] -= target[i];
	return dot(errors, errors, ROWS) / ROWS;
}

/* Each coefficient takes on the rounding error of the one before. That keeps their sum true,
 * and with it the gain at the lowest frequencies, which the weights cannot correct.
 */
static void round_coefficients(const float *exact, s8 *coefficients)
{
	float owed = 0;

	for (int k = 0; k < T10G_THP_TAPS; k++) {
		owed += exact[k];
		coefficients[k] = t10g_thp_quantise(owed);
		owed -= coefficients[k] / T10G_THP_ONE;
	}
}

/* The coefficients are a decision-feedback equaliser's. The weights are then fitted
 * again, to make up for their rounding.
 */
double t10g_equaliser_train(struct t10g_equaliser *equaliser, const float *samples,
			    const float *symbols, s8 *coefficients)
{
	float tilted[TILTED], target[ROWS], weights[FIT_COLUMNS];
	struct fit fit;

	start_fit(&fit, equaliser, samples, tilted, OLDEST, T10G_FFE_TAPS);
	for (int k = 1; k <= T10G_THP_TAPS; k++)
		fit.columns[fit.count++] = symbols - k;
	if (!fit_prepare(&fit))
		return INFINITY;
	fit_solve(&fit, symbols, weights);
	round_coefficients(weights + RECENT, coefficients);
	for (size_t i = 0; i < ROWS; i++)
		target[i] = symbols[i] - t10g_feedback(coefficients, symbols + i);
	return t10g_equaliser_adjust(equaliser, samples, target);
}

#define DETECT_SAMPLES	32
/* -45 dBm */
#define DETECT_MW	0.00003
/* Each pair's symbols are unlike any other's: by chance, half of them agree. */
#define MIN_AGREEING	(ROWS / 2 * 7 / 8)
#define WORD_SYMBOLS	16

void t10g_read_pair(const struct t10g_lock *lock, unsigned int pair, s64 from, size_t count,
		    float *samples)
{
	count += T10G_FFE_TAPS;
	lock->adc->read(lock->adc, lock->input[pair], from - T10G_FFE_PAST, count, samples);
	for (size_t i = 0; lock->inverted[pair] && i < count; i++)
		samples[i] *= -1;
}

bool t10g_find_signal(const struct t10g_lock *lock, s64 now)
{
	float samples[DETECT_SAMPLES];

	lock->adc->read(lock->adc, 0, now - DETECT_SAMPLES, DETECT_SAMPLES, samples);
	return dot(samples, samples, DETECT_SAMPLES) / DETECT_SAMPLES > DETECT_MW;
}

/* Takes @heard, from the time @from on, for pair A. It must be found in the first half. */
static bool find_scrambler(struct t10g_pattern *pattern, const float *heard, s64 from)
{
	u8 packed[BASET1_PACKED_SIZE(ROWS / 2)];
	struct baset1_run run = { .symbols = packed, .count = ROWS / 2, .alphabet = BASET1_PAM2 };
	struct baset1_lfsr_hunt hunt;

	for (size_t i = 0; i < run.count; i += WORD_SYMBOLS) {
		u32 bits = 0;

		for (int k = 0; k < WORD_SYMBOLS; k++)
			bits |= (heard[i + k] < 0) << k;
		put_unaligned_le32(baset1_pam2_map(bits), packed + i / BASET1_SYMBOLS_PER_BYTE);
	}
	baset1_lfsr_hunt_init(&hunt, pattern->origin.poly);
	if (!baset1_lfsr_hunt_run(&hunt, &run))
		return false;
	pattern->origin = hunt.lfsr;
	if (hunt.reversed)
		pattern->origin.history ^= BIT_ULL(T10G_SCRAMBLER_BITS) - 1;
	pattern->time = from + ROWS / 2 - run.count;
	return true;
}

/* Whether the second half of @heard is @pair. If so, it notes the polarity. */
static bool carries(struct t10g_lock *lock, const float *heard, s64 from, unsigned int pair)
{
	float expected[ROWS / 2];
	unsigned int agreeing = 0;

	t10g_pattern_pam2(&lock->pattern, pair, from + ROWS / 2, ROWS / 2, expected);
	for (size_t i = 0; i < ROWS / 2; i++)
		agreeing += heard[ROWS / 2 + i] * expected[i] > 0;
	lock->inverted[pair] = agreeing < ROWS / 4;
	return max(agreeing, ROWS / 2 - agreeing) >= MIN_AGREEING;
}

/* Whether @first and the pair after it are on their own inputs, or @crossed. */
static bool carries_both(struct t10g_lock *lock, float heard[][ROWS], s64 from,
			 unsigned int first, bool crossed)
{
	for (unsigned int pair = first; pair < first + 2; pair++) {
		lock->input[pair] = pair ^ crossed;
		if (!carries(lock, heard[lock->input[pair]], from, pair))
			return false;
	}
	return true;
}

/* Every pair obeys the scrambler's recurrence. Only pair A's state predicts the rest. */
bool t10g_find_pairs(struct t10g_lock *lock, s64 now)
{
	float samples[ROWS + T10G_FFE_TAPS], heard[T10G_PAIRS][ROWS];
	struct t10g_equaliser guesses[T10G_PAIRS];
	s64 from = now - ROWS - T10G_FFE_TAPS;

	for (unsigned int input = 0; input < T10G_PAIRS; input++) {
		lock->adc->read(lock->adc, input, from - T10G_FFE_PAST, ARRAY_SIZE(samples),
				samples);
		if (!t10g_equaliser_guess(&guesses[input], samples))
			return false;
		t10g_equalise(&guesses[input], samples, ROWS, heard[input]);
	}
	for (unsigned int a = 0; a < 2; a++) {
		if (!find_scrambler(&lock->pattern, heard[a], from) ||
		    !carries_both(lock, heard, from, 0, a))
			continue;
		lock->guess = guesses[a];
		return carries_both(lock, heard, from, 2, false) ||
		       carries_both(lock, heard, from, 2, true);
	}
	return false;
}

/* Descrambled, pair A is all zeros but for the InfoField. */
bool t10g_find_frame(struct t10g_lock *lock, s64 now)
{
	enum { COUNT = T10G_FRAME + T10G_DELIMITER_BITS };
	float samples[COUNT + T10G_FFE_TAPS], heard[COUNT], expected[COUNT];
	s64 from = now - COUNT - T10G_FFE_TAPS;
	u32 bits = 0;

	t10g_read_pair(lock, 0, from, COUNT, samples);
	t10g_equalise(&lock->guess, samples, COUNT, heard);
	t10g_pattern_pam2(&lock->pattern, 0, from, COUNT, expected);
	for (int i = 0; i < COUNT; i++) {
		bits = bits >> 1 | (u32)(heard[i] * expected[i] < 0) << (T10G_DELIMITER_BITS - 1);
		if (bits == T10G_DELIMITER) {
			lock->frame_end = from + i + 1 - T10G_DELIMITER_BITS + T10G_INFOFIELD_BITS;
			return true;
		}
	}
	return false;
}

/* The power of precoded symbols, which are spread evenly from -16 to 16. */
#define SIGNAL_POWER	(32.0 * 32 / 12)
/* At this SNR, one PAM16 symbol in a million is wrong. There is no LDPC code to help. */
#define PAM16_SNR_DB	33.1
/* loc_SNR_margin: PAM2 is all but free of errors. */
#define PAM2_SNR_DB	18
/* The symbols of each pair that are checked in a frame of PCS_Test. */
#define CHECKED_SYMBOLS	512

/* These make a stuck start-up cheap to simulate. After more frames without news than a
 * countdown has, few frames are looked at. What fails waits twice as long each time.
 */
#define MAX_IDLE	1024
#define IDLE_STRIDE	16
#define MAX_DOUBLINGS	11

void t10g_receiver_init(struct t10g_receiver *rx, enum baset1_role partner, struct t10g_adc *adc)
{
	*rx = (struct t10g_receiver){
		.partner = partner,
		.lock.adc = adc,
		.signal = T10G_SEND_T,
		.power_dbm = NAN,
		.snr_db = NAN,
	};
	t10g_pattern_init(&rx->lock.pattern, partner, 0);
}

void t10g_receiver_expect(struct t10g_receiver *rx, enum t10g_signal signal, s64 now)
{
	rx->signal = signal;
	rx->resume = now + 2 * T10G_FRAME;
	rx->retry = 0;
	rx->failures = 0;
	rx->idle = 0;
	if (signal == T10G_SEND_N)
		return;
	rx->snr_db = NAN;
	rx->snr_ok = false;
}

s64 t10g_receiver_frame_end(const struct t10g_receiver *rx, s64 time)
{
	return time - (u64)(time - rx->lock.frame_end) % T10G_FRAME;
}

double t10g_receiver_margin_db(const struct t10g_receiver *rx)
{
	return rx->snr_db - PAM16_SNR_DB;
}

static void try_later(struct t10g_receiver *rx, s64 now)
{
	rx->retry = now + (T10G_FRAME << min_t(unsigned int, rx->failures++, MAX_DOUBLINGS));
}

/* The precoder has added multiples of 32, which the equaliser must keep (55-6). */
static double fine_adjust(struct t10g_equaliser *equaliser, const float *samples,
			  const float *symbols)
{
	float target[ROWS];

	t10g_equalise(equaliser, samples, ROWS, target);
	for (size_t i = 0; i < ROWS; i++)
		target[i] -= t10g_modulo(target[i] - symbols[i]);
	return t10g_equaliser_adjust(equaliser, samples, target);
}

static void train(struct t10g_receiver *rx, s64 from)
{
	float samples[ROWS + T10G_FFE_TAPS], known[T10G_THP_TAPS + ROWS];
	const float *symbols = known + T10G_THP_TAPS;
	bool precoded = rx->signal == T10G_SEND_T_PRECODED;
	double power = 0, worst = 0;

	for (unsigned int pair = 0; pair < T10G_PAIRS; pair++) {
		struct t10g_equaliser *equaliser = &rx->equalisers[pair];

		t10g_read_pair(&rx->lock, pair, from, ROWS, samples);
		t10g_pattern_pam2(&rx->lock.pattern, pair, from - T10G_THP_TAPS, ARRAY_SIZE(known),
				  known);
		power += dot(samples, samples, ROWS) / ROWS;
		worst = fmax(worst, precoded ? fine_adjust(equaliser, samples, symbols) :
			     t10g_equaliser_train(equaliser, samples, symbols,
						  rx->thp.pairs[pair]));
	}
	rx->power_dbm = 10 * log10(power / T10G_PAIRS);
	rx->snr_db = 10 * log10(SIGNAL_POWER / worst);
	rx->snr_ok = rx->snr_db >= (precoded ? PAM16_SNR_DB : PAM2_SNR_DB);
}

/* Until the partner precodes, the receiver feeds back its own decisions. */
static void slice_infofield(const struct t10g_receiver *rx, s64 end, u8 *octets)
{
	float samples[T10G_INFOFIELD_BITS + T10G_FFE_TAPS], heard[T10G_INFOFIELD_BITS];
	float known[T10G_THP_TAPS + T10G_INFOFIELD_BITS], *symbols = known + T10G_THP_TAPS;
	s64 from = end - T10G_INFOFIELD_BITS;

	t10g_read_pair(&rx->lock, 0, from, T10G_INFOFIELD_BITS, samples);
	t10g_equalise(&rx->equalisers[0], samples, T10G_INFOFIELD_BITS, heard);
	t10g_pattern_pam2(&rx->lock.pattern, 0, from - T10G_THP_TAPS, ARRAY_SIZE(known), known);
	for (int i = 0; i < T10G_INFOFIELD_BITS; i++) {
		float level = rx->signal == T10G_SEND_T_PRECODED ? t10g_modulo(heard[i]) :
			      heard[i] + t10g_feedback(rx->thp.pairs[0], symbols + i);

		if (level * symbols[i] < 0) {
			octets[i / 8] |= BIT(i % 8);
			symbols[i] *= -1;
		}
	}
}

static void read_infofield(struct t10g_receiver *rx, s64 end)
{
	u8 octets[T10G_INFOFIELD_OCTETS] = {};

	slice_infofield(rx, end, octets);
	rx->fresh = t10g_infofield_unpack(octets, rx->partner, &rx->info);
	if (!rx->fresh) {
		rx->bad_infofields++;
		return;
	}
	rx->infofields++;
	rx->info_end = end;
	if (memcmp(rx->octets, octets, sizeof(octets)))
		rx->idle = 0;
	memcpy(rx->octets, octets, sizeof(octets));
}

static void check_pam16(struct t10g_receiver *rx, s64 from)
{
	float samples[CHECKED_SYMBOLS + T10G_FFE_TAPS];
	float heard[CHECKED_SYMBOLS], expected[CHECKED_SYMBOLS];

	for (unsigned int pair = 0; pair < T10G_PAIRS; pair++) {
		t10g_read_pair(&rx->lock, pair, from, CHECKED_SYMBOLS, samples);
		t10g_equalise(&rx->equalisers[pair], samples, CHECKED_SYMBOLS, heard);
		t10g_pattern_pam16(&rx->lock.pattern, pair, from, CHECKED_SYMBOLS, expected);
		for (size_t i = 0; i < CHECKED_SYMBOLS; i++)
			rx->symbol_errors += !(fabsf(t10g_modulo(heard[i]) - expected[i]) < 1);
		rx->symbols += CHECKED_SYMBOLS;
	}
}

static void follow(struct t10g_receiver *rx, s64 now)
{
	s64 end = t10g_receiver_frame_end(rx, now - T10G_FFE_TAPS), middle = end - T10G_FRAME / 2;

	if (rx->signal == T10G_SEND_N) {
		check_pam16(rx, middle);
		return;
	}
	if (!rx->snr_ok && now >= rx->retry) {
		train(rx, middle);
		if (!rx->snr_ok)
			try_later(rx, now);
	}
	read_infofield(rx, end);
}

static void acquire(struct t10g_receiver *rx, s64 now)
{
	if (rx->stage == T10G_SEEKING_FRAME && t10g_find_frame(&rx->lock, now)) {
		rx->stage = T10G_LOCKED;
		rx->failures = 0;
		/* The pattern goes back no further than where it was found. */
		rx->resume = now + T10G_FRAME;
	} else if (!t10g_find_signal(&rx->lock, now)) {
		rx->stage = T10G_NO_SIGNAL;
	} else if (rx->stage != T10G_SEEKING_FRAME && t10g_find_pairs(&rx->lock, now)) {
		rx->stage = T10G_SEEKING_FRAME;
	} else {
		rx->stage = T10G_SEEKING_PAIRS;
		try_later(rx, now);
	}
}

void t10g_receive(struct t10g_receiver *rx, s64 now)
{
	rx->fresh = false;
	if (now < rx->resume || (++rx->idle > MAX_IDLE && rx->idle % IDLE_STRIDE))
		return;
	if (rx->stage == T10G_LOCKED)
		follow(rx, now);
	else if (now >= rx->retry)
		acquire(rx, now);
}
