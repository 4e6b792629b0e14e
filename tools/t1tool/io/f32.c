// SPDX-License-Identifier: GPL-2.0
/* Raw samples: little-endian 32-bit floats, in volts. */
#include "format.h"

static float head_sample(const struct input *input, size_t index)
{
	return fabsf(float_from_bits(get_unaligned_le32(input->head + index * sizeof(float))));
}

static bool is_likely(double volts)
{
	return fabs(volts) > 1 / 1e9 && fabs(volts) < 1e5;
}

/* Other data hardly ever reads as nothing but likely voltages. */
bool f32_detect(const struct input *input)
{
	size_t count = input->head_len / sizeof(float), likely = 0;

	for (size_t i = 0; i < count; i++) {
		float volts = head_sample(input, i);

		if (is_likely(volts))
			likely++;
		else if (volts)
			return false;
	}
	return likely >= 16;
}

static bool holds_other_data(const struct input *input)
{
	size_t count = input->head_len / sizeof(float), huge = 0;

	for (size_t i = 0; i < count; i++) {
		float volts = head_sample(input, i);

		huge += volts > MAX_VOLTS && volts < 9e37f;
	}
	return huge > count / 8;
}

/* A double's upper half reads as a likely float, so only the lower halves are counted. */
static void refuse_other_floats(const struct input *input)
{
	size_t count = input->head_len / sizeof(double), floats = 0, swapped = 0, doubles = 0;

	for (size_t i = 0; i < count; i++) {
		u64 bits = get_unaligned_le64(input->head + i * sizeof(double));
		double wide;

		memcpy(&wide, &bits, sizeof(wide));
		doubles += is_likely(wide);
		floats += is_likely(float_from_bits(bits));
		swapped += is_likely(float_from_bits(__builtin_bswap32(bits)));
	}
	if (count >= 16 && floats <= count / 2 && max(doubles, swapped) > count * 3 / 4)
		die(input->name,
		    "it holds %s floats; save little-endian 32-bit ones, as NumPy's astype('<f4') does",
		    doubles > swapped ? "64-bit" : "big-endian");
}

static size_t f32_read(struct record *record, float *volts, size_t size)
{
	struct input *input = record->input;
	size_t bytes = input_read(input, volts, size * sizeof(float));

	if (bytes % sizeof(float))
		bytes += input_read_at(input, input->position, (u8 *)volts + bytes,
				       -bytes % sizeof(float));
	if (__BYTE_ORDER != __LITTLE_ENDIAN)
		for (size_t i = 0; i < bytes / sizeof(float); i++)
			volts[i] = float_from_bits(get_unaligned_le32(&volts[i]));
	return bytes / sizeof(float);
}

void f32_open(struct record *record, const char *channel)
{
	const struct input *input = record->input;

	record->format = "raw .f32";
	refuse_other_floats(input);
	if (holds_other_data(input))
		die(input->name,
		    "not a record of samples: it is not text, Keysight .bin, LeCroy .trc or little-endian 32-bit floats");
	record_settle_rate(record, 0, "raw samples state no rate");
	if (channel && strcmp(channel, "1"))
		die(input->name, "raw samples are one channel; leave out --channel");
	record_new_state(record, sizeof(*record->state));
	record->state->read = f32_read;
}
