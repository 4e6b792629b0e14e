// SPDX-License-Identifier: GPL-2.0
#include <endian.h>
#include <math.h>

#include "sample-file.h"

#define BATCH		1024
#define MAX_NUMBER	24
#define VOLT_DECIMALS	6
#define MICROVOLTS	1e6
/* A time is exact to 1e-4 of the sample period, or better. */
#define SPARE_DECIMALS	4

static const char csv_header[] = "Time (s),Voltage (V)\n";

static void write_floats(struct sample_file *file, const float *volts, size_t count)
{
	u32 words[BATCH];

	memcpy(words, volts, count * sizeof(*volts));
	for (size_t i = 0; i < count; i++)
		words[i] = htole32(words[i]);
	output_write(file->output, words, count * sizeof(*words));
}

/* @units of the last decimal place, then @end. printf() takes five times as long. */
static char *put_fixed(char *to, s64 units, int decimals, char end)
{
	u64 rest = units < 0 ? -units : units;
	char digits[MAX_NUMBER];
	int count = 0;

	if (units < 0)
		*to++ = '-';
	for (; rest || count <= decimals; rest /= 10)
		digits[count++] = '0' + rest % 10;
	while (count) {
		if (count == decimals)
			*to++ = '.';
		*to++ = digits[--count];
	}
	*to++ = end;
	return to;
}

static void write_rows(struct sample_file *file, const float *volts, size_t count)
{
	int decimals = ceil(log10(file->rate)) + SPARE_DECIMALS;
	double period = pow(10, decimals) / file->rate;
	char text[BATCH * 2 * MAX_NUMBER], *end = text;

	if (!file->samples)
		output_write(file->output, csv_header, strlen(csv_header));
	for (size_t i = 0; i < count; i++) {
		end = put_fixed(end, llrint((file->samples + i) * period), decimals, ',');
		end = put_fixed(end, llrint(volts[i] * MICROVOLTS), VOLT_DECIMALS, '\n');
	}
	output_write(file->output, text, end - text);
}

void sample_file_write(void *context, const float *volts, size_t count)
{
	struct sample_file *file = context;

	count = min_t(u64, count, file->max_samples - file->samples);
	for (size_t done = 0, size; done < count; done += size) {
		size = min_t(size_t, count - done, BATCH);
		if (file->csv)
			write_rows(file, volts + done, size);
		else
			write_floats(file, volts + done, size);
		file->samples += size;
	}
}
