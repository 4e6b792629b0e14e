// SPDX-License-Identifier: GPL-2.0
#include <endian.h>
#include <math.h>

#include "cli/message.h"
#include "sample-file.h"

#define BATCH		1024
#define MAX_COLUMNS	3
#define MAX_NUMBER	24
#define VOLT_DECIMALS	6
#define MICROVOLTS	1e6
/* A time is exact to 1e-4 of the sample period, or better. */
#define SPARE_DECIMALS	4

#define KEYSIGHT_NORMAL		1
#define KEYSIGHT_VOLTS		1
#define KEYSIGHT_SECONDS	2

struct keysight_file {
	char cookie[4];
	u32 size;
	u32 waveforms;
};

/* A waveform's header, and from @buffer_header_size on that of its one buffer. */
struct keysight_waveform {
	u32 header_size;
	u32 type;
	u32 buffers;
	u32 points;
	u32 count;
	u32 display_range;
	u64 display_origin;
	u64 interval;
	u64 origin;
	u32 x_units;
	u32 y_units;
	char date[16];
	char time[16];
	char model[24];
	char label[16];
	u64 time_tag;
	u32 segment;
	u32 buffer_header_size;
	u16 buffer_type;
	u16 point_size;
	u32 buffer_size;
};

static void write_floats(struct sample_file *file, const float *volts, size_t count)
{
	u32 words[BATCH];

	for (size_t done = 0, size; done < count; done += size) {
		size = min_t(size_t, count - done, BATCH);
		memcpy(words, volts + done, size * sizeof(*volts));
		for (size_t i = 0; i < size; i++)
			words[i] = htole32(words[i]);
		output_write(file->output, words, size * sizeof(*words));
	}
}

/* Writes a number given in @units of its last decimal place, and then @end. printf() takes
 * five times as long.
 */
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

static void write_rows(struct sample_file *file, const float *const volts[], size_t count)
{
	const char *header = file->channels == 1 ? "Time (s),Voltage (V)\n" :
						   "Time (s),CH1 (V),CH2 (V)\n";
	int decimals = ceil(log10(file->rate)) + SPARE_DECIMALS;
	double period = pow(10, decimals) / file->rate;
	char text[BATCH * MAX_COLUMNS * MAX_NUMBER], *end = text;

	if (!file->samples)
		output_write(file->output, header, strlen(header));
	for (size_t i = 0; i < count; i++) {
		end = put_fixed(end, llrint((file->samples + i) * period), decimals, ',');
		for (unsigned int channel = 0; channel < file->channels; channel++)
			end = put_fixed(end, llrint(volts[channel][i] * MICROVOLTS), VOLT_DECIMALS,
					channel + 1 < file->channels ? ',' : '\n');
		if ((i + 1) % BATCH && i + 1 < count)
			continue;
		output_write(file->output, text, end - text);
		end = text;
	}
}

/* Where the header of @channel begins, or where the file ends if there is no such channel. */
static u32 keysight_offset(const struct sample_file *file, unsigned int channel)
{
	return sizeof(struct keysight_file) +
	       channel * (sizeof(struct keysight_waveform) + file->max_samples * sizeof(float));
}

static void write_keysight_header(struct sample_file *file, unsigned int channel)
{
	union { float value; u32 bits; } range = { file->max_samples / file->rate };
	union { double value; u64 bits; } interval = { 1 / file->rate };
	u32 header_size = offsetof(struct keysight_waveform, buffer_header_size);
	struct keysight_waveform header = {
		.header_size = htole32(header_size),
		.type = htole32(KEYSIGHT_NORMAL),
		.buffers = htole32(1),
		.points = htole32(file->max_samples),
		.count = htole32(1),
		.display_range = htole32(range.bits),
		.interval = htole64(interval.bits),
		.x_units = htole32(KEYSIGHT_SECONDS),
		.y_units = htole32(KEYSIGHT_VOLTS),
		.model = "t1tool:simulated",
		.label = { 'C', 'H', '1' + channel },
		.buffer_header_size = htole32(sizeof(header) - header_size),
		.buffer_type = htole16(KEYSIGHT_NORMAL),
		.point_size = htole16(sizeof(float)),
		.buffer_size = htole32(file->max_samples * sizeof(float)),
	};

	output_write(file->output, &header, sizeof(header));
}

/* The channels lie one after the other, so each grows at a place of its own. */
static void write_keysight(struct sample_file *file, const float *const volts[], size_t count)
{
	const struct keysight_file header = {
		.cookie = { 'A', 'G', '1', '0' },
		.size = htole32(keysight_offset(file, file->channels)),
		.waveforms = htole32(file->channels),
	};

	if (!file->samples)
		output_write(file->output, &header, sizeof(header));
	for (unsigned int channel = 0; channel < file->channels; channel++) {
		u32 offset = keysight_offset(file, channel);

		if (file->samples)
			offset += sizeof(struct keysight_waveform) + file->samples * sizeof(float);
		if (fseeko(file->output->file, offset, SEEK_SET))
			die_errno(file->output->name);
		if (!file->samples)
			write_keysight_header(file, channel);
		write_floats(file, volts[channel], count);
	}
}

void sample_file_write(struct sample_file *file, const float *const volts[], size_t count)
{
	count = min_t(u64, count, file->max_samples - file->samples);
	if (!count)
		return;
	if (file->layout == SAMPLES_CSV)
		write_rows(file, volts, count);
	else if (file->layout == SAMPLES_KEYSIGHT)
		write_keysight(file, volts, count);
	else
		write_floats(file, volts[0], count);
	file->samples += count;
}
