/* SPDX-License-Identifier: GPL-2.0 */
/* Streams the samples of a binary record. The reader of a format only parses the headers: it calls
 * binary_new(), then binary_add() for each waveform, and then binary_start().
 */
#ifndef T1TOOL_IO_BINARY_H
#define T1TOOL_IO_BINARY_H

#include "format.h"

#define BINARY_CHUNK		32768
#define BINARY_BLOCK_SIZE	(256 << 10)

/* The causes for which a file holds no samples over time. */
#define HOLDS_PEAKS	"it holds peaks and not samples; acquire in normal mode"
#define HOLDS_SPECTRUM	"it holds a spectrum and not samples over time"
#define HOLDS_NO_ANALOGUE	"it holds no analogue waveform over time"

enum sample_type {
	SAMPLE_NONE,
	SAMPLE_S8,
	SAMPLE_U8,
	SAMPLE_S16,
	SAMPLE_U16,
	SAMPLE_S32,
	SAMPLE_U32,
	SAMPLE_F32,
	SAMPLE_F64,
};

/**
 * struct waveform - where the samples of one channel are, and what they mean
 * @start: the offset in the file of the first row. A row has one sample of each channel that is
 *	interleaved with this one.
 * @count: the number of rows in one segment
 * @row_size: the bytes in a row; binary_add() takes 0 for the width of @type
 * @column: the offset of this channel's sample in a row
 * @type: how a sample is stored
 * @big_endian: its byte order
 * @gain: the volts are the stored value times @gain, plus @offset
 * @offset: see @gain
 * @rate: the sample rate that the file states, or 0
 * @segment: its number, in a format that has a waveform for each segment
 */
struct waveform {
	u64 start;
	u64 count;
	u32 row_size;
	u32 column;
	enum sample_type type;
	bool big_endian;
	double gain;
	double offset;
	double rate;
	u32 segment;
};

/**
 * struct binary - the state of a binary record
 * @state: the part that every format has
 * @input: the file that has the samples
 * @segments: how many times the waveforms repeat; set it before binary_add()
 * @segment_size: the bytes from one repetition to the next
 * @no_rate: the message for a waveform that has no rate
 * @channels: the source of each is an index in @waveforms
 * @waveforms: the analogue waveforms of the file
 * @block_start: the offset in the file of @block
 * @block_len: the number of bytes in @block
 * @block: the latest rows, which interleaved channels share
 * @volts: the samples that are subtracted, or surveyed
 */
struct binary {
	struct record_state state;
	struct input *input;
	u32 segments;
	u64 segment_size;
	const char *no_rate;
	struct channels channels;
	struct waveform waveforms[MAX_CHANNELS];
	u64 block_start;
	size_t block_len;
	u8 block[BINARY_BLOCK_SIZE];
	float volts[BINARY_CHUNK];
};

struct binary *binary_new(struct record *record, const char *format);
/* Ends the program if the file is too short for @waveform. @name has at most @name_len bytes. */
void binary_add(struct binary *file, const struct waveform *waveform, const char *name,
		size_t name_len);
/* Chooses the channels and the segment, and settles the sample rate. */
void binary_start(struct record *record, const char *channel, const char *other);

/* Ends the program unless the file has all @size bytes. */
void binary_read_header(struct input *input, u64 position, void *bytes, size_t size);
noreturn void binary_die_in_header(const struct input *input, u64 position);
/* For a file that goes on with samples after the @end that its headers state. */
noreturn void binary_die_long(const struct input *input, u64 end);

static inline unsigned int sample_width(enum sample_type type)
{
	static const u8 widths[] = {
		[SAMPLE_S8] = 1, [SAMPLE_U8] = 1, [SAMPLE_S16] = 2, [SAMPLE_U16] = 2,
		[SAMPLE_S32] = 4, [SAMPLE_U32] = 4, [SAMPLE_F32] = 4, [SAMPLE_F64] = 8,
	};

	return widths[type];
}

static inline u16 get_u16(const u8 *bytes, bool big_endian)
{
	u16 value = get_unaligned_le16(bytes);

	return big_endian ? value << 8 | value >> 8 : value;
}

static inline u32 get_u32(const u8 *bytes, bool big_endian)
{
	u32 value = get_unaligned_le32(bytes);

	return big_endian ? __builtin_bswap32(value) : value;
}

static inline double get_double(const u8 *bytes, bool big_endian)
{
	u64 bits = get_unaligned_le64(bytes);
	double value;

	if (big_endian)
		bits = __builtin_bswap64(bits);
	memcpy(&value, &bits, sizeof(value));
	return value;
}

#endif /* T1TOOL_IO_BINARY_H */
