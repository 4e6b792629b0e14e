// SPDX-License-Identifier: GPL-2.0
/* What a bench can do to a record, for the tests of t1tool measure. It shares no code with t1tool.
 *
 *   spoil-record [STEP=A[,B]]... <in.f32 >out.f32
 *
 * The steps are taken in order. A voltage is a share of the input's peak, and a place is a
 * share of the record's length.
 */
#include <endian.h>
#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define MAX_SAMPLES	8000000
#define REACH		12

static float volts[MAX_SAMPLES], other[MAX_SAMPLES];
static size_t count;
static double peak;

union word {
	float volts;
	uint32_t bits;
};

static size_t read_samples(FILE *file, float *samples)
{
	size_t got = fread(samples, sizeof(*samples), MAX_SAMPLES / 2, file);

	for (size_t i = 0; i < got; i++) {
		union word word = { samples[i] };

		word.bits = le32toh(word.bits);
		samples[i] = word.volts;
	}
	return got;
}

static void seed(double number, double unused)
{
	srand48(number);
}

static void noise(double rms, double unused)
{
	for (size_t i = 0; i < count; i++)
		volts[i] += rms * peak * sqrtf(-2 * logf(1 - drand48())) *
			    cosf(2 * M_PI * drand48());
}

static void clip(double high, double low)
{
	for (size_t i = 0; i < count; i++)
		volts[i] = fmax(fmin(volts[i], high * peak), -(low ?: high) * peak);
}

static void soften(double rail, double unused)
{
	for (size_t i = 0; i < count; i++)
		volts[i] = rail * peak * tanh(volts[i] / rail / peak);
}

static void quantise(double step, double unused)
{
	for (size_t i = 0; i < count; i++)
		volts[i] = step * peak * round(volts[i] / step / peak);
}

/* Doubles the rate by sin(x)/x. */
static void interpolate(double unused, double also_unused)
{
	double taps[REACH];
	size_t made = 0;

	for (int j = 0; j < REACH; j++) {
		double x = M_PI * (j + 0.5);

		taps[j] = sin(x) / x * pow(cos(x / 2 / REACH), 2);
	}
	for (size_t i = REACH; i + REACH < count; i++) {
		double sum = 0;

		for (int j = 0; j < REACH; j++)
			sum += taps[j] * (volts[i - j] + volts[i + 1 + j]);
		other[made++] = volts[i];
		other[made++] = sum;
	}
	count = made;
	memcpy(volts, other, count * sizeof(*volts));
}

/* A second-order low-pass filter whose corner is a share of the sample rate. */
static void filter(double corner, double quality)
{
	double k = tan(M_PI * corner), band = 0, low = volts[0];
	double scale = 1 + k / quality + k * k;

	for (size_t i = 0; i < count; i++) {
		double high = (volts[i] - (1 / quality + k) * band - low) / scale;
		double middle = k * high + band;

		volts[i] = k * middle + low;
		band = 2 * middle - band;
		low = 2 * volts[i] - low;
	}
}

/* A Gaussian filter that loses 3 dB at this share of the sample rate. */
static void smooth(double corner, double unused)
{
	double sigma = sqrt(M_LN2) / (2 * M_PI * corner), taps[2 * REACH + 1], total = 0;

	for (int j = 0; j <= 2 * REACH; j++) {
		taps[j] = exp(-pow((j - REACH) / sigma, 2) / 2);
		total += taps[j];
	}
	count -= 2 * REACH;
	for (size_t i = 0; i < count; i++) {
		double sum = 0;

		for (int j = 0; j <= 2 * REACH; j++)
			sum += taps[j] * volts[i + j];
		volts[i] = sum / total;
	}
}

static void gain(double place, double factor)
{
	for (size_t i = place * count; i < count; i++)
		volts[i] *= factor;
}

static void shift(double place, double offset)
{
	for (size_t i = place * count; i < count; i++)
		volts[i] += offset * peak;
}

static void blank(double place, double samples)
{
	for (size_t i = place * count; i < count && samples-- > 0; i++)
		volts[i] = 0;
}

static void hold(double place, double samples)
{
	for (size_t i = place * count + 1; i < count && samples-- > 0; i++)
		volts[i] = volts[i - 1];
}

static void cut(double place, double samples)
{
	size_t from = place * count, lost = fmin(samples, count - from);

	count -= lost;
	memmove(volts + from, volts + from + lost, (count - from) * sizeof(*volts));
}

/* Adds the samples of other.f32. */
static void leak(double factor, double unused)
{
	FILE *file = fopen("other.f32", "rb");

	if (!file || read_samples(file, other) < count) {
		fprintf(stderr, "spoil-record: other.f32 is missing or too short\n");
		exit(1);
	}
	fclose(file);
	for (size_t i = 0; i < count; i++)
		volts[i] += factor * other[i];
}

static const struct {
	const char *name;
	void (*take)(double a, double b);
} steps[] = {
	{ "seed", seed }, { "noise", noise }, { "clip", clip }, { "soften", soften },
	{ "quantise", quantise }, { "interpolate", interpolate }, { "filter", filter },
	{ "gain", gain }, { "shift", shift }, { "blank", blank }, { "hold", hold },
	{ "cut", cut }, { "leak", leak }, { "smooth", smooth },
	{}
};

static void take_step(const char *word)
{
	double a = 0, b = 0;
	char name[16] = "";

	for (int i = 0; steps[i].name && sscanf(word, "%15[a-z]=%lf,%lf", name, &a, &b) > 0; i++) {
		if (!strcmp(name, steps[i].name)) {
			steps[i].take(a, b);
			return;
		}
	}
	fprintf(stderr, "spoil-record: unknown step '%s'\n", word);
	exit(2);
}

int main(int argc, char **argv)
{
	count = read_samples(stdin, volts);
	for (size_t i = 0; i < count; i++)
		peak = fmax(peak, fabsf(volts[i]));
	for (int i = 1; i < argc; i++)
		take_step(argv[i]);

	for (size_t i = 0; i < count; i++) {
		union word word = { volts[i] };

		word.bits = htole32(word.bits);
		fwrite_unlocked(&word, sizeof(word), 1, stdout);
	}
	return fflush(stdout) ? 1 : 0;
}
