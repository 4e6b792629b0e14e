// SPDX-License-Identifier: GPL-2.0
/* Reads Keysight's and Agilent's .bin, as under "Binary Data (.bin) Format" in their user's
 * guides, and Rigol's .bin, which has the same layout under another magic number. A file header
 * comes first. Each waveform then has a header and its buffers, and each buffer has a header too.
 * All numbers are little-endian.
 */
#include "binary.h"

/* Offsets in a waveform's header. */
#define WAVE_TYPE	4
#define WAVE_BUFFERS	8
#define WAVE_POINTS	12
#define WAVE_INTERVAL	32
#define WAVE_X_UNITS	48
#define WAVE_LABEL	112
#define WAVE_LABEL_SIZE	16
#define WAVE_MIN_SIZE	128
#define WAVE_SEGMENT	136
#define WAVE_SIZE	140

/* Offsets in a buffer's header. */
#define BUFFER_TYPE	4
#define BUFFER_WIDTH	6
#define BUFFER_BYTES	8

#define TYPE_PEAK_DETECT	2
#define UNITS_HERTZ		6
#define BUFFER_NORMAL		1
#define MAX_BUFFERS		16

/* @size_width is the width in bytes of the fields that give a size. */
struct scan {
	struct binary *file;
	const char *maker;
	unsigned int size_width;
	bool peak_detect;
};

bool keysight_detect(const struct input *input)
{
	static const char *const magics[] = { "AG10", "AG01", "AG03", "RG01", "RG03" };

	for (size_t i = 0; i < ARRAY_SIZE(magics); i++)
		if (kind_starts_with(input, magics[i]))
			return kind_encoding(input) != ENCODING_BYTES;
	return false;
}

static noreturn void die_damaged(const struct scan *scan, u64 position)
{
	die(scan->file->input->name, "the %s header at byte %llu is damaged", scan->maker,
	    position);
}

static void add_waveform(struct binary *file, const u8 *header, u64 start, u64 bytes)
{
	struct waveform waveform = {
		.start = start,
		.count = get_unaligned_le32(header + WAVE_POINTS),
		.type = SAMPLE_F32,
		.gain = 1,
		.rate = rate_from_interval(get_double(header + WAVE_INTERVAL, false), RATE_EPSILON),
		.segment = get_unaligned_le32(header + WAVE_SEGMENT),
	};

	if (waveform.count * sizeof(float) != bytes)
		die(file->input->name,
		    "its header is damaged: it states %llu samples of 4 bytes, and a buffer of %llu bytes",
		    waveform.count, bytes);
	binary_add(file, &waveform, (const char *)header + WAVE_LABEL, WAVE_LABEL_SIZE);
}

/* Returns where the next waveform starts. */
static u64 scan_waveform(struct scan *scan, u64 position)
{
	struct input *input = scan->file->input;
	u8 header[WAVE_SIZE] = {}, buffer[16] = {};
	u32 size, buffers;

	binary_read_header(input, position, header, WAVE_MIN_SIZE);
	size = get_unaligned_le32(header);
	buffers = get_unaligned_le32(header + WAVE_BUFFERS);
	if (size < WAVE_MIN_SIZE || buffers > MAX_BUFFERS)
		die_damaged(scan, position);
	if (size >= WAVE_SIZE)
		binary_read_header(input, position + WAVE_MIN_SIZE, header + WAVE_MIN_SIZE,
				   WAVE_SIZE - WAVE_MIN_SIZE);
	scan->peak_detect |= get_unaligned_le32(header + WAVE_TYPE) == TYPE_PEAK_DETECT;
	position += size;
	for (u32 i = 0; i < buffers; i++) {
		u64 bytes;

		binary_read_header(input, position, buffer, BUFFER_BYTES + scan->size_width);
		size = get_unaligned_le32(buffer);
		bytes = get_unaligned_le64(buffer + BUFFER_BYTES);
		if (size < BUFFER_BYTES + scan->size_width || bytes >> 48)
			die_damaged(scan, position);
		if (buffers == 1 && get_unaligned_le16(buffer + BUFFER_TYPE) == BUFFER_NORMAL &&
		    get_unaligned_le16(buffer + BUFFER_WIDTH) == sizeof(float) &&
		    get_unaligned_le32(header + WAVE_X_UNITS) != UNITS_HERTZ)
			add_waveform(scan->file, header, position + size, bytes);
		position += size + bytes;
	}
	return position;
}

/* Returns where the last waveform ends. The size in the file header is not used, since Rigol's
 * MSO5000 states a wrong one.
 */
static u64 scan_file(struct scan *scan)
{
	struct input *input = scan->file->input;
	u64 position = 8 + scan->size_width;
	u8 header[16];
	u32 count;

	binary_read_header(input, 0, header, position);
	count = get_unaligned_le32(header + position - 4);
	if (count > MAX_CHANNELS)
		die(input->name, "it has %u waveforms, and the limit is %u", count, MAX_CHANNELS);
	if (count > 1 && !input->size)
		die(input->name,
		    "a %s .bin of %u waveforms cannot come through a pipe; give its name",
		    scan->maker, count);
	while (count--)
		position = scan_waveform(scan, position);
	if (!scan->file->channels.count)
		die(input->name, "%s", scan->peak_detect ? HOLDS_PEAKS : HOLDS_NO_ANALOGUE);
	return position;
}

void keysight_open(struct record *record, const char *channel, const char *other)
{
	const struct input *input = record->input;
	bool rigol = input->head[0] == 'R';
	struct scan scan = {
		.file = binary_new(record, rigol ? "Rigol .bin" : "Keysight .bin"),
		.maker = rigol ? "Rigol" : "Keysight",
		.size_width = input->head[3] == '3' ? 8 : 4,
	};
	u64 end = scan_file(&scan);

	/* Some MSO5000 firmware writes a fixed header, and then any number of 8-bit codes. */
	if (rigol && input->size > end)
		binary_die_long(input, end);
	binary_start(record, channel, other);
}
