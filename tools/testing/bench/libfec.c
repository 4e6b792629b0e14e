// SPDX-License-Identifier: GPL-2.0
/* The reference: a line's Reed-Solomon code alone, in libfec. A code over octets gets
 * libfec's routines for octets.
 */
#include <fec.h>
#include <math.h>
#include <stdlib.h>

#include "bench.h"

#define BATCHES		4

static union word {
	unsigned int wide[BENCH_LONGEST_CODE];
	u8 octets[BENCH_LONGEST_CODE];
} words[BENCH_BATCH];

static void *libfec;

static void change(const struct bench_code *code, union word *word, unsigned int place)
{
	unsigned int value = 1 + random() % (BIT(code->bits) - 1);

	if (code->bits == 8)
		word->octets[place] ^= value;
	else
		word->wide[place] ^= value;
}

static double time_encoder(const struct bench_code *code)
{
	unsigned int data = code->length - code->parity;
	double start;

	memset(words, 0, sizeof(words));
	for (int n = 0; n < BENCH_BATCH; n++)
		for (unsigned int i = 0; i < data; i++)
			change(code, &words[n], i);

	start = bench_clock_ns();
	for (union word *word = words; word < words + BENCH_BATCH; word++)
		if (code->bits == 8)
			encode_rs_char(libfec, word->octets, word->octets + data);
		else
			encode_rs_int(libfec, word->wide, word->wide + data);
	return (bench_clock_ns() - start) / BENCH_BATCH;
}

static double time_decoder(const struct bench_code *code, unsigned int errors)
{
	unsigned int places[BENCH_LONGEST_CODE];
	double start;

	for (int n = 0; n < BENCH_BATCH; n++) {
		bench_pick_places(places, errors, code->length);
		for (unsigned int i = 0; i < errors; i++)
			change(code, &words[n], places[i]);
	}

	start = bench_clock_ns();
	for (union word *word = words; word < words + BENCH_BATCH; word++)
		if ((code->bits == 8 ? decode_rs_char(libfec, word->octets, NULL, 0) :
				       decode_rs_int(libfec, word->wide, NULL, 0)) != errors)
			bench_fail("libfec miscounts the errors");
	return (bench_clock_ns() - start) / BENCH_BATCH;
}

struct bench_times bench_libfec(const struct bench_case *line)
{
	struct bench_times times = { INFINITY, INFINITY };
	const struct bench_code *code = line->code;

	libfec = (code->bits == 8 ? init_rs_char : init_rs_int)(code->bits, code->field_poly, 0, 1,
			code->parity, BIT(code->bits) - 1 - code->length);
	if (!libfec)
		bench_fail("libfec refuses the code");

	for (int batch = 0; batch < BATCHES * (BENCH_LONGEST_CODE / code->length); batch++) {
		times.encode = fmin(times.encode, time_encoder(code));
		times.decode = fmin(times.decode, time_decoder(code, line->errors));
	}
	(code->bits == 8 ? free_rs_char : free_rs_int)(libfec);
	return times;
}
