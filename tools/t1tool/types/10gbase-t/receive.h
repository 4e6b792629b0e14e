/* SPDX-License-Identifier: GPL-2.0 */
/* PMA Receive. It works once a frame, on the samples of the last whole one. */
#ifndef T1TOOL_10GBASE_T_RECEIVE_H
#define T1TOOL_10GBASE_T_RECEIVE_H

#include "pma.h"
#include "transmit.h"

#define T10G_FFE_TAPS	36
/* The equaliser takes n + T10G_FFE_TAPS samples for n symbols. This many come before them. */
#define T10G_FFE_PAST	32
/* The symbols of one fit. */
#define T10G_FIT_ROWS	4096

/**
 * struct t10g_equaliser - two filters in a row
 * @tilt: the share of each sample that comes off the next. A long cable's spectrum
 *	is too steep for a fit in single precision without that.
 * @weights: the oldest sample's first
 */
struct t10g_equaliser {
	float tilt;
	float weights[T10G_FFE_TAPS];
};

void t10g_equalise(const struct t10g_equaliser *equaliser, const float *samples, size_t count,
		   float *out);

/* From the samples alone, make the output's signs those of PAM2 symbols. */
bool t10g_equaliser_guess(struct t10g_equaliser *equaliser, const float *samples);
/* Bring the output closest to @target. Returns the mean square error, or infinity. */
double t10g_equaliser_adjust(struct t10g_equaliser *equaliser, const float *samples,
			     const float *target);
/* Like t10g_equaliser_adjust(), but leaves what a precoder can cancel, and sets that
 * precoder's @coefficients. The 16 symbols before @symbols must be valid too.
 */
double t10g_equaliser_train(struct t10g_equaliser *equaliser, const float *samples,
			    const float *symbols, s8 *coefficients);

/**
 * struct t10g_lock - what a receiver has found. Pairs are numbered as the partner sends them.
 * @adc: gives the samples
 * @pattern: the partner's scrambler, in the time of the samples
 * @input: the receiver's input that carries each pair
 * @inverted: whether each pair's polarity is inverted
 * @guess: an equaliser that is good enough for PAM2
 * @frame_end: the time at which some frame ended
 */
struct t10g_lock {
	struct t10g_adc *adc;
	struct t10g_pattern pattern;
	u8 input[T10G_PAIRS];
	bool inverted[T10G_PAIRS];
	struct t10g_equaliser guess;
	s64 frame_end;
};

/* Reads an equaliser's input for @count symbols of @pair, with the wiring corrected. */
void t10g_read_pair(const struct t10g_lock *lock, unsigned int pair, s64 from, size_t count,
		    float *samples);

/* The steps of finding a partner (55.4.4), in order. Each looks at the latest samples. */
bool t10g_find_signal(const struct t10g_lock *lock, s64 now);
bool t10g_find_pairs(struct t10g_lock *lock, s64 now);
bool t10g_find_frame(struct t10g_lock *lock, s64 now);

enum t10g_stage {
	T10G_NO_SIGNAL,
	T10G_SEEKING_PAIRS,
	T10G_SEEKING_FRAME,
	T10G_LOCKED,
};

/**
 * struct t10g_receiver - one end's receiver
 * @partner: the partner's role
 * @stage: how far acquisition has come
 * @lock: what acquisition has found
 * @signal: what the partner should be sending
 * @resume: when the partner will have sent a whole frame of @signal
 * @retry: when to try again what has failed
 * @failures: how many tries in a row have failed
 * @idle: frames since an InfoField last changed
 * @equalisers: one for each pair
 * @thp: the precoder coefficients that go with @equalisers
 * @power_dbm: the mean power of the pairs, when they were last trained
 * @snr_db: at the worst pair's decision point, or NAN
 * @snr_ok: @snr_db is enough for @signal
 * @fresh: @info came in this frame
 * @info: the last good InfoField
 * @info_end: when that InfoField ended
 * @octets: that InfoField as it came
 * @infofields: the number of good InfoFields
 * @bad_infofields: the number of damaged or illegal ones
 * @symbols: how many PAM16 symbols were checked
 * @symbol_errors: how many of those were wrong
 */
struct t10g_receiver {
	enum baset1_role partner;
	enum t10g_stage stage;
	struct t10g_lock lock;
	enum t10g_signal signal;
	s64 resume;
	s64 retry;
	unsigned int failures;
	unsigned int idle;
	struct t10g_equaliser equalisers[T10G_PAIRS];
	struct t10g_thp thp;
	double power_dbm;
	double snr_db;
	bool snr_ok;
	bool fresh;
	struct t10g_infofield info;
	s64 info_end;
	u8 octets[T10G_INFOFIELD_OCTETS];
	u64 infofields;
	u64 bad_infofields;
	u64 symbols;
	u64 symbol_errors;
};

void t10g_receiver_init(struct t10g_receiver *rx, enum baset1_role partner, struct t10g_adc *adc);
/* The partner changes its power or its @signal within a frame of @now. */
void t10g_receiver_expect(struct t10g_receiver *rx, enum t10g_signal signal, s64 now);
void t10g_receive(struct t10g_receiver *rx, s64 now);
/* The last end of a received frame that is not after @time. It needs a lock. */
s64 t10g_receiver_frame_end(const struct t10g_receiver *rx, s64 time);
double t10g_receiver_margin_db(const struct t10g_receiver *rx);

#endif /* T1TOOL_10GBASE_T_RECEIVE_H */
