// SPDX-License-Identifier: GPL-2.0
#include <ctype.h>

#include "binary.h"

/* Samples are converted in batches, since a local array of fixed length lets the compiler use
 * vectors.
 */
#define BATCH	16

static __always_inline float get_sample(const u8 *bytes, enum sample_type type, bool big_endian)
{
	switch (type) {
	case SAMPLE_S8:
		return (s8)*bytes;
	case SAMPLE_U8:
		return *bytes;
	case SAMPLE_S16:
		return (s16)get_u16(bytes, big_endian);
	case SAMPLE_U16:
		return get_u16(bytes, big_endian);
	case SAMPLE_S32:
		return (s32)get_u32(bytes, big_endian);
	case SAMPLE_U32:
		return get_u32(bytes, big_endian);
	case SAMPLE_F32:
		return float_from_bits(get_u32(bytes, big_endian));
	default:
		return get_double(bytes, big_endian);
	}
}

static __always_inline void convert_rows(const struct waveform *waveform, enum sample_type type,
					 bool big_endian, size_t row_size, const u8 *bytes,
					 float *volts, size_t count)
{
	float gain = waveform->gain, offset = waveform->offset;

	for (; count >= BATCH; count -= BATCH, volts += BATCH, bytes += BATCH * row_size) {
		float batch[BATCH];

#pragma GCC unroll 16
		for (size_t i = 0; i < BATCH; i++)
			batch[i] = offset +
				   gain * get_sample(bytes + i * row_size, type, big_endian);
		memcpy(volts, batch, sizeof(batch));
	}
	for (size_t i = 0; i < count; i++)
		volts[i] = offset + gain * get_sample(bytes + i * row_size, type, big_endian);
}

/* Each call has constant arguments, and so becomes a loop for that one layout. */
static __always_inline void convert_type(const struct waveform *waveform, enum sample_type type,
					 const u8 *bytes, float *volts, size_t count)
{
	size_t width = sample_width(type), row_size = waveform->row_size;

	if (row_size == width && waveform->big_endian)
		convert_rows(waveform, type, true, width, bytes, volts, count);
	else if (waveform->big_endian)
		convert_rows(waveform, type, true, row_size, bytes, volts, count);
	else if (row_size == width)
		convert_rows(waveform, type, false, width, bytes, volts, count);
	else
		convert_rows(waveform, type, false, row_size, bytes, volts, count);
}

static void convert(const struct waveform *waveform, const u8 *bytes, float *volts, size_t count)
{
	switch (waveform->type) {
	case SAMPLE_S8:
		convert_type(waveform, SAMPLE_S8, bytes, volts, count);
		break;
	case SAMPLE_U8:
		convert_type(waveform, SAMPLE_U8, bytes, volts, count);
		break;
	case SAMPLE_S16:
		convert_type(waveform, SAMPLE_S16, bytes, volts, count);
		break;
	case SAMPLE_U16:
		convert_type(waveform, SAMPLE_U16, bytes, volts, count);
		break;
	case SAMPLE_F32:
		convert_type(waveform, SAMPLE_F32, bytes, volts, count);
		break;
	default:
		convert_type(waveform, waveform->type, bytes, volts, count);
	}
}

static bool needs_no_conversion(const struct waveform *waveform)
{
	return waveform->type == SAMPLE_F32 && waveform->row_size == sizeof(float) &&
	       waveform->big_endian == (__BYTE_ORDER == __BIG_ENDIAN) && waveform->gain == 1 &&
	       !waveform->offset;
}

/* Gives up to @size samples from the one at index @first on, and returns how many. */
static size_t read_waveform(struct binary *file, const struct waveform *waveform, u64 first,
			    float *volts, size_t size)
{
	size_t row_size = waveform->row_size, count = min_t(u64, size, waveform->count - first);
	u64 start = waveform->start + first * row_size;

	if (needs_no_conversion(waveform))
		return input_read_at(file->input, start, volts, count * row_size) / row_size;
	count = min(count, sizeof(file->block) / row_size);
	if (start != file->block_start || count * row_size > file->block_len) {
		file->block_start = start;
		file->block_len = input_read_at(file->input, start, file->block, count * row_size);
	}
	count = min(count, file->block_len / row_size);
	convert(waveform, file->block + waveform->column, volts, count);
	return count;
}

