/* SPDX-License-Identifier: GPL-2.0 */
/* One direction of a link as an oscilloscope sees it: symbols in, volts out.
 *
 *   edges, jitter -> distortion -> droop -> cable -> noise, offset -> converter
 */
#ifndef T1TOOL_WAVE_H
#define T1TOOL_WAVE_H

#include "types/phy-type.h"

#define WAVE_MIN_RATE		50e6
#define WAVE_MAX_RATE		100e9
#define WAVE_MAX_PPM		10000
/* The most jitter, as a share of the type's symbol period. */
#define WAVE_MAX_JITTER		0.1
/* The converter's range on either side of the offset, in amplitudes. */
#define WAVE_FULL_SCALE		1.5
/* After this time, the cable and the droop have forgotten how the signal began. */
#define WAVE_SETTLING_TICKS	BASET1_US(18)

/**
 * struct wave_config - any member after @rate may be 0, for none or for the type's default
 * @type: gives the pulse, the amplitude and the kind of cable
 * @rate: samples a second
 * @amplitude: volts of the level +1 at the transmitter
 * @ppm: by which the symbol clock is fast
 * @jitter: RMS seconds, Gaussian and drawn afresh for each edge
 * @distortion: k in x - k x^3, where x is in amplitudes
 * @droop: corner of a first-order high-pass filter, in Hz
 * @length: metres of cable, up to %CABLE_MAX_LENGTH
 * @reversed: the wires are swapped
 * @noise: RMS, in amplitudes, Gaussian and drawn afresh for each sample
 * @offset: volts added to each sample
 * @bits: the converter's resolution
 * @headroom: amplitudes that the converter's range has beyond %WAVE_FULL_SCALE
 * @skip: symbols, or part of one, before the first sample
 * @seed: seeds the jitter and the noise
 */
struct wave_config {
	const struct phy_type *type;
	double rate;
	double amplitude;
	double ppm;
	double jitter;
	double distortion;
	double droop;
	double length;
	bool reversed;
	double noise;
	double offset;
	unsigned int bits;
	double headroom;
	double skip;
	u64 seed;
};

struct random;
struct wave;

typedef void wave_sink_t(void *context, const float *volts, size_t count);

/* Exits if there is no memory. The line starts silent. */
struct wave *wave_new(const struct wave_config *config, wave_sink_t *sink, void *context);
void wave_free(struct wave *wave);

/* Appends @levels, which may have any @period. PAM4's +3 is as high as the +1
 * of the others. The sink gets samples in blocks, so some are held back.
 */
void wave_send(struct wave *wave, const s8 *levels, u32 count, u32 period,
	       enum baset1_alphabet alphabet);

/* Give the sink every sample up to the end of the last run. More runs may follow.
 * With a cable, a call costs as much as some 10 us of line.
 */
void wave_flush(struct wave *wave);

/* The seconds that @ticks of the transmitter's clock take. */
static inline double wave_seconds(const struct wave_config *config, s64 ticks)
{
	return ticks / (BASET1_TICKS_PER_NS * 1e9 * (1 + config->ppm / 1e6));
}

/* Seconds from the start of a symbol to the middle of its edge, without the cable. */
double wave_latency(const struct wave *wave);

/* For a caller that mixes waves before it samples them: the multiple of the rate that holds
 * the signal, and the last steps, from the noise on.
 */
unsigned int wave_oversampling(const struct wave_config *config);
void wave_digitise(const struct wave_config *config, struct random *noise, float *volts,
		   size_t count);

#endif /* T1TOOL_WAVE_H */
