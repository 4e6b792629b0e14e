// SPDX-License-Identifier: GPL-2.0
#include "pma.h"
#include "transmit.h"

/* 55.5.3.4 is not in the fragment. */
#define NOMINAL_DBM	4.2
/* 55.4.2.5.14 */
#define SLAVE_LEVELS	2

double t10g_transmit_dbm(unsigned int pbo)
{
	return NOMINAL_DBM - T10G_PBO_STEP_DB * pbo;
}

/* Table 55-6: each bound that the power exceeds is one level more. */
unsigned int t10g_pbo_needed(double dbm)
{
	static const double bounds[] = { -5.0, -4.2, -3.3, -2.3, -1.1 };
	unsigned int level = 0;

	while (level < ARRAY_SIZE(bounds) && dbm > bounds[level])
		level++;
	return level;
}

unsigned int t10g_pbo_of_slave(unsigned int needed, unsigned int of_master)
{
	return min_t(int, max_t(int, needed, (int)of_master - SLAVE_LEVELS),
		     of_master + SLAVE_LEVELS);
}

/* Where an LFSR's history has Scr[n]. */
#define SCR(n)	BIT_ULL(T10G_SCRAMBLER_BITS - 1 - (n))
/* 2^64 over the golden ratio: the top of a product depends on every cell. */
#define MIXER	0x9e3779b97f4a7c15

static const u64 training_cells[T10G_PAIRS] = {
	SCR(0),
	SCR(3) | SCR(8),
	SCR(6) | SCR(16),
	SCR(9) | SCR(14) | SCR(19) | SCR(24),
};

/* An LFSR is linear: a state's future is the sum of its bits' futures. */
static u64 jump(const u64 *futures, u64 state)
{
	u64 sum = 0;

	for (; state; state &= state - 1)
		sum ^= futures[__ffs64(state)];
	return sum;
}

void t10g_pattern_init(struct t10g_pattern *pattern, enum baset1_role sender, u64 cells)
{
	u64 poly = BIT_ULL(sender == BASET1_MASTER ? 13 : 20) | BIT_ULL(T10G_SCRAMBLER_BITS);

	baset1_lfsr_init(&pattern->origin, poly, cells);
	pattern->time = 0;
	for (unsigned int bit = 0; bit < T10G_SCRAMBLER_BITS; bit++) {
		struct baset1_lfsr lfsr = { pattern->origin.poly, BIT_ULL(bit) };

		baset1_lfsr_next(&lfsr, 1);
		pattern->jumps[0][bit] = lfsr.history;
	}
	for (unsigned int i = 1; i < T10G_JUMPS; i++) {
		const u64 *half = pattern->jumps[i - 1];

		for (unsigned int bit = 0; bit < T10G_SCRAMBLER_BITS; bit++)
			pattern->jumps[i][bit] = jump(half, half[bit]);
	}
}

static struct baset1_lfsr seek(const struct t10g_pattern *pattern, s64 time)
{
	struct baset1_lfsr lfsr = pattern->origin;

	for (u32 distance = time - pattern->time; distance; distance &= distance - 1)
		lfsr.history = jump(pattern->jumps[__ffs64(distance)], lfsr.history);
	return lfsr;
}

void t10g_pattern_pam2(const struct t10g_pattern *pattern, unsigned int pair, s64 from,
		       size_t count, float *symbols)
{
	struct baset1_lfsr lfsr = seek(pattern, from);

	for (size_t i = 0; i < count; i++) {
		baset1_lfsr_next(&lfsr, 1);
		symbols[i] = T10G_PAM2_LEVEL *
			     (1 - 2 * __builtin_parityll(lfsr.history & training_cells[pair]));
	}
}

/* This stands in for the PCS, which the fragment lacks. */
void t10g_pattern_pam16(const struct t10g_pattern *pattern, unsigned int pair, s64 from,
			size_t count, float *symbols)
{
	struct baset1_lfsr lfsr = seek(pattern, from);

	for (size_t i = 0; i < count; i++) {
		baset1_lfsr_next(&lfsr, 1);
		symbols[i] = 2 * (int)(lfsr.history * MIXER >> (60 - 4 * pair) & 15) - 15;
	}
}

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
