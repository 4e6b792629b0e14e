// SPDX-License-Identifier: GPL-2.0
/* Plain measurements of the .f32 samples on standard input. It shares no code with t1tool. */
#include <complex.h>
#include <endian.h>
#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define MAX_SAMPLES	5000000
#define SEGMENT		1000
#define LOAD_OHMS	100

static float volts[MAX_SAMPLES];
static size_t count;

static void read_samples(void)
{
	uint32_t word;

	while (count < MAX_SAMPLES && fread(&word, sizeof(word), 1, stdin)) {
		word = le32toh(word);
		memcpy(&volts[count++], &word, sizeof(word));
	}
}

/* Mean, standard deviation, least, greatest, and how many lie beyond four deviations. */
static void print_moments(void)
{
	double sum = 0, squares = 0, least = INFINITY, greatest = -INFINITY, mean, deviation;
	size_t far = 0;

	for (size_t i = 0; i < count; i++) {
		sum += volts[i];
		squares += (double)volts[i] * volts[i];
		least = fmin(least, volts[i]);
		greatest = fmax(greatest, volts[i]);
	}
	mean = sum / count;
	deviation = sqrt(squares / count - mean * mean);
	for (size_t i = 0; i < count; i++)
		far += fabs(volts[i] - mean) > 4 * deviation;
	printf("%.7f %.7f %.7f %.7f %zu\n", mean, deviation, least, greatest, far);
}

/* The Fourier transform at @cycles a sample, in dB and radians. */
static void print_transform(double cycles)
{
	double complex sum = 0;

	for (size_t i = 0; i < count; i++)
		sum += volts[i] * cexp(-2 * M_PI * I * cycles * i);
	printf("%.4f %.5f\n", 20 * log10(cabs(sum)), carg(sum));
}

/* Print the power density in dBm/Hz, by Welch's method with a Hann window. */
static void print_density(double rate, double hertz)
{
	size_t segments = count / SEGMENT;
	double complex weights[SEGMENT];
	double power = 0;

	for (size_t i = 0; i < SEGMENT; i++)
		weights[i] = pow(sin(M_PI * i / SEGMENT), 2) *
			     cexp(-2 * M_PI * I * hertz / rate * i);
	for (size_t segment = 0; segment < segments; segment++) {
		double complex sum = 0;

		for (size_t i = 0; i < SEGMENT; i++)
			sum += volts[segment * SEGMENT + i] * weights[i];
		power += pow(cabs(sum), 2) / segments;
	}
	printf("%.2f\n", 10 * log10(2 * power / (rate * SEGMENT * 3 / 8) / LOAD_OHMS * 1000));
}

/* The frequency of a square wave, and the RMS picoseconds of its edges about a straight line. */
static void print_clock(double rate)
{
	static double times[MAX_SAMPLES];
	double mean = 0, slope = 0, squares = 0, edges, middle;
	size_t found = 0;

	for (size_t i = 1; i < count; i++)
		if (!signbit(volts[i - 1]) != !signbit(volts[i]))
			times[found++] = i - (double)volts[i] / (volts[i] - volts[i - 1]);
	edges = found;
	middle = (edges - 1) / 2;
	for (size_t i = 0; i < found; i++) {
		mean += times[i] / edges;
		slope += (i - middle) * times[i] * 12 / (edges * (edges * edges - 1));
	}
	for (size_t i = 0; i < found; i++)
		squares += pow(times[i] - mean - slope * (i - middle), 2);
	printf("%.1f %.3f\n", rate / slope / 2, sqrt(squares / edges) / rate * 1e12);
}

int main(int argc, char **argv)
{
	read_samples();
	if (argc == 2 && !strcmp(argv[1], "moments")) {
		print_moments();
	} else if (argc == 3 && !strcmp(argv[1], "clock")) {
		print_clock(atof(argv[2]));
	} else if (argc == 4 && !strcmp(argv[1], "transform")) {
		print_transform(atof(argv[3]) / atof(argv[2]));
	} else if (argc == 4 && !strcmp(argv[1], "density")) {
		print_density(atof(argv[2]), atof(argv[3]));
	} else {
		fputs("Usage: wave-probe moments|clock RATE|transform RATE HZ|density RATE HZ\n",
		      stderr);
		return 2;
	}
	return !count;
}
