/* SPDX-License-Identifier: GPL-2.0 */
/* PMA Receive. It works once a frame, on the samples of the last whole one. */
#ifndef T1TOOL_T10G_RECEIVE_H
#define T1TOOL_T10G_RECEIVE_H

#include "acquire.h"
#include "infofield.h"

enum t10g_stage {
	T10G_NO_SIGNAL,
	T10G_SEEKING_PAIRS,
	T10G_SEEKING_FRAME,
	T10G_LOCKED,
};

/**
 * struct t10g_receiver - one end's
 * @partner: its role
 * @stage: of acquisition
 * @lock: what that has found
 * @signal: what the partner should be sending
 * @resume: when it will have sent a whole frame of that
 * @retry: when to try again what has failed
 * @failures: in a row
 * @idle: frames since there was news
 * @equalisers: of each pair
 * @thp: the coefficients that go with them
 * @power_dbm: the mean of the pairs, when they were last trained
 * @snr_db: at the worst pair's decision point, or not a number
 * @snr_ok: that is enough for @signal
 * @fresh: @info came in this frame
 * @info: the last good InfoField
 * @info_end: when that ended
 * @octets: as it came
 * @infofields: good ones
 * @bad_infofields: damaged or illegal ones
 * @symbols: of PAM16 that were checked
 * @symbol_errors: among them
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

#endif /* T1TOOL_T10G_RECEIVE_H */
