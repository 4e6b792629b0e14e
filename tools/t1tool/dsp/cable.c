// SPDX-License-Identifier: GPL-2.0
/* The specifications give a cable's loss alone. A causal line has the least phase
 * that goes with it, which the cepstrum gives. The filter runs by overlap-save.
 */
#include <complex.h>
#include <fftw3.h>
#include <math.h>

#include "cable.h"
#include "memory.h"

#define LIMIT_LENGTH	15.0
/* The skin effect's tail is long. This much of it keeps the loss true at 1 MHz. */
#define RESPONSE_TIME	(2 / 1e6)
/* Single precision holds no more. */
#define MAX_LOSS_DB	100
#define NEPERS_PER_DB	(M_LN10 / 20)

/**
 * struct cable - the filter
 * @taps: length of the impulse response
 * @size: of the transforms
 * @past: the last @taps samples that came in
 * @time: @size samples of scratch
 * @spectrum: their transform
 * @response: that of the impulse response, divided by @size
 * @forward: from @time to @spectrum
 * @back: the reverse, which multiplies by @size
 */
struct cable {
	size_t taps;
	size_t size;
	float *past;
	float *time;
	fftwf_complex *spectrum;
	fftwf_complex *response;
	fftwf_plan forward;
	fftwf_plan back;
};

/* The limits start at 1 MHz. Below that, the loss falls as the skin effect's does. */
static double extend_limit(double (*limit_db)(double mhz), double hertz)
{
	double mhz = hertz / 1e6;

	return mhz < 1 ? limit_db(1) * sqrt(mhz) : limit_db(mhz);
}

double cable_loss_db(const struct phy_type *type, double length, double hertz)
{
	return length / LIMIT_LENGTH * extend_limit(type->loss_limit_db, hertz);
}

static size_t bins(const struct cable *cable)
{
	return cable->size / 2 + 1;
}

/* From a log magnitude in the spectrum to an impulse response in the time buffer. */
static void find_minimum_phase(struct cable *cable)
{
	size_t half = cable->size / 2;

	fftwf_execute(cable->back);
	for (size_t i = 0; i < cable->size; i++)
		cable->time[i] *= (i > half ? 0.0f : i % half ? 2.0f : 1.0f) / cable->size;
	fftwf_execute(cable->forward);
	for (size_t i = 0; i < bins(cable); i++)
		cable->spectrum[i] = cexpf(cable->spectrum[i]) / cable->size;
	fftwf_execute(cable->back);
}

static void design(struct cable *cable, double (*limit_db)(double mhz), double scale, double rate)
{
	for (size_t i = 0; i < bins(cable); i++) {
		double loss = scale * extend_limit(limit_db, rate * i / cable->size);

		cable->spectrum[i] = -fmin(loss, MAX_LOSS_DB) * NEPERS_PER_DB;
	}
	find_minimum_phase(cable);

	memset(cable->time + cable->taps, 0, (cable->size - cable->taps) * sizeof(float));
	fftwf_execute(cable->forward);
	for (size_t i = 0; i < bins(cable); i++)
		cable->response[i] = cable->spectrum[i] / cable->size;
}

struct cable *cable_new_scaled(double (*limit_db)(double mhz), double scale, double rate)
{
	struct cable *cable = wave_alloc(sizeof(*cable));

	cable->taps = ceil(RESPONSE_TIME * rate);
	for (cable->size = 1; cable->size < 4 * cable->taps;)
		cable->size *= 2;
	cable->past = wave_alloc(cable->taps * sizeof(float));
	cable->time = wave_alloc(cable->size * sizeof(float));
	cable->spectrum = wave_alloc(bins(cable) * sizeof(fftwf_complex));
	cable->response = wave_alloc(bins(cable) * sizeof(fftwf_complex));
	/* A measured plan may differ from run to run, and the rounding with it. */
	cable->forward = fftwf_plan_dft_r2c_1d(cable->size, cable->time, cable->spectrum,
					       FFTW_ESTIMATE);
	cable->back = fftwf_plan_dft_c2r_1d(cable->size, cable->spectrum, cable->time,
					    FFTW_ESTIMATE);
	design(cable, limit_db, scale, rate);
	return cable;
}

struct cable *cable_new(const struct phy_type *type, double length, double rate)
{
	return cable_new_scaled(type->loss_limit_db, length / LIMIT_LENGTH, rate);
}

void cable_free(struct cable *cable)
{
	if (!cable)
		return;
	fftwf_destroy_plan(cable->forward);
	fftwf_destroy_plan(cable->back);
	fftwf_free(cable->past);
	fftwf_free(cable->time);
	fftwf_free(cable->spectrum);
	fftwf_free(cable->response);
	fftwf_free(cable);
}

size_t cable_block(const struct cable *cable)
{
	return cable->size - cable->taps;
}

/* C's own product looks after infinities, slowly. */
static float complex multiply(float complex a, float complex b)
{
	return __builtin_complex(crealf(a) * crealf(b) - cimagf(a) * cimagf(b),
				 crealf(a) * cimagf(b) + cimagf(a) * crealf(b));
}

void cable_filter(struct cable *cable, float *volts, size_t count)
{
	float *present = cable->time + cable->taps;

	memcpy(cable->time, cable->past, cable->taps * sizeof(float));
	memcpy(present, volts, count * sizeof(float));
	memset(present + count, 0, (cable_block(cable) - count) * sizeof(float));
	memcpy(cable->past, cable->time + count, cable->taps * sizeof(float));

	fftwf_execute(cable->forward);
	for (size_t i = 0; i < bins(cable); i++)
		cable->spectrum[i] = multiply(cable->spectrum[i], cable->response[i]);
	fftwf_execute(cable->back);
	memcpy(volts, present, count * sizeof(float));
}