static size_t read_choice(struct record *record, struct binary *file, const struct choice *choice,
			  float *volts, size_t size)
{
	u64 first = record->file_samples;
	size_t count;

	count = read_waveform(file, &file->waveforms[choice->plus->source], first, volts, size);
	if (!choice->minus)
		return count;
	count = read_waveform(file, &file->waveforms[choice->minus->source], first, file->volts,
			      count);
	for (size_t i = 0; i < count; i++)
		volts[i] -= file->volts[i];
	return count;
}

static size_t binary_read(struct record *record, float *volts, float *other, size_t size)
{
	struct binary *file = container_of(record->state, struct binary, state);
	const struct choice *chosen = file->channels.chosen;
	size_t count;

	/* A signal ends only the file that the user named. */
	if (file->input != record->input && input_interrupted())
		return 0;
	count = read_choice(record, file, &chosen[0], volts, min_t(size_t, size, BINARY_CHUNK));
	if (other)
		count = read_choice(record, file, &chosen[1], other, count);
	if (!count && record->file_samples < file->state.length && !input_interrupted())
		record_die_short(file->input, record->file_samples, file->state.length);
	return count;
}

struct binary *binary_new(struct record *record, const char *format)
{
	struct binary *file = record_new_state(record, sizeof(*file));

	record->format = format;
	file->state.read = binary_read;
	file->input = record->input;
	file->state.all_normal = true;
	file->segments = 1;
	file->no_rate = "its header has no valid sample interval";
	return file;
}

void binary_die_in_header(const struct input *input, u64 position)
{
	die(input->name, "the file is cut short: the header at byte %llu is incomplete", position);
}

void binary_die_long(const struct input *input, u64 end)
{
	die(input->name, "its headers describe only %llu of its %llu bytes; save the record as CSV",
	    end, input->size);
}

void binary_read_header(struct input *input, u64 position, void *bytes, size_t size)
{
	if (input_read_at(input, position, bytes, size) < size)
		binary_die_in_header(input, position);
}

static void check_length(const struct binary *file, const struct waveform *waveform)
{
	u64 size = file->input->size, bytes = size - min(size, waveform->start), whole = 0, found;

	if (file->segments > 1 && file->segment_size)
		whole = min_t(u64, bytes / file->segment_size, file->segments - 1);
	found = whole * waveform->count +
		min(waveform->count, (bytes - whole * file->segment_size) / waveform->row_size);
	if (size && found < file->segments * waveform->count)
		record_die_short(file->input, found, file->segments * waveform->count);
}

/* Codes of up to 16 bits, in steps of a nanovolt to a kilovolt, can only give likely voltages. */
static bool is_always_normal(const struct waveform *waveform)
{
	return sample_width(waveform->type) <= 2 && fabs(waveform->gain) >= 1 / 1e9 &&
	       fabs(waveform->gain) <= 1e3 && fabs(waveform->offset) <= 1e3 &&
	       (!waveform->offset || fabs(waveform->offset) >= 1 / 1e9);
}

void binary_add(struct binary *file, const struct waveform *waveform, const char *name,
		size_t name_len)
{
	unsigned int index = file->channels.count++;
	struct waveform *added = &file->waveforms[index];

	if (index == MAX_CHANNELS)
		die(file->input->name, "it has more waveforms than the limit of %u", MAX_CHANNELS);
	if (!(fabs(waveform->gain) <= MAX_VOLTS && fabs(waveform->offset) <= MAX_VOLTS) ||
	    !waveform->gain)
		die(file->input->name,
		    "its header is damaged: it states a step of %g V and an offset of %g V",
		    waveform->gain, waveform->offset);
	*added = *waveform;
	added->row_size = waveform->row_size ?: sample_width(waveform->type);
	check_length(file, added);
	file->state.all_normal &= is_always_normal(added);
	copy_printable(file->channels.all[index].name, name, name_len);
	file->channels.all[index].source = index;
}

