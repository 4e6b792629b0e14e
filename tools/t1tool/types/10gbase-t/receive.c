// SPDX-License-Identifier: GPL-2.0
#include "dsp/vector.h"
#include "receive.h"

#define ROWS		T10G_FIT_ROWS
/* Of precoded symbols, which are spread evenly from -16 to 16. */
#define SIGNAL_POWER	(32.0 * 32 / 12)
/* No margin: one PAM16 symbol in a million is wrong. There is no LDPC code to help. */
#define PAM16_SNR_DB	33.1
/* loc_SNR_margin: PAM2 is all but free of errors. */
#define PAM2_SNR_DB	18
/* Of each pair, in a frame of PCS_Test. */
#define CHECKED_SYMBOLS	512

/* These keep a start-up that is stuck cheap. After more frames without news than a
 * countdown has, few are looked at; and what fails waits twice as long each time.
 */
#define PATIENCE	1024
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
	if (now < rx->resume || (++rx->idle > PATIENCE && rx->idle % IDLE_STRIDE))
		return;
	if (rx->stage == T10G_LOCKED)
		follow(rx, now);
	else if (now >= rx->retry)
		acquire(rx, now);
}
