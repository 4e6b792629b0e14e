// SPDX-License-Identifier: GPL-2.0
/* Reads Keysight's and Agilent's .bin, as under "Binary Data (.bin) Format" in their user's
 * guides. A file header comes first. Each waveform then has a header and its buffers, and each
 * buffer has a header too. All numbers are little-endian.
 */
#include "format.h"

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

#define CHUNK		16384

/* @start is the offset of the waveform's floats in the file. */
struct waveform {
	u64 start;
	u32 points;
	u32 segment;
	double rate;
};

/* @size_width is the width in bytes of the fields that give a size. */
struct keysight {
	struct record_state state;
	struct channels channels;
	struct waveform waveforms[MAX_CHANNELS];
	unsigned int size_width;
	bool peak_detect;
	float chunk[CHUNK];
};

bool keysight_detect(const struct input *input)
{
	return (kind_starts_with(input, "AG10") || kind_starts_with(input, "AG01") ||
		kind_starts_with(input, "AG03")) && kind_encoding(input) != ENCODING_BYTES;
}

static void read_header(struct input *input, u64 position, u8 *bytes, size_t size)
{
	if (input_read_at(input, position, bytes, size) < size)
		die(input->name,
		    "the file is cut short: it ends before the header at byte %llu does",
		    position);
}

static noreturn void die_damaged(const struct input *input, u64 position)
{
	die(input->name, "the Keysight header at byte %llu is damaged", position);
}

static void add_waveform(struct record *record, struct keysight *file, const u8 *header, u64 start)
{
	struct channel *channel = &file->channels.all[file->channels.count];
	struct waveform *waveform = &file->waveforms[file->channels.count];
	u64 bits = get_unaligned_le64(header + WAVE_INTERVAL), size = record->input->size;
	double interval;

	memcpy(&interval, &bits, sizeof(interval));
	waveform->start = start;
	waveform->points = get_unaligned_le32(header + WAVE_POINTS);
	waveform->segment = get_unaligned_le32(header + WAVE_SEGMENT);
	waveform->rate = rate_from_interval(interval, RATE_EPSILON);
	if (size && start + (u64)waveform->points * sizeof(float) > size)
		record_die_short(record, (size - min(size, start)) / sizeof(float),
				 waveform->points);
	copy_printable(channel->name, (const char *)header + WAVE_LABEL, WAVE_LABEL_SIZE);
	channel->source = file->channels.count++;
}

/* Returns where the next waveform starts. */
static u64 scan_waveform(struct record *record, struct keysight *file, u64 position)
{
	struct input *input = record->input;
	u8 header[WAVE_SIZE] = {}, buffer[16] = {};
	u32 size, buffers;

	read_header(input, position, header, WAVE_MIN_SIZE);
	size = get_unaligned_le32(header);
	buffers = get_unaligned_le32(header + WAVE_BUFFERS);
	if (size < WAVE_MIN_SIZE || buffers > MAX_BUFFERS)
		die_damaged(input, position);
	if (size >= WAVE_SIZE)
		read_header(input, position + WAVE_MIN_SIZE, header + WAVE_MIN_SIZE,
			    WAVE_SIZE - WAVE_MIN_SIZE);
	file->peak_detect |= get_unaligned_le32(header + WAVE_TYPE) == TYPE_PEAK_DETECT;
	position += size;
	for (u32 i = 0; i < buffers; i++) {
		bool usable;
		u64 bytes;

		read_header(input, position, buffer, BUFFER_BYTES + file->size_width);
		size = get_unaligned_le32(buffer);
		bytes = get_unaligned_le64(buffer + BUFFER_BYTES);
		usable = buffers == 1 &&
			 get_unaligned_le16(buffer + BUFFER_TYPE) == BUFFER_NORMAL &&
			 get_unaligned_le16(buffer + BUFFER_WIDTH) == sizeof(float) &&
			 get_unaligned_le32(header + WAVE_X_UNITS) != UNITS_HERTZ;
		if (size < BUFFER_BYTES + file->size_width || bytes >> 48 ||
		    (usable && bytes / sizeof(float) < get_unaligned_le32(header + WAVE_POINTS)))
			die_damaged(input, position);
		if (usable)
			add_waveform(record, file, header, position + size);
		position += size + bytes;
	}
	return position;
}

