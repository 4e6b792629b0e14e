// SPDX-License-Identifier: GPL-2.0
/* A header is PRBS11 in some phase, which a correlation finds however closed the eye.
 * The taps are fitted to that, and then again to all the PAM2 that they can slice.
 */
#include "dsp/fit.h"
#include "header.h"
#include "line/multigbase-a/burst.h"
#include "line/symbols.h"
#include "track.h"

/* In symbols. The shortest header has this much PRBS11 after its slack. */
#define KNOWN		256
#define LONGEST		960
#define SHORTEST_PAYLOAD 1024
/* The taps, the bias and the feedback. */
#define WEIGHTS		(TAPS + 1 + LANES)
#define MAX_ROWS	(LONGEST + SHORTEST_PAYLOAD)

/* Taking off this much of the symbol before shortens a cable's tail. */
#define EMPHASIS	0.6f
/* The square of a correlation. That of other symbols is seldom above 0.07. */
#define MIN_MATCH	0.1f
#define MAX_ERROR	0.2f

static const float *prbs11(void)
{
	static float levels[MGA_PRBS11_PERIOD + KNOWN];

	for (u32 i = 0; !levels[ARRAY_SIZE(levels) - 1]; i++)
		levels[i] = baset1_mga_prbs11_bit(i) ? -1 : 1;
	return levels;
}

/* Sets the symbols of the best match, and moves the equaliser onto the first. */
static bool correlate(struct equaliser *equaliser, float *symbols)
{
	double start = equaliser->time, period = equaliser->period;
	const float *sequence = prbs11(), *best = NULL;
	float volts[KNOWN + 1], peak = 0, match = MIN_MATCH;

	for (int half = 0; half < 2; half++) {
		double time = start + half * period / 2;
		float power;

		band_read(equaliser->band, time - period, period, KNOWN + 1, equaliser->offset,
			  volts);
		for (size_t i = 0; i < KNOWN; i++)
			volts[i] = volts[i + 1] - EMPHASIS * volts[i];
		power = KNOWN * dot(volts, volts, KNOWN);
		for (u32 phase = 0; phase < MGA_PRBS11_PERIOD; phase++) {
			float sum = dot(volts, sequence + phase, KNOWN);

			if (sum * sum > match * power) {
				match = sum * sum / power;
				peak = sum;
				best = sequence + phase;
				equaliser->time = time;
			}
		}
	}
	for (size_t i = 0; best && i < KNOWN; i++)
		symbols[i] = peak > 0 ? best[i] : -best[i];
	return best;
}

static bool fit_taps(struct equaliser *equaliser, const float *symbols, size_t rows)
{
	static float planes[2][PLANE(MAX_ROWS)], ones[MAX_ROWS], tails[LANES][MAX_ROWS];
	struct fit fit = { .rows = rows, .count = WEIGHTS };
	float weights[WEIGHTS], error = rows;
	lanes_t sums = {};

	equaliser_read(equaliser, PLANE(rows), planes[0], planes[1]);
	for (size_t i = 0; i < rows; i++) {
		ones[i] = 1;
		for (size_t lane = 0; lane < LANES; lane++)
			tails[lane][i] = sums[lane];
		sums = sums * TAIL_DECAYS + symbols[i];
	}
	for (size_t i = 0; i < WEIGHTS; i++)
		fit.columns[i] = i < TAPS ? planes[i % 2] + i / 2 :
				 i == TAPS ? ones : tails[i - TAPS - 1];
	if (!fit_prepare(&fit))
		return false;
	fit_solve(&fit, symbols, weights);

	memcpy(equaliser->taps, weights, sizeof(equaliser->taps));
	equaliser->bias = weights[TAPS];
	equaliser->feedback = lanes_at(weights + TAPS + 1);
	for (size_t i = 0; i < WEIGHTS; i++)
		error -= weights[i] * dot(fit.columns[i], symbols, rows);
	equaliser->error = error / rows;
	return equaliser->error < MAX_ERROR;
}

/* Returns how many symbols come before the payload, or 0. */
static u32 find_payload(struct track *track, s8 *levels)
{
	struct mga_header_hunt hunt = {};
	u8 packed[BASET1_PACKED_SIZE(BLOCK)];

	for (u32 done = 0; done < LONGEST; done += BLOCK) {
		struct baset1_run run = {
			.symbols = packed, .count = BLOCK, .alphabet = BASET1_PAM2
		};

		track_block(track, levels + done);
		baset1_symbols_pack(packed, levels + done, BLOCK);
		if (baset1_mga_header_hunt(&hunt, &run))
			return done + run.offset;
	}
	return 0;
}

bool header_train(struct header *header)
{
	struct equaliser *equaliser = &header->equaliser;
	bool may_be_pam4 = equaliser->band->rate->ticks == MGA_6_GBD_TICKS;
	s8 levels[MAX_ROWS + BLOCK];
	float symbols[MAX_ROWS];
	u32 lead, sliced, rows;
	struct track track;

	if (!correlate(equaliser, symbols) || !fit_taps(equaliser, symbols, KNOWN))
		return false;
	track_start_burst(&track, equaliser);
	lead = find_payload(&track, levels);
	if (lead < KNOWN)
		return false;

	header->lead = lead - lead % BLOCK;
	rows = header->lead + (may_be_pam4 ? 0 : SHORTEST_PAYLOAD);
	sliced = DIV_ROUND_UP(lead, BLOCK) * BLOCK;
	for (; sliced < lead % BLOCK + rows; sliced += BLOCK)
		track_block(&track, levels + sliced);
	for (u32 i = 0; i < rows; i++)
		symbols[i] = levels[lead % BLOCK + i] > 0 ? 1 : -1;
	equaliser->period = (track.equaliser.time - equaliser->time) / sliced;
	equaliser->time += lead % BLOCK * equaliser->period;
	return fit_taps(equaliser, symbols, rows);
}
