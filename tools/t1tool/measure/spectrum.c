// SPDX-License-Identifier: GPL-2.0
#include <math.h>
#include <stdlib.h>

#include "spectrum.h"

/* At least, so that 100BASE-T1's mask starts four bins clear of DC. */
#define SEGMENT_SYMBOLS	256
/* Of Hann's window: its mean square, and its noise bandwidth in bins. */
#define WINDOW_POWER	0.375
#define WINDOW_BINS	1.5
/* The worst of a thousand points strays less far than this many standard deviations. */
#define SCATTER		4
/* A tone has no power this many bins away. */
#define TONE_BINS	3

static double dbm(double volts_squared)
{
	return 10 * log10(1000 * volts_squared / LOAD_OHMS);
}

void spectrum_start(struct spectrum *spectrum, const struct findings *findings,
		    const struct trace *trace)
{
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
		.count = fmin(ceil(findings->standard->max_hz / trace->rate * size), size / 2 - 1),
	};
	spectrum->plan = fftwf_plan_dft_r2c_1d(size, spectrum->segment, spectrum->bins,
					       FFTW_ESTIMATE);
	spectrum->hz = measure_alloc(spectrum->count, sizeof(double));
	spectrum->density = measure_alloc(spectrum->count, sizeof(double));
	for (size_t i = 0; i < size; i++)
		spectrum->window[i] = 0.5 - 0.5 * cos(2 * M_PI * i / size);
	for (size_t i = 0; i < spectrum->count; i++)
		spectrum->hz[i] = (i + 1) * trace->rate / size;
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
	for (size_t i = 0; i < spectrum->count; i++) {
		/* The same two floats, whether or not FFTW's header has seen complex.h. */
		const float *bin = (const float *)&spectrum->bins[i + 1];

		spectrum->density[i] += (double)bin[0] * bin[0] + (double)bin[1] * bin[1];
	}
	spectrum->segments++;
}

void spectrum_add(struct spectrum *spectrum, const struct trace *trace)
{
	add_levels(spectrum, trace);
	for (; spectrum->next + spectrum->size <= trace_end(trace);
	     spectrum->next += spectrum->size / 2)
		add_segment(spectrum, trace->volts + (spectrum->next - trace->start));
}

/* Straight lines between the points, and NAN outside them. */
static double curve_at(const struct plot_curve *curve, double x)
{
	for (size_t i = 1; i < curve->count; i++) {
		double share = (x - curve->x[i - 1]) / (curve->x[i] - curve->x[i - 1]);

		if (share >= 0 && share <= 1)
			return curve->y[i - 1] + share * (curve->y[i] - curve->y[i - 1]);
	}
	return NAN;
}

double spectrum_at(const struct spectrum *spectrum, double hz)
{
	return curve_at(&(struct plot_curve){ spectrum->hz, spectrum->density, spectrum->count },
			hz);
}

double spectrum_resolution(const struct spectrum *spectrum)
{
	return WINDOW_BINS * spectrum->hz[0];
}

static double scatter_db(const struct spectrum *spectrum)
{
	return SCATTER * 10 / M_LN10 / sqrt(spectrum->segments);
}

/* How far the worst point lies on the wrong @side of @mask. Scatter only makes it worse. */
static void compare(const struct spectrum *spectrum, struct findings *findings,
		    enum quantity quantity, const struct plot_curve *mask, int side)
{
	double worst = -INFINITY;

	for (size_t i = 0; i < spectrum->count; i++)
		worst = fmax(worst,
			     side * (spectrum->density[i] - curve_at(mask, spectrum->hz[i])));
	findings_set(findings, quantity, worst, 0)->least -= scatter_db(spectrum);
}

/* A tone reads higher in the mask's narrow bandwidth than in ours, so it may forbid a pass. */
static void check_tones(const struct spectrum *spectrum, struct findings *findings)
{
	const struct standard *standard = findings->standard;
	struct figure *figure = &findings->figures[OVER_UPPER_MASK];
	double narrowing = spectrum_resolution(spectrum) / standard->mask_rbw, worst = 0;
	const double *density = spectrum->density;

	for (size_t i = TONE_BINS; i + TONE_BINS < spectrum->count && figure->value < 0; i++) {
		double around = fmax(density[i - TONE_BINS], density[i + TONE_BINS]);
		double rise = density[i] - around, over;

		if (rise < M_SQRT2 * scatter_db(spectrum))
			continue;
		over = around + 10 * log10(1 + narrowing * (pow(10, rise / 10) - 1)) -
		       curve_at(&standard->upper_mask, spectrum->hz[i]);
		if (over > worst) {
			worst = over;
			snprintf(figure->reason, REASON_SIZE,
				 "a tone at %.1f MHz would be %.0f dB over in %g kHz",
				 spectrum->hz[i] / 1e6, ceil(over), standard->mask_rbw / 1e3);
		}
	}
}

/* Scrambled symbols may be test mode 5. They do not pass if that would fail. */
static void check_unnamed(const struct spectrum *spectrum, struct findings *findings,
			  enum quantity quantity, const struct plot_curve *mask, int side)
{
	const struct limit *limit = standard_limit(findings->standard, 5, quantity);
	struct figure *figure = &findings->figures[quantity];

	compare(spectrum, findings, quantity, mask, side);
	figure->wanted = figure->least > limit->bound;
	if (!figure->wanted)
		return;
	figure->limit = limit;
	snprintf(figure->reason, REASON_SIZE,
		 "outside the mask of mode 5; if it is that, give --test-mode 5");
}

void spectrum_finish(struct spectrum *spectrum, struct findings *findings)
{
	const struct standard *standard = findings->standard;
	double mean = spectrum->sum / spectrum->counted;
	double variance = spectrum->squares / spectrum->counted - mean * mean;
	/* Each bin has a twin at a negative frequency. */
	double scale = 2 / (WINDOW_POWER * spectrum->size * spectrum->size * spectrum->hz[0] *
			    spectrum->segments);

	for (size_t i = 0; i < spectrum->count; i++)
		spectrum->density[i] = dbm(scale * spectrum->density[i]);

	findings_set(findings, PEAK_TO_PEAK, spectrum->highest - spectrum->lowest, 0);
	findings_set(findings, RMS_VOLTAGE, sqrt(variance), 0);
	findings_set(findings, POWER, dbm(variance), 0);
	if (standard_limit(standard, findings->pattern->mode, OVER_UPPER_MASK)) {
		compare(spectrum, findings, OVER_UPPER_MASK, &standard->upper_mask, 1);
		compare(spectrum, findings, UNDER_LOWER_MASK, &standard->lower_mask, -1);
		/* The bend may be the probe's, and the transmitter that much stronger. */
		findings->figures[OVER_UPPER_MASK].most += findings->compression_db;
		findings->figures[UNDER_LOWER_MASK].least -= findings->compression_db;
		if (standard->mask_rbw)
			check_tones(spectrum, findings);
	} else if (findings->pattern->shape == SHAPE_SCRAMBLED && findings->ambiguity) {
		check_unnamed(spectrum, findings, OVER_UPPER_MASK, &standard->upper_mask, 1);
		check_unnamed(spectrum, findings, UNDER_LOWER_MASK, &standard->lower_mask, -1);
	}
}

void spectrum_free(struct spectrum *spectrum)
{
	fftwf_destroy_plan(spectrum->plan);
	fftwf_cleanup();
	free(spectrum->window);
	free(spectrum->segment);
	free(spectrum->bins);
	free(spectrum->hz);
	free(spectrum->density);
}
