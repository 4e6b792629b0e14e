// SPDX-License-Identifier: GPL-2.0
/* A record's voltage and power, and its power spectral density by Welch's method. */
#include <fftw3.h>
#include <stdlib.h>

#include "measure.h"

/* A segment has at least this many symbols, so that every mask starts four bins clear of DC. */
#define SEGMENT_SYMBOLS	256
/* The mean square of the Hann window, and its noise bandwidth in bins. */
#define WINDOW_POWER	0.375
#define WINDOW_BINS	1.5
/* The worst of a thousand points strays less far than this many standard deviations. */
#define SCATTER		4
/* A tone has no power this many bins away. */
#define TONE_BINS	3

/**
 * struct spectrum - the measurement
 * @centre: the voltage that is taken for zero
 * @counted: the number of samples that @lowest, @highest, @sum and @squares cover
 * @lowest: the lowest sample, from @centre
 * @highest: the highest sample, from @centre
 * @sum: the sum of the samples
 * @squares: the sum of their squares
 * @size: the samples in a segment
 * @next: the position of the next segment
 * @window: the Hann window
 * @segment: the FFT's input
 * @bins: the FFT's output
 * @plan: FFTW's plan
 * @psd: the result; until spectrum_finish(), its density holds sums of power
 */
struct spectrum {
	double centre;
	u64 counted;
	double lowest;
	double highest;
	double sum;
	double squares;
	size_t size;
	u64 next;
	float *window;
	float *segment;
	fftwf_complex *bins;
	fftwf_plan plan;
	struct psd psd;
};

static struct spectrum spectrum_state;

static double dbm(double volts_squared)
{
	return 10 * log10(1000 * volts_squared / LOAD_OHMS);
}

void spectrum_start(const struct findings *findings, const struct trace *trace)
{
	struct spectrum *spectrum = &spectrum_state;
	size_t size = 4;

	while (size < SEGMENT_SYMBOLS * findings->period && 2 * size <= trace->count)
		size *= 2;
	*spectrum = (struct spectrum){
		.centre = findings->centre,
		.lowest = INFINITY,
		.highest = -INFINITY,
		.size = size,
		.window = measure_alloc(size, sizeof(float)),
		.segment = measure_alloc(size, sizeof(float)),
		.bins = measure_alloc(size / 2 + 1, sizeof(fftwf_complex)),
	};
	spectrum->psd.count = fmin(ceil(findings->standard->max_hz / trace->rate * size),
				   size / 2 - 1);
	spectrum->plan = fftwf_plan_dft_r2c_1d(size, spectrum->segment, spectrum->bins,
					       FFTW_ESTIMATE);
	spectrum->psd.hz = measure_alloc(spectrum->psd.count, sizeof(double));
	spectrum->psd.density = measure_alloc(spectrum->psd.count, sizeof(double));
	for (size_t i = 0; i < size; i++)
		spectrum->window[i] = 0.5 - 0.5 * cos(2 * M_PI * i / size);
	for (size_t i = 0; i < spectrum->psd.count; i++)
		spectrum->psd.hz[i] = (i + 1) * trace->rate / size;
	spectrum->psd.resolution = WINDOW_BINS * spectrum->psd.hz[0];
}

static void add_levels(struct spectrum *spectrum, const struct trace *trace)
{
	for (; spectrum->counted < trace_end(trace); spectrum->counted++) {
		double volts = trace_sample(trace, spectrum->counted) - spectrum->centre;

		spectrum->lowest = min(spectrum->lowest, volts);
		spectrum->highest = max(spectrum->highest, volts);
		spectrum->sum += volts;
		spectrum->squares += volts * volts;
	}
}

static void add_segment(struct spectrum *spectrum, const float *volts)
{
	float centre = spectrum->centre;

	for (size_t i = 0; i < spectrum->size; i++)
		spectrum->segment[i] = (volts[i] - centre) * spectrum->window[i];
	fftwf_execute(spectrum->plan);
	for (size_t i = 0; i < spectrum->psd.count; i++) {
		/* A bin is two floats, whether or not FFTW's header has seen complex.h. */
		const float *bin = (const float *)&spectrum->bins[i + 1];

		spectrum->psd.density[i] += (double)bin[0] * bin[0] + (double)bin[1] * bin[1];
	}
	spectrum->psd.averages++;
}

void spectrum_add(const struct trace *trace)
{
	struct spectrum *spectrum = &spectrum_state;

	add_levels(spectrum, trace);
	for (; spectrum->next + spectrum->size <= trace_end(trace);
	     spectrum->next += spectrum->size / 2)
		add_segment(spectrum, trace->volts + (spectrum->next - trace->start));
}

/* Interpolates between the curve's points, and returns NAN outside them. */
static double curve_at(const struct plot_curve *curve, double x)
{
	for (size_t i = 1; i < curve->count; i++) {
		double share = (x - curve->x[i - 1]) / (curve->x[i] - curve->x[i - 1]);

		if (share >= 0 && share <= 1)
			return curve->y[i - 1] + share * (curve->y[i] - curve->y[i - 1]);
	}
	return NAN;
}