/* Copies @wanted without each ":N", and sets @segment to N. Two numbers must not differ. */
static const char *take_segment(const struct record *record, char *name, const char *wanted,
				u64 *segment)
{
	size_t len = 0;

	if (!wanted)
		return NULL;
	while (*wanted && len < RECORD_NAME_SIZE - 1) {
		u64 number;
		char *end;

		if (wanted[0] != ':' || !isdigit((u8)wanted[1])) {
			name[len++] = *wanted++;
			continue;
		}
		number = strtoull(wanted + 1, &end, 10);
		if (*segment && number != *segment)
			die(record->input->name, "the channels must be of one segment");
		*segment = number;
		wanted = end;
	}
	name[len] = '\0';
	return name;
}

/* With one channel, a bare number is the segment. If the names have no segment, it is
 * &record.segment. The two names are left without the segment.
 */
static u32 pick_segment(const struct record *record, const struct binary *file,
			const char **channel, const char **other, char (*names)[RECORD_NAME_SIZE])
{
	const char *first = file->channels.all[0].name;
	u64 segment = 0;

	if (file->channels.count == 1 && !(*channel && strchr(*channel, ':'))) {
		segment = record->segment;
		if (*channel || !segment || segment > file->segments)
			segment = record_pick_segment(record, file->segments, *channel);
		*channel = NULL;
		return segment;
	}
	*channel = take_segment(record, names[0], *channel, &segment);
	*other = take_segment(record, names[1], *other, &segment);
	segment = segment ?: record->segment;
	if (!segment || segment > file->segments)
		die(record->input->name,
		    "it is a sequence of %u segments; pick a channel and a segment, from --channel %s:1 to --channel %s:%u",
		    file->segments, *first ? first : "1", *first ? first : "1", file->segments);
	return segment;
}

/* Measures the start of each channel. Waveforms that are segments of one channel share its name,
 * so their numbers are added.
 */
static void survey(struct binary *file)
{
	struct channels *channels = &file->channels;
	bool segmented = file->waveforms[0].segment != file->waveforms[channels->count - 1].segment;

	channels->complete = true;
	for (unsigned int i = 0; i < channels->count; i++) {
		const struct waveform *waveform = &file->waveforms[i];
		size_t count = read_waveform(file, waveform, 0, file->volts, BINARY_CHUNK);
		struct channel *channel = &channels->all[i];

		for (size_t j = 0; j < count; j++)
			spread_add(&channel->spread, file->volts[j]);
		channels->complete &= count == waveform->count;
		if (segmented)
			name_add_segment(channel->name, sizeof(channel->name), waveform->segment);
	}
}

static void check_in_step(const struct binary *file, const struct channel *channel)
{
	const struct channel *first = file->channels.chosen[0].plus;
	const struct waveform *one = &file->waveforms[first->source], *two;

	if (!channel)
		return;
	two = &file->waveforms[channel->source];
	if (one->count != two->count || one->rate != two->rate || one->segment != two->segment)
		die(file->input->name, "channels %s and %s differ in length, rate or segment",
		    first->name, channel->name);
}

void binary_start(struct record *record, const char *channel, const char *other)
{
	struct binary *file = container_of(record->state, struct binary, state);
	const struct choice *chosen = file->channels.chosen;
	const struct waveform *waveform;
	char names[2][RECORD_NAME_SIZE];
	double given_rate = record->rate;
	u32 segment = 0;

	if (file->segments > 1)
		segment = pick_segment(record, file, &channel, &other, names);
	record->segment = segment;
	for (unsigned int i = 0; segment && i < file->channels.count; i++)
		file->waveforms[i].start += (segment - 1) * file->segment_size;
	if (file->channels.count > 1)
		survey(file);
	record_settle_rate(record, file->waveforms[0].rate, file->no_rate);
	channels_choose(&file->channels, record, channel, other);
	check_in_step(file, chosen[0].minus);
	check_in_step(file, chosen[1].plus);
	check_in_step(file, chosen[1].minus);
	if (segment)
		name_add_segment(record->channel, sizeof(record->channel), segment);
	if (segment && other)
		name_add_segment(record->other_channel, sizeof(record->other_channel), segment);

	waveform = &file->waveforms[chosen[0].plus->source];
	record->rate = given_rate;
	record_settle_rate(record, waveform->rate, file->no_rate);
	file->state.length = waveform->count;
}
