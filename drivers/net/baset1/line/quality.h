/* SPDX-License-Identifier: GPL-2.0 */
/* Signal quality, from the mean square error that the AFE measures. The standard leaves
 * every threshold here to the implementer.
 */
#ifndef BASET1_LINE_QUALITY_H
#define BASET1_LINE_QUALITY_H

#include "base.h"

/* loc_SNR_margin: 12 dB on PAM3's power of 0.75, a little below where the FEC
 * gives up.
 */
#define BASET1_WORST_MSE	(BASET1_MSE_UNIT / 10000 * 473)

#define BASET1_SQI_MAX		7
/* From this SQI up, the link meets the standard's error rate, as in OPEN Alliance TC1. */
#define BASET1_SQI_ENOUGH	3
#define BASET1_ENOUGH_MSE	402514

/**
 * struct baset1_mse_meter - the mean square error, over windows of %BASET1_MSE_WINDOW symbols
 * @average: the error over the last whole window
 * @peak: the largest error that one run had in the last whole window
 * @window_ticks: the line time that the last whole window took; 0 until there has been one
 * @worst_peak: the largest error that a run has had on a link; the client may clear it
 * @start: line time at which the present window began
 * @sum: the sum of each symbol's error in the present window
 * @symbols: symbols in the present window
 * @largest: the peak of the present window so far
 */
struct baset1_mse_meter {
	u32 average;
	u32 peak;
	u64 window_ticks;
	u32 worst_peak;
	u64 start;
	u64 sum;
	u32 symbols;
	u32 largest;
};

void baset1_mse_measure(struct baset1_mse_meter *meter, const struct baset1_run *run, bool link);
unsigned int baset1_snr_tenths_db(u32 mse);
unsigned int baset1_sqi(u32 mse);

#endif /* BASET1_LINE_QUALITY_H */