double psd_at(const struct psd *psd, double hz)
{
	return curve_at(&(struct plot_curve){ psd->hz, psd->density, psd->count }, hz);
}

static double scatter_db(const struct psd *psd)
{
	return SCATTER * 10 / M_LN10 / sqrt(psd->averages);
}

/* Sets @quantity to how far the worst point lies on the wrong @side of @mask. Scatter can only
 * make that figure worse.
 */
static void compare(const struct psd *psd, struct findings *findings,
		    enum quantity quantity, const struct plot_curve *mask, int side)
{
	double worst = -INFINITY;

	for (size_t i = 0; i < psd->count; i++)
		worst = fmax(worst,
			     side * (psd->density[i] - curve_at(mask, psd->hz[i])));
	findings_set(findings, quantity, worst, 0)->least -= scatter_db(psd);
}

/* A tone reads higher in the mask's narrow bandwidth than in ours, so it may forbid a pass. */
static void check_tones(const struct psd *psd, struct findings *findings)
{
	const struct standard *standard = findings->standard;
	struct figure *figure = &findings->figures[OVER_UPPER_MASK];
	double narrowing = psd->resolution / standard->mask_rbw, worst = 0;
	const double *density = psd->density;

	for (size_t i = TONE_BINS; i + TONE_BINS < psd->count && figure->value < 0; i++) {
		double around = fmax(density[i - TONE_BINS], density[i + TONE_BINS]);
		double rise = density[i] - around, over;

		if (rise < M_SQRT2 * scatter_db(psd))
			continue;
		over = around + 10 * log10(1 + narrowing * (pow(10, rise / 10) - 1)) -
		       curve_at(&standard->upper_mask, psd->hz[i]);
		if (over > worst) {
			worst = over;
			snprintf(figure->reason, REASON_SIZE,
				 "a tone at %.1f MHz would be %.0f dB over in %g kHz",
				 psd->hz[i] / 1e6, ceil(over), standard->mask_rbw / 1e3);
		}
	}
}

/* Scrambled symbols may be test mode 5, so they do not pass if test mode 5 would fail. */
static void check_unnamed(const struct psd *psd, struct findings *findings,
			  enum quantity quantity, const struct plot_curve *mask, int side)
{
	const struct limit *limit = findings_limit(findings, MASK_TEST_MODE, quantity);
	struct figure *figure = &findings->figures[quantity];

	compare(psd, findings, quantity, mask, side);
	figure->wanted = figure->least > limit->bound;
	if (!figure->wanted)
		return;
	figure->limit = limit;
	snprintf(figure->reason, REASON_SIZE,
		 "outside the mask of mode 5; if it is that, give --test-mode 5");
}

const struct psd *spectrum_finish(struct findings *findings)
{
	struct spectrum *spectrum = &spectrum_state;
	struct psd *psd = &spectrum->psd;
	const struct standard *standard = findings->standard;
	double mean = spectrum->sum / spectrum->counted;
	double variance = spectrum->squares / spectrum->counted - mean * mean;
	/* Each bin has a twin at a negative frequency. */
	double scale = 2 / (WINDOW_POWER * spectrum->size * spectrum->size * psd->hz[0] *
			    psd->averages);

	for (size_t i = 0; i < psd->count; i++)
		psd->density[i] = dbm(scale * psd->density[i]);

	findings_set(findings, PEAK_TO_PEAK, spectrum->highest - spectrum->lowest, 0);
	findings_set(findings, RMS_VOLTAGE, sqrt(variance), 0);
	findings_set(findings, POWER, dbm(variance), 0);
	if (findings_limit(findings, findings->pattern->mode, OVER_UPPER_MASK)) {
		compare(psd, findings, OVER_UPPER_MASK, &standard->upper_mask, 1);
		compare(psd, findings, UNDER_LOWER_MASK, &standard->lower_mask, -1);
		/* If the compression is the probe's, the transmitter is stronger by as much. */
		findings->figures[OVER_UPPER_MASK].most += findings->compression_db;
		findings->figures[UNDER_LOWER_MASK].least -= findings->compression_db;
		if (standard->mask_rbw)
			check_tones(psd, findings);
	} else if (findings->pattern->shape == SHAPE_SCRAMBLED && findings->ambiguity) {
		check_unnamed(psd, findings, OVER_UPPER_MASK, &standard->upper_mask, 1);
		check_unnamed(psd, findings, UNDER_LOWER_MASK, &standard->lower_mask, -1);
	}
	return psd;
}

void spectrum_free(void)
{
	struct spectrum *spectrum = &spectrum_state;

	fftwf_destroy_plan(spectrum->plan);
	fftwf_cleanup();
	free(spectrum->window);
	free(spectrum->segment);
	free(spectrum->bins);
	free(spectrum->psd.hz);
	free(spectrum->psd.density);
}
