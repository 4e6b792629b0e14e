// SPDX-License-Identifier: GPL-2.0
/* Signals from closed formulas, as little-endian floats, for the tests of t1tool measure.
 * Nothing here comes from t1tool or the line code.
 *
 *   known-signal square|sequence|random [NAME=VALUE]...	the samples
 *   known-signal distortion [NAME=VALUE]...			what "sequence" should read, in mV
 *
 * Each symbol is a rectangle, smoothed by a Gaussian.
 */
#include <complex.h>
#include <endian.h>
#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define LENGTH		2047
#define FAULTY		1000
#define PHASES		10
/* The pulse, as the distortion's filters leave it, in symbols. */
#define PULSE_BEFORE	5
#define PULSE_SYMBOLS	120

static double baud = 200e6 / 3, rate = 2e9, us = 200, ppm, volts = 1, offset, noise, step;
static double edge = 0.2, hold = 1, tau_ns = INFINITY, jitter_ps, jitter_hz = 1e6;
static double fault, disturber;

static const struct {
	const char *name;
	double *value;
} settings[] = {
	{ "baud=", &baud }, { "rate=", &rate }, { "us=", &us }, { "ppm=", &ppm },
	/* The voltages of a level, of the Gaussian noise (RMS) and of the converter's step. */
	{ "volts=", &volts }, { "offset=", &offset }, { "noise=", &noise }, { "step=", &step },
	/* In symbols: the smoothing's standard deviation, and a square wave's level. */
	{ "edge=", &edge }, { "hold=", &hold },
	/* A level's decay, and the amplitude of a sine that moves the edges. */
	{ "tau_ns=", &tau_ns }, { "jitter_ps=", &jitter_ps }, { "jitter_hz=", &jitter_hz },
	/* The error of one symbol of the sequence, in levels, and a tone's amplitude in volts. */
	{ "fault=", &fault }, { "disturber=", &disturber },
	{}
};

static double sequence[LENGTH];

/* BroadR-Reach 5.4.2. */
static void make_sequence(void)
{
	int bits[LENGTH];

	for (int i = 0; i < LENGTH; i++)
		bits[i] = i < 11 ? 1 : bits[i - 11] ^ bits[i - 9];
	for (int i = 0; i < LENGTH; i++)
		sequence[i] = bits[i] * (1 - 2 * (bits[(i + LENGTH - 1) % LENGTH] ^
						  bits[(i + LENGTH - 4) % LENGTH]));
	sequence[FAULTY] += fault;
}

static double square_level(long n)
{
	return n % 2 ? -1 : 1;
}

static double sequence_level(long n)
{
	return sequence[n % LENGTH];
}

/* Each symbol is -1, 0 or +1 with equal chance, independently of the others. */
static double random_level(long n)
{
	static double recent[16];
	static long drawn;

	while (drawn <= n)
		recent[drawn++ % 16] = lrand48() % 3 - 1;
	return recent[n % 16];
}

/* Times are in symbols. */
static double edge_time(long n)
{
	return n * hold + jitter_ps / 1e12 * baud * sin(2 * M_PI * jitter_hz * n * hold / baud);
}

static double risen(double since)
{
	return fabs(since) > 6 * edge ? since > 0 : 0.5 * erfc(-since / edge / M_SQRT2);
}

static double signal_at(double (*level)(long), double time)
{
	long now = time / hold;
	double sum = 0;

	for (long n = now - 2; n <= now + 2; n++) {
		double since = time - edge_time(n);
		double share = risen(since) - risen(time - edge_time(n + 1));

		if (share)
			sum += level(n) * share * exp(-1e9 * since / baud / tau_ns);
	}
	return volts * sum + disturber * sin(2 * M_PI * time / 6) + offset;
}

static void write_samples(double (*level)(long))
{
	for (long i = 0; i < lround(us * rate / 1e6); i++) {
		double time = 777.3 * hold + i * baud * (1 + ppm / 1e6) / rate;
		double sample = signal_at(level, time);
		union { float volts; uint32_t bits; } word;

		if (noise)
			sample += noise * sqrt(-2 * log(1 - drand48())) * cos(2 * M_PI * drand48());
		word.volts = step ? step * round(sample / step) : sample;
		word.bits = htole32(word.bits);
		fwrite(&word, sizeof(word), 1, stdout);
	}
}

/* One symbol after the filters of 5.4.2, as the Fourier integral of their analog forms. */
static double filtered_pulse(double time)
{
	const double df = 1.0 / (4 * PULSE_SYMBOLS);
	double sum = 0;

	for (double f = df; f < 3; f += df) {
		double complex s = I * f / 0.5, high = I * f / (PHASES / 625.0);

		sum += creal(cexp(2 * M_PI * I * f * time) * high / (1 + high) /
			     ((1 + s) * (1 + s + s * s))) *
		       sin(M_PI * f) / (M_PI * f) * exp(-2 * pow(M_PI * f * edge, 2));
	}
	return 2 * sum * df;
}

/* The fault leaves its own pulse, less the share that 70 taps fit of any one in 2047 values,
 * on the scale at which the whole signal spans 2 V.
 */
static void print_distortion(void)
{
	double peak = 0, low = 0, high = 0, pulse[PULSE_SYMBOLS];

	for (int phase = 0; phase < PHASES; phase++) {
		for (int i = 0; i < PULSE_SYMBOLS; i++) {
			pulse[i] = filtered_pulse(i - PULSE_BEFORE + (double)phase / PHASES);
			peak = fmax(peak, pulse[i]);
		}
		for (int n = LENGTH; n < 2 * LENGTH; n++) {
			double sum = 0;

			for (int i = 0; i < PULSE_SYMBOLS; i++)
				sum += pulse[i] * sequence_level(n - i);
			low = fmin(low, sum);
			high = fmax(high, sum);
		}
	}
	printf("%.2f\n", 2000 * fabs(fault) * peak * (1 - 70.0 / LENGTH) / (high - low));
}

static void set(const char *word)
{
	for (int i = 0; settings[i].name; i++) {
		if (!strncmp(word, settings[i].name, strlen(settings[i].name))) {
			*settings[i].value = strtod(word + strlen(settings[i].name), NULL);
			return;
		}
	}
	fprintf(stderr, "known-signal: unknown setting '%s'\n", word);
	exit(2);
}

int main(int argc, char **argv)
{
	const char *verb = argc > 1 ? argv[1] : "";

	for (int i = 2; i < argc; i++)
		set(argv[i]);
	srand48(1);
	make_sequence();

	if (!strcmp(verb, "square"))
		write_samples(square_level);
	else if (!strcmp(verb, "sequence"))
		write_samples(sequence_level);
	else if (!strcmp(verb, "random"))
		write_samples(random_level);
	else if (!strcmp(verb, "distortion"))
		print_distortion();
	else
		return 2;
	return fflush(stdout) ? 1 : 0;
}
