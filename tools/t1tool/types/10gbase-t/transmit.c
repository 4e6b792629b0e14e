// SPDX-License-Identifier: GPL-2.0
#include "power.h"
#include "transmit.h"

void t10g_transmit(struct t10g_transmitter *tx, const struct t10g_frame *frame)
{
	tx->frames[tx->sent++ % T10G_KEPT_FRAMES] = *frame;
}

/* Narrows a span of time to @frame. Returns false if it sends nothing then. */
static bool overlap(const struct t10g_frame *frame, s64 *from, s64 *to)
{
	*from = max(*from, frame->start);
	*to = min(*to, frame->start + T10G_FRAME);
	return frame->signal != T10G_SEND_Z && *from < *to;
}

static void add_infofield(const struct t10g_frame *frame, s64 from, s64 to, float *symbols)
{
	s64 start = frame->start + T10G_FRAME - T10G_INFOFIELD_BITS;

	for (s64 time = max(from, start); time < to; time++)
		if (frame->infofield[(time - start) / 8] & BIT((time - start) % 8))
			symbols[time - from] *= -1;
}

static void make_symbols(struct t10g_transmitter *tx, const struct t10g_frame *frame,
			 unsigned int pair, s64 origin, s64 to)
{
	s64 from = origin;
	float *symbols;

	if (!overlap(frame, &from, &to))
		return;
	symbols = tx->symbols + (from - origin);
	if (frame->signal == T10G_SEND_N) {
		t10g_pattern_pam16(&tx->pattern, pair, from, to - from, symbols);
		return;
	}
	t10g_pattern_pam2(&tx->pattern, pair, from, to - from, symbols);
	if (!pair)
		add_infofield(frame, from, to, symbols);
}

static void drive(struct t10g_transmitter *tx, const struct t10g_frame *frame, unsigned int pair,
		  s64 origin, s64 to, float *samples)
{
	float *symbols = tx->symbols + T10G_THP_TAPS, gain;
	s64 from = origin;

	if (!overlap(frame, &from, &to))
		return;
	if (frame->signal == T10G_SEND_T_PRECODED ||
	    (frame->signal == T10G_SEND_N && !tx->bare_pam16))
		t10g_precode(tx->thp.pairs[pair], symbols + (from - origin), to - from);
	gain = pow(10, t10g_transmit_dbm(frame->pbo) / 20) / T10G_PAM2_LEVEL;
	for (s64 i = from - origin; i < to - origin; i++)
		samples[i] = gain * symbols[i];
}

void t10g_transmitted(struct t10g_transmitter *tx, unsigned int pair, s64 from, size_t count,
		      float *samples)
{
	memset(tx->symbols, 0, (T10G_THP_TAPS + count) * sizeof(float));
	memset(samples, 0, count * sizeof(float));
	/* The oldest first, since the precoder's state runs on from one to the next. */
	for (unsigned int i = 0; i < T10G_KEPT_FRAMES; i++) {
		const struct t10g_frame *frame = &tx->frames[(tx->sent + i) % T10G_KEPT_FRAMES];

		make_symbols(tx, frame, pair, from - T10G_THP_TAPS, from + (s64)count);
		drive(tx, frame, pair, from, from + (s64)count, samples);
	}
}
