// SPDX-License-Identifier: GPL-2.0
#include "quality.h"

#define SIGNAL_POWER	(BASET1_MSE_UNIT / 4 * 3)
#define FRACTION_BITS	12

/* The largest mean square error for each SQI from 1 up: 13, 14, 15, 17, 19, 21 and 24 dB,
 * each less 0.05 dB so that the SQI agrees with the rounded SNR.
 */
static const u32 sqi_limits[BASET1_SQI_MAX] = {
	637941, 506735, BASET1_ENOUGH_MSE, 253969, 160243, 101106, 50673,
};

/* Add @run, which is not silence, to the meter. Symbols past the window's end are not measured. */
void baset1_mse_measure(struct baset1_mse_meter *meter, const struct baset1_run *run, bool link)
{
	u32 count = min(run->count, BASET1_MSE_WINDOW - meter->symbols);
	u32 mse = min(run->mse, BASET1_MSE_UNIT);

	if (!meter->symbols)
		meter->start = run->start;
	if (link)
		meter->worst_peak = max(meter->worst_peak, mse);
	meter->largest = max(meter->largest, mse);
	meter->sum += (u64)mse * count;
	meter->symbols += count;
	if (meter->symbols < BASET1_MSE_WINDOW)
		return;

	meter->average = meter->sum / BASET1_MSE_WINDOW;
	meter->peak = meter->largest;
	meter->window_ticks = run->start + (u64)count * run->period - meter->start;
	meter->sum = 0;
	meter->symbols = 0;
	meter->largest = 0;
}
EXPORT_SYMBOL_IF_KUNIT(baset1_mse_measure);

/* A logarithm with %FRACTION_BITS of fraction. Each squaring of the mantissa gives one bit. */
static u32 log2_fixed(u32 value)
{
	u32 result = fls64(value) - 1;
	u64 mantissa = (u64)value << (31 - result);

	for (unsigned int bit = 0; bit < FRACTION_BITS; bit++) {
		mantissa = mantissa * mantissa >> 31;
		result = result << 1 | mantissa >> 32;
		mantissa >>= result & 1;
	}
	return result;
}

/* The SNR in tenths of a decibel, from 0 to 710. An octave is 30.103 tenths. */
unsigned int baset1_snr_tenths_db(u32 mse)
{
	u64 octaves;

	if (mse >= SIGNAL_POWER)
		return 0;
	octaves = log2_fixed(SIGNAL_POWER) - log2_fixed(mse ?: 1);
	return (div_u64(octaves * 30103, 1000) + BIT(FRACTION_BITS - 1)) >> FRACTION_BITS;
}
EXPORT_SYMBOL_IF_KUNIT(baset1_snr_tenths_db);

unsigned int baset1_sqi(u32 mse)
{
	unsigned int sqi = BASET1_SQI_MAX;

	while (sqi && mse > sqi_limits[sqi - 1])
		sqi--;
	return sqi;
}
EXPORT_SYMBOL_IF_KUNIT(baset1_sqi);