static void scan_file(struct record *record, struct keysight *file)
{
	struct input *input = record->input;
	u8 header[16];
	u64 position;
	u32 count;

	file->size_width = kind_starts_with(input, "AG03") ? 8 : 4;
	position = 8 + file->size_width;
	read_header(input, 0, header, position);
	count = get_unaligned_le32(header + position - 4);
	if (count > MAX_CHANNELS)
		die(input->name, "it has %u waveforms, and the limit is %u", count, MAX_CHANNELS);
	if (count > 1 && !input->size)
		die(input->name,
		    "a Keysight .bin of %u waveforms cannot come through a pipe; give its name",
		    count);
	while (count--)
		position = scan_waveform(record, file, position);
	if (!file->channels.count)
		die(input->name, "%s", file->peak_detect ?
		    "it holds peaks and not samples; acquire in normal mode" :
		    "it holds no analogue waveform over time");
}

static size_t read_floats(struct input *input, const struct waveform *waveform, u64 first,
			  float *volts, size_t size)
{
	size_t count = min_t(u64, size, waveform->points - first);

	count = input_read_at(input, waveform->start + first * sizeof(float), volts,
			      count * sizeof(float)) / sizeof(float);
	for (size_t i = 0; i < count; i++)
		volts[i] = float_from_bits(get_unaligned_le32(&volts[i]));
	return count;
}

/* Segments of one channel share its label. */
static void describe_channels(struct input *input, struct keysight *file)
{
	struct channels *channels = &file->channels;
	bool segmented = file->waveforms[0].segment != file->waveforms[channels->count - 1].segment;

	channels->complete = true;
	for (unsigned int i = 0; i < channels->count; i++) {
		struct channel *channel = &channels->all[i];
		size_t count = read_floats(input, &file->waveforms[i], 0, file->chunk, CHUNK);

		for (size_t j = 0; j < count; j++)
			spread_add(&channel->spread, file->chunk[j]);
		channels->complete &= count < CHUNK;
		if (segmented)
			sprintf(strchr(channel->name, '\0'), ":%u", file->waveforms[i].segment);
	}
}

static size_t read_choice(struct record *record, const struct choice *choice, float *volts,
			  size_t size)
{
	struct keysight *file = container_of(record->state, struct keysight, state);
	const struct waveform *plus = &file->waveforms[choice->plus->source];
	const struct channel *minus = choice->minus;
	size_t count;

	size = min_t(size_t, size, CHUNK);
	count = read_floats(record->input, plus, record->samples, volts, size);
	if (minus) {
		count = read_floats(record->input, &file->waveforms[minus->source], record->samples,
				    file->chunk, count);
		for (size_t i = 0; i < count; i++)
			volts[i] -= file->chunk[i];
	}
	if (!count && record->samples < plus->points && !input_interrupted())
		record_die_short(record, record->samples, plus->points);
	return count;
}

static size_t keysight_read(struct record *record, float *volts, float *other, size_t size)
{
	struct keysight *file = container_of(record->state, struct keysight, state);
	size_t count = read_choice(record, &file->channels.chosen[0], volts, size);

	return other && count ? read_choice(record, &file->channels.chosen[1], other, count) : count;
}

void keysight_open(struct record *record, const char *channel, const char *other)
{
	static const char no_rate[] = "its header has no valid sample interval";
	struct keysight *file = record_new_state(record, sizeof(*file));
	const struct waveform *plus, *last;
	double given_rate = record->rate;

	record->format = "Keysight .bin";
	file->state.read = keysight_read;
	scan_file(record, file);
	if (file->channels.count > 1)
		describe_channels(record->input, file);
	record_settle_rate(record, file->waveforms[0].rate, no_rate);
	channels_choose(&file->channels, record, channel, other);

	plus = &file->waveforms[file->channels.chosen->plus->source];
	last = file->channels.chosen->minus ? &file->waveforms[file->channels.chosen->minus->source] : plus;
	if (last->points != plus->points || last->rate != plus->rate)
		die(record->input->name, "the two channels of %s differ in length or rate",
		    record->channel);
	record->rate = given_rate;
	record_settle_rate(record, plus->rate, no_rate);
	file->state.start = last->start;
	file->state.end = last->start + (u64)last->points * sizeof(float);
}
