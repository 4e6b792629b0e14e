// SPDX-License-Identifier: GPL-2.0
#include "acquire.h"
#include "attempt.h"
#include "diagnose.h"
#include "peaks.h"
#include "tone.h"

/* A signal at a wrong rate can pass for a poor one. Given this many symbols, an
 * error above this needs the clock's line to back it.
 */
#define TONE_SYMBOLS	3000
#define POOR_ERROR	0.03f
#define FAIR_ERROR	0.02f

/* How far off a clock may be. The taps can fit one that is further off, though poorly. */
#define CLOCK_RANGE	0.003
#define WIDE_RANGE	0.012

/* Clipped this much, three levels pass for two, though not for clean ones. */
#define MAX_CLIPPING	0.5
#define CLEAN_ERROR	0.01f

/* The far end of 15 m of cable adds more than this share to the near end's power. */
#define MAX_FOREIGN	0.08f

/* The taps can sometimes pick one of two directions, by their clocks' phases. Which
 * one is chance, and the other would go unreported, so that is a fault too.
 */
enum slicer_fault attempt_band(const struct band *band, const struct stretch *stretch,
			       struct equaliser *equaliser)
{
	enum slicer_fault fault;
	bool has_tone;
	double period;

	*equaliser = (struct equaliser){
		.band = band,
		.time = stretch->start,
		.period = band->period,
		.offset = stretch->offset,
	};
	if (!band->kernels)
		return SLICER_NO_CLOCK;
	if (band->rate->is_paged)
		return acquire_page(equaliser, stretch) ? SLICER_NO_FAULT : SLICER_NO_CLOCK;

	has_tone = tone_find(band, stretch, CLOCK_RANGE, &equaliser->period);
	if (!acquire_symbols(equaliser, stretch))
		return has_tone ? diagnose_eye(band, stretch) : SLICER_NO_CLOCK;
	if (!has_tone && equaliser->error > POOR_ERROR &&
	    stretch->end - stretch->start > TONE_SYMBOLS * band->period)
		return SLICER_NO_CLOCK;
	if (equaliser->error > CLEAN_ERROR && tone_find(band, stretch, WIDE_RANGE, &period) &&
	    fabs(band->period / period - 1) > CLOCK_RANGE)
		return SLICER_NO_CLOCK;
	if (equaliser->error > CLEAN_ERROR && diagnose_clipping(band, stretch) > MAX_CLIPPING)
		return SLICER_CLIPPED;
	if (equaliser->foreign < MAX_FOREIGN)
		return SLICER_NO_FAULT;
	if (!has_tone && peaks_show_other_clock(band, stretch))
		return SLICER_NO_CLOCK;
	fault = diagnose_eye(band, stretch);
	if (fault == SLICER_EYE_CLOSED ||
	    ((fault == SLICER_INTERFERENCE || fault == SLICER_ECHO) && has_tone))
		return SLICER_NO_FAULT;
	return has_tone || equaliser->error < FAIR_ERROR ? fault : SLICER_NO_CLOCK;
}

/* The edges of a slow signal can look like a fast clock, so the slowest fault counts. */
enum slicer_fault attempt_all(const struct band *bands, const struct stretch *stretch,
			      struct equaliser *equaliser)
{
	enum slicer_fault first = SLICER_NO_CLOCK;

	for (size_t i = 0; i < BANDS; i++) {
		enum slicer_fault fault = attempt_band(&bands[i], stretch, equaliser);

		if (!fault)
			return fault;
		if (first == SLICER_NO_CLOCK)
			first = fault;
	}
	for (size_t i = 0; i < BANDS; i++)
		if (bands[i].kernels && diagnose_repeats(&bands[i], stretch))
			return SLICER_PERIODIC;
	return first;
}
