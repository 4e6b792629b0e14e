// SPDX-License-Identifier: GPL-2.0
/* Reads LeCroy's .trc, as the template LECROY_2_3 has it: a descriptor, blocks whose lengths the
 * descriptor gives, then signed samples of one or two bytes in either order. The answer to a
 * remote query, such as "C1:WF ALL,#9000001350", may come first.
 */
#include "format.h"

/* Offsets in the descriptor. */
#define TEMPLATE_NAME		16
#define COMM_TYPE		32
#define COMM_ORDER		34
#define WAVE_DESCRIPTOR		36
#define WAVE_ARRAY_1		60
#define WAVE_ARRAY_COUNT	116
#define FIRST_VALID_PNT		124
#define LAST_VALID_PNT		128
#define SPARSING_FACTOR		136
#define SUBARRAY_COUNT		144
#define VERTICAL_GAIN		156
#define VERTICAL_OFFSET		160
#define HORIZ_INTERVAL		176
#define HORUNIT			244
#define WAVE_SOURCE		344
#define DESCRIPTOR_SIZE		346

#define MAX_PREFIX		64
#define CHUNK			16384

/* @width is the number of bytes in a sample. */
struct lecroy {
	struct record_state state;
	struct channels channels;
	const u8 *descriptor;
	bool big_endian;
	unsigned int width;
	u32 points;
	float gain;
	float offset;
	u8 chunk[2 * CHUNK];
};

static const u8 *find_descriptor(const struct input *input)
{
	return memmem(input->head, min_t(size_t, input->head_len, MAX_PREFIX), "WAVEDESC", 9);
}

bool lecroy_detect(const struct input *input)
{
	return find_descriptor(input);
}

static u16 get_word(const struct lecroy *file, const u8 *bytes)
{
	return file->big_endian ? bytes[0] << 8 | bytes[1] : get_unaligned_le16(bytes);
}

static u32 get_long(const struct lecroy *file, unsigned int offset)
{
	u32 value = get_unaligned_le32(file->descriptor + offset);

	return file->big_endian ? __builtin_bswap32(value) : value;
}

static size_t lecroy_read(struct record *record, float *volts, float *other, size_t size)
{
	struct lecroy *file = container_of(record->state, struct lecroy, state);
	size_t count = min_t(u64, size, file->points - record->samples);

	count = min_t(size_t, count, CHUNK);
	count = input_read_at(record->input, file->state.start + record->samples * file->width,
			      file->chunk, count * file->width) / file->width;
	for (size_t i = 0; i < count; i++) {
		int code = file->width == 1 ? (s8)file->chunk[i] :
					      (s16)get_word(file, file->chunk + 2 * i);

		volts[i] = file->gain * code - file->offset;
	}
	if (!count && record->samples < file->points && !input_interrupted())
		record_die_short(record, record->samples, file->points);
	return count;
}

static void read_descriptor(struct record *record, struct lecroy *file)
{
	const struct input *input = record->input;
	const u8 *descriptor = find_descriptor(input);
	u64 start = descriptor - input->head;

	if (start + DESCRIPTOR_SIZE > input->head_len)
		die(input->name, "the file is cut short: it ends inside its LeCroy header");
	if (!memcmp(descriptor + TEMPLATE_NAME, "LECROY_1_", 9))
		die(input->name, "LeCroy's template 1 is not read; save the record as CSV");
	file->descriptor = descriptor;
	file->big_endian = !get_unaligned_le16(descriptor + COMM_ORDER);
	file->width = get_word(file, descriptor + COMM_TYPE) + 1;
	file->points = get_long(file, WAVE_ARRAY_COUNT);
	file->gain = float_from_bits(get_long(file, VERTICAL_GAIN));
	file->offset = float_from_bits(get_long(file, VERTICAL_OFFSET));
	if (file->width > 2 || get_long(file, WAVE_DESCRIPTOR) < DESCRIPTOR_SIZE ||
	    get_long(file, WAVE_ARRAY_1) / file->width < file->points ||
	    !isfinite(file->gain) || !isfinite(file->offset))
		die(input->name, "its LeCroy header is damaged");
	if (!memcmp(descriptor + HORUNIT, "Hz", 3))
		die(input->name, "it holds a spectrum and not samples over time");

	for (unsigned int length = WAVE_DESCRIPTOR; length < WAVE_ARRAY_1; length += 4)
		start += get_long(file, length);
	if (input->size && start + (u64)file->points * file->width > input->size)
		record_die_short(record, (input->size - min(input->size, start)) / file->width,
				 file->points);
	file->state.start = start;
}

static void choose_segment(struct record *record, struct lecroy *file, const char *wanted)
{
	u32 segments = get_long(file, SUBARRAY_COUNT);
	unsigned long segment = record_pick_segment(record, segments, wanted);

	file->points /= segments;
	file->state.start += (u64)(segment - 1) * file->points * file->width;
	snprintf(record->channel, sizeof(record->channel), "%s%s%lu", file->channels.all[0].name,
		 file->channels.all[0].name[0] ? ":" : "", segment);
}

/* What lies outside the valid points is padding. */
static void drop_padding(struct lecroy *file)
{
	u32 first = get_long(file, FIRST_VALID_PNT), last = get_long(file, LAST_VALID_PNT);

	if (first >= last || last >= file->points)
		return;
	file->state.start += (u64)first * file->width;
	file->points = last - first + 1;
}

/* The template does not say whether the interval allows for sparsing. */
static void settle_rate(struct record *record, const struct lecroy *file)
{
	float interval = float_from_bits(get_long(file, HORIZ_INTERVAL));

	if (get_long(file, SPARSING_FACTOR) > 1)
		record_settle_rate(record, 0, "it was sent with samples left out, by sparsing");
	else
		record_settle_rate(record, rate_from_interval(interval, RATE_EPSILON),
				   "its header has no valid sample interval");
}

void lecroy_open(struct record *record, const char *channel, const char *other)
{
	struct lecroy *file = record_new_state(record, sizeof(*file));
	unsigned int source;

	record->format = "LeCroy .trc";
	file->state.read = lecroy_read;
	channels_refuse_other(record, other);
	read_descriptor(record, file);
	settle_rate(record, file);

	source = get_word(file, file->descriptor + WAVE_SOURCE);
	if (source < 8)
		sprintf(file->channels.all[0].name, "C%u", source + 1);
	file->channels.count = 1;
	if (get_long(file, SUBARRAY_COUNT) > 1) {
		choose_segment(record, file, channel);
	} else {
		channels_choose(&file->channels, record, channel, NULL);
		drop_padding(file);
	}
	file->state.end = file->state.start + (u64)file->points * file->width;
}
