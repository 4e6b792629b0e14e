// SPDX-License-Identifier: GPL-2.0
/* Reads LeCroy's .trc, as the template LECROY_2_3 has it: a descriptor, blocks whose lengths the
 * descriptor gives, then signed samples of one or two bytes in either order. The answer to a
 * remote query, such as "C1:WF ALL,#9000001350", may come first.
 */
#include "binary.h"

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

struct descriptor {
	const u8 *bytes;
	bool big_endian;
};

static const u8 *find_descriptor(const struct input *input)
{
	return memmem(input->head, min_t(size_t, input->head_len, MAX_PREFIX), "WAVEDESC", 9);
}

bool lecroy_detect(const struct input *input)
{
	return find_descriptor(input);
}

static u16 get_word(const struct descriptor *descriptor, unsigned int offset)
{
	return get_u16(descriptor->bytes + offset, descriptor->big_endian);
}

static u32 get_long(const struct descriptor *descriptor, unsigned int offset)
{
	return get_u32(descriptor->bytes + offset, descriptor->big_endian);
}

static float get_float(const struct descriptor *descriptor, unsigned int offset)
{
	return float_from_bits(get_long(descriptor, offset));
}

static struct descriptor read_descriptor(const struct input *input)
{
	struct descriptor descriptor = { .bytes = find_descriptor(input) };
	unsigned int width;

	if (descriptor.bytes - input->head + DESCRIPTOR_SIZE > input->head_len)
		die(input->name, "the file is cut short: it ends inside its LeCroy header");
	if (!memcmp(descriptor.bytes + TEMPLATE_NAME, "LECROY_1_", 9))
		die(input->name, "LeCroy's template 1 is not read; save the record as CSV");
	descriptor.big_endian = !get_unaligned_le16(descriptor.bytes + COMM_ORDER);
	width = get_word(&descriptor, COMM_TYPE) + 1;
	if (width > 2 || get_long(&descriptor, WAVE_DESCRIPTOR) < DESCRIPTOR_SIZE ||
	    get_long(&descriptor, WAVE_ARRAY_1) / width < get_long(&descriptor, WAVE_ARRAY_COUNT))
		die(input->name, "its LeCroy header is damaged");
	if (!memcmp(descriptor.bytes + HORUNIT, "Hz", 3))
		die(input->name, HOLDS_SPECTRUM);
	return descriptor;
}

/* Outside a sequence, what lies around the valid points is padding. */
static void find_samples(struct binary *file, struct waveform *waveform,
			 const struct descriptor *descriptor)
{
	u32 first = get_long(descriptor, FIRST_VALID_PNT);
	u32 last = get_long(descriptor, LAST_VALID_PNT);
	u64 width = sample_width(waveform->type);

	file->segments = get_long(descriptor, SUBARRAY_COUNT) ?: 1;
	waveform->count = get_long(descriptor, WAVE_ARRAY_COUNT) / file->segments;
	file->segment_size = waveform->count * width;
	waveform->start = descriptor->bytes - file->input->head;
	for (unsigned int length = WAVE_DESCRIPTOR; length < WAVE_ARRAY_1; length += 4)
		waveform->start += get_long(descriptor, length);
	if (file->segments == 1 && first < last && last < waveform->count) {
		waveform->start += first * width;
		waveform->count = last - first + 1;
	}
}

void lecroy_open(struct record *record, const char *channel, const char *other)
{
	struct binary *file = binary_new(record, "LeCroy .trc");
	const struct descriptor descriptor = read_descriptor(file->input);
	unsigned int source = get_word(&descriptor, WAVE_SOURCE);
	struct waveform waveform = {
		.type = get_word(&descriptor, COMM_TYPE) ? SAMPLE_S16 : SAMPLE_S8,
		.big_endian = descriptor.big_endian,
		.gain = get_float(&descriptor, VERTICAL_GAIN),
		.offset = -get_float(&descriptor, VERTICAL_OFFSET),
		.rate = rate_from_interval(get_float(&descriptor, HORIZ_INTERVAL), RATE_EPSILON),
	};
	const char name[] = { 'C', '1' + source };

	/* The template does not say whether the interval allows for sparsing. */
	if (get_long(&descriptor, SPARSING_FACTOR) > 1) {
		waveform.rate = 0;
		file->no_rate = "it was sent with samples left out, by sparsing";
	}
	find_samples(file, &waveform, &descriptor);
	binary_add(file, &waveform, name, source < 8 ? sizeof(name) : 0);
	binary_start(record, channel, other);
}
